package mip

import (
	"context"
	"time"

	"github.com/sunfloor/sunfloor/mip/internal/pdhg"
)

// maxHeldNonzeros keeps the built-in solver's copy of the rows under 500 MB.
const maxHeldNonzeros = 40_000_000

// relax solves the linear relaxation without an external solver.
func (p *Program) relax(ctx context.Context, limit time.Duration) outcome {
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	profit, upper := make([]float64, len(p.columns)), make([]float64, len(p.columns))
	for c, column := range p.columns {
		profit[c], upper[c] = column.profit, column.upper
	}
	relaxation := pdhg.New(profit, upper, p.Size().Nonzeros)
	p.eachRow(func(_ int, r *row) {
		for _, t := range r.terms {
			relaxation.Add(t.column, t.factor)
		}
		relaxation.AtMost(r.limit)
	})
	solution := relaxation.Solve(ctx)
	o := outcome{values: solution.Values, prices: solution.Prices}
	if solution.Converged {
		o.ending = proven
	}
	return o
}
