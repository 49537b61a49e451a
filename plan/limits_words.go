package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

func (l Limit) outcome() outcome  { return outcome{l.FloorMW / 1000, l.Battery} }
func (w WayOut) outcome() outcome { return outcome{w.FloorMW / 1000, w.Battery} }

// String is the battery in a sizing, and else the floor.
func (o outcome) String() string {
	if o.battery > 0 {
		return wattHours(o.battery)
	}
	return quantity.Down(o.floor, "W")
}

// sentences say what limits a design with the given outcome.
func (a Advice) sentences(own outcome, site Site) []string {
	linear := a.linearCharger()
	if len(a.Limits) == 0 {
		return prose.Said(linear)
	}
	const fewDays = 3 * astro.DaysInYear
	if a.Limits[0].Cause == riskCause && site.Days < fewDays { // its flag is then no way out
		return prose.Said(a.firstLimits(), "Most of what the risk costs is for having so little weather. "+
			"A record of many years wins much of it back, with no more risk.", linear)
	}
	return prose.Said(prose.If(a.Limits[0].outcome().gain(own) > dominant, a.dominantLimit()), a.firstLimits(), linear)
}

func (a Advice) firstLimits() string {
	var items []string
	for _, l := range a.Limits[:min(3, len(a.Limits))] {
		items = append(items, fmt.Sprintf("%s (%s; %s)", l.Cause, l.outcome(), l.Flag))
	}
	what := "floor"
	if a.Limits[0].Battery > 0 {
		what = "battery"
	}
	return fmt.Sprintf("What costs the most, with the %s if it were gone: %s.", what, prose.List(items))
}

// dominantLimit says that one cause rules the design, and names the cheapest ways out.
func (a Advice) dominantLimit() string {
	limit := a.Limits[0]
	name := strings.ToUpper(limit.Cause[:1]) + limit.Cause[1:]
	words := fmt.Sprintf("%s takes over half of the floor: without it the node could count on about %s.", name, limit.outcome())
	verb := "gives"
	if limit.Battery > 0 {
		words, verb = fmt.Sprintf("%s more than doubles the battery: without it about %s would do.", name, limit.outcome()), "takes"
	}
	if len(a.WaysOut) == 0 {
		return fmt.Sprintf("%s The flag that changes it is %s.", words, limit.Flag)
	}
	describe := func(way WayOut) string {
		return fmt.Sprintf("%s (%s), which %s about %s for %s dollars of battery.",
			way.Change, way.Flags, verb, way.outcome(), quantity.Digits(math.Ceil(way.Price)))
	}
	words += " The cheapest way out is " + describe(a.WaysOut[0])
	strongest := slices.MaxFunc(a.WaysOut, func(x, y WayOut) int { return cmp.Compare(x.outcome().gain(y.outcome()), 1) })
	if strongest != a.WaysOut[0] {
		words += " The one that helps most is " + describe(strongest)
	}
	return words
}

// linearCharger is for a design whose charger was taken to be a tracker.
func (a Advice) linearCharger() string {
	if a.LinearFloorMW == nil {
		return ""
	}
	effect := "the floor is"
	if a.LinearBattery > 0 {
		effect = "it takes"
	}
	return fmt.Sprintf("This is for a charger that tracks the panel's peak power. Most small boards have a linear one, "+
		"with which %s about %s (%s).", effect, outcome{*a.LinearFloorMW / 1000, a.LinearBattery}, cmp.Or(a.linearFlags, linearFlag))
}

// remedyForNoFloor names the first limit, whose removal would give a floor.
func (a Advice) remedyForNoFloor() string {
	limit := a.Limits[0]
	words := fmt.Sprintf("without %s (%s) the floor would be about %s", limit.Cause, limit.Flag, limit.outcome())
	if len(a.WaysOut) > 0 {
		way := a.WaysOut[0]
		words += fmt.Sprintf(", and with %s (%s) about %s", way.Change, way.Flags, way.outcome())
	}
	return words
}
