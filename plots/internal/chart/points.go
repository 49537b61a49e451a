package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Points marks each (X, Y), with an error bar from Low to High if they are given.
type Points struct {
	Label     string
	X, Y      []float64
	Low, High []float64 // values of Y, not distances from it
	Color     Color
	Radius    float64 // in points; 0 is the usual
	Opacity   float64 // 0 is opaque
}

func (s Points) extend(x, y *extent) {
	n := min(len(s.X), len(s.Y))
	x.add(s.X[:n]...)
	y.add(s.Y[:n]...)
	y.add(s.Low...)
	y.add(s.High...)
	x.padded = true
}

func (s Points) outline(p *palette) []vg.Point {
	shape := 0
	if s.Color == 0 {
		shape = p.index(s.Label)
	}
	return marker(shape, vg.Length(min(positiveOr(s.Radius, 2.6), 20)))
}

func (s Points) keys(p *palette) []key {
	ink, outline := p.color(s.Label, s.Color).ink(s.Opacity), s.outline(p)
	return []key{{s.Label, func(c draw.Canvas) { fill(c, ink, moved(outline, c.Center())) }}}
}

func (s Points) draw(f *frame) {
	n := min(len(s.X), len(s.Y))
	outline := s.outline(f.palette)
	// In a crowd, one square stands for all the points in its cell of a grid.
	const crowd = 1500
	cell := 0.5
	if n > crowd {
		cell, outline = 3, marker(1, 1.5)
	}
	taken := map[[2]int]bool{}
	var marks, bars [][]vg.Point
	for i := range n {
		if !f.x.holds(s.X[i]) || !f.y.holds(s.Y[i]) {
			continue
		}
		p := vg.Point{X: f.x.at(s.X[i]), Y: f.y.at(s.Y[i])}
		if i < min(len(s.Low), len(s.High)) {
			bars = append(bars, errorBar(p.X, f.y, s.Low[i], s.High[i], false)...)
		}
		if at := [2]int{int(math.Round(float64(p.X) / cell)), int(math.Round(float64(p.Y) / cell))}; !taken[at] {
			taken[at] = true
			marks = append(marks, moved(outline, p))
		}
	}
	ink := f.palette.color(s.Label, s.Color).ink(s.Opacity)
	stroke(f.Canvas, draw.LineStyle{Color: ink, Width: 0.9}, bars...)
	fill(f.Canvas, ink, marks...)
}

// errorBar returns the strokes of a bar from low to high on the given ruler. An
// end that lies outside has no cap.
func errorBar(at vg.Length, values ruler, low, high float64, horizontal bool) [][]vg.Point {
	if math.IsNaN(low) || math.IsNaN(high) {
		return nil
	}
	strokes := [][]vg.Point{transposed(segment(at, values.within(low), at, values.within(high)), horizontal)}
	for _, v := range []float64{low, high} {
		if values.holds(v) {
			strokes = append(strokes, transposed(segment(at-2.5, values.at(v), at+2.5, values.at(v)), horizontal))
		}
	}
	return strokes
}
