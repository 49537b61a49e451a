package plan

import (
	"fmt"
	"math"

	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// A Verdict sets a floor beside a load.
type Verdict struct {
	Floor        float64
	Load         float64 // zero for none
	TooColdHours float64 // a year, in which the battery gives no power
}

// Verdict returns the plan's verdict on a load.
func (s *Summary) Verdict(load float64) Verdict {
	return Verdict{s.Floor(), load, s.Site.yearly(s.Replayed.TooColdHours)}
}

// Carries reports whether the floor is at least the load.
func (v Verdict) Carries() bool { return reaches(v.Floor, v.Load) }

// reaches reports whether one power is at least another, but for floating-point error.
func reaches(power, wanted float64) bool { return power >= wanted*(1-1e-12) }

// String is the verdict as one sentence.
func (v Verdict) String() string {
	floor, except := quantity.Down(v.Floor, "W"), "except "+tooColdInWords(v.TooColdHours)
	if !v.Carries() {
		return fmt.Sprintf("The node can count on only %s, which does not carry its load of %s.", floor, quantity.Up(v.Load, "W"))
	}
	if v.Load != 0 {
		return fmt.Sprintf("The node can count on %s, which carries its load of %s%s.",
			floor, watts(v.Load), prose.If(v.TooColdHours > 0, ", "+except))
	}
	energy := quantity.Down(v.Floor*24, "Wh")
	if daily := v.Floor * 24; daily >= 0.01 && daily < 1 {
		energy = quantity.DigitsDown(daily) + " Wh" // as batteries are labelled
	}
	when := "all year round"
	if v.TooColdHours > 0 {
		when = except
	}
	return fmt.Sprintf("The node can count on %s, or %s a day, %s.", floor, energy, when)
}

// hoursInWords rounds a number of hours a year.
func hoursInWords(hours float64) string {
	switch {
	case hours < 0.95:
		return "under an hour a year"
	case hours < 1.5:
		return "about an hour a year"
	}
	return "about " + quantity.Digits(math.Round(hours)) + " hours a year"
}

func tooColdInWords(hours float64) string {
	return "for " + hoursInWords(hours) + ", when the battery is too cold to give power"
}
