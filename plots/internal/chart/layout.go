package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sizes of the page, in points.
const (
	defaultWidth  = 640
	largestSide   = 4000
	pageMargin    = 8
	rightRoom     = 14 // for the half of a tick label that overhangs
	smallestArea  = 20
	narrowestCell = 130 // of a column of panels
)

// A layout is a figure with everything measured.
type layout struct {
	width, height vg.Length
	zoom          vg.Length
	title         []string
	rows          []row
	cellWidth     vg.Length
	left, right   []vg.Length // room beside the data areas of each column
	palette       *palette
}

type row struct {
	panels              []placedPanel
	legend              legend
	titles, data, below vg.Length // heights
}

// settle fixes the ranges of every panel.
func (f Figure) settle(columns int) []placedPanel {
	panels := make([]placedPanel, len(f.Panels))
	xs := make([]*extent, len(f.Panels))
	for i, p := range f.Panels {
		p.Layers = slices.DeleteFunc(slices.Clone(p.Layers), func(l Layer) bool { return l == nil })
		xs[i] = newExtent(p.X)
		if f.ShareX {
			xs[i] = xs[0]
		}
		y := newExtent(p.Y)
		y.padded = true
		for _, layer := range p.Layers {
			layer.extend(xs[i], y)
		}
		panels[i] = placedPanel{Panel: p, y: newRuler(p.Y, y), labelsX: !f.ShareX || i+columns >= len(panels)}
	}
	for i := range panels {
		axis := panels[i].X
		if f.ShareX {
			axis.Scale = xs[0].scale
		}
		panels[i].x = newRuler(axis, xs[i])
	}
	return panels
}

func (f Figure) layout() layout {
	columns := max(1, min(f.Columns, len(f.Panels)))
	l := layout{
		width:   vg.Length(min(max(positiveOr(f.Width, defaultWidth), narrowestCell*float64(columns)), largestSide)),
		zoom:    vg.Length(positiveOr(f.Zoom, 1)),
		left:    make([]vg.Length, columns),
		right:   make([]vg.Length, columns),
		palette: &palette{order: map[string]int{}},
	}
	l.title = wrap(f.Title, titleSize, l.width-2*pageMargin)
	l.cellWidth = (l.width - 2*pageMargin) / vg.Length(columns)

	const usualLeftRoom = 70
	explained := map[string]bool{}
	fixed, weights := 2*pageMargin+l.titleHeight(), vg.Length(0)
	for panels := range slices.Chunk(f.settle(columns), columns) {
		r := row{panels: panels, titles: 6}
		var plain []Panel
		for _, p := range panels {
			plain = append(plain, p.Panel)
			if p.Title != "" {
				r.titles = lineHeight + 5
			}
			r.data = max(r.data, vg.Length(min(positiveOr(p.Weight, 1), 100)))
			r.below = max(r.below, p.bottomRoom(l.cellWidth-usualLeftRoom-rightRoom))
		}
		r.legend = newLegend(plain, l.palette, l.width-2*pageMargin, explained)
		fixed += r.legend.height() + r.titles + r.below
		weights += r.data
		l.rows = append(l.rows, r)
	}

	perWeight := vg.Length(150)
	if len(f.Panels) == 1 {
		perWeight = 250
	} else if columns > 1 {
		perWeight = 175
	}
	perWeight *= max(0.55, l.width/defaultWidth) // keeps the proportions, while the ticks have room
	if f.Height > 0 || fixed+perWeight*weights > largestSide {
		perWeight = (vg.Length(min(positiveOr(f.Height, largestSide), largestSide)) - fixed) / weights
	}
	l.height = fixed
	for i := range l.rows {
		r := &l.rows[i]
		r.data = max(r.data*perWeight, smallestArea)
		l.height += r.data
		for j, p := range r.panels {
			l.left[j], l.right[j] = max(l.left[j], p.leftRoom(r.data)), max(l.right[j], rightRoom)
			if _, ok := p.heatMap(); ok {
				l.right[j] = colorBarRoom
			}
		}
	}
	return l
}

// Size returns the width and height of the finished figure, in points.
func (f Figure) Size() (width, height float64) {
	l := f.layout()
	return float64(l.width * l.zoom), float64(l.height * l.zoom)
}

func (l layout) titleHeight() vg.Length { return vg.Length(len(l.title)) * (titleSize + 6) }

func (l layout) draw(canvas vg.Canvas) {
	c := draw.NewCanvas(canvas, l.width, l.height)
	fill(c, White.ink(1), box(0, 0, l.width, l.height))
	top := l.height - pageMargin
	for i, line := range l.title {
		write(c, line, titleSize, vg.Point{X: pageMargin, Y: top - vg.Length(i)*(titleSize+6) - titleSize/2}, atStart)
	}
	top -= l.titleHeight()
	for _, r := range l.rows {
		r.legend.draw(c, vg.Point{X: pageMargin, Y: top})
		top -= r.legend.height() + r.titles
		for j, p := range r.panels {
			left := pageMargin + vg.Length(j)*l.cellWidth + l.left[j]
			width := max(l.cellWidth-l.left[j]-l.right[j], smallestArea)
			write(c, shorten(p.Title, labelSize, width+rightRoom), labelSize, vg.Point{X: left, Y: top + 10}, atStart)
			area := vg.Rectangle{Min: vg.Point{X: left, Y: top - r.data}, Max: vg.Point{X: left + width, Y: top}}
			p.draw(c, area, l.palette, l.left[j])
		}
		top -= r.data + r.below
	}
}
