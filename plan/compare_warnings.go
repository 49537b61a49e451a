package plan

import (
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/notice"
)

// warnings are about policies that could not run, and about days that are weak evidence for a ranking.
func (c *comparer) warnings() (w warnings) {
	if c.Site.Basis == Synthetic {
		w = c.Site.warnings(0)
	}
	untrained := c.untrained
	for _, s := range c.Skipped {
		if !slices.Contains(untrained, s.Name) {
			w.add(notice.Ignored, "policies", "%s is left out, since on the training years %s", s.Name, s.Reason)
		}
	}
	if len(c.Sweep) < len(c.request.Sweep) {
		untrained = append(untrained, "the sweep")
	}
	if untrained != nil {
		w.add(notice.Ignored, "policies", "%v, so these are left out: %s; use a record of two years or more%s", compare.ErrUntrained,
			strings.Join(untrained, ", "), prose.If(c.astronomical(), ", or give omega to train them on synthetic years"))
	}
	if c.Trained == nil && c.Estimator != nil {
		w.add(notice.Doubtful, "omega", "%v, so the policies are trained on synthetic years; "+
			"a record of two years or more gives a fairer comparison", compare.ErrUntrained)
	}
	const fewYears, year = 3, astro.DaysInYear
	if days := c.Scored.Days; days < year-2 {
		w.add(notice.Doubtful, "score-from", "only %d days are scored, which may leave out the dark season; "+
			"a longer record gives a fairer comparison", days)
	} else if days < fewYears*year-2 {
		w.add(notice.Doubtful, "score-from", "only %.1f years are scored, so another winter could change the ranking", float64(days)/365.25)
	}
	if c.Scored.Gaps > 0 {
		w.add(notice.Doubtful, "initial", "the scored days have gaps (%d), after each of which every policy and the bound "+
			"start afresh at %s of charge", c.Scored.Gaps, percent(c.Initial))
	}
	for _, s := range c.Scores[len(c.Scores)-len(c.request.Uses):] {
		if s.OutageHours > 0 {
			w.add(notice.Doubtful, "use", "%s asks for more than the store can give, and is scored on what it got; "+
				"check that its simulator had the same hardware, initial charge and nights", s.Name)
		}
	}
	return append(w, c.Hardware.warnings(c.request.Weather.Record, c.Site, c.offered, nil)...)
}
