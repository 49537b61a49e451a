package chart

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/csvcell"
)

// A series is the numbers of a layer, column by column. A column may be missing or short.
type series struct {
	label              string
	x, y, low, high, z []float64
	alongX             bool // the measured value, with its low and high, is x
}

// Undrawn is a series that appears only in the CSV, such as the days behind a weekly mean.
type Undrawn struct {
	Label string
	X, Y  []float64
}

func (Undrawn) extend(_, _ *extent) {}
func (Undrawn) keys(*palette) []key { return nil }
func (Undrawn) draw(*frame)         {}

// paired cuts two columns to the shorter, as drawing does.
func paired(label string, x, y []float64) series {
	n := min(len(x), len(y))
	return series{label: label, x: x[:n], y: y[:n]}
}

func (u Undrawn) series() []series { return []series{paired(u.Label, u.X, u.Y)} }
func (l Line) series() []series    { return []series{paired(l.Label, l.X, l.Y)} }

func (p Points) series() []series {
	s := paired(p.Label, p.X, p.Y)
	s.low, s.high = p.Low, p.High
	return []series{s}
}

func (b Band) series() []series {
	if b.Low == nil {
		return []series{paired(b.Label, b.X, b.High)}
	}
	return []series{{label: b.Label, x: b.X[:b.len()], low: b.Low, high: b.High}}
}

func (r Rule) series() []series {
	if r.Vertical {
		return []series{{label: r.Label, x: []float64{r.At}, y: []float64{math.NaN()}, alongX: true}}
	}
	return []series{{label: r.Label, x: []float64{math.NaN()}, y: []float64{r.At}}}
}

func (b Bars) series() (all []series) {
	for _, bars := range b.Series {
		s := series{label: bars.Label, x: Sequence(0, 1, len(bars.Values)), y: bars.Values, low: bars.Low, high: bars.High, alongX: b.Horizontal}
		if b.Horizontal {
			s.x, s.y = s.y, s.x
		}
		all = append(all, s)
	}
	return all
}

// series gives each cell by its middle.
func (h HeatMap) series() []series {
	s := series{label: axisName(Axis{Label: h.Label, Scale: h.Scale})}
	middle := func(given, edges []float64, i int) float64 {
		if len(given) < len(edges) {
			return given[i]
		}
		return (edges[i] + edges[i+1]) / 2
	}
	xs, ys := h.edges()
	for i := range len(xs) - 1 {
		for j := range min(len(ys)-1, len(h.Z[i])) {
			if z := h.Z[i][j]; Linear.shows(z) {
				s.x, s.y, s.z = append(s.x, middle(h.X, xs, i)), append(s.y, middle(h.Y, ys, j)), append(s.z, inUnit(h.Scale, z))
			}
		}
	}
	return []series{s}
}

// CSV writes every number of the figure, one row for each point, bar or cell.
// Nothing is thinned, or cut to the range of an axis. Dates, percentages and
// categories are written as the axes show them.
func (f Figure) CSV(w io.Writer) error {
	table := csv.NewWriter(w) // keeps its first error
	_ = table.Write([]string{"panel", "panel_title", "series", "x_axis", "y_axis", "x", "y", "low", "high", "z"})
	for i, p := range f.Panels {
		if f.ShareX {
			p.X.Scale, p.X.Label = f.Panels[0].X.Scale, cmp.Or(p.X.Label, f.Panels[len(f.Panels)-1].X.Label)
		}
		var all []series
		for _, layer := range p.Layers {
			if layer != nil {
				all = append(all, layer.series()...)
			}
		}
		for k, s := range all {
			name := cmp.Or(s.label, "series "+strconv.Itoa(k+1))
			head := []string{strconv.Itoa(i + 1), csvcell.Text(p.Title), csvcell.Text(name), csvcell.Text(axisName(p.X)), csvcell.Text(axisName(p.Y))}
			s.write(table, head, p.X, p.Y)
		}
	}
	table.Flush()
	return table.Error()
}

func (s series) write(table *csv.Writer, head []string, xAxis, yAxis Axis) {
	x, y, z := cellsOf(xAxis, s.x), cellsOf(yAxis, s.y), cellsOf(Axis{}, s.z)
	value, valueAxis := y, yAxis
	if s.alongX {
		value, valueAxis = x, xAxis
	}
	low, high := cellsOf(valueAxis, s.low), cellsOf(valueAxis, s.high)
	for i := range s.x {
		if value(i) != "" || low(i) != "" { // else it is a gap
			_ = table.Write(append(head, x(i), y(i), low(i), high(i), z(i)))
		}
	}
}

// cellsOf words each value of a column, or gives "" where it has none.
func cellsOf(a Axis, column []float64) func(int) string {
	layout := time.DateOnly
	if slices.ContainsFunc(column, func(v float64) bool { return finite(v) && math.Mod(v, secondsPerDay) != 0 }) {
		layout = time.DateTime
	}
	return func(i int) string {
		if i >= len(column) || !Linear.shows(column[i]) {
			return ""
		}
		switch v := column[i]; {
		case v >= 0 && v < float64(len(a.Categories)) && v == math.Trunc(v):
			return csvcell.Text(a.Categories[int(v)])
		case a.Scale == Date && Date.shows(v):
			return time.Unix(int64(math.Round(v)), 0).UTC().Format(layout)
		default:
			return csvcell.Number(inUnit(a.Scale, v))
		}
	}
}

func inUnit(scale Scale, v float64) float64 {
	if scale == Percent {
		return 100 * v
	}
	return v
}

func axisName(a Axis) string {
	switch a.Scale {
	case Percent:
		return strings.TrimSpace(a.Label + " (%)")
	case Date:
		return cmp.Or(a.Label, "Date")
	case DayOfYear:
		return cmp.Or(a.Label, "Day of the year")
	}
	return a.Label
}
