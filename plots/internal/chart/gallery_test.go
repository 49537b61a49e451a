package chart

import (
	"math"
	"math/rand/v2"
	"time"
)

// decades returns a synthetic daily series of forty years.
func decades(seed uint64) (x, y []float64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	x = Times(time.Date(1984, 1, 1, 0, 0, 0, 0, time.UTC), 24*time.Hour, 14610)
	for i := range x {
		y = append(y, (3-2.5*math.Cos(2*math.Pi*float64(i)/365.25))*(0.3+rng.Float64()))
	}
	return x, y
}

// gallery returns figures that use every layer and scale between them.
func gallery() map[string]Figure {
	dates, harvest := decades(1)
	_, other := decades(2)
	days, charge := Sequence(1, 1, 366), Sequence(0, 0.01, 101)
	var table [][]float64
	var reserve []float64
	for _, d := range days {
		reserve = append(reserve, 0.45+0.4*math.Cos(2*math.Pi*(d+30)/366))
		var column []float64
		for _, c := range charge {
			column = append(column, 20+200*max(0, c-reserve[len(reserve)-1]))
		}
		table = append(table, column)
	}
	few := []float64{1, 3, 10, 30, 100}
	return map[string]Figure{
		"stack": {Title: "Forty synthetic years at Zürich, λ = 1.2, 15 µW", ShareX: true, Panels: []Panel{
			{X: Axis{Scale: Date}, Y: Axis{Label: "Harvest (Wh a day)"}, Layers: []Layer{
				Line{Label: "harvest", X: dates, Y: harvest}, Rule{Label: "load", At: 1.5}}},
			{X: Axis{Scale: Date}, Y: Axis{Label: "Use (Wh a day)"}, Layers: []Layer{
				Band{Label: "use", X: dates, High: other, Steps: true}}},
		}},
		"heat": {Panels: []Panel{{X: Axis{Scale: DayOfYear}, Y: Axis{Label: "Charge", Scale: Percent}, Layers: []Layer{
			HeatMap{Label: "Budget (mW)", X: days, Y: charge, Z: table},
			Line{Label: "reserve", X: days, Y: reserve, Color: White, Width: 2}}}}},
		"grid": {Columns: 2, Panels: []Panel{
			{Title: "Logarithmic", X: Axis{Label: "Panel (W)", Scale: Log}, Y: Axis{Label: "Battery (Wh)", Scale: Log}, Layers: []Layer{
				Line{Label: "record", X: few, Y: []float64{900, 80, 20, 9, 7}, Markers: true},
				Points{Label: "model", X: few, Y: []float64{500, 60, 25, 5, 3}, Low: []float64{300, 40, 20, 0, 2}, High: []float64{700, 70, 40, 8, 4}}}},
			{Title: "Steps", X: Axis{Scale: Date}, Y: Axis{Label: "Use (Wh)", Zero: true}, Layers: []Layer{
				Line{Label: "model", X: dates[:20], Y: harvest[:20], Steps: true}}},
			{X: Axis{Categories: []string{"clairvoyant", "guard", "finite horizon, scaled", "ENO-MAX"}}, Layers: []Layer{
				Bars{Series: []BarSeries{{Label: "minimum", Values: []float64{1, .9, .7, 0}}, {Label: "utility", Values: []float64{1, .97, .9, .6}}}}}},
			{X: Axis{Scale: Percent}, Y: Axis{Categories: []string{"first", "second"}}, Layers: []Layer{
				Bars{Horizontal: true, Series: []BarSeries{{Label: "utility", Values: []float64{.8, .5}, Low: []float64{.7, .3}, High: []float64{.9, .6}}}},
				Rule{At: 1, Vertical: true}}},
		}},
	}
}
