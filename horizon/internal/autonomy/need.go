package autonomy

import (
	"slices"
	"sync"
)

// Conditions are what a need depends on besides the weather and the load.
type Conditions struct {
	Retention float64 // the share of the charge that self-discharge leaves after a step
	Blackout  int     // days without harvest, at the worst time
	DeployDay int     // of the year, from 1; zero for any
}

// A Drain is the steady power that leaves the store.
type Drain struct {
	Draw float64 // for the load; a power path can supply it
	Leak float64 // the rest
}

func (d Drain) total() float64 { return d.Draw + d.Leak }

// A Base is the least charge to have on a day with a lowest temperature, which is
// +Inf if unknown. A nil Base is zero.
type Base func(season int, lowest float64) float64

// A sweep runs backward through days with
//
//	need(t) = max(base, (need(t+1) + drain − inflow(t)) / retention)
//
// That is node.Flows.Before, on the flows of the layout, with each night in one
// step. A sizing sweeps thousands of times, so it has a loop of its own.
type sweep struct {
	Conditions
	hours  float64 // of a step
	dimmed bool    // to the darker side of a Shift
	base   Base

	// For each day: the need at its start, its highest, and whether the need fell
	// to the base, so that nothing earlier depends on anything later.
	start, peak []float64
	restarts    []bool
	after       []float64
}

// sweeps saves a sizing from allocating these slices thousands of times.
var sweeps = sync.Pool{New: func() any { return new(sweep) }}

func (r *Record) newSweep(c Conditions, dimmed bool) *sweep {
	s := sweeps.Get().(*sweep)
	s.Conditions, s.hours, s.dimmed = c, r.harvest.Step.Hours(), dimmed
	return s
}

func (s *sweep) release() { sweeps.Put(s) }

// An affine turns a need into the need some dark time earlier.
type affine struct{ times, plus float64 }

func (a affine) of(need float64) float64 { return need*a.times + a.plus }

func (s *sweep) run(days []day, drain Drain, base Base) {
	s.base = base
	s.start, s.peak = slices.Grow(s.start[:0], len(days))[:len(days)], slices.Grow(s.peak[:0], len(days))[:len(days)]
	s.restarts = slices.Grow(s.restarts[:0], len(days))[:len(days)]
	growth, steps := 1/s.Retention, int(oneDay.Hours()/s.hours+0.999)
	darkness := append(make([]affine, 0, steps+2), affine{1, 0})
	for k := range steps + 1 {
		darkness = append(darkness, affine{darkness[k].times * growth, (darkness[k].plus + drain.total()*s.hours) * growth})
	}
	s.pass(days, drain, darkness, nil)
	if s.Blackout == 0 {
		return
	}
	// With a blackout still to come, the need is the larger of that if it starts
	// now and that if it starts later.
	blackout := affine{1, 0}
	for range s.Blackout {
		blackout = affine{blackout.times * darkness[steps].times, darkness[steps].of(blackout.plus)}
	}
	s.after = s.after[:0]
	for i := range days {
		s.after = append(s.after, blackout.of(s.start[min(i+s.Blackout, len(days)-1)]))
	}
	s.pass(days, drain, darkness, s.after)
}

func (s *sweep) pass(days []day, drain Drain, darkness []affine, leastAtStart []float64) {
	growth := 1 / s.Retention
	draw, out := drain.Draw*s.hours*growth, drain.total()*s.hours*growth
	need, base := 0.0, 0.0
	for i := len(days) - 1; i >= 0; i-- {
		d := &days[i]
		if s.base != nil {
			if base = s.base(d.season, d.lowest); need < base {
				need = base
			}
		}
		gain := growth
		if s.dimmed {
			gain *= d.dimming
		}
		need = darkness[d.after].of(need)
		peak, restarts := need, false
		for k := len(d.stored) - 1; k >= 0; k-- {
			lack := out - d.stored[k]*gain
			if d.direct != nil {
				lack -= min(draw, d.direct[k]*gain)
			}
			if need = need*growth + lack; need < base {
				need, restarts = base, true
			} else if need > peak {
				peak = need
			}
		}
		need = darkness[d.before].of(need)
		if leastAtStart != nil && need < leastAtStart[i] {
			need = leastAtStart[i]
		}
		if need > peak {
			peak = need
		}
		s.start[i], s.peak[i], s.restarts[i] = need, peak, restarts
	}
}
