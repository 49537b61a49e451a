package plan

import (
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/wording"
)

// Statement puts the comparisons into words.
func (sites Comparisons) Statement() Statement {
	words := sites.words()
	return Statement{Answer: words.Answer(), Details: words.Details(), Replayed: words.Replayed(), Estimated: wording.NothingEstimated, Assumed: words.Assumed()}
}

// Tables returns each site's scores and, for several sites, their medians first.
// A single site's tuned settings follow. The sweep, if there was one, comes last.
func (sites Comparisons) Tables() (tables []Listing) {
	for _, table := range sites.words().Tables() {
		tables = append(tables, Listing(table))
	}
	return tables
}

func (sites Comparisons) words() (words wording.Comparisons) {
	for _, c := range sites {
		words = append(words, c.words())
	}
	return words
}

func (c *Comparison) words() wording.Comparison {
	h := c.Hardware
	words := wording.Comparison{Site: c.Site.Name, Weather: c.Site.words(), Daily: c.Site.Daily, Gauge: h.GaugeError > 0 || h.Gauge != nil,
		Setting: slices.Concat(c.Site.lightAssumptions(h.Harvester.Panel), h.assumptions(c.Site)),
		Initial: c.Initial, Trained: (*compare.Period)(c.Trained), Scored: compare.Period(c.Scored),
		Estimator: c.Estimator != nil, Omega: c.Omega, IntervalDays: c.IntervalDays, Tuned: c.RivalsTuned,
		Scores: c.plainScores(), Sweep: c.sweepScores(), Hindsight: c.HindsightMW / 1000}
	if i := slices.IndexFunc(c.Scores, func(s Score) bool { return s.Name == string(Guard) }); i >= 0 && c.GuardFloorMW != nil {
		words.GuardFloor = new(*c.GuardFloorMW / 1000)
		words.BrokenDays = compare.DaysUnder(c.Scores[i].Days, *words.GuardFloor)
	}
	return words
}

func (c *comparer) warnings() (warnings []string) {
	if c.Site.Basis == Synthetic {
		warnings = c.Site.warnings(0)
	}
	var untrained []string
	for _, s := range c.Skipped {
		if s.Reason == compare.ErrUntrained.Error() {
			untrained = append(untrained, s.Name)
		} else {
			warnings = append(warnings, wording.LeftOut(s.Name, s.Reason))
		}
	}
	if len(c.Sweep) < len(c.request.Sweep) {
		untrained = append(untrained, "the sweep")
	}
	warnings = slices.Concat(warnings, wording.Said(wording.Untrained(untrained, c.astronomical())), c.words().Warnings())
	for _, s := range c.Scores[len(c.Scores)-len(c.request.Uses):] {
		if s.OutageHours > 0 {
			warnings = append(warnings, wording.Overspent(s.Name))
		}
	}
	return slices.Concat(warnings, c.Site.lightWarnings(c.Hardware.Harvester.Panel), c.Hardware.warnings(c.Site, c.offered))
}
