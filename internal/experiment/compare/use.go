package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// ErrUseIncomplete reports a use that leaves out part of the scored days.
var ErrUseIncomplete = errors.New("the use does not cover the scored days")

// A UseError says which use could not be replayed.
type UseError struct {
	Name  string
	Cause error
}

func (e UseError) Error() string { return e.Name + ": " + e.Cause.Error() }

func (e UseError) Unwrap() error { return e.Cause }

// Replay returns an entry that demands what another simulator's policy spent,
// evenly within each sample. It fails at the first scored hour that has no value.
func (c Course) Replay(name string, use *trace.Record) (Entry, error) {
	if use == nil || use.Kind != trace.Energy || use.Step <= 0 {
		return Entry{}, errors.New("a use must be an energy or a power, such as Wh or mW")
	}
	demand := func(at time.Time) (float64, bool) {
		if use.Step >= oneDay {
			// Days are the site's own, whatever the two clocks say.
			at = calendarDate(at).Add(time.Duration(at.Hour()) * time.Hour)
		}
		return between(use, at, at.Add(time.Hour))
	}
	for _, s := range c.Scored.Stretches {
		for i := range s.Energy {
			at := s.Start.Add(time.Duration(i) * time.Hour)
			if _, known := demand(at); !known {
				dates := Dates(c.Scored)
				return Entry{}, fmt.Errorf("%w, %s to %s: it has no value for %s", ErrUseIncomplete,
					dates[0].Format(time.DateOnly), dates[len(dates)-1].Format(time.DateOnly), at.Format("2006-01-02 15:04"))
			}
		}
	}
	policy := node.PolicyFunc(func(s node.State) float64 {
		energy, _ := demand(s.Time)
		return energy
	})
	return Entry{Name: name, Interval: time.Hour, Scripted: true, New: func(context.Context) (Made, error) { return Made{Policy: policy}, nil }}, nil
}

// between returns the energy in an interval that one stretch measured all of.
func between(use *trace.Record, from, to time.Time) (energy float64, known bool) {
	step := use.Step
	startOf := func(s trace.Stretch) time.Time {
		if step >= oneDay {
			return calendarDate(s.Start)
		}
		return s.Start
	}
	index, exact := slices.BinarySearchFunc(use.Stretches, from, func(s trace.Stretch, t time.Time) int { return startOf(s).Compare(t) })
	if !exact {
		index--
	}
	if index < 0 {
		return 0, false
	}
	s := use.Stretches[index]
	for at, end := from.Sub(startOf(s)), to.Sub(startOf(s)); at < end; {
		i := int(at / step)
		if i >= len(s.Values) || (i < len(s.Filled) && s.Filled[i]) || math.IsNaN(s.Values[i]) {
			return 0, false
		}
		overlap := min(end, time.Duration(i+1)*step) - at
		energy, at = energy+s.Values[i]*float64(overlap)/float64(step), at+overlap
	}
	return energy, true
}
