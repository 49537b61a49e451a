package plots

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/trw"
)

// walkColors keeps each model's colour the same in all of these figures.
var walkColors = map[string]chart.Color{
	"record": chart.Black, "trinomial": chart.Blue, "binomial": chart.Vermilion, "seasonal": chart.Green, "first-half": chart.Purple,
}

var walkDashes = map[string]chart.Dash{"trinomial": chart.Dashed, "binomial": chart.Dotted, "first-half": chart.DashDot}

func walkLine(name string, x, y []float64) chart.Line {
	return chart.Line{Label: name, X: x, Y: y, Color: walkColors[name], Dash: walkDashes[name]}
}

// curveOf samples f, leaving a gap wherever it has no value.
func curveOf(xs []float64, f func(x float64) (float64, error)) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		var err error
		if ys[i], err = f(x); err != nil {
			ys[i] = math.NaN()
		}
	}
	return ys
}

// DullDays draws the autocorrelation of dull days, which is Figure 2 of Khan et
// al., beside the lengths of their bursts. The threshold is in Wh.
func DullDays(d trw.Dullness) Figure {
	counts := make([]float64, len(d.Bursts))
	for i, n := range d.Bursts {
		counts[i] = float64(n)
	}
	title := fmt.Sprintf("Days with a harvest under %s: %s of all", quantity.WattHours(d.Threshold), quantity.Percent(d.Share))
	return Figure{chart.Figure{Title: title, Columns: 2, Panels: []chart.Panel{
		{X: chart.Axis{Label: "Lag (days)"}, Y: chart.Axis{Label: "Autocorrelation", Zero: true}, Layers: []chart.Layer{
			chart.Line{X: chart.Sequence(0, 1, len(d.Autocorrelation)), Y: d.Autocorrelation, Markers: true}}},
		{X: chart.Axis{Label: "Length of burst (days)", Zero: true}, Y: chart.Axis{Label: "Bursts", Scale: chart.Log}, Layers: []chart.Layer{
			chart.Points{X: chart.Sequence(1, 1, len(counts)), Y: counts}}},
	}}}
}

// WalkTraces draws a year of each generated trace over the real charge, and how
// their errors settle: Figures 3 and 4 of Khan et al.
func WalkTraces(v trw.Validation) Figure {
	const shownDays = 365
	f := chart.Figure{Title: "Traces from the record's first half, against its second half"}
	shown := chart.Sequence(1, 1, min(len(v.Real), shownDays))
	errors := chart.Panel{
		X: chart.Axis{Label: "Days compared"}, Y: chart.Axis{Label: "Mean square error", Zero: true},
	}
	for i, t := range v.Traces {
		generated := walkLine(t.Name, shown, t.Charge)
		generated.Dash, generated.Width = chart.Solid, 1
		recorded := chart.Band{Label: "second half", X: shown, High: v.Real, Color: chart.Grey}
		panel := chart.Panel{
			Y: chart.Axis{Label: "Charge", Scale: chart.Percent, Max: 1}, Weight: 0.45, Layers: []chart.Layer{recorded, generated},
		}
		days := chart.Sequence(1, 1, len(v.Real))
		panel.Layers = append(panel.Layers, chart.Undrawn{Label: t.Name + ", every day", X: days, Y: t.Charge})
		if i == 0 {
			panel.Layers = append(panel.Layers, chart.Undrawn{Label: "second half, every day", X: days, Y: v.Real})
		}
		if i == len(v.Traces)-1 {
			panel.X.Label = "Day of the second half"
		}
		f.Panels = append(f.Panels, panel)
		line := walkLine(t.Name, chart.Sequence(1, 1, len(t.RunningMSE)), t.RunningMSE)
		line.Label += ": " + quantity.Digits(t.MSE)
		errors.Layers = append(errors.Layers, line)
	}
	f.Panels = append(f.Panels, errors)
	return Figure{f}
}

// WalkOptimum draws π_opt against the load for a store of the given capacity,
// and its peak against the capacity for the binomial walk and for trinomial
// walks of several steps: Figure 5 of Khan et al. Energies are in Wh, and method
// and step are as for [trw.Fit].
func WalkOptimum(days []trw.Day, capacity float64, method trw.Method, step float64) Figure {
	mean := 0.0
	for _, d := range days {
		mean += d.Harvest / float64(len(days))
	}
	loads, capacities := chart.Sequence(mean/100, mean/100, 200), chart.Sequence(capacity/10, capacity/10, 20)
	between := func(method trw.Method, step float64) []float64 {
		return curveOf(loads, func(load float64) (float64, error) {
			m, err := trw.Fit(days, load, method, step)
			if err != nil {
				return 0, err
			}
			s, err := m.Steady(m.States(capacity))
			return s.Between, err
		})
	}
	peaks := func(method trw.Method, step float64) []float64 {
		return curveOf(capacities, func(capacity float64) (float64, error) {
			best, err := trw.OptimalLoad(days, capacity, method, step)
			return best.Between, err
		})
	}
	shares := chart.Axis{Label: "Days neither empty nor full", Scale: chart.Percent, Max: 1}
	byLoad := chart.Panel{Title: "With " + quantity.WattHours(capacity), X: chart.Axis{Label: "Load (Wh a day)", Zero: true}, Y: shares, Layers: []chart.Layer{
		walkLine("binomial", loads, between(trw.Binomial, 0)),
		walkLine("trinomial", loads, between(method, step)),
		chart.Rule{Label: "mean harvest", At: mean, Vertical: true, Color: chart.Grey, Dash: chart.Solid},
	}}
	byCapacity := chart.Panel{Title: "At the optimal load", X: chart.Axis{Label: "Battery (Wh)", Zero: true}, Y: shares, Layers: []chart.Layer{
		walkLine("binomial", capacities, peaks(trw.Binomial, 0)),
		walkLine("trinomial", capacities, peaks(method, step)),
	}}
	if m, err := trw.Fit(days, mean, trw.Binomial, 0); err == nil {
		for i, color := range []chart.Color{chart.Sky, chart.Orange} {
			finer := cmp.Or(step, m.Step) / float64(int(2)<<i)
			byCapacity.Layers = append(byCapacity.Layers, chart.Line{
				Label: "counted, Δ = " + quantity.WattHours(finer), X: capacities, Y: peaks(trw.Counted, finer),
				Color: color, Dash: chart.DashDot + chart.Dash(i),
			})
		}
	}
	return Figure{chart.Figure{Columns: 2, Panels: []chart.Panel{byLoad, byCapacity}}}
}

// WalkLosses draws the share of days lost against the capacity, on the record
// and by each model of [trw.Size], with the target marked. Energies are in Wh.
func WalkLosses(days []trw.Day, load, target float64) Figure {
	largest := 30 * load
	if sizes, err := trw.Size(days, load, target); err == nil {
		largest = 1.5 * max(load, sizes.Record.Capacity, sizes.Seasonal.Capacity, sizes.Binomial.Capacity, sizes.Trinomial.Capacity)
	}
	// Closer together at the small end, where the walks' curves fall.
	capacities := chart.Sequence(0, 1.0/60, 61)
	for i, c := range capacities {
		capacities[i] = c * c * largest
	}
	panel := chart.Panel{
		X: chart.Axis{Label: "Battery (Wh)"}, Y: chart.Axis{Label: "Days lost (%)", Scale: chart.Log, Min: 100 * target / 20, Max: 100},
	}
	add := func(name string, lost func(capacity float64) (float64, error)) {
		panel.Layers = append(panel.Layers, walkLine(name, capacities, curveOf(capacities, func(capacity float64) (float64, error) {
			share, err := lost(capacity)
			return 100 * share, err
		})))
	}
	add("record", func(capacity float64) (float64, error) { return trw.Replay(days, load, capacity) })
	if chain, err := trw.FitChain(days); err == nil {
		add("seasonal", func(capacity float64) (float64, error) { return chain.Lost(load, capacity) })
	}
	addWalk := func(name string, method trw.Method) {
		if m, err := trw.Fit(days, load, method, 0); err == nil {
			add(name, func(capacity float64) (float64, error) {
				s, err := m.Steady(m.States(capacity))
				return s.Lost, err
			})
		}
	}
	addWalk("trinomial", trw.Counted)
	addWalk("binomial", trw.Binomial)
	panel.Layers = append(panel.Layers, chart.Rule{Label: "target", At: 100 * target, Color: chart.Grey})
	return Figure{chart.Figure{Title: "Days lost at a load of " + quantity.WattHours(load) + " a day", Panels: []chart.Panel{panel}}}
}
