package trw

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trw"
)

const day = 24 * time.Hour

// A Record is the harvest of each whole calendar day, in Wh.
type Record struct {
	Days  []trw.Day
	Dates []time.Time
}

// Step returns the step at which to harvest weather that has the given one, so
// that the steps add up to days.
func Step(recorded time.Duration) (time.Duration, error) {
	switch {
	case recorded > day:
		return 0, fmt.Errorf("the walk needs each day's harvest, but the samples are %s apart; use daily or finer weather", quantity.Span(recorded))
	case day%recorded != 0:
		return time.Hour, nil
	}
	return recorded, nil
}

// NewRecord totals a harvest whose step divides a day.
func NewRecord(harvest node.Harvest) (Record, error) {
	var r Record
	for date, energy := range harvest.Daily(node.Span.Whole) {
		r.Days, r.Dates = append(r.Days, trw.Day{YearDay: date.YearDay(), Harvest: energy}), append(r.Dates, date)
	}
	if len(r.Days) < 2 {
		return r, fmt.Errorf("the walk needs at least 2 whole days, and the record has %d", len(r.Days))
	}
	return r, nil
}

// Mean returns the mean day's harvest.
func (r Record) Mean() float64 {
	total := 0.0
	for _, d := range r.Days {
		total += d.Harvest
	}
	return total / float64(len(r.Days))
}
