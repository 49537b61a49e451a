package main

import (
	"fmt"
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/mission"
)

// schemeNames are in the order of mission.Schemes.
var schemeNames = []string{"EN-MASSE", "Basic", "Energy-Aware", "Energy-Lifetime-Aware"}

func (e *experiment) simulate(s site, seeds uint64, setting missions.Setting) ([]mission.Summary, float64, error) {
	supply, err := e.supply(s, reportedYear)
	if err != nil {
		return nil, 0, err
	}
	study, err := newStudy(e.recipe, 1, seeds, supply, setting)
	if err != nil {
		return nil, 0, err
	}
	outcome, err := study.Simulate(e.ctx, func() {})
	return outcome.Schemes, study.DailyHarvest(), err
}

func (e *experiment) schemeRow(label string, summaries []mission.Summary, cell func(mission.Summary) string) {
	cells := []string{label}
	for _, s := range summaries {
		cells = append(cells, cell(s))
	}
	study.Row(e.w, cells...)
}

// reference is Figure 6, of which the paper's text gives some values.
func (e *experiment) reference() error {
	const seeds = 10
	ours, _, err := e.simulate(rome, seeds, missions.LaPorta())
	if err != nil {
		return err
	}
	defaults, _, err := e.simulate(rome, seeds, missions.Setting{})
	if err != nil {
		return err
	}
	fmt.Fprintf(e.w, "## La Porta et al., Figure 6: %d nodes, %g missions an hour, %g days\n\n", e.recipe.Nodes, e.recipe.Rate, e.recipe.Lifetime/24)
	fmt.Fprintf(e.w, "Their traces from Rome are not public. ERA5 for %s, beside Rome, stands in, from January %d. Scenarios are synthetic, %d seeds.\n\n", rome.name, reportedYear, seeds)
	share := func(s mission.Summary) string {
		return fmt.Sprintf("%s ±%.1f", percent(s.Share.Mean), 100*s.Share.Margin)
	}
	empty := func(day int) func(mission.Summary) string {
		return func(s mission.Summary) string { return fmt.Sprintf("%.0f%%", 100*emptyAfter(s.Days, day)) }
	}
	study.Header(e.w, append([]string{""}, schemeNames...)...)
	study.Row(e.w, "profit, paper", "70-80% a day", "under 50%", "under 60%", "57%")
	e.schemeRow("profit, la-porta setting", ours, share)
	e.schemeRow("profit, defaults", defaults, share)
	study.Row(e.w, "empty batteries on days 15, 30 and 120, paper", "0%, 0%, 45%", "over 50%, over 99%, over 99%", "0%, 0%, 0%", "not given")
	e.schemeRow("the same, la-porta setting", ours, func(s mission.Summary) string { return empty(15)(s) + ", " + empty(30)(s) + ", " + empty(120)(s) })
	study.Row(e.w, "deviation of a day's profit, paper", "lowest", "high", "not given", "highest")
	e.schemeRow("the same in points, la-porta setting", ours, func(s mission.Summary) string { return fmt.Sprintf("%.1f", 100*s.DailyDeviation) })
	e.schemeRow("profit from direct harvest, capacitor and battery", ours, func(s mission.Summary) string {
		return fmt.Sprintf("%.0f%%, %.0f%%, %.0f%%", 100*s.Sources.Direct, 100*s.Sources.Capacitor, 100*s.Sources.Battery)
	})
	fmt.Fprint(e.w, "\nWhy they differ: the paper gives no utility, battery, leakage or acceptance. The setting was chosen to meet EN-MASSE's profit and\n"+
		"Basic's batteries on day 15, so those two are no test. Each scheme here has its own best acceptance, which helps Energy-Lifetime-Aware most.\n\n")
	return nil
}

// weather is Figure 8e.
func (e *experiment) weather() error {
	const seeds = 2
	fmt.Fprintf(e.w, "## Figure 8e: EN-MASSE's lead in other weather, la-porta setting, %d seeds\n\n", seeds)
	study.Header(e.w, slices.Concat([]string{"weather", "J a day", "EN-MASSE earns"}, schemeNames[1:])...)
	study.Row(e.w, "paper, five sites", "", "", "+16 to 49%", "+16 to 49%", "+16 to 49%")
	for _, s := range sites {
		summaries, harvest, err := e.simulate(s, seeds, missions.LaPorta())
		if err != nil {
			return err
		}
		cells := []string{s.name + ", for " + s.standsFor, fmt.Sprintf("%.0f", harvest/joule), percent(summaries[0].Share.Mean)}
		for _, rival := range summaries[1:] {
			cells = append(cells, fmt.Sprintf("%+.0f%%", 100*(summaries[0].Profit.Mean/rival.Profit.Mean-1)))
		}
		study.Row(e.w, cells...)
	}
	fmt.Fprint(e.w, "\nWhy they differ: other stations stand in for the paper's, with one panel for all where the paper scales each trace to the same peak.\n\n")
	return nil
}
