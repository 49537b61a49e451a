// Package chart draws figures that are described as plain values: a [Figure]
// holds panels, and a [Panel] holds two axes and layers of data.
//
// Drawing never fails on account of the data. A value that is not finite, or
// not positive on a logarithmic axis, leaves a gap; slices of unequal length
// are cut to the shortest. Long series are thinned to their extremes, so pass
// them whole. The same figure gives the same bytes every time.
package chart

import "time"

// A Figure is a grid of panels, filled row by row. Each row has its legend
// above it, unless the rows before have explained all of it.
type Figure struct {
	Title   string
	Panels  []Panel
	Columns int // 0 stacks the panels
	// ShareX gives all panels one horizontal range, labelled under the last row.
	ShareX bool
	// Width and Height are in points. Zero picks a size that suits a report.
	Width, Height float64
}

// A Panel is one pair of axes. Its layers are drawn in order, the last on top.
type Panel struct {
	Title  string
	X, Y   Axis
	Layers []Layer
	Weight float64 // height relative to the other rows; 0 means 1
}

// An Axis maps values to one direction of a panel.
type Axis struct {
	Label string // name the unit: "Power (mW)"
	Scale Scale
	// Min and Max fix the range if Min < Max; data outside is clipped.
	// Otherwise the range fits the data.
	Min, Max float64
	Zero     bool // a fitted range includes zero
	// Categories label the positions 0, 1, 2, ... in place of numbers. On a
	// vertical axis the first is at the top.
	Categories []string
}

// A Scale says what the values on an axis mean.
type Scale int

const (
	Linear    Scale = iota
	Log             // values up to zero are left out
	Date            // values from [Time], labelled in UTC
	DayOfYear       // 1 is the start of 1 January; labelled with the months
	Percent         // linear, with 0.5 labelled 50%
)

// Time returns the position of t on a [Date] axis, in seconds. The axis shows
// what a clock in t's own zone would.
func Time(t time.Time) float64 {
	_, offset := t.Zone()
	return float64(t.Unix() + int64(offset))
}

// Times returns n positions on a [Date] axis, step apart.
func Times(start time.Time, step time.Duration, n int) []float64 {
	return Sequence(Time(start), step.Seconds(), n)
}

// Sequence returns n values that begin at start and are step apart.
func Sequence(start, step float64, n int) []float64 {
	xs := make([]float64, max(n, 0))
	for i := range xs {
		xs[i] = start + float64(i)*step
	}
	return xs
}

// A Layer is a [Line], [Points], [Band], [Bars], [Rule] or [HeatMap]. One with
// a Label appears in the legend. Where colour and dash are left at zero, each
// label gets its own, the same in every panel of the figure.
type Layer interface {
	extend(x, y *extent)
	keys(*palette) []key
	draw(*frame)
}
