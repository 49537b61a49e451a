// Package pdhg solves a large, sparse linear program approximately:
//
//	maximise profit·x subject to A·x ≤ limits and 0 ≤ x ≤ upper.
//
// It uses the primal-dual hybrid gradient method, with the reflection and the
// restarts of Lu and Yang, "Restarted Halpern PDHG for linear programming". An
// iteration is two passes over A, and about a thousand of them give three
// digits. Since every variable is bounded, any prices y ≥ 0 on the rows prove
// the Lagrangian bound limits·y + Σ upper·max(0, profit − Aᵀy), so a run may be
// stopped at any time. gonum's simplex method needs a dense matrix, which rules
// it out at this size.
//
// Start with pdhg.go.
package pdhg

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// A Program is built row by row, with Add and AtMost.
type Program struct {
	profit, upper, limits []float64
	matrix                matrix
}

// New returns a program without rows, and with room for some nonzeros. It takes
// over the slices, which have one value for each variable.
func New(profit, upper []float64, nonzeros int) *Program {
	return &Program{profit: profit, upper: upper, matrix: make(matrix, 0, nonzeros)}
}

// Add puts a term into the current row.
func (p *Program) Add(column int, factor float64) {
	// Each variable is held as a share of its bound, so that one with a wide range takes long steps.
	p.matrix = append(p.matrix, entry{int32(len(p.limits)), int32(column), float32(factor * p.upper[column])})
}

// AtMost ends the current row.
func (p *Program) AtMost(limit float64) { p.limits = append(p.limits, limit) }

// A Solution is near the optimum if it has converged.
type Solution struct {
	Values    []float64 // by variable; they may break a row slightly
	Prices    []float64 // by row: those that proved the lowest bound
	Converged bool
}

const (
	// A run ends when the bound is within coarseGap of the estimated optimum. A
	// small program goes on towards fineGap until it has cost leastWork, in
	// nonzeros times iterations, which is some hundredths of a second.
	coarseGap = 1e-3
	fineGap   = 1e-7
	leastWork = 4e6

	maxIterations = 50_000
	checkEvery    = 40 // a check costs as much as an iteration

	// A restart is due when this share of all iterations lies since the last one.
	restartShare = 0.36
	// The product of the two step sizes must stay under 1/‖A‖², and ‖A‖ ≤ 1.
	step = 0.998
)

// Solve runs until it converges, gives up, or the context is done. It uses up the program.
func (p *Program) Solve(ctx context.Context) Solution {
	rowScale, columnScale := p.matrix.balance(len(p.limits), len(p.profit))
	floats.Mul(p.limits, rowScale)
	floats.Mul(columnScale, p.upper)
	floats.Mul(p.profit, columnScale)
	for j, scale := range columnScale {
		if scale > 0 {
			p.upper[j] /= scale
		}
	}

	r := newRun(p)
	best := Solution{Values: r.x.latest, Prices: make([]float64, len(p.limits))}
	lowest := r.bound()
	best.Converged = lowest == 0
	for done := 0; done < maxIterations && !best.Converged && ctx.Err() == nil; {
		for range checkEvery {
			r.iterate()
		}
		done += checkEvery
		if bound := r.bound(); bound < lowest {
			lowest = bound
			copy(best.Prices, r.y.latest)
		}
		tolerance := fineGap
		if float64(done)*float64(len(p.matrix)) >= leastWork || done >= maxIterations {
			tolerance = coarseGap
		}
		best.Converged = r.gap(lowest) <= tolerance*lowest
		if float64(r.age) >= restartShare*float64(done) {
			r.restart()
		}
	}
	floats.Mul(best.Values, columnScale)
	floats.Mul(best.Prices, rowScale)
	return best
}
