package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A key is one entry of a legend. It draws its sample to fill a small canvas.
type key struct {
	label string
	draw  func(draw.Canvas)
}

func swatch(label string, ink color.Color) key {
	return key{label, func(c draw.Canvas) { fill(c, ink, box(c.Min.X+4, c.Min.Y, c.Max.X-4, c.Max.Y)) }}
}

// A legend is rows of keys. Layers that share a label share a place.
type legend [][][]key

const (
	sampleWidth   = 24
	maxLegendRows = 8
)

func keyWidth(label string) vg.Length { return sampleWidth + 4 + textWidth(label, tickSize) + 14 }

// newLegend lays out the keys of panels. It is empty if explained, to which it
// adds, already holds every label.
func newLegend(panels []Panel, p *palette, width vg.Length, explained map[string]bool) legend {
	var labels []string
	byLabel := map[string][]key{}
	fresh := false
	for _, panel := range panels {
		for _, layer := range panel.Layers {
			for _, k := range layer.keys(p) {
				if k.label == "" {
					continue
				}
				if byLabel[k.label] == nil {
					labels = append(labels, k.label)
				}
				byLabel[k.label] = append(byLabel[k.label], k)
				fresh = fresh || !explained[k.label]
				explained[k.label] = true
			}
		}
	}
	if !fresh {
		return nil
	}
	var rows legend
	used := width
	for _, label := range labels {
		if used += keyWidth(label); used > width {
			rows, used = append(rows, nil), keyWidth(label)
		}
		if len(rows) > maxLegendRows {
			rows[maxLegendRows] = [][]key{{{"and more", func(draw.Canvas) {}}}}
			break
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], byLabel[label])
	}
	return rows
}

func (l legend) height() vg.Length { return vg.Length(len(l)) * lineHeight }

// draw puts the legend's top left corner at corner.
func (l legend) draw(c draw.Canvas, corner vg.Point) {
	for i, row := range l {
		at := vg.Point{X: corner.X, Y: corner.Y - (vg.Length(i)+0.5)*lineHeight}
		for _, keys := range row {
			sample := draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
				Min: at.Add(vg.Point{Y: -4.5}), Max: at.Add(vg.Point{X: sampleWidth, Y: 4.5}),
			}}
			for _, k := range keys {
				k.draw(sample)
			}
			start := at.Add(vg.Point{X: sampleWidth + 4})
			write(c, shorten(keys[0].label, tickSize, c.Max.X-start.X), tickSize, start, atStart)
			at.X += keyWidth(keys[0].label)
		}
	}
}
