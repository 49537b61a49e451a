// Package optimal finds the best use of a recorded harvest, for a store that
// loses a share of what goes in and of what comes out.
//
// Counted in energy that reaches the load, such a store is a lossless one with
// less harvest and capacity, so package polygon's taut string solves it exactly.
// Energies are in watt-hours. Open optimum.go first; record.go takes the steps
// from a record, and relax.go checks the paper's iterative method against it.
package optimal

import (
	"errors"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/polygon"
)

// A Problem is a harvest without gaps, and the store that it passes through.
type Problem struct {
	Start   time.Time
	Step    time.Duration
	Harvest []float64 // before the store's losses

	Capacity                  float64
	ChargeLoss, DischargeLoss float64 // shares, under 1
	Initial, Final            float64 // the charge at each end, unless Periodic
	Periodic                  bool
}

// A Solution is a problem's best schedule.
type Solution struct {
	Problem
	// Lossless is the problem in energy that reaches the load, and so is Schedule.
	Lossless polygon.Problem
	Schedule polygon.Schedule
	// Iteration is nil unless [Solution.Relax] has replaced the exact schedule.
	Iteration *Iteration
}

// Solve finds the exact schedule. The energies of a [*polygon.UnreachableError]
// are those in the store.
func Solve(p Problem) (*Solution, error) {
	delivered := 1 - p.DischargeLoss
	s := &Solution{Problem: p, Lossless: polygon.Problem{
		Harvest:  make([]float64, len(p.Harvest)),
		Capacity: p.Capacity * delivered, Initial: p.Initial * delivered, Final: p.Final * delivered,
	}}
	for t, energy := range p.Harvest {
		s.Lossless.Harvest[t] = energy * (1 - p.ChargeLoss) * delivered
	}
	var solver polygon.Solver
	solve := solver.Solve
	if p.Periodic {
		solve = solver.SolvePeriodic
	}
	err := solve(&s.Schedule, s.Lossless)
	if e, ok := errors.AsType[*polygon.UnreachableError](err); ok {
		e.Required, e.Reachable = s.stored(e.Required), s.stored(e.Reachable)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// stored turns energy at the load back into energy in the store.
func (s *Solution) stored(delivered float64) float64 {
	if delivered >= s.Lossless.Capacity && delivered > 0 {
		return s.Capacity
	}
	return delivered / (1 - s.DischargeLoss)
}

// Battery returns the stored energy before each step and after the last.
func (s *Solution) Battery() []float64 {
	battery := make([]float64, len(s.Schedule.Charge))
	for t, charge := range s.Schedule.Charge {
		battery[t] = s.stored(charge)
	}
	return battery
}

// Milliwatts returns the least and the mean use as powers.
func (s *Solution) Milliwatts() (least, mean float64) {
	use, perWattHour := s.Schedule.Use, 1000/s.Step.Hours()
	for _, energy := range use {
		mean += energy * perWattHour / float64(len(use))
	}
	return slices.Min(use) * perWattHour, mean
}

// HardestSpell returns the first run of steps at the least use.
func (s *Solution) HardestSpell() (from, until int) {
	const rounding = 1e-9
	use := s.Schedule.Use
	limit := slices.Min(use) * (1 + rounding)
	if s.Iteration != nil {
		limit += 2 * s.Iteration.Error
	}
	from = slices.IndexFunc(use, func(energy float64) bool { return energy <= limit })
	for until = from; until < len(use) && use[until] <= limit; {
		until++
	}
	return from, until
}

// Time returns the start of step t.
func (p Problem) Time(t int) time.Time { return afterSteps(p.Start, t, p.Step) }

// afterSteps counts in seconds, because a Duration holds under three centuries.
func afterSteps(start time.Time, steps int, step time.Duration) time.Time {
	seconds, nanoseconds := int64(steps)*int64(step/time.Second), int64(steps)*int64(step%time.Second)
	return time.Unix(start.Unix()+seconds, int64(start.Nanosecond())+nanoseconds).In(start.Location())
}
