package lut

import (
	"fmt"
	"strings"

	"github.com/sunfloor/sunfloor/internal/prose"
)

// note returns the comment on a part of the generated code, which is the same in
// every language. Its lines after the first start with the given mark.
func (f fields) note(part, mark string) (string, error) {
	unit, symbol := "microwatts", Microwatt
	if f.Nano {
		unit, symbol = "nanowatts", Nanowatt
	}
	days := "The day is ignored: this table depends on the charge alone."
	if f.Seasonal {
		days = "The day runs from 1 to 366; any other value counts as unknown. A wrong day is worse than an unknown one: " +
			"with summer's budget in winter the node runs its battery down."
	}
	text, known := map[string]string{
		"unknown": "The day to pass when the node has no clock, or cannot trust it. It gets the lowest budget of any day.",
		"layout": fmt.Sprintf("First come the %d levels with which every row starts, and then one row a line. "+
			"A row gives each knot as a quarter of its charge and, after those first knots, its level. "+
			"The first knot, whose charge is 0, has half the row's last day there. The last has a charge of 1000. "+
			"Levels take two bytes, little-endian, in steps of %d %s.", f.Shared, f.Scale, symbol),
		"budget": "The mean power in " + unit + " that the node may draw until it asks again. " +
			"The charge runs from 0 to 1000 of the usable energy; more counts as 1000. " + days,
		"microwatts": "The budget rounded down to microwatts, which can take it under the floor.",
		"spare":      "What the budget leaves after the sleep draw, up to what staying awake adds.",
		"duty":       "The share of time that the node may be awake, in parts per million.",
		"interval": "The milliseconds from the start of one wake-up to the start of the next, or 4294967295 for none. " +
			"Do not sleep for this long, or the node may never ask again: the sleep function below is the safe way.",
		"longest": "The longest that the node sleeps before it asks again.",
		"sleep": "The milliseconds to sleep before asking again, or 0 when it is time to work. " +
			"Pass the milliseconds since the last work started. It is never over the longest sleep, even when the battery is empty.",
		"voltage": "The charge from 0 to 1000 at the battery's voltage. Measure at rest: with the radio off, " +
			"and in the dark, best before dawn. Charging raises the voltage, and a load lowers it.",
		"notBefore": "The Unix time before which a clock is not believed. After a brown-out many boards wake at a fixed date. " +
			"Give a time after that date, such as the day of deployment.",
		"day":   "The day from 1 to 366 at a Unix time, or the unknown day if that time is too early to be true, or after 2099.",
		"cycle": "Counted from 1969, every four years end with a leap year.",
	}[part]
	if !known {
		return "", fmt.Errorf("there is no note on %q", part)
	}
	const width = 80
	return strings.ReplaceAll(prose.Hanging(text, "", "", width), "\n", "\n"+mark), nil
}

// uncapitalise lets a note follow a name, as Go's comments do.
func uncapitalise(note string) string { return strings.ToLower(note[:1]) + note[1:] }
