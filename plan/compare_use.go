package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// A Use is what some other simulator's policy spent. It is replayed as a demand,
// evenly within each of its samples, so it gets only what the store can give.
// Nothing can check that it was made without a look at the future.
type Use struct {
	Name   string
	Record *trace.Record // of kind Energy; it must cover every scored day
}

// ErrUseIncomplete reports a Use that leaves out part of the scored days.
var ErrUseIncomplete = errors.New("the use does not cover the scored days")

// policy returns the demand of each scored hour, or the first hour that has none.
func (u Use) policy(scored node.Harvest, period Period) (node.Policy, error) {
	r := u.Record
	if r == nil || r.Kind != trace.Energy || r.Step <= 0 {
		return nil, errors.New("a use must be an energy or a power, such as Wh or mW")
	}
	demand := map[int64]float64{}
	for _, s := range scored.Stretches {
		for i := range s.Energy {
			at := s.Start.Add(time.Duration(i) * time.Hour)
			from := at
			if r.Step >= oneDay {
				// Days are the site's own, whatever the two clocks say.
				from = calendarDate(at).Add(time.Duration(at.Hour()) * time.Hour)
			}
			energy, known := u.between(from, from.Add(time.Hour))
			if !known {
				return nil, fmt.Errorf("%w, %s to %s: it has no value for %s", ErrUseIncomplete, period.From, period.To, at.Format("2006-01-02 15:04"))
			}
			demand[at.Unix()] = energy
		}
	}
	return node.PolicyFunc(func(s node.State) float64 { return demand[s.Time.Unix()] }), nil
}

// between returns the energy in an interval that one stretch measured all of.
func (u Use) between(from, to time.Time) (energy float64, known bool) {
	step := u.Record.Step
	startOf := func(s trace.Stretch) time.Time {
		if step >= oneDay {
			return calendarDate(s.Start)
		}
		return s.Start
	}
	index, exact := slices.BinarySearchFunc(u.Record.Stretches, from, func(s trace.Stretch, t time.Time) int { return startOf(s).Compare(t) })
	if !exact {
		index--
	}
	if index < 0 {
		return 0, false
	}
	s := u.Record.Stretches[index]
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
