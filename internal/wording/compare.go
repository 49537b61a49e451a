package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
)

// A Comparison is how policies did at one site.
type Comparison struct {
	Site    string
	Weather Weather
	Daily   bool     // the hours within each day are modelled
	Setting []string // what is assumed of the light and the hardware
	Gauge   bool     // it can be wrong
	Initial float64
	Trained *compare.Period
	Scored  compare.Period

	Estimator    bool // there was something to fit one to
	Omega        *float64
	IntervalDays int
	Tuned        bool

	Scores, Sweep []compare.Score // the bound is the first score
	Hindsight     float64         // the best constant load
	GuardFloor    *float64        // nil if the guard did not run
	BrokenDays    int             // on which it went under that
}

// Comparisons are those of one or more sites.
type Comparisons []Comparison

// NothingEstimated stands where a plan has its risk.
const NothingEstimated = "Nothing: these are scores on those days, not a promise for others. sunfloor plan makes one."

const noPolicyRan = "No policy could be run, so there is only the bound."

func (sites Comparisons) standings() []compare.Standing {
	var scores []compare.Score
	for _, c := range sites {
		scores = append(scores, c.Scores[1:]...)
	}
	return compare.Standings(scores)
}

// Answer names the policy that kept the most power without stopping.
func (sites Comparisons) Answer() string {
	if len(sites) == 1 {
		return sites[0].answer()
	}
	standings := sites.standings()
	if standings == nil {
		return noPolicyRan
	}
	ranked := slices.DeleteFunc(standings, func(s compare.Standing) bool { return s.MinRatio == nil })
	if len(ranked) == 0 {
		return "No policy could have power on every day at any of these sites."
	}
	best := slices.MaxFunc(ranked, func(a, b compare.Standing) int {
		return compareBy(float64(b.OutageSites)/float64(b.Sites), float64(a.OutageSites)/float64(a.Sites), a.MinRatio.Median, b.MinRatio.Median)
	})
	return fmt.Sprintf("Of the policies with the fewest outages (at %d of %d sites), %s keeps the most power on its worst day: a median %s of the bound.",
		best.OutageSites, best.Sites, best.Name, ratioText(&best.MinRatio.Median))
}

// Details set a single site's answer beside the bound and the guard's promise.
func (sites Comparisons) Details() []string {
	if len(sites) != 1 {
		return nil
	}
	c := sites[0]
	details := []string{fmt.Sprintf("Knowing the weather, no policy could hold more than %s on every day, and the best constant load is %s.",
		watts(c.Scores[0].MinMW/1000), watts(c.Hindsight))}
	if c.GuardFloor != nil {
		outcome := cmp.Or(If(c.BrokenDays > 0, fmt.Sprintf("went under it on %d of the scored days", c.BrokenDays)), "held it on every scored day")
		details = append(details, fmt.Sprintf("The guard promised a floor of %s, and %s.", watts(*c.GuardFloor), outcome))
	}
	if slices.ContainsFunc(c.Scores, func(s compare.Score) bool { return s.Name == compare.Constant && s.OutageHours == 0 }) {
		details = append(details, "The constant policy has no margin: a spell darker than any in its training years stops it.")
	}
	if policies := c.Scores[1:]; len(policies) > 1 {
		best := slices.MaxFunc(policies, func(a, b compare.Score) int { return compareBy(a.Utility, b.Utility, b.OutageHours, a.OutageHours) })
		stopped := len(slices.DeleteFunc(slices.Clone(policies), func(s compare.Score) bool { return s.OutageHours == 0 }))
		details = append(details, fmt.Sprintf("The highest utility is that of %s%s. Of the %d policies, %d had an outage.",
			best.Name, ofBound(best.UtilityRatio), len(policies), stopped))
	}
	return details
}

// Replayed says which days were scored, and which were learnt from.
func (sites Comparisons) Replayed() string {
	if len(sites) != 1 {
		return "At each site, every policy and the bound are scored on the same later days. Whatever is fitted, the guard and the estimators included, saw none of them. Each site's table gives the dates."
	}
	c := sites[0]
	return fmt.Sprintf("Every policy and the bound are scored on the same %d days%s, with the store at %s at the start%s. %s",
		c.Scored.Days, c.dated(c.Scored), percent(c.Initial), If(c.Scored.Gaps > 0, " and again after each gap in the record"), c.training())
}

// Assumed lists what the scores rest on. A line that does not hold for every site
// names those that it holds for.
func (sites Comparisons) Assumed() (lines []string) {
	holders := map[string][]string{}
	for _, c := range sites {
		for _, line := range c.assumed() {
			if holders[line] == nil {
				lines = append(lines, line)
			}
			holders[line] = append(holders[line], c.Site)
		}
	}
	for i, line := range lines {
		if len(holders[line]) < len(sites) {
			lines[i] = fmt.Sprintf("%s (%s).", strings.TrimSuffix(line, "."), strings.Join(holders[line], ", "))
		}
	}
	if len(sites) == 1 && sites[0].Omega != nil {
		lines = append(lines, fmt.Sprintf("Omega: %.3f.", *sites[0].Omega))
	}
	return lines
}

func (c Comparison) assumed() []string {
	weather := cmp.Or(If(c.Weather.Typical, "one typical year, which hides bad winters"), If(c.Weather.Synthetic, "synthetic, drawn from mean values"), "as recorded")
	rivals := cmp.Or(If(c.Tuned, "tuned on the training years; --published gives their authors'"), "as published")
	source := cmp.Or(If(c.Omega != nil, "the light above the atmosphere times 1 - omega"), "the first year's seasons")
	some := func(has func(compare.Score) bool) bool { return slices.ContainsFunc(c.Scores, has) }
	return slices.Concat([]string{"Weather: " + weather + If(c.Daily, "; the hours within each day are modelled") + "."}, c.Setting, Said(
		If(c.Gauge, "Readings: every policy is told the true charge. Only the guard holds some back for the gauge's error."),
		If(some(func(s compare.Score) bool { return len(s.Settings) > 0 }), "Rivals: their settings are "+rivals+"."),
		If(some(func(s compare.Score) bool { return s.HeldBack != nil && *s.HeldBack > 0 }), "Held back: policies that plan to empty the store are shown a smaller one, by the share in the table."),
		If(c.Estimator, fmt.Sprintf("Estimator: %s. The finite-horizon scheme is asked every %d d.", source, c.IntervalDays))))
}

// compareBy orders by a first pair of figures, and on a tie by a second.
func compareBy(a, b, thenA, thenB float64) int {
	return slices.Compare([]float64{a, thenA}, []float64{b, thenB})
}

func ofBound(ratio *float64) string {
	if ratio == nil {
		return ""
	}
	return ", " + ratioText(ratio) + " of the bound"
}

func (c Comparison) answer() string {
	if len(c.Scores) == 1 {
		return noPolicyRan
	}
	running := slices.DeleteFunc(slices.Clone(c.Scores[1:]), func(s compare.Score) bool { return s.OutageHours > 0 })
	if len(running) == 0 {
		least := slices.MinFunc(c.Scores[1:], func(a, b compare.Score) int { return cmp.Compare(a.OutageHours, b.OutageHours) })
		return fmt.Sprintf("Every policy had outages; %s had the fewest hours of them, %.0f.", least.Name, least.OutageHours)
	}
	best := slices.MaxFunc(running, func(a, b compare.Score) int { return cmp.Compare(a.MinMW, b.MinMW) })
	if best.MinMW == 0 {
		return "Every policy had an outage, or a day without any use."
	}
	var names []string
	for _, s := range running {
		if s.MinMW == best.MinMW {
			names = append(names, s.Name)
		}
	}
	verb := "keeps"
	if len(names) > 1 {
		verb = "keep"
	}
	return fmt.Sprintf("Of the policies with no outage, %s %s the most power on the worst day: %s%s.",
		strings.Join(names, ", "), verb, watts(best.MinMW/1000), ofBound(best.MinRatio))
}

// dated gives a period's dates, unless the weather's years never happened.
func (c Comparison) dated(p compare.Period) string {
	if !c.Weather.recorded() {
		return " of " + c.Weather.Span()
	}
	return fmt.Sprintf(" (%s to %s)", p.From, p.To)
}

func (c Comparison) training() string {
	switch {
	case c.Trained != nil:
		return fmt.Sprintf("Whatever is fitted, the guard and the estimators included, saw only the %d days before%s.", c.Trained.Days, c.dated(*c.Trained))
	case c.Estimator:
		return "With no earlier year to learn from, the guard and the estimators saw only synthetic years drawn from omega."
	}
	return "With no earlier year to learn from, only the policies that need no training ran."
}
