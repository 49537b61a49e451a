package chart

import (
	"image"
	"image/color"
	"math"
	"sort"
	"sync"

	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A HeatMap colours a grid of cells, from dark for low values to light for high
// ones, and puts a colour bar beside the panel. Later layers draw over it; White
// and Vermilion show best. A panel takes one.
type HeatMap struct {
	Label string // of the colour bar, with the unit
	// X and Y ascend. Each gives the centres of the cells or, with one value
	// more, their edges.
	X, Y []float64
	Z    [][]float64 // Z[i][j] belongs to X[i], Y[j]
	// Scale, Min and Max are those of the colour bar, as for an [Axis].
	Scale    Scale
	Min, Max float64
}

// shades run from dark violet to yellow with steadily rising lightness, after
// van der Walt and Smith's viridis. The last is the white of a missing value.
var shades = sync.OnceValue(func() color.Palette {
	ramp, err := moreland.NewLuminance([]color.Color{
		color.RGBA{68, 1, 84, 255}, color.RGBA{59, 82, 139, 255}, color.RGBA{33, 145, 140, 255},
		color.RGBA{94, 201, 98, 255}, color.RGBA{253, 231, 37, 255},
	})
	if err != nil {
		panic(err) // only if the lightness above did not rise
	}
	return append(ramp.Palette(shadeCount).Colors(), color.White)
})

const (
	shadeCount     = 128
	pixelsPerPoint = 2
)

// cellEdges returns the n+1 edges of n cells given by their edges or centres.
func cellEdges(at []float64, n int) []float64 {
	if len(at) > n {
		return at[:n+1]
	}
	switch n = len(at); n {
	case 0:
		return nil
	case 1:
		return []float64{at[0] - 0.5, at[0] + 0.5}
	}
	edges := []float64{at[0] - (at[1]-at[0])/2}
	for i := 1; i < n; i++ {
		edges = append(edges, (at[i-1]+at[i])/2)
	}
	return append(edges, at[n-1]+(at[n-1]-at[n-2])/2)
}

func (h HeatMap) edges() (x, y []float64) {
	if len(h.Z) == 0 {
		return nil, nil
	}
	return cellEdges(h.X, len(h.Z)), cellEdges(h.Y, len(h.Z[0]))
}

func (h HeatMap) extend(x, y *extent) {
	xs, ys := h.edges()
	x.add(xs...)
	y.add(ys...)
	x.exact, y.exact = true, true
}

func (HeatMap) keys(*palette) []key { return nil }

// colors returns the ruler that maps values to the numbers of shades.
func (h HeatMap) colors() ruler {
	axis := Axis{Label: h.Label, Scale: h.Scale, Min: h.Min, Max: h.Max}
	e := newExtent(axis)
	for _, row := range h.Z {
		e.add(row...)
	}
	r := newRuler(axis, e)
	r.to = shadeCount - 1
	return r
}

// cells returns the cell under each pixel along r, or -1 where there is none.
func cells(r ruler, edges []float64) []int {
	cells := make([]int, max(1, int(r.length()*pixelsPerPoint)))
	for i := range cells {
		v := r.value(min(r.from, r.to) + r.length()*(vg.Length(i)+0.5)/vg.Length(len(cells)))
		if cells[i] = sort.SearchFloat64s(edges, v) - 1; cells[i] == len(edges)-1 {
			cells[i] = -1
		}
	}
	return cells
}

// draw paints an image, which is far smaller than a shape for each cell.
func (h HeatMap) draw(f *frame) {
	xs, ys := h.edges()
	columns, rows, colors := cells(f.x, xs), cells(f.y, ys), h.colors()
	img := image.NewPaletted(image.Rect(0, 0, len(columns), len(rows)), shades())
	for px, i := range columns {
		for py, j := range rows {
			shade := uint8(shadeCount)
			if i >= 0 && j >= 0 && j < len(h.Z[i]) && finite(h.Z[i][j]) {
				shade = uint8(math.Round(float64(colors.within(h.Z[i][j]))))
			}
			img.SetColorIndex(px, len(rows)-1-py, shade)
		}
	}
	f.DrawImage(f.Rectangle, img)
}

// colorBarRoom is the width that a colour bar takes, with its labels.
const colorBarRoom = 78

// drawColorBar draws the bar to the right of the data area c.
func (h HeatMap) drawColorBar(c draw.Canvas) {
	r := h.colors()
	r.from, r.to = c.Min.Y, c.Max.Y
	left, right := c.Max.X+10, c.Max.X+22
	img := image.NewPaletted(image.Rect(0, 0, int(right-left)*pixelsPerPoint, max(1, int(r.length()*pixelsPerPoint))), shades())
	for i := range img.Pix {
		img.Pix[i] = uint8(shadeCount - 1 - i/img.Stride*shadeCount/img.Rect.Dy())
	}
	c.DrawImage(vg.Rectangle{Min: vg.Point{X: left, Y: r.from}, Max: vg.Point{X: right, Y: r.to}}, img)
	var widest vg.Length
	for _, t := range r.ticks(int(r.length() / verticalTickRoom)) {
		y := r.at(t.Value)
		stroke(c, axisStyle, segment(right, y, right+markLength(t), y))
		write(c, t.Label, tickSize, vg.Point{X: right + tickLength + 2, Y: y}, atStart)
		widest = max(widest, textWidth(t.Label, tickSize))
	}
	at := vg.Point{X: min(right+widest+16, c.Max.X+colorBarRoom-4), Y: c.Center().Y}
	writeTurned(c, shorten(r.Label, labelSize, r.length()+30), labelSize, at, atMiddle, math.Pi/2)
}
