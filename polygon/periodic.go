package polygon

import (
	"errors"
	"math"
)

// rotation holds a periodic problem that has been turned to start elsewhere.
type rotation struct {
	harvest, lower, upper []float64
	schedule              Schedule
}

// SolvePeriodic is like [Solver.Solve] for a harvest that repeats for ever: the
// charge ends where it began, at whatever level is best. Initial and Final are
// ignored. Boundaries 0 and T are the same moment, so the walls of both apply.
//
// If the mean harvest can be used in every step, the level is not unique; the
// result is then midway between the lowest and the highest level possible.
func (s *Solver) SolvePeriodic(dst *Schedule, p Problem) error {
	if err := p.checkPeriodic(); err != nil {
		return err
	}
	steps := len(p.Harvest)
	dst.resize(steps)
	mean := total(p.Harvest) / float64(steps)

	// Using the mean throughout keeps to the tube if the starting charge is
	// between least and most.
	least, most := p.seam()
	tightest, surplus := 0, 0.0
	for t := 1; t < steps; t++ {
		surplus += p.Harvest[t-1] - mean
		if need := p.lower(t) - surplus; need > least {
			least, tightest = need, t
		}
		most = min(most, p.upper(t)-surplus)
	}
	if least > most {
		// The string then touches the lower wall where that binds the most.
		return s.solveFrom(dst, &p, tightest)
	}
	level := (least + most) / 2
	surplus = 0
	for t, h := range p.Harvest {
		dst.Use[t], dst.Charge[t] = mean, min(max(level+surplus, p.lower(t)), p.upper(t))
		surplus += h - mean
	}
	dst.Charge[steps] = dst.Charge[0]
	return nil
}

// solveFrom solves one period that starts and ends on the lower wall at
// boundary first.
func (s *Solver) solveFrom(dst *Schedule, p *Problem, first int) error {
	steps, r := len(p.Harvest), &s.rotated
	r.harvest = rotate(r.harvest, p.Harvest, first)
	q := Problem{Harvest: r.harvest, Capacity: p.Capacity, AllowNegativeUse: p.AllowNegativeUse}
	if p.Lower != nil {
		r.lower = rotateWall(r.lower, p.Lower, first, math.Max)
		q.Lower = r.lower
	}
	if p.Upper != nil {
		r.upper = rotateWall(r.upper, p.Upper, first, math.Min)
		q.Upper = r.upper
	}
	q.Initial, q.Final = q.lower(0), q.lower(0)
	if err := s.Solve(&r.schedule, q); err != nil {
		if unreachable, ok := errors.AsType[*UnreachableError](err); ok {
			unreachable.Step = (unreachable.Step+first-1)%steps + 1
		}
		return err
	}
	dst.Use = rotate(dst.Use, r.schedule.Use, steps-first)
	dst.Charge = rotate(dst.Charge, r.schedule.Charge[:steps], steps-first)
	dst.Charge = append(dst.Charge, dst.Charge[0])
	return nil
}

// seam returns the walls at the moment where the period closes.
func (p *Problem) seam() (lower, upper float64) {
	steps := len(p.Harvest)
	return max(p.lower(0), p.lower(steps)), min(p.upper(0), p.upper(steps))
}

func (p *Problem) checkPeriodic() error {
	if err := p.checkTube(); err != nil {
		return err
	}
	if lower, upper := p.seam(); lower > upper {
		return &EmptyTubeError{Step: 0, Lower: lower, Upper: upper}
	}
	return p.checkHarvest(0)
}

func rotate(dst, src []float64, first int) []float64 {
	return append(append(dst[:0], src[first:]...), src[:first]...)
}

func rotateWall(dst, wall []float64, first int, tighter func(a, b float64) float64) []float64 {
	steps := len(wall) - 1
	dst = rotate(dst, wall[:steps], first)
	dst[(steps-first)%steps] = tighter(wall[0], wall[steps])
	return append(dst, dst[0])
}
