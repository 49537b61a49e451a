package polygon

import (
	"fmt"
	"math"
)

// Relaxation is the paper's iterative method: each sweep moves every point of
// the path midway between its neighbours, as far as the walls allow.
//
// It is here for comparison; prefer [Solver]. A stretch of n steps that touches
// no wall takes on the order of n*n sweeps, and when the sweeps stop its charge
// may still be wrong by about Tolerance*n*n/10.
type Relaxation struct {
	// Tolerance is the paper's epsilon, an energy: the sweeps end when none
	// of the points moves this far. It must be positive.
	Tolerance float64
	// MaxSweeps bounds the work, which the paper does not. It must be positive.
	MaxSweeps int
}

// Solve runs Algorithm 1 on p, writes the schedule into dst and returns the
// number of sweeps. Errors are those of [Solver.Solve] and a
// [*NotConvergedError].
func (r Relaxation) Solve(dst *Schedule, p Problem) (sweeps int, err error) {
	if err := p.check(); err != nil {
		return 0, err
	}
	if err := p.checkReach(); err != nil {
		return 0, err
	}
	path := newLoosePath(&p)
	steps := len(p.Harvest)
	path.f[0] = path.empty[0] - p.Initial
	path.f[steps] = path.empty[steps] - p.Final
	if sweeps, err = r.repeat(path.sweep); err != nil {
		return sweeps, err
	}
	path.write(dst, &p)
	dst.Charge[0], dst.Charge[steps] = p.Initial, p.Final
	return sweeps, nil
}

// SolvePeriodic runs Algorithm 2, for the problem of [Solver.SolvePeriodic].
// Where the level of the charge is not unique, the two may choose differently.
func (r Relaxation) SolvePeriodic(dst *Schedule, p Problem) (sweeps int, err error) {
	if err := p.checkPeriodic(); err != nil {
		return 0, err
	}
	if err := p.checkPeriodicReach(); err != nil {
		return 0, err
	}
	path := newLoosePath(&p)
	steps := len(p.Harvest)
	lower, upper := p.seam()
	f, period := path.f, path.empty[steps]-path.empty[0]
	f[0] = p.Capacity - (lower+upper)/2
	f[steps] = f[0] + period
	sweeps, err = r.repeat(func() float64 {
		before := f[0]
		f[0] = max(min((f[steps-1]-period+f[1])/2, p.Capacity-lower), p.Capacity-upper)
		change := max(math.Abs(f[0]-before), path.sweep())
		f[steps] = f[0] + period
		return change
	})
	if err != nil {
		return sweeps, err
	}
	path.write(dst, &p)
	dst.Charge[0] = min(max(dst.Charge[0], lower), upper)
	dst.Charge[steps] = dst.Charge[0]
	return sweeps, nil
}

func (r Relaxation) repeat(sweep func() (change float64)) (sweeps int, err error) {
	if !(r.Tolerance > 0) || r.MaxSweeps < 1 {
		return 0, fmt.Errorf("polygon: the tolerance is %g and the most sweeps %d; both must be positive", r.Tolerance, r.MaxSweeps)
	}
	for sweeps = 1; ; sweeps++ {
		change := sweep()
		if change < r.Tolerance {
			return sweeps, nil
		}
		if sweeps == r.MaxSweeps {
			return sweeps, &NotConvergedError{Sweeps: sweeps, Change: change}
		}
	}
}

// loosePath is the paper's f between its walls, low and high. At empty, its
// sigma_u, the store holds nothing.
type loosePath struct{ f, low, high, empty []float64 }

func newLoosePath(p *Problem) loosePath {
	n := len(p.Harvest) + 1
	path := loosePath{make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)}
	sum := 0.0
	for t := range n {
		if t > 0 {
			sum += p.Harvest[t-1] // (6)
		}
		path.empty[t] = sum + p.Capacity // (7)
		path.low[t], path.high[t] = path.empty[t]-p.upper(t), path.empty[t]-p.lower(t)
		path.f[t] = (path.low[t] + path.high[t]) / 2
	}
	return path
}

// sweep straightens the inner points and returns the largest move. It compares
// by hand because Go's min and max, which must handle NaN, are slower.
func (path loosePath) sweep() (change float64) {
	f := path.f
	for t := 1; t < len(f)-1; t++ {
		middle := (f[t-1] + f[t+1]) / 2
		if middle > path.high[t] {
			middle = path.high[t]
		} else if middle < path.low[t] {
			middle = path.low[t]
		}
		if move := math.Abs(middle - f[t]); move > change {
			change = move
		}
		f[t] = middle
	}
	return change
}

func (path loosePath) write(dst *Schedule, p *Problem) {
	dst.resize(len(p.Harvest))
	for t := range dst.Use {
		dst.Use[t] = path.f[t+1] - path.f[t] // (8)
		if !p.AllowNegativeUse {
			// The problem is feasible, so this only removes what is left of the iteration's error.
			dst.Use[t] = max(dst.Use[t], 0)
		}
	}
	for t := range dst.Charge {
		dst.Charge[t] = min(max(path.empty[t]-path.f[t], p.lower(t)), p.upper(t))
	}
}

// checkPeriodicReach is checkReach round the period. Only a lower wall can be
// out of reach, and whether it is does not depend on the method.
func (p *Problem) checkPeriodicReach() error {
	if p.Lower == nil || p.AllowNegativeUse {
		return nil
	}
	return new(Solver).SolvePeriodic(new(Schedule), *p)
}
