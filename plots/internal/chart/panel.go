package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Distances on the page, in points.
const (
	lineHeight         = 15
	tickLength         = 3
	verticalTickRoom   = 24
	horizontalTickRoom = 42
	dateTickRoom       = 56
	widestTickLabel    = 170
	slant              = math.Pi / 5 // of category names that do not fit side by side
)

// A placedPanel is a panel with its ranges settled.
type placedPanel struct {
	Panel
	x, y    ruler
	labelsX bool // false where a panel below carries the labels
}

func (p placedPanel) heatMap() (HeatMap, bool) {
	for _, layer := range p.Layers {
		if h, ok := layer.(HeatMap); ok {
			return h, true
		}
	}
	return HeatMap{}, false
}

func widest(ticks []plot.Tick) vg.Length {
	var w vg.Length
	for _, t := range ticks {
		w = max(w, textWidth(t.Label, tickSize))
	}
	return min(w, widestTickLabel)
}

func markLength(t plot.Tick) vg.Length {
	if t.IsMinor() {
		return tickLength * 0.6
	}
	return tickLength
}

func (p placedPanel) xTicks() []plot.Tick {
	n := int(p.x.length() / horizontalTickRoom)
	switch p.x.Scale {
	case Date, DayOfYear:
		n = int(p.x.length() / dateTickRoom)
	case Linear, Percent:
		n = min(n, 10)
	}
	return p.x.ticks(n)
}

func (p placedPanel) yTicks(height vg.Length) []plot.Tick {
	if p.y.Scale == Log {
		return p.y.ticks(int(height / lineHeight))
	}
	return p.y.ticks(min(int(height/verticalTickRoom), 8))
}

func (p placedPanel) yLabel(height vg.Length) []string {
	lines := wrap(p.y.Label, labelSize, height+10)
	return lines[:min(len(lines), 3)]
}

// leftRoom is the width of the vertical axis of a data area of the given height.
func (p placedPanel) leftRoom(height vg.Length) vg.Length {
	return vg.Length(len(p.yLabel(height)))*(labelSize+2) + widest(p.yTicks(height)) + 12
}

// slanted reports whether category names are too wide to stand side by side.
func (p placedPanel) slanted(width vg.Length) bool {
	n := len(p.X.Categories)
	return n > 0 && widest(p.x.ticks(n))+4 > width/vg.Length(n)
}

// bottomRoom is the height of the horizontal axis of a data area of the given width.
func (p placedPanel) bottomRoom(width vg.Length) vg.Length {
	room := vg.Length(8)
	if !p.labelsX {
		return room
	}
	room += lineHeight
	if p.slanted(width) {
		room += widest(p.x.ticks(0)) * vg.Length(math.Sin(slant))
	}
	if p.x.Label != "" {
		room += lineHeight
	}
	return room
}

// draw fills the data area of the page and puts the axes around it.
func (p placedPanel) draw(page draw.Canvas, area vg.Rectangle, colors *palette, leftRoom vg.Length) {
	c := draw.Canvas{Canvas: page.Canvas, Rectangle: area}
	p.x.from, p.x.to, p.y.from, p.y.to = c.Min.X, c.Max.X, c.Min.Y, c.Max.Y
	if len(p.Y.Categories) > 0 {
		p.y.from, p.y.to = p.y.to, p.y.from
	}
	xTicks, yTicks := p.xTicks(), p.yTicks(p.y.length())
	var grid, marks [][]vg.Point
	for _, t := range xTicks {
		x := p.x.at(t.Value)
		marks = append(marks, segment(x, c.Min.Y, x, c.Min.Y-markLength(t)))
		if len(p.X.Categories) == 0 && !t.IsMinor() {
			grid = append(grid, segment(x, c.Min.Y, x, c.Max.Y))
		}
	}
	for _, t := range yTicks {
		y := p.y.at(t.Value)
		marks = append(marks, segment(c.Min.X, y, c.Min.X-markLength(t), y))
		if len(p.Y.Categories) == 0 && !t.IsMinor() {
			grid = append(grid, segment(c.Min.X, y, c.Max.X, y))
		}
		write(c, shorten(t.Label, tickSize, widestTickLabel), tickSize, vg.Point{X: c.Min.X - tickLength - 3, Y: y}, atEnd)
	}
	stroke(c, gridStyle, grid...)
	stroke(c, axisStyle, append(marks, []vg.Point{{X: c.Min.X, Y: c.Max.Y}, c.Min, {X: c.Max.X, Y: c.Min.Y}})...)

	f := &frame{Canvas: c, x: p.x, y: p.y, palette: colors}
	for _, layer := range p.Layers {
		layer.draw(f)
	}
	if h, ok := p.heatMap(); ok {
		h.drawColorBar(c)
	}
	for i, line := range p.yLabel(p.y.length()) {
		at := vg.Point{X: c.Min.X - leftRoom + (vg.Length(i)+0.5)*(labelSize+2), Y: c.Center().Y}
		writeTurned(c, line, labelSize, at, atMiddle, math.Pi/2)
	}
	if p.labelsX {
		p.labelX(page, area, xTicks)
	}
}

func (p placedPanel) labelX(page draw.Canvas, area vg.Rectangle, ticks []plot.Tick) {
	slanted := p.slanted(p.x.length())
	free := page.Min.X // where the last label ended
	for _, t := range ticks {
		at := vg.Point{X: p.x.at(t.Value), Y: area.Min.Y - tickLength - 8}
		label := shorten(t.Label, tickSize, widestTickLabel)
		half := textWidth(label, tickSize) / 2
		switch {
		case t.IsMinor():
		case slanted && at.X >= free:
			writeTurned(page, shorten(label, tickSize, at.X/vg.Length(math.Cos(slant))), tickSize, at, atEnd, slant)
			free = at.X + lineHeight
		case !slanted && at.X-half >= free:
			at.X = min(at.X, page.Max.X-half-1)
			write(page, label, tickSize, at, atMiddle)
			free = at.X + half + 3
		}
	}
	at := vg.Point{X: (area.Min.X + area.Max.X) / 2, Y: area.Min.Y - p.bottomRoom(p.x.length()) + 11}
	write(page, shorten(p.x.Label, labelSize, p.x.length()+20), labelSize, at, atMiddle)
}
