package plots

import (
	"slices"

	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// schemeLine gives a built-in scheme the same look in every figure. Users' own
// schemes, which come after those, take the other colours by their position.
func schemeLine(scheme mission.Scheme, position int) chart.Line {
	line, builtIn := map[mission.Scheme]chart.Line{
		mission.ENMASSE:             {Label: "EN-MASSE", Color: chart.Blue, Dash: chart.Solid},
		mission.Basic:               {Label: "Basic", Color: chart.Vermilion, Dash: chart.Dashed},
		mission.EnergyAware:         {Label: "Energy-Aware", Color: chart.Green, Dash: chart.Dotted},
		mission.EnergyLifetimeAware: {Label: "Energy-Lifetime-Aware", Color: chart.Orange, Dash: chart.DashDot},
	}[scheme]
	if builtIn {
		return line
	}
	colors, dashes := []chart.Color{chart.Purple, chart.Sky, chart.Yellow, chart.LightGrey}, []chart.Dash{chart.Solid, chart.LongDash, chart.Dashed, chart.Dotted, chart.DashDot}
	return chart.Line{Label: string(scheme), Color: colors[position%len(colors)], Dash: dashes[position%len(dashes)]}
}

// MissionDays draws each scheme's profit and batteries from day to day, after
// Figure 6 of La Porta et al.
func MissionDays(summaries []mission.Summary) Figure {
	panel := func(label string, wholeRange bool, value func(day, sum mission.Day) float64) chart.Panel {
		p := chart.Panel{X: chart.Axis{Label: "Day", Zero: true}, Y: chart.Axis{Label: label, Scale: chart.Percent, Zero: true}}
		if wholeRange {
			p.Y.Min, p.Y.Max = -0.02, 1.02
		}
		for i, s := range summaries {
			line := schemeLine(s.Scheme, i)
			line.X, line.Markers = chart.Sequence(1, 1, len(s.Days)), len(s.Days) < 10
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

// MissionTotals draws each scheme's profit in all, on a day, and by the source
// of its energy, after Figures 6b, 6c and 6e of La Porta et al.
func MissionTotals(summaries []mission.Summary) Figure {
	var names []string
	total, daily := chart.BarSeries{Label: "In all, with its 95% interval", Color: chart.Blue}, chart.BarSeries{Label: "On a day, ± one standard deviation", Color: chart.Sky}
	sources := []chart.BarSeries{{Label: "Direct harvest", Color: chart.Orange}, {Label: "Capacitor", Color: chart.Green}, {Label: "Battery", Color: chart.Grey}}
	add := func(bars *chart.BarSeries, value, margin float64) {
		bars.Values, bars.Low, bars.High = append(bars.Values, value), append(bars.Low, value-margin), append(bars.High, value+margin)
	}
	for i, s := range summaries {
		names = append(names, schemeLine(s.Scheme, i).Label)
		add(&total, s.Share.Mean, s.Share.Margin)
		add(&daily, s.DailyMean, s.DailyDeviation)
		for n, share := range []float64{s.Sources.Direct, s.Sources.Capacitor, s.Sources.Battery} {
			sources[n].Values = append(sources[n].Values, share)
		}
	}
	if slices.Equal(total.Low, total.High) {
		total.Label, total.Low, total.High = "In all", nil, nil // one run has no interval
	}
	panel := func(label string, series ...chart.BarSeries) chart.Panel {
		return chart.Panel{
			X: chart.Axis{Label: label, Scale: chart.Percent, Zero: true}, Y: chart.Axis{Categories: names},
			Layers: []chart.Layer{chart.Bars{Series: series, Horizontal: true}},
		}
	}
	return Figure{chart.Figure{Title: "Profit of the bidding schemes", Panels: []chart.Panel{
		panel("Share of the maximum profit", total, daily), panel("Share of the maximum profit, by source of energy", sources...),
	}}}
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
	Seconds         *MissionSeconds  // nil if they were not timed
}

// MissionSeconds is the processor time of a bound, for the real and the ideal capacitor.
type MissionSeconds struct{ Real, Ideal float64 }

// MissionSweep draws each scheme against the bounds, and EN-MASSE's profit over
// that of the others, and the time that the bounds took, after Figures 9, 8 and
// 10 of La Porta et al. The points are in order of value, and label names the
// value with its unit.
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

	for i, scheme := range schemesOf(points) {
		share, ratio := schemeLine(scheme, i), schemeLine(scheme, i)
		intervals := chart.Points{Label: share.Label, Color: share.Color}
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
		if slices.Equal(intervals.Low, intervals.High) {
			intervals.Low, intervals.High = nil, nil // one run has no interval
		}
		intervals.X, intervals.Y, ratio.Markers = share.X, share.Y, true
		shares.Layers = append(shares.Layers, share, intervals)
		if scheme != mission.ENMASSE {
			ratios.Layers = append(ratios.Layers, ratio)
		}
	}
	return Figure{chart.Figure{Title: "Profit of the bidding schemes", ShareX: true, Panels: append([]chart.Panel{shares, ratios}, timePanel(label, points)...)}}
}

// timePanel returns nothing if no bound was timed.
func timePanel(label string, points []MissionPoint) []chart.Panel {
	actual := chart.Line{Label: "Upper bound", Color: chart.Black, Markers: true}
	ideal := chart.Line{Label: "Upper bound, ideal capacitor", Color: chart.Grey, Dash: chart.LongDash, Markers: true}
	for _, p := range points {
		if p.Bounds != nil && p.Bounds.Seconds != nil {
			actual.X, actual.Y, ideal.Y = append(actual.X, p.Value), append(actual.Y, p.Bounds.Seconds.Real), append(ideal.Y, p.Bounds.Seconds.Ideal)
		}
	}
	if ideal.X = actual.X; actual.X == nil {
		return nil
	}
	return []chart.Panel{{X: chart.Axis{Label: label}, Y: chart.Axis{Label: "Processor time (s)", Zero: true}, Layers: []chart.Layer{ideal, actual}}}
}

func schemesOf(points []MissionPoint) (schemes []mission.Scheme) {
	for _, p := range points {
		for _, s := range p.Schemes {
			if !slices.Contains(schemes, s.Scheme) {
				schemes = append(schemes, s.Scheme)
			}
		}
	}
	return schemes
}

func (p *MissionPoint) summary(scheme mission.Scheme) (mission.Summary, bool) {
	i := slices.IndexFunc(p.Schemes, func(s mission.Summary) bool { return s.Scheme == scheme })
	if i < 0 {
		return mission.Summary{}, false
	}
	return p.Schemes[i], true
}
