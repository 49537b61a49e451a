package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Bars draws a group of bars, one for each series, at the positions 0, 1, 2, ...
// Name the positions with [Axis.Categories].
type Bars struct {
	Series     []BarSeries
	Horizontal bool // the categories are on Y, which suits long names
}

// A BarSeries has one value for each category.
type BarSeries struct {
	Label     string
	Values    []float64
	Low, High []float64 // ends of error bars, if any
	Color     Color
}

func (b Bars) extend(x, y *extent) {
	if b.Horizontal {
		x, y = y, x
	}
	y.padded = true
	for _, s := range b.Series {
		x.add(-0.5, float64(len(s.Values))-0.5)
		y.add(0)
		y.add(s.Values...)
		y.add(s.Low...)
		y.add(s.High...)
	}
}

func (b Bars) keys(p *palette) []key {
	var keys []key
	for _, s := range b.Series {
		keys = append(keys, swatch(s.Label, p.color(s.Label, s.Color).ink(1)))
	}
	return keys
}

func (b Bars) draw(f *frame) {
	places, values := f.x, f.y
	if b.Horizontal {
		places, values = values, places
	}
	const groupWidth = 0.8
	width := groupWidth / float64(len(b.Series))
	for k, s := range b.Series {
		var boxes, errorBars [][]vg.Point
		for i, v := range s.Values {
			start := float64(i) - groupWidth/2 + float64(k)*width
			if !values.Scale.shows(v) || !places.holds(start+width/2) {
				continue
			}
			from, to := places.within(start+0.04*width), places.within(start+0.96*width)
			boxes = append(boxes, transposed(box(from, values.within(0), to, values.within(v)), b.Horizontal))
			if i < min(len(s.Low), len(s.High)) {
				errorBars = append(errorBars, errorBar((from+to)/2, values, s.Low[i], s.High[i], b.Horizontal)...)
			}
		}
		fill(f.Canvas, f.palette.color(s.Label, s.Color).ink(1), boxes...)
		stroke(f.Canvas, draw.LineStyle{Color: Black.ink(1), Width: 0.8}, errorBars...)
	}
}
