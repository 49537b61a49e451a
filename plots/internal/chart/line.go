package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Line joins points in order.
type Line struct {
	Label string
	X, Y  []float64
	// Steps holds Y[i] from X[i] to X[i+1]. Give X one value more than Y, or
	// the last step is as long as the one before.
	Steps   bool
	Markers bool // mark each point
	Color   Color
	Dash    Dash
	Width   float64 // in points; 0 is the usual
	Opacity float64 // 0 is opaque
}

// stepEnd returns where the step that starts at xs[i] ends.
func stepEnd(xs []float64, i int) float64 {
	switch {
	case i+1 < len(xs):
		return xs[i+1]
	case i > 0:
		return 2*xs[i] - xs[i-1]
	}
	return xs[i]
}

func extendX(e *extent, xs []float64, n int, steps bool) {
	e.add(xs[:n]...)
	if steps && n > 0 {
		e.add(stepEnd(xs, n-1))
	}
}

func (l Line) extend(x, y *extent) {
	n := min(len(l.X), len(l.Y))
	extendX(x, l.X, n, l.Steps)
	y.add(l.Y[:n]...)
	x.padded = x.padded || l.Markers
}

func (l Line) style(p *palette) draw.LineStyle {
	return draw.LineStyle{
		Color:  p.color(l.Label, l.Color).ink(l.Opacity),
		Width:  vg.Length(min(positiveOr(l.Width, 1.4), 20)),
		Dashes: p.dash(l.Label, l.Color, l.Dash),
	}
}

func (l Line) points() Points { return Points{Label: l.Label, X: l.X, Y: l.Y, Color: l.Color} }

func (l Line) keys(p *palette) []key {
	style := l.style(p)
	return []key{{l.Label, func(c draw.Canvas) {
		if l.Color == White {
			fill(c, Grey.ink(1), box(c.Min.X, c.Min.Y, c.Max.X, c.Max.Y))
		}
		stroke(c, style, segment(c.Min.X, c.Center().Y, c.Max.X, c.Center().Y))
		if l.Markers {
			l.points().keys(p)[0].draw(c)
		}
	}}}
}

func (l Line) draw(f *frame) {
	var runs [][]vg.Point
	broken := true
	for i := range min(len(l.X), len(l.Y)) {
		y := l.Y[i]
		if f.y.Scale == Log && y == 0 {
			y = 1 / largestValue
		}
		p, ok := f.point(l.X[i], y)
		if !ok {
			broken = true
			continue
		}
		last := len(runs) - 1
		// A gap within one column cannot be seen, and would defeat thinning.
		if broken && (last < 0 || column(p.X) != column(runs[last][len(runs[last])-1].X)) {
			runs, last = append(runs, nil), last+1
		}
		broken = false
		runs[last] = append(runs[last], p)
		if l.Steps {
			if end, ok := f.point(stepEnd(l.X, i), y); ok {
				runs[last] = append(runs[last], end)
			}
		}
	}
	style := l.style(f.palette)
	var dots [][]vg.Point
	for i, run := range runs {
		runs[i] = thin(run)
		if !slices.ContainsFunc(run, func(p vg.Point) bool { return p != run[0] }) && f.Contains(run[0]) {
			dots = append(dots, moved(marker(0, style.Width), run[0]))
		}
	}
	runs = f.clip(runs...)
	if jagged(runs, f.x.length()) {
		style.Width, style.Dashes = min(style.Width, 0.6), nil
	}
	stroke(f.Canvas, style, runs...)
	fill(f.Canvas, style.Color, dots...)
	if l.Markers {
		l.points().draw(f)
	}
}

// A Rule is a reference line across the panel, at a value of Y.
type Rule struct {
	Label    string
	At       float64
	Vertical bool  // At is a value of X
	Color    Color // 0 is black
	Dash     Dash  // 0 is dashed
}

func (r Rule) line() Line {
	l := Line{Label: r.Label, Color: r.Color, Dash: r.Dash, Width: 1}
	if l.Color == 0 {
		l.Color = Black
	}
	if l.Dash == 0 {
		l.Dash = Dashed
	}
	return l
}

func (r Rule) extend(x, y *extent) {
	if r.Vertical {
		x.add(r.At)
	} else {
		y.add(r.At)
	}
}

func (r Rule) keys(p *palette) []key { return r.line().keys(p) }

func (r Rule) draw(f *frame) {
	along, across := f.x, f.y
	if r.Vertical {
		along, across = across, along
	}
	if across.holds(r.At) {
		at := across.at(r.At)
		stroke(f.Canvas, r.line().style(f.palette), transposed(segment(along.from, at, along.to, at), r.Vertical))
	}
}

// A Band fills the space between two curves.
type Band struct {
	Label        string
	X, Low, High []float64 // a nil Low is zero
	Steps        bool      // as for [Line]
	Color        Color
	Opacity      float64 // 0 is a light tint
}

func (b Band) len() int {
	if b.Low == nil {
		return min(len(b.X), len(b.High))
	}
	return min(len(b.X), len(b.High), len(b.Low))
}

func (b Band) low(i int) float64 {
	if b.Low == nil {
		return 0
	}
	return b.Low[i]
}

func (b Band) extend(x, y *extent) {
	extendX(x, b.X, b.len(), b.Steps)
	for i := range b.len() {
		y.add(b.low(i), b.High[i])
	}
}

func (b Band) keys(p *palette) []key {
	return []key{swatch(b.Label, p.color(b.Label, b.Color).ink(positiveOr(b.Opacity, 0.25)))}
}

func (b Band) draw(f *frame) {
	var polygons [][]vg.Point
	var lower, upper []vg.Point
	flush := func() {
		under := envelope(lower, math.Min)
		slices.Reverse(under)
		polygons = append(polygons, f.ClipPolygonXY(append(envelope(upper, math.Max), under...)))
		lower, upper = nil, nil
	}
	broken := false
	for i := range b.len() {
		xs := []float64{b.X[i], stepEnd(b.X, i)}
		if !b.Steps {
			xs = xs[:1]
		}
		low := b.low(i)
		if f.y.Scale == Log && low <= 0 {
			low = f.y.Min
		}
		for _, x := range xs {
			p, okLow := f.point(x, low)
			q, okHigh := f.point(x, b.High[i])
			if !okLow || !okHigh {
				broken = true
				continue
			}
			if broken && len(lower) > 0 && column(p.X) != column(lower[len(lower)-1].X) {
				flush()
			}
			broken = false
			lower, upper = append(lower, p), append(upper, q)
		}
	}
	flush()
	fill(f.Canvas, f.palette.color(b.Label, b.Color).ink(positiveOr(b.Opacity, 0.25)), polygons...)
}
