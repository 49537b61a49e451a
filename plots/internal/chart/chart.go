// Package chart draws figures that are described as plain values: a [Figure]
// holds panels, and a [Panel] holds two axes and layers of data.
//
// Drawing never fails on account of the data. A value that is not finite leaves
// a gap, and slices of unequal length are cut to the shortest. Long series are
// thinned to their extremes when drawn, so pass them whole: [Figure.CSV] writes
// every value. The same figure gives the same bytes every time.
//
// gonum/plot supplies the SVG and PNG canvases, the fonts, the clipping and the
// colour map. Its Plot and plotters are not used, since the same figures come
// out worse with them:
//   - Its legend lies over the data, and its panels cannot share an axis or
//     differ in height (layout.go, legend.go).
//   - Its dates fall on days like 2001-09-09, and its logarithmic axis labels
//     only powers of ten (ticks.go, logticks.go).
//   - It refuses a series with a gap and draws every point, so forty years of
//     days are a blot, in an SVG twelve times as large (line.go, thin.go).
//   - Its bars have a width in points, whatever room there is (bars.go).
//   - Its PDF garbles text beyond ASCII and holds the time of day (pdf.go).
//
// Start with chart.go for what can be drawn, and layout.go for how.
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
	// Width and Height are in points at the usual size of text. Zero picks a
	// size that suits a report. A figure grows if its text leaves no room.
	Width, Height float64
	Zoom          float64 // enlarges the finished figure, text and all; 0 means 1
	DPI           float64 // of a PNG; 0 suits a screen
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
	Log             // its label says so; a line to zero leaves at the bottom, and other such values are left out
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

// A Layer is a [Line], [Points], [Band], [Bars], [Rule], [HeatMap] or [Undrawn]. One with
// a Label appears in the legend. Where colour and dash are left at zero, each
// label gets its own, the same in every panel of the figure.
type Layer interface {
	extend(x, y *extent)
	keys(*palette) []key
	draw(*frame)
	series() []series
}
