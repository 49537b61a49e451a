package plots

import (
	"slices"

	"github.com/sunfloor/sunfloor/internal/chart"
	"github.com/sunfloor/sunfloor/mission"
)

// schemeLine gives a scheme the same look in every figure.
func schemeLine(scheme mission.Scheme, x []float64) chart.Line {
	line := map[mission.Scheme]chart.Line{
		mission.ENMASSE:             {Label: "EN-MASSE", Color: chart.Blue, Dash: chart.Solid},
		mission.Basic:               {Label: "Basic", Color: chart.Vermilion, Dash: chart.Dashed},
		mission.EnergyAware:         {Label: "Energy-Aware", Color: chart.Green, Dash: chart.Dotted},
		mission.EnergyLifetimeAware: {Label: "Energy-Lifetime-Aware", Color: chart.Orange, Dash: chart.DashDot},
	}[scheme]
	line.X = x
	return line
}

// MissionDays draws each scheme's profit and batteries from day to day, after
// Figure 6 of La Porta et al.
func MissionDays(summaries []mission.Summary) Figure {
	panel := func(label string, wholeRange bool, value func(day, sum mission.Day) float64) chart.Panel {
		p := chart.Panel{X: chart.Axis{Label: "Day", Zero: true}, Y: chart.Axis{Label: label, Scale: chart.Percent, Zero: true}}
		if wholeRange {
			p.Y.Min, p.Y.Max = -0.02, 1.02
		}
		for _, s := range summaries {
			line := schemeLine(s.Scheme, chart.Sequence(1, 1, len(s.Days)))
			line.Markers = len(s.Days) < 10
			var sum mission.Day
			for _, day := range s.Days {
				sum.Profit, sum.MaxProfit = sum.Profit+day.Profit, sum.MaxProfit+day.MaxProfit
				line.Y = append(line.Y, value(day, sum))
			}
			p.Layers = append(p.Layers, line)
		}
		return p
	}
	return Figure{chart.Figure{
		Title: "Profit, as a share of the maximum, and batteries", ShareX: true, Columns: 2,
		Panels: []chart.Panel{
			panel("Profit on the day", false, func(day, _ mission.Day) float64 { return day.Profit / day.MaxProfit }),
			panel("Profit so far", false, func(_, sum mission.Day) float64 { return sum.Profit / sum.MaxProfit }),
			panel("Nodes with battery left", true, func(day, _ mission.Day) float64 { return day.NodesWithBattery }),
			panel("Mean charge of the batteries", true, func(day, _ mission.Day) float64 { return day.BatteryLeft }),
		},
	}}
}

// A MissionPoint is the outcome at one value of a sweep.
type MissionPoint struct {
	Value   float64
	Schemes []mission.Summary
	Bounds  *MissionBounds // nil if there are none
}

// MissionBounds are shares of the maximum profit.
type MissionBounds struct {
	Schedule, Upper mission.Estimate // the optimum lies between these
	Ideal           mission.Estimate // the upper bound with an ideal capacitor
}

// MissionSweep draws each scheme against the bounds, and EN-MASSE's profit over
// that of the others, after Figures 9 and 8 of La Porta et al. The points are
// in order of value, and label names the value with its unit.
func MissionSweep(label string, points []MissionPoint) Figure {
	shares := chart.Panel{X: chart.Axis{Label: label}, Y: chart.Axis{Label: "Share of the maximum profit", Scale: chart.Percent}, Weight: 1.6}
	ratios := chart.Panel{X: chart.Axis{Label: label}, Y: chart.Axis{Label: "EN-MASSE ÷ scheme"}, Layers: []chart.Layer{chart.Rule{At: 1, Color: chart.Grey, Dash: chart.Solid}}}

	optimum := chart.Band{Label: "Optimum lies here", Color: chart.Grey}
	upper := chart.Line{Label: "Upper bound", Color: chart.Black, Markers: true}
	ideal := chart.Line{Label: "Upper bound, ideal capacitor", Color: chart.Grey, Dash: chart.LongDash, Markers: true}
	for _, p := range points {
		if b := p.Bounds; b != nil {
			upper.X, upper.Y, ideal.Y = append(upper.X, p.Value), append(upper.Y, b.Upper.Mean), append(ideal.Y, b.Ideal.Mean)
			optimum.Low = append(optimum.Low, b.Schedule.Mean)
		}
	}
	if upper.X != nil {
		optimum.X, optimum.High, ideal.X = upper.X, upper.Y, upper.X
		shares.Layers = append(shares.Layers, optimum, ideal, upper)
	}

	for _, scheme := range mission.Schemes() {
		share, ratio := schemeLine(scheme, nil), schemeLine(scheme, nil)
		intervals := chart.Points{Color: share.Color}
		for _, p := range points {
			own, ok := p.summary(scheme)
			if !ok {
				continue
			}
			share.X, share.Y = append(share.X, p.Value), append(share.Y, own.Share.Mean)
			intervals.Low = append(intervals.Low, own.Share.Mean-own.Share.Margin)
			intervals.High = append(intervals.High, own.Share.Mean+own.Share.Margin)
			if best, ok := p.summary(mission.ENMASSE); ok {
				ratio.X, ratio.Y = append(ratio.X, p.Value), append(ratio.Y, best.Profit.Mean/own.Profit.Mean)
			}
		}
		if share.X == nil {
			continue
		}
		if slices.Equal(intervals.Low, intervals.High) {
			intervals.Low, intervals.High = nil, nil // one run has no interval
		}
		intervals.X, intervals.Y, ratio.Markers = share.X, share.Y, true
		shares.Layers = append(shares.Layers, share, intervals)
		if scheme != mission.ENMASSE {
			ratios.Layers = append(ratios.Layers, ratio)
		}
	}
	return Figure{chart.Figure{Title: "Profit of the bidding schemes", ShareX: true, Panels: []chart.Panel{shares, ratios}}}
}

func (p *MissionPoint) summary(scheme mission.Scheme) (mission.Summary, bool) {
	i := slices.IndexFunc(p.Schemes, func(s mission.Summary) bool { return s.Scheme == scheme })
	if i < 0 {
		return mission.Summary{}, false
	}
	return p.Schemes[i], true
}
