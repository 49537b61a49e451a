package plots

import (
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// FairSlots places the slots of a result of package fair in time. The Fair
// figures take energies in watt-hours.
type FairSlots struct {
	Start time.Time // zero for a typical day, which is drawn in hours from midnight
	Step  time.Duration
}

// edges returns the time axis, and the starts of n slots and the end of the last.
func (s FairSlots) edges(n int) (chart.Axis, []float64) {
	if s.Start.IsZero() {
		return chart.Axis{Label: "Hour of the day", Max: float64(n) * s.Step.Hours()}, chart.Sequence(0, s.Step.Hours(), n+1)
	}
	return chart.Axis{Scale: chart.Date}, chart.Times(s.Start, s.Step, n+1)
}

// A fairScale turns values into a unit whose prefix suits the largest of them.
type fairScale struct {
	factor float64
	unit   string
}

func newFairScale(factor float64, unit string, series ...[]float64) fairScale {
	largest := factor * slices.Max(append(slices.Concat(series...), 0))
	prefixes := []string{"n", "µ", "m", "", "k", "M"}
	const plain = 3
	i := plain
	if largest > 0 {
		lowest := 0.0
		if unit == "bit/s" {
			lowest = plain // nobody counts millibits
		}
		i = int(max(lowest, min(math.Floor(math.Log10(largest)/3)+plain, float64(len(prefixes)-1))))
	}
	return fairScale{factor / math.Pow(1000, float64(i-plain)), prefixes[i] + unit}
}

func (s fairScale) of(values []float64) []float64 {
	scaled := make([]float64, len(values))
	for i, v := range values {
		scaled[i] = v * s.factor
	}
	return scaled
}

func (s fairScale) axis(name string) chart.Axis {
	return chart.Axis{Label: name + " (" + s.unit + ")", Zero: true}
}

func fairCharge(levels []float64, store fair.Store) []float64 {
	if store.Capacity == 0 {
		return levels
	}
	return fairScale{factor: 1 / store.Capacity}.of(levels)
}

func fairChargeAxis(label string) chart.Axis {
	return chart.Axis{Label: label, Scale: chart.Percent, Max: 1}
}

// FairNode shows a node's harvest, its time-fair use and the charge that follows.
func FairNode(slots FairSlots, n fair.Node, s fair.Schedule) Figure {
	axis, x := slots.edges(len(n.Harvest))
	offered := newFairScale(1/slots.Step.Hours(), "W", n.Harvest)
	spent := newFairScale(1/slots.Step.Hours(), "W", s.Use)
	// Use has a panel of its own, as a sunny hour can dwarf it.
	return Figure{chart.Figure{Title: "Time-fair spending", ShareX: true, Panels: []chart.Panel{
		{X: axis, Y: offered.axis("Harvest"), Layers: []chart.Layer{
			chart.Band{X: x, High: offered.of(n.Harvest), Steps: true, Color: chart.Orange, Opacity: 0.7}}},
		{X: axis, Y: spent.axis("Use"), Layers: []chart.Layer{
			chart.Line{X: x, Y: spent.of(s.Use), Steps: true, Color: chart.Blue}}},
		{X: axis, Y: fairChargeAxis("Charge"), Layers: []chart.Layer{
			chart.Line{X: x, Y: fairCharge(s.Level, n.Store), Color: chart.Green}}},
	}}}
}

// FairLink shows a link's harvests, its rates in both directions and its charges.
// Either set of rates may be nil; the charges are those of the first that is not.
func FairLink(slots FairSlots, l fair.Link, together, decoupled *fair.Rates) Figure {
	axis, x := slots.edges(len(l.U.Harvest))
	power := newFairScale(1/slots.Step.Hours(), "W", l.U.Harvest, l.V.Harvest)
	harvests := chart.Panel{X: axis, Y: power.axis("Harvest"), Layers: []chart.Layer{
		chart.Line{Label: "node u", X: x, Y: power.of(l.U.Harvest), Steps: true, Color: chart.Orange},
		chart.Line{Label: "node v", X: x, Y: power.of(l.V.Harvest), Steps: true, Color: chart.Purple, Dash: chart.Dashed},
	}}
	var all [][]float64
	for _, r := range []*fair.Rates{together, decoupled} {
		if r != nil {
			all = append(all, r.FromU, r.FromV)
		}
	}
	rate := newFairScale(1/slots.Step.Seconds(), "bit/s", all...)
	fromU, fromV := chart.Panel{X: axis, Y: rate.axis("u to v")}, chart.Panel{X: axis, Y: rate.axis("v to u")}
	charges := chart.Panel{X: axis, Y: fairChargeAxis("Charge")}
	add := func(r *fair.Rates, line chart.Line) {
		if r == nil {
			return
		}
		line.X, line.Steps, line.Y = x, true, rate.of(r.FromU)
		fromU.Layers = append(fromU.Layers, line)
		line.Y = rate.of(r.FromV)
		fromV.Layers = append(fromV.Layers, line)
		if charges.Layers == nil {
			charges.Title = "Charge when " + line.Label
			charges.Layers = []chart.Layer{
				chart.Line{Label: "node u", X: x, Y: fairCharge(r.U.Level, l.U.Store), Color: chart.Orange},
				chart.Line{Label: "node v", X: x, Y: fairCharge(r.V.Level, l.V.Store), Color: chart.Purple, Dash: chart.Dashed},
			}
		}
	}
	add(together, chart.Line{Label: "planned together", Color: chart.Blue})
	add(decoupled, chart.Line{Label: "decoupled", Color: chart.Vermilion, Dash: chart.Dotted})
	return Figure{chart.Figure{Title: "Time-fair rates of a link", ShareX: true, Panels: []chart.Panel{harvests, fromU, fromV, charges}}}
}

func fairLevels(n int) []float64 { return chart.Sequence(0, 1/float64(max(1, n-1)), n) }

// FairPolicy shows the mean power that a node draws over a slot of the given
// length, by the charge with which the slot begins.
func FairPolicy(step time.Duration, p fair.Policy) Figure {
	steady := []float64{p.Average.Earned}
	power := newFairScale(1/step.Hours(), "W", p.Use)
	return Figure{chart.Figure{Title: "Spending policy", Panels: []chart.Panel{{
		X: fairChargeAxis("Charge at the start of a slot"), Y: power.axis("Use"),
		Layers: []chart.Layer{
			chart.Line{Label: "policy", X: fairLevels(len(p.Use)), Y: power.of(p.Use), Steps: true, Color: chart.Blue},
			chart.Rule{Label: "steady use of the same utility", At: power.of(steady)[0]},
		},
	}}}}
}

// FairLinkPolicy maps the rate in each direction by the charges of the two nodes.
func FairLinkPolicy(step time.Duration, p fair.LinkPolicy) Figure {
	all := slices.Concat(slices.Concat(p.FromU...), slices.Concat(p.FromV...), []float64{0})
	rate := newFairScale(1/step.Seconds(), "bit/s", all)
	panel := func(title string, bits [][]float64) chart.Panel {
		heat := chart.HeatMap{Label: rate.unit, X: fairLevels(len(bits)), Max: rate.factor * slices.Max(all)}
		for _, row := range bits {
			heat.Y, heat.Z = fairLevels(len(row)), append(heat.Z, rate.of(row))
		}
		return chart.Panel{Title: title, X: fairChargeAxis("Charge of u"), Y: fairChargeAxis("Charge of v"), Layers: []chart.Layer{heat}}
	}
	return Figure{chart.Figure{Title: "Link policy", Columns: 2, Panels: []chart.Panel{panel("u to v", p.FromU), panel("v to u", p.FromV)}}}
}

// FairBudget shows the total of each day and the daily profile, for whole days
// that begin at the given times. With light, the values are in Wh/m² and not Wh.
func FairBudget(starts []time.Time, totals []float64, b fair.Budget, light bool) Figure {
	const day = 24 * time.Hour
	slots := FairSlots{Step: day / time.Duration(max(1, len(b.Profile)))}
	name, per, factor := "Harvest", "", 1.0
	if light {
		name, per, factor = "Light", "/cm²", 1e-4
	}
	energy := newFairScale(3600*factor, "J"+per, totals)
	daily := chart.Band{Steps: true, Color: chart.Orange, Opacity: 0.7}
	for i, start := range starts[:min(len(starts), len(totals))] {
		daily.X, daily.High = append(daily.X, chart.Time(start)), append(daily.High, energy.factor*totals[i])
		if i+1 == len(starts) || starts[i+1].Sub(start) > day {
			daily.X, daily.High = append(daily.X, chart.Time(start.Add(day))), append(daily.High, math.NaN())
		}
	}
	panels := []chart.Panel{{Title: "Each day", X: chart.Axis{Scale: chart.Date}, Y: energy.axis(name),
		Layers: []chart.Layer{daily, chart.Rule{Label: "mean day", At: energy.factor * b.Mean}}}}

	if len(b.Profile) > 1 {
		low, high := slices.Clone(b.Profile), slices.Clone(b.Profile)
		for i, deviation := range b.ProfileDeviation[:min(len(low), len(b.ProfileDeviation))] {
			low[i], high[i] = max(0, low[i]-deviation), high[i]+deviation
		}
		axis, x := slots.edges(len(b.Profile))
		power := newFairScale(factor/slots.Step.Hours(), "W"+per, high)
		panels = append(panels, chart.Panel{Title: "Daily profile", X: axis, Y: power.axis(name), Layers: []chart.Layer{
			chart.Band{Label: "one deviation either way", X: x, Low: power.of(low), High: power.of(high), Steps: true, Color: chart.Blue},
			chart.Line{Label: "mean", X: x, Y: power.of(b.Profile), Steps: true, Color: chart.Blue},
		}})
	}
	return Figure{chart.Figure{Title: "Energy budget", Panels: panels}}
}
