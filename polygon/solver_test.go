package polygon

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

func TestSolveMeetsTheorem1(t *testing.T) {
	var solver Solver
	var s Schedule
	check := func(_ *rand.Rand, p Problem) error {
		if err := solver.Solve(&s, p); err != nil {
			return err
		}
		return certify(p, s, false)
	}
	forRandomProblems(t, 30000, 12, check)
	forRandomProblems(t, 3000, 700, check)
}

// Tenths are not exact in binary, so every tie becomes a near miss.
func TestSolveSurvivesNearTies(t *testing.T) {
	var solver Solver
	var s Schedule
	forRandomProblems(t, 10000, 80, func(r *rand.Rand, p Problem) error {
		for _, values := range [][]float64{p.Harvest, p.Lower, p.Upper} {
			for i := range values {
				values[i] /= 10
			}
		}
		p.Capacity, p.Initial, p.Final = p.Capacity/10, p.Initial/10, p.Final/10
		if err := solver.Solve(&s, p); err != nil {
			return err
		}
		return errors.Join(certify(p, s, false), checkFirstUse(&solver, r, p))
	})
}

func TestSolveOnHardShapes(t *testing.T) {
	for _, shape := range hardShapes {
		p := shape.make(40000)
		if err := certify(p, solved(t, p), false); err != nil {
			t.Errorf("%s: %v", shape.name, err)
		}
	}
}

// mostLeastUse solves the max-min problem as a linear program in the charges
// and the least use, which is free in sign.
func mostLeastUse(p Problem) (float64, error) {
	steps := len(p.Harvest)
	least := steps + 1
	g, h := mat.NewDense(3*steps+2, steps+2, nil), make([]float64, 3*steps+2)
	for t := range steps + 1 {
		lower, upper := p.lower(t), p.upper(t)
		switch t {
		case 0:
			lower, upper = p.Initial, p.Initial
		case steps:
			lower, upper = p.Final, p.Final
		}
		g.Set(2*t, t, 1)
		g.Set(2*t+1, t, -1)
		h[2*t], h[2*t+1] = upper, -lower
	}
	for t, harvest := range p.Harvest {
		row := 2*steps + 2 + t
		g.Set(row, least, 1)
		g.Set(row, t+1, 1)
		g.Set(row, t, -1)
		h[row] = harvest
	}
	cost := make([]float64, steps+2)
	cost[least] = -1
	c, a, b := lp.Convert(cost, g, h, nil, nil)
	value, _, err := lp.Simplex(c, a, b, 1e-10, nil)
	return -value, err
}

func TestLeastUseAndRefusalsAgreeWithSimplex(t *testing.T) {
	refused := 0
	forRandomProblems(t, 400, 6, func(_ *rand.Rand, p Problem) error {
		want, err := mostLeastUse(p)
		if err != nil {
			return fmt.Errorf("simplex: %w", err)
		}
		if got := slices.Min(solved(t, p).Use); !near(got, want) {
			return fmt.Errorf("least use %g, simplex finds %g", got, want)
		}
		var s Schedule
		p.AllowNegativeUse = false
		err = new(Solver).Solve(&s, p)
		if _, unreachable := errors.AsType[*UnreachableError](err); unreachable != (want < -tolerance) {
			return fmt.Errorf("least use %g, error %v", want, err)
		}
		if err != nil {
			refused++
			return nil
		}
		return certify(p, s, false)
	})
	if refused < 20 {
		t.Errorf("only %d problems were out of reach", refused)
	}
}

func TestTrueCasesOfTheorem2(t *testing.T) {
	forRandomProblems(t, 3000, 40, func(r *rand.Rand, p Problem) error {
		steps, before := len(p.Harvest), solved(t, p).Use
		richer, sunnier, thriftier := p, p, p
		richer.Initial += r.Float64() * (p.upper(0) - p.Initial)
		sunnier.Harvest = slices.Clone(p.Harvest)
		sunnier.Harvest[r.IntN(steps)] += 3 * r.Float64()
		thriftier.Final -= r.Float64() * (p.Final - p.lower(steps))
		for _, better := range []Problem{richer, sunnier, thriftier} {
			for i, use := range solved(t, better).Use {
				if use < before[i]-tolerance {
					return fmt.Errorf("use at %d fell from %g to %g in %+v", i, before[i], use, better)
				}
			}
		}
		larger := p
		larger.Capacity += 5 * r.Float64()
		if least := slices.Min(solved(t, larger).Use); least < slices.Min(before)-tolerance {
			return fmt.Errorf("a capacity of %g lowers the least use to %g", larger.Capacity, least)
		}
		return nil
	})
}

func TestSolveByHand(t *testing.T) {
	for name, c := range map[string]struct {
		p   Problem
		use []float64
	}{
		"one step":      {Problem{Harvest: []float64{3}, Capacity: 5, Initial: 4, Final: 1}, []float64{6}},
		"zero capacity": {Problem{Harvest: []float64{3, 0, 0.1, 7}}, []float64{3, 0, 0.1, 7}},
		"zero harvest":  {Problem{Harvest: make([]float64, 4), Capacity: 9, Initial: 8, Final: 2}, []float64{1.5, 1.5, 1.5, 1.5}},
		"nothing":       {Problem{Harvest: make([]float64, 3)}, []float64{0, 0, 0}},
		// Together these two refute Theorem 2 for the capacity: step 0 gets less.
		"small store": {Problem{Harvest: []float64{4, 0}, Capacity: 1}, []float64{3, 1}},
		"large store": {Problem{Harvest: []float64{4, 0}, Capacity: 2}, []float64{2, 2}},
		"wall met by negative use": {
			Problem{Harvest: []float64{1, 1, 1}, Capacity: 5, Lower: []float64{0, 0, 4, 0}, AllowNegativeUse: true},
			[]float64{-1, -1, 5},
		},
		"final charge just in reach": {Problem{Harvest: []float64{0.3, 0.2, 0.1}, Capacity: 1, Final: math.Nextafter(0.6, 1)}, []float64{0, 0, 0}},
	} {
		s := solved(t, c.p)
		if err := errors.Join(agree("use", s.Use, c.use, 1e-15), certify(c.p, s, false)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// exactSum adds with enough bits to lose nothing.
func exactSum(values []float64) float64 {
	// Splitting at a power of two makes both partial sums of a chunk all but exact.
	const chunk, split = 1 << 10, 1 << 20
	sum := new(big.Float).SetPrec(256)
	for part := range slices.Chunk(values, chunk) {
		var high, low float64
		for _, v := range part {
			h := math.Floor(v*split) / split
			high, low = high+h, low+(v-h)
		}
		sum.Add(sum, big.NewFloat(high)).Add(sum, big.NewFloat(low))
	}
	f, _ := sum.Float64()
	return f
}

func TestTenMillionStepsWithoutDrift(t *testing.T) {
	const steps = 10_000_000
	decade := syntheticDays(3653, 3)
	harvest := series(steps, func(t int) float64 { return decade[t%len(decade)] })
	var solver Solver
	var s Schedule
	for name, p := range map[string]Problem{
		"skimmed":    halfFull(harvest, 5),
		"swept":      halfFull(harvest, 1),
		"single leg": halfFull(harvest, 1000),
	} {
		if err := solver.Solve(&s, p); err != nil {
			t.Fatal(err)
		}
		if err := certify(p, s, false); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		// The last bit of ten million is 2e-9.
		if lost := exactSum(harvest) - exactSum(s.Use); math.Abs(lost) > 1e-7 {
			t.Errorf("%s: %g of the harvest is unaccounted for", name, lost)
		}
	}
}

func TestSolvingAgainAllocatesNothing(t *testing.T) {
	var solver Solver
	var s Schedule
	var curve []Breakpoint
	plain := halfFull(syntheticDays(2*skimWindow, 4), 10)
	walled := plain
	walled.Lower = series(len(plain.Harvest)+1, func(t int) float64 { return 1 + math.Sin(float64(t)/58) })
	allocations := testing.AllocsPerRun(3, func() {
		for _, p := range [...]Problem{plain, walled} {
			var err error
			curve, err = solver.FirstUse(curve, p)
			if err := errors.Join(err, solver.Solve(&s, p), solver.SolvePeriodic(&s, p)); err != nil {
				t.Fatal(err)
			}
		}
	})
	if allocations != 0 {
		t.Errorf("%g allocations", allocations)
	}
}
