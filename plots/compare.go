package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// PolicyRuns draws the use and charge of the named policies beside the bound's,
// one policy to a row, in the two years around the bound's hardest day. With no
// names it picks a few that differ, and any of the caller's own. Its CSV has every
// scored day.
func PolicyRuns(c *plan.Comparison, names ...string) Figure {
	bound, capacity := c.Scores[0], c.Hardware.Node().Store.Aged()
	from, to := hardestYears(bound.Days)
	date := chart.Axis{Label: "Date", Scale: chart.Date, Min: chart.Time(bound.Days[from].Date), Max: chart.Time(bound.Days[to-1].Date)}
	curves := func(s plan.Score, label string, color chart.Color, width float64) (use, charge chart.Line) {
		use = chart.Line{Label: label, Color: color, Width: width}
		charge = use
		for i, d := range s.Days {
			if i > 0 && d.Date.Sub(s.Days[i-1].Date) > 24*time.Hour {
				use.X, use.Y, charge.Y = append(use.X, math.NaN()), append(use.Y, math.NaN()), append(charge.Y, math.NaN())
			}
			use.X, use.Y, charge.Y = append(use.X, chart.Time(d.Date)), append(use.Y, d.Use/d.Hours*1000), append(charge.Y, d.EndCharge/capacity)
		}
		charge.X = use.X
		return use, charge
	}
	boundUse, boundCharge := curves(bound, "clairvoyant bound", chart.Orange, 1.4)
	scores, highest := shownScores(c, names), 0.0
	for _, s := range append(slices.Clone(scores), bound) {
		for _, d := range s.Days[from:to] {
			highest = max(highest, d.Use/d.Hours*1000)
		}
	}
	const rowHeight, margins = 105, 90
	figure := chart.Figure{Title: "Use and charge at " + c.Site.Name, Columns: 2, ShareX: true, Height: margins + rowHeight*float64(len(scores))}
	for _, s := range scores {
		use, charge := curves(s, "policy", chart.Blue, 0.9)
		figure.Panels = append(figure.Panels,
			chart.Panel{Title: s.Name, X: date, Y: chart.Axis{Label: "Use (mW)", Max: highest * 1.04}, Layers: []chart.Layer{boundUse, use}},
			chart.Panel{Title: s.Name, X: date, Y: chargeAxis, Layers: []chart.Layer{boundCharge, charge}})
	}
	return Figure{figure}
}

// hardestYears returns the range of up to two years of days around the least use.
func hardestYears(days []node.Day) (from, to int) {
	hardest := 0
	for i, d := range days {
		if d.Use < days[hardest].Use*(1-1e-9) {
			hardest = i
		}
	}
	from = max(0, min(hardest-astro.DaysInYear*3/4, len(days)-2*astro.DaysInYear))
	return from, min(len(days), from+2*astro.DaysInYear)
}

func shownScores(c *plan.Comparison, names []string) []plan.Score {
	const few = 5
	policies, builtIn := c.Scores[1:], plan.PolicyNames()
	if names == nil && len(policies) > few {
		names = []string{"guard", "fhc-scaled", "lt-dpm", "preact", "eno-max-fit", "eno-max-1"}
		for _, s := range policies {
			if !slices.Contains(builtIn, s.Name) {
				names = append(names, s.Name)
			}
		}
	}
	shown := slices.DeleteFunc(slices.Clone(policies), func(s plan.Score) bool { return names != nil && !slices.Contains(names, s.Name) })
	if len(shown) == 0 {
		return c.Scores[:1]
	}
	return shown
}

// Estimate draws the plain and the scaled estimator over the harvest of the scored
// days, to which they were not fitted, and under them the scaling g(t).
func Estimate(c *plan.Comparison) Figure {
	const week, milliwattsPerDailyWh = 7, 1000.0 / 24
	var byDay [astro.DaysInYear][]float64
	days := c.Scores[0].Days
	for i := 0; i+week <= len(days); i++ {
		if days[i+week-1].Date.Sub(days[i].Date) < week*24*time.Hour {
			mean := 0.0
			for _, d := range days[i : i+week] {
				mean += d.Harvest / week * milliwattsPerDailyWh
			}
			middle := astro.DayIndex(days[i+week/2].Date.YearDay())
			byDay[middle] = append(byDay[middle], mean)
		}
	}
	x := chart.Sequence(1.5, 1, astro.DaysInYear)
	var low, middle, high []float64
	for _, means := range byDay {
		if slices.Sort(means); means == nil {
			means = []float64{math.NaN()}
		}
		low, middle, high = append(low, means[0]), append(middle, means[len(means)/2]), append(high, means[len(means)-1])
	}
	season := chart.Axis{Label: "Day of the year", Scale: chart.DayOfYear, Min: 1, Max: astro.DaysInYear + 1}
	panels := []chart.Panel{{X: season, Y: chart.Axis{Label: "Harvest (mW)", Zero: true}, Weight: 2.2, Layers: []chart.Layer{
		chart.Band{Label: "real weeks, darkest to brightest", X: x, Low: low, High: high, Color: chart.Sky},
		chart.Line{Label: "median week", X: x, Y: middle, Color: chart.Blue, Width: 0.8}}}}
	if c.Estimator != nil {
		plain := *c.Estimator
		plain.Scaling = nil
		line := func(label string, e astro.Estimator, color chart.Color, dash chart.Dash) chart.Line {
			estimate := e.Estimate()
			for i := range estimate {
				estimate[i] *= milliwattsPerDailyWh
			}
			return chart.Line{Label: label, X: x, Y: estimate[:], Color: color, Dash: dash}
		}
		panels[0].Layers = append(panels[0].Layers, line("plain estimate", plain, chart.Black, chart.Dashed), line("scaled estimate", *c.Estimator, chart.Vermilion, chart.Solid))
		panels = append(panels, chart.Panel{X: season, Y: chart.Axis{Label: "Scaling g(t)", Max: 1.05},
			Layers: []chart.Layer{chart.Line{X: x, Y: c.Estimator.Scaling[:], Color: chart.Vermilion}}})
	}
	return Figure{chart.Figure{Title: "Estimate and harvest at " + c.Site.Name, ShareX: true, Panels: panels}}
}

// AgainstBound draws each policy's lowest daily use and utility as shares of the
// bound. For several sites it draws their median and range. Those with the
// fewest outages come first.
func AgainstBound(sites plan.Comparisons) Figure {
	standings := sites.Standings()
	slices.SortStableFunc(standings, func(a, b plan.Standing) int {
		return cmp.Or(cmp.Compare(a.OutageSites, b.OutageSites), cmp.Compare(medianOf(b.MinRatio), medianOf(a.MinRatio)))
	})
	names := make([]string, len(standings))
	for i, s := range standings {
		if names[i] = s.Name; s.OutageSites > 0 && len(sites) == 1 {
			names[i] += " (outages)"
		} else if s.OutageSites > 0 {
			names[i] += fmt.Sprintf(" (outages at %d)", s.OutageSites)
		}
	}
	const rowHeight, margins = 22, 110
	return Figure{chart.Figure{Title: "Policies against the bound" + overSites(sites), Height: margins + rowHeight*float64(len(names)), Panels: []chart.Panel{{
		X:      shareOfBound,
		Y:      chart.Axis{Categories: names},
		Layers: []chart.Layer{chart.Bars{Horizontal: true, Series: standingBars(standings, len(sites) > 1)}, chart.Rule{At: 1, Vertical: true}},
	}}}}
}

// IntervalSweep draws what the finite-horizon scheme reaches at each control
// interval, as Figure 2 of Buchli, Kumar and Thiele does, but in shares of the bound.
func IntervalSweep(sites plan.Comparisons) Figure {
	standings := sites.SweepStandings()
	intervals := make([]string, len(standings))
	for i, s := range standings {
		intervals[i] = s.Name
	}
	return Figure{chart.Figure{Title: "The control interval" + overSites(sites), Panels: []chart.Panel{{
		X:      chart.Axis{Label: "Control interval", Categories: intervals},
		Y:      shareOfBound,
		Layers: []chart.Layer{chart.Bars{Series: standingBars(standings, len(sites) > 1)}},
	}}}}
}

var shareOfBound = chart.Axis{Label: "Share of the clairvoyant bound", Scale: chart.Percent, Max: 1.02}

func overSites(sites plan.Comparisons) string {
	if len(sites) == 1 {
		return " at " + sites[0].Site.Name
	}
	return fmt.Sprintf(": median and range of %d sites", len(sites))
}

func medianOf(s *plan.Spread) float64 {
	if s == nil {
		return math.NaN()
	}
	return s.Median
}

func standingBars(standings []plan.Standing, withRange bool) []chart.BarSeries {
	series := []chart.BarSeries{{Label: "lowest daily use", Color: chart.Blue}, {Label: "utility", Color: chart.Orange}}
	for _, s := range standings {
		for i, spread := range []*plan.Spread{s.MinRatio, s.UtilityRatio} {
			bars := &series[i]
			if spread == nil {
				spread = &plan.Spread{Lowest: math.NaN(), Median: math.NaN(), Highest: math.NaN()}
			}
			if bars.Values = append(bars.Values, spread.Median); withRange {
				bars.Low, bars.High = append(bars.Low, spread.Lowest), append(bars.High, spread.Highest)
			}
		}
	}
	return series
}

// CompareReport returns the report of a comparison at one or more sites. command is
// the one that made it.
func CompareReport(sites plan.Comparisons, warnings []string, command string) Report {
	r := Report{title: fmt.Sprintf("sunfloor compare for %d sites", len(sites)), statement: sites.Statement(), warnings: warnings, command: command}
	for _, t := range sites.Tables() {
		r.tables = append(r.tables, table(t))
	}
	if len(sites.Standings()) > 0 {
		r.exhibits = append(r.exhibits, exhibit{AgainstBound(sites), "A policy without a blue bar had a whole day without power."})
	}
	if len(sites) == 1 {
		c := sites[0]
		r.title = "sunfloor compare for " + c.Site.Name
		r.exhibits = append(r.exhibits, exhibit{PolicyRuns(c), "Each day's mean use and last charge, in up to two years around the hardest season. The bound knows the weather."})
		if c.Estimator != nil {
			r.exhibits = append(r.exhibits, exhibit{Estimate(c), "The estimates before the run-time factor alpha, and the harvest that the store could take on the scored days. The finite-horizon guarantee holds only where no week falls under the estimate."})
		}
	}
	if len(sites.SweepStandings()) > 0 {
		r.exhibits = append(r.exhibits, exhibit{IntervalSweep(sites), "The finite-horizon scheme with the scaled estimator, asked more or less often."})
	}
	r.steps = []step{{Title: "Get the firmware table", Text: "sunfloor plan, with the same weather and hardware, trains the guard on the whole record and writes a header whose sunfloor_budget_uw(day, soc) gives its budget."}}
	return r
}
