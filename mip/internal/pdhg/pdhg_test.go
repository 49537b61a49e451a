package pdhg

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// A dense program is feasible at zero, and has variables of very different ranges.
type dense struct {
	profit, upper, limits []float64
	rows                  [][]float64
}

func randomProgram(seed uint64) dense {
	random := rand.New(rand.NewPCG(seed, 0))
	var d dense
	for range 2 + random.IntN(10) {
		d.profit = append(d.profit, random.NormFloat64()+0.5)
		d.upper = append(d.upper, math.Exp(2*random.NormFloat64()))
	}
	for range 1 + random.IntN(10) {
		row := make([]float64, len(d.profit))
		for j := range row {
			row[j] = float64(random.IntN(2)) * (random.NormFloat64() + 0.5)
		}
		d.rows, d.limits = append(d.rows, row), append(d.limits, random.ExpFloat64())
	}
	return d
}

func (d dense) solve(ctx context.Context) Solution {
	p := New(slices.Clone(d.profit), slices.Clone(d.upper), 0)
	for i, row := range d.rows {
		for j, factor := range row {
			p.Add(j, factor)
		}
		p.AtMost(d.limits[i])
	}
	return p.Solve(ctx)
}

func (d dense) bound(prices []float64) float64 {
	reduced := slices.Clone(d.profit)
	for i, row := range d.rows {
		floats.AddScaled(reduced, -prices[i], row)
	}
	total := floats.Dot(prices, d.limits)
	for j, gain := range reduced {
		total += max(gain, 0) * d.upper[j]
	}
	return total
}

// bySimplex gives each row and each upper bound a slack variable.
func (d dense) bySimplex(t *testing.T) float64 {
	n, m := len(d.profit), len(d.rows)
	a, cost := mat.NewDense(m+n, 2*n+m, nil), make([]float64, 2*n+m)
	for j := range n {
		cost[j] = -d.profit[j]
		a.Set(m+j, j, 1)
		for i := range m {
			a.Set(i, j, d.rows[i][j])
		}
	}
	var slacks []int
	for i := range m + n {
		a.Set(i, n+i, 1)
		slacks = append(slacks, n+i)
	}
	least, _, err := lp.Simplex(cost, a, slices.Concat(d.limits, d.upper), 1e-12, slacks)
	if err != nil {
		t.Fatal(err)
	}
	return -least
}

func TestAgreesWithTheSimplexMethod(t *testing.T) {
	for seed := range uint64(200) {
		d := randomProgram(seed)
		want, got := d.bySimplex(t), d.solve(t.Context())
		bound, profit := d.bound(got.Prices), floats.Dot(got.Values, d.profit)
		if !got.Converged || floats.Min(got.Prices) < 0 || bound < want-1e-9 || bound > want*1.001 || math.Abs(profit-want) > 1e-3*want {
			t.Errorf("seed %d: converged %v with a profit of %v and a bound of %v, want %v", seed, got.Converged, profit, bound, want)
		}
	}
}

func TestCancelledRunStillProvesABound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	d := randomProgram(1)
	if got := d.solve(ctx); got.Converged || !(d.bound(got.Prices) >= d.bySimplex(t)) {
		t.Errorf("got %+v", got)
	}
}
