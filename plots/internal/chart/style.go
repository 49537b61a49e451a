package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Color is one of Okabe and Ito's, which colour-blind readers can tell apart,
// or a neutral. The zero Color is chosen automatically.
type Color int

const (
	Blue Color = iota + 1
	Vermilion
	Green
	Orange
	Purple
	Sky
	Black
	Grey
	Yellow
	LightGrey
	White
)

// automaticColors counts the colours, from Blue on, that show well as thin lines.
const automaticColors = int(Grey)

var inks = map[Color]color.NRGBA{
	Blue: {0, 114, 178, 255}, Vermilion: {213, 94, 0, 255}, Green: {0, 158, 115, 255},
	Orange: {230, 159, 0, 255}, Purple: {204, 121, 167, 255}, Sky: {86, 180, 233, 255},
	Black: {26, 26, 26, 255}, Grey: {120, 120, 120, 255}, Yellow: {240, 228, 66, 255},
	LightGrey: {200, 200, 200, 255}, White: {255, 255, 255, 255},
}

// ink returns c with the given opacity, where 0 stands for opaque.
func (c Color) ink(opacity float64) color.NRGBA {
	ink, ok := inks[c]
	if !ok {
		ink = inks[Black]
	}
	if opacity > 0 && opacity < 1 {
		ink.A = uint8(math.Round(255 * opacity))
	}
	return ink
}

// A Dash is a line's pattern. The zero Dash follows an automatic colour, and is
// solid with a chosen one.
type Dash int

const (
	Solid Dash = iota + 1
	Dashed
	Dotted
	DashDot
	LongDash
)

var patterns = map[Dash][]vg.Length{
	Dashed: {5, 2.5}, Dotted: {1.5, 2}, DashDot: {6, 2, 1.5, 2}, LongDash: {10, 3},
}

// A palette numbers the labels of a figure in order of appearance.
type palette struct{ order map[string]int }

func (p *palette) index(label string) int {
	if label == "" {
		return 0
	}
	if _, ok := p.order[label]; !ok {
		p.order[label] = len(p.order)
	}
	return p.order[label]
}

func (p *palette) color(label string, chosen Color) Color {
	if chosen != 0 {
		return chosen
	}
	return Blue + Color(p.index(label)%automaticColors)
}

func (p *palette) dash(label string, chosenColor Color, chosen Dash) []vg.Length {
	if chosen == 0 && chosenColor == 0 {
		chosen = Solid + Dash(p.index(label)%int(LongDash))
	}
	return patterns[chosen]
}

// marker returns a circle, square, diamond or triangle about the origin.
func marker(shape int, radius vg.Length) []vg.Point {
	kind := [...]struct{ corners, turn, scale float64 }{
		{10, 0, 1}, {4, math.Pi / 4, 1.25}, {4, 0, 1.3}, {3, math.Pi / 2, 1.4},
	}[shape%4]
	outline := make([]vg.Point, int(kind.corners))
	for i := range outline {
		sin, cos := math.Sincos(kind.turn + 2*math.Pi*float64(i)/kind.corners)
		outline[i] = vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius * vg.Length(kind.scale))
	}
	return outline
}

var (
	gridStyle = draw.LineStyle{Color: color.Gray{Y: 230}, Width: 0.5}
	axisStyle = draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.6}
)

// positiveOr returns v, or fallback if v is no usable size.
func positiveOr(v, fallback float64) float64 {
	if v > 0 && finite(v) {
		return v
	}
	return fallback
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
