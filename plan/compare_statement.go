package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/prose"
)

const noPolicyRan = "No policy could be run, so there is only the bound."

// Statement puts the comparisons into words.
func (sites Comparisons) Statement() Statement {
	return Statement{Answer: sites.answer(), Details: sites.details(), Replayed: sites.replayed(), Assumed: sites.assumed(),
		Estimated: "Nothing: these are scores on those days, not a promise for others. sunfloor plan makes one."}
}

// answer names the policy that kept the most power without stopping.
func (sites Comparisons) answer() string {
	if len(sites) == 1 {
		return sites[0].answer()
	}
	standings := sites.Standings()
	if len(standings) == 0 {
		return noPolicyRan
	}
	ranked := slices.DeleteFunc(standings, func(s Standing) bool { return s.MinRatio == nil })
	if len(ranked) == 0 {
		return "No policy could have power on every day at any of these sites."
	}
	best := slices.MaxFunc(ranked, func(a, b Standing) int {
		return compareBy(float64(b.OutageSites)/float64(b.Sites), float64(a.OutageSites)/float64(a.Sites), a.MinRatio.Median, b.MinRatio.Median)
	})
	return fmt.Sprintf("Of the policies with the fewest outages (at %d of %d sites), %s keeps the most power on its worst day: a median %s of the bound.",
		best.OutageSites, best.Sites, best.Name, ratioText(&best.MinRatio.Median))
}

// details set a single site's answer beside the bound and the guard's promise.
func (sites Comparisons) details() []string {
	if len(sites) != 1 {
		return nil
	}
	c := sites[0]
	details := []string{fmt.Sprintf("Knowing the weather, no policy could hold more than %s on every day, and the best constant load is %s.",
		watts(c.Scores[0].MinMW/1000), watts(c.HindsightMW/1000))}
	if i := slices.IndexFunc(c.Scores, func(s Score) bool { return s.Name == string(Guard) }); i >= 0 && c.GuardFloorMW != nil {
		floor, outcome := *c.GuardFloorMW/1000, "held it on every scored day"
		if days := compare.DaysUnder(c.Scores[i].Days, floor); days > 0 {
			outcome = fmt.Sprintf("went under it on %d of the scored days", days)
		}
		details = append(details, fmt.Sprintf("The guard promised a floor of %s, and %s.", watts(floor), outcome))
	}
	if slices.ContainsFunc(c.Scores, func(s Score) bool { return s.Name == compare.Constant && s.OutageHours == 0 }) {
		details = append(details, "The constant policy has no margin: a spell darker than any in its training years stops it.")
	}
	if policies := c.Scores[1:]; len(policies) > 1 {
		best := slices.MaxFunc(policies, func(a, b Score) int { return compareBy(a.Utility, b.Utility, b.OutageHours, a.OutageHours) })
		stopped := len(slices.DeleteFunc(slices.Clone(policies), func(s Score) bool { return s.OutageHours == 0 }))
		details = append(details, fmt.Sprintf("The highest utility is that of %s%s. Of the %d policies, %d had an outage.",
			best.Name, ofBound(best.UtilityRatio), len(policies), stopped))
	}
	return details
}

// replayed says which days were scored, and which were learnt from.
func (sites Comparisons) replayed() string {
	if len(sites) != 1 {
		return "At each site, every policy and the bound are scored on the same later days. Whatever is fitted, the guard and the estimators included, saw none of them. Each site's table gives the dates."
	}
	c := sites[0]
	return fmt.Sprintf("Every policy and the bound are scored on the same %d days%s, with the store at %s at the start%s. %s",
		c.Scored.Days, c.dated(c.Scored), percent(c.Initial), prose.If(c.Scored.Gaps > 0, " and again after each gap in the record"), c.training())
}

// assumed lists what the scores rest on. A line that does not hold for every site
// names those that it holds for.
func (sites Comparisons) assumed() (lines []string) {
	holders := map[string][]string{}
	for _, c := range sites {
		for _, line := range c.assumed() {
			if holders[line] == nil {
				lines = append(lines, line)
			}
			holders[line] = append(holders[line], c.Site.Name)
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

func (c *Comparison) assumed() []string {
	weather := cmp.Or(prose.If(c.Site.Basis == Typical, "one typical year, which hides bad winters"), prose.If(c.Site.Basis == Synthetic, "synthetic, drawn from mean values"), "as recorded")
	rivals := cmp.Or(prose.If(c.RivalsTuned, "tuned on the training years; --published gives their authors'"), "as published")
	source := cmp.Or(prose.If(c.Omega != nil, "the light above the atmosphere times 1 - omega"), "the first year's seasons")
	some := func(has func(Score) bool) bool { return slices.ContainsFunc(c.Scores, has) }
	return slices.Concat([]string{"Weather: " + weather + prose.If(c.Site.Daily, "; the hours within each day are modelled") + "."},
		c.Site.lightAssumptions(c.Hardware.Harvester.Panel), c.Hardware.assumptions(c.Site), prose.Said(
			prose.If(c.Hardware.gaugeErrs(), "Readings: every policy is told the true charge. Only the guard holds some back for the gauge's error."),
			prose.If(some(func(s Score) bool { return len(s.Settings) > 0 }), "Rivals: their settings are "+rivals+"."),
			prose.If(some(func(s Score) bool { return s.HeldBack != nil && *s.HeldBack > 0 }), "Held back: policies that plan to empty the store are shown a smaller one, by the share in the table."),
			prose.If(c.Estimator != nil, fmt.Sprintf("Estimator: %s. The finite-horizon scheme is asked every %d d.", source, c.IntervalDays))))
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

func (c *Comparison) answer() string {
	if len(c.Scores) == 1 {
		return noPolicyRan
	}
	running := slices.DeleteFunc(slices.Clone(c.Scores[1:]), func(s Score) bool { return s.OutageHours > 0 })
	if len(running) == 0 {
		least := slices.MinFunc(c.Scores[1:], func(a, b Score) int { return cmp.Compare(a.OutageHours, b.OutageHours) })
		return fmt.Sprintf("Every policy had outages; %s had the fewest hours of them, %.0f.", least.Name, least.OutageHours)
	}
	best := slices.MaxFunc(running, func(a, b Score) int { return cmp.Compare(a.MinMW, b.MinMW) })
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
func (c *Comparison) dated(p Period) string {
	if !c.Site.recorded() {
		return " of " + c.Site.span()
	}
	return fmt.Sprintf(" (%s to %s)", p.From, p.To)
}

func (c *Comparison) training() string {
	switch {
	case c.Trained != nil:
		return fmt.Sprintf("Whatever is fitted, the guard and the estimators included, saw only the %d days before%s.", c.Trained.Days, c.dated(*c.Trained))
	case c.Estimator != nil:
		return "With no earlier year to learn from, the guard and the estimators saw only synthetic years drawn from omega."
	}
	return "With no earlier year to learn from, only the policies that need no training ran."
}
