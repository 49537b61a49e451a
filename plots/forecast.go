package plots

import (
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// A ForecastResult is a predictor's error at one horizon and number of slots.
type ForecastResult struct {
	Predictor string
	Slots     int
	Horizon   time.Duration
	MADP      float64 // in percent
}

// madpAxis is logarithmic because EWMA's error can be many times the others'.
var madpAxis = chart.Axis{Label: "MADP (%)", Scale: chart.Log}

// ForecastByHorizon draws each predictor's error against the horizon, from
// results that have one number of slots.
func ForecastByHorizon(results []ForecastResult) Figure {
	return Figure{chart.Figure{Title: "Prediction error by horizon", Height: 380, Panels: []chart.Panel{{
		X:      chart.Axis{Label: "Horizon (min)", Zero: true},
		Y:      madpAxis,
		Layers: predictorLines(results, func(r ForecastResult) float64 { return r.Horizon.Minutes() }),
	}}}}
}

// ForecastBySlots draws each predictor's error against the number of slots, in
// one panel for each horizon.
func ForecastBySlots(results []ForecastResult) Figure {
	var horizons []time.Duration
	for _, r := range results {
		horizons = append(horizons, r.Horizon)
	}
	slices.Sort(horizons)
	horizons = slices.Compact(horizons)
	figure := chart.Figure{Title: "Prediction error by number of slots", Columns: min(len(horizons), 2)}
	figure.Height = 90 + 240*float64((len(horizons)+1)/2)
	for _, horizon := range horizons {
		own := slices.DeleteFunc(slices.Clone(results), func(r ForecastResult) bool { return r.Horizon != horizon })
		figure.Panels = append(figure.Panels, chart.Panel{
			Title:  quantity.Span(horizon) + " ahead",
			X:      chart.Axis{Label: "Slots a day", Zero: true},
			Y:      madpAxis,
			Layers: predictorLines(own, func(r ForecastResult) float64 { return float64(r.Slots) }),
		})
	}
	return Figure{figure}
}

func predictorLines(results []ForecastResult, x func(ForecastResult) float64) []chart.Layer {
	var lines labelledLines
	for _, r := range results {
		lines.add(r.Predictor, x(r), r.MADP)
	}
	return lines.layers()
}

// A DayAheadResult is a predictor's MADP for the next day's total, in percent:
// on all days, on weekdays and on weekends. NaN leaves a bar out.
type DayAheadResult struct {
	Predictor               string
	All, Weekdays, Weekends float64
}

// DayAhead draws the errors of day-ahead predictors by kind of day.
func DayAhead(results []DayAheadResult) Figure {
	var bars chart.Bars
	for _, r := range results {
		bars.Series = append(bars.Series, chart.BarSeries{Label: r.Predictor, Values: []float64{r.All, r.Weekdays, r.Weekends}})
	}
	return Figure{chart.Figure{Title: "Prediction error a day ahead", Panels: []chart.Panel{{
		X:      chart.Axis{Categories: []string{"All days", "Weekdays", "Weekends"}},
		Y:      chart.Axis{Label: madpAxis.Label, Zero: true},
		Layers: []chart.Layer{bars},
	}}}}
}

// An AdmissionResult is how a strategy fared with a harvester of one size.
type AdmissionResult struct {
	Size float64 // in the unit that the figure's label names
	forecast.Admission
}

// TaskAdmission draws each strategy's completed tasks and time alive against the
// harvester's size, as in Figure 9 of Cammarano, Petrioli and Spenza.
func TaskAdmission(sizeLabel string, results []AdmissionResult) Figure {
	var completed, alive labelledLines
	for _, r := range results {
		completed.add(string(r.Strategy), r.Size, float64(r.Completed))
		alive.add(string(r.Strategy), r.Size, r.Availability)
	}
	size := chart.Axis{Label: sizeLabel, Scale: chart.Log}
	return Figure{chart.Figure{Title: "Admission of costly tasks", Columns: 2, Panels: []chart.Panel{
		{X: size, Y: chart.Axis{Label: "Tasks completed", Zero: true}, Layers: completed.layers()},
		{X: size, Y: chart.Axis{Label: "Time alive", Scale: chart.Percent, Zero: true}, Layers: alive.layers()},
	}}}
}

// labelledLines sorts points into one line for each label, in order of x.
type labelledLines []chart.Line

func (l *labelledLines) add(label string, x, y float64) {
	i := slices.IndexFunc(*l, func(line chart.Line) bool { return line.Label == label })
	if i < 0 {
		i, *l = len(*l), append(*l, chart.Line{Label: label, Markers: true})
	}
	line := &(*l)[i]
	place, _ := slices.BinarySearch(line.X, x)
	line.X, line.Y = slices.Insert(line.X, place, x), slices.Insert(line.Y, place, y)
}

func (l labelledLines) layers() []chart.Layer {
	layers := make([]chart.Layer, len(l))
	for i, line := range l {
		layers[i] = line
	}
	return layers
}
