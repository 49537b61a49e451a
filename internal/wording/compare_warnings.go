package wording

import (
	"fmt"
	"strings"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
)

// LeftOut says why a policy could not be made from the training years.
func LeftOut(name, reason string) string {
	return fmt.Sprintf("%s is left out, since on the training years %s", name, reason)
}

// Untrained names what is left out for lack of training years, if anything is.
func Untrained(names []string, omegaHelps bool) string {
	return If(names != nil, fmt.Sprintf("%v, so these are left out: %s; use a record of two years or more%s",
		compare.ErrUntrained, strings.Join(names, ", "), If(omegaHelps, ", or give omega to train them on synthetic years")))
}

// Overspent is about a use that the store could not give.
func Overspent(name string) string {
	return name + " asks for more than the store can give, and is scored on what it got; check that its simulator had the same hardware, initial charge and nights"
}

// Warnings are about days that are weak evidence for a ranking.
func (c Comparison) Warnings() []string {
	const fewYears, year = 3, astro.DaysInYear
	days := c.Scored.Days
	return Said(
		If(c.Trained == nil && c.Estimator, fmt.Sprintf("%v, so the policies are trained on synthetic years; a record of two years or more gives a fairer comparison", compare.ErrUntrained)),
		If(days < year-2, fmt.Sprintf("only %d days are scored, which may leave out the dark season; a longer record gives a fairer comparison", days)),
		If(days >= year-2 && days < fewYears*year-2, fmt.Sprintf("only %.1f years are scored, so another winter could change the ranking", float64(days)/365.25)),
		If(c.Scored.Gaps > 0, fmt.Sprintf("the scored days have gaps (%d), after each of which every policy and the bound start afresh at %s of charge", c.Scored.Gaps, percent(c.Initial))))
}
