package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A frame is the data area of a panel, on which layers draw.
type frame struct {
	draw.Canvas
	x, y    ruler
	palette *palette
}

// point returns the place of (x, y), and whether it has one.
func (f *frame) point(x, y float64) (vg.Point, bool) {
	if !f.x.Scale.shows(x) || !f.y.Scale.shows(y) {
		return vg.Point{}, false
	}
	return vg.Point{X: f.x.at(x), Y: f.y.at(y)}, true
}

// clip returns the parts of lines in the frame, keeping those along its edge.
func (f *frame) clip(lines ...[]vg.Point) [][]vg.Point {
	const slack = 0.01
	wider := draw.Crop(f.Canvas, -slack, slack, -slack, slack)
	return wider.ClipLinesXY(lines...)
}

// rounded keeps a tenth of a point, which is finer than print and keeps SVG short.
func rounded(p vg.Point) vg.Point {
	return vg.Point{X: vg.Length(math.Round(float64(p.X)*10) / 10), Y: vg.Length(math.Round(float64(p.Y)*10) / 10)}
}

func pathOf(lines [][]vg.Point, closed bool) vg.Path {
	var path vg.Path
	for _, line := range lines {
		if len(line) < 2 {
			continue
		}
		path.Move(rounded(line[0]))
		for _, p := range line[1:] {
			if p = rounded(p); p != path[len(path)-1].Pos {
				path.Line(p)
			}
		}
		if closed {
			path.Close()
		}
	}
	return path
}

// stroke draws all the lines as one path.
func stroke(c draw.Canvas, style draw.LineStyle, lines ...[]vg.Point) {
	if path := pathOf(lines, false); len(path) > 0 {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}

// fill draws all the polygons as one path.
func fill(c draw.Canvas, ink color.Color, polygons ...[]vg.Point) {
	if path := pathOf(polygons, true); len(path) > 0 {
		c.SetColor(ink)
		c.Fill(path)
	}
}

func segment(x0, y0, x1, y1 vg.Length) []vg.Point {
	return []vg.Point{{X: x0, Y: y0}, {X: x1, Y: y1}}
}

func box(x0, y0, x1, y1 vg.Length) []vg.Point {
	return []vg.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
}

func moved(outline []vg.Point, by vg.Point) []vg.Point {
	out := make([]vg.Point, len(outline))
	for i, p := range outline {
		out[i] = p.Add(by)
	}
	return out
}

// transposed swaps the directions of an outline in place if swap is set.
func transposed(outline []vg.Point, swap bool) []vg.Point {
	if swap {
		for i, p := range outline {
			outline[i] = vg.Point{X: p.Y, Y: p.X}
		}
	}
	return outline
}
