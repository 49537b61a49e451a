package fair

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// longRunUtility is a policy's mean utility from an empty store, by a high power
// of its lazy transition matrix. Energies are whole.
func longRunUtility(store Store, outcomes []Outcome, use []float64, alpha float64) (mean float64) {
	step := mat.NewDense(len(use), len(use), nil)
	for level, s := range use {
		step.Set(level, level, 0.5)
		for _, o := range outcomes {
			next := min(level-int(s)+int(store.intake(o.Harvest, float64(level))+1e-9), len(use)-1)
			step.Set(level, next, step.At(level, next)+o.Weight/2)
		}
	}
	var limit mat.Dense
	limit.Pow(step, 1<<16)
	for level, s := range use {
		if share := limit.At(0, level); share > 1e-12 {
			mean += share * utility(s, alpha)
		}
	}
	return mean
}

func TestPolicyMatchesBruteForce(t *testing.T) {
	r := seeded(20)
	for trial := range 40 {
		store, alpha := Store{Capacity: float64(2 + r.IntN(3))}, alphas[r.IntN(len(alphas))]
		if trial%2 == 1 {
			store.Curve = Curve{{0, 0.5}, {0.4, 1}, {1, 0.71}}
		}
		p := 0.1 + 0.8*r.Float64()
		outcomes := []Outcome{{0, p}, {float64(3 + r.IntN(2)), 1 - p}}
		if alpha >= 1 {
			outcomes[0].Harvest, outcomes[1].Harvest = 2, 4
		}
		best := math.Inf(-1)
		use := make([]float64, int(store.Capacity)+1)
		var extend func(level int)
		extend = func(level int) {
			if level == len(use) {
				best = max(best, longRunUtility(store, outcomes, use, alpha))
				return
			}
			for s := range level + 1 {
				use[level] = float64(s)
				extend(level + 1)
			}
		}
		extend(0)

		got, want := must(SolvePolicy(store, outcomes, alpha, Grid{Quantum: 1})), inverseUtility(best, alpha)
		earned := inverseUtility(longRunUtility(store, outcomes, got.Use, alpha), alpha)
		if a := got.Average; a.Earned > earned+1e-9 || a.Best < want-1e-9 || a.Best > a.Earned*(1+PolicyTolerance) {
			t.Fatalf("%+v, %v, alpha %g: got %+v, which earns %g; the best earns %g", store, outcomes, alpha, got, earned, want)
		}
	}
}

func TestLinkPolicyMatchesPlainIteration(t *testing.T) {
	r := seeded(21)
	for trial := range 12 {
		u, v, radio := Store{Capacity: float64(4 + r.IntN(5))}, Store{Capacity: float64(4 + r.IntN(5))}, randomRadio(r)
		if trial%2 == 1 {
			v.Curve = CapacitorCurve()
		}
		outcomes := []LinkOutcome{{0, 1, r.Float64()}, {2, 0, r.Float64()}, {3, 4, 0.5}}
		s := linkStage(newAxis(u, 1), newAxis(v, 1), radio, 0.5, 1)
		want := s.scale * inverseUtility(plainIterate(s, outcomes, 0.5)/2, 0.5) / radio.exchange()
		if got := must(SolveLinkPolicy(u, v, radio, outcomes, 0.5, Grid{Quantum: 1})).Average.Earned; !near(got, want, 3*PolicyTolerance) {
			t.Fatalf("%+v and %+v with %+v: got %g, want %g", u, v, radio, got, want)
		}
	}
}

func drawFrom(r *rand.Rand, values []float64) []float64 {
	harvest := make([]float64, 200_000)
	for i := range harvest {
		harvest[i] = values[r.IntN(len(values))]
	}
	return harvest
}

func TestASimulatedPolicyEarnsItsAverage(t *testing.T) {
	r := seeded(22)
	for _, c := range []struct {
		store  Store
		values []float64
		alpha  float64
	}{
		{Store{Capacity: 10}, []float64{0, 0, 1.5, 4, 12}, 0.5},
		{Store{Capacity: 20}, []float64{0.31, 1.77, 2.9, 6.01}, 1},
		{Store{Capacity: 8}, []float64{0.5, 3}, MaxAlpha},
		{Store{Capacity: 10, Curve: CapacitorCurve()}, []float64{0, 1, 2, 2.5}, 0.5},
		{Store{Capacity: 10, Curve: CapacitorCurve()}, []float64{0.6, 1, 2}, 2},
	} {
		var outcomes []Outcome
		for _, d := range c.values {
			outcomes = append(outcomes, Outcome{d, 1})
		}
		p := must(SolvePolicy(c.store, outcomes, c.alpha, Grid{Quantum: c.store.Capacity / 800}))
		harvest := drawFrom(r, c.values)
		run := must(p.Replay(c.store.Capacity/2, harvest))
		checkFeasible(t, Node{Store: c.store, Harvest: harvest, Initial: c.store.Capacity / 2}, run)
		// Sampling errs by about 0.3%, and the simulation keeps what the grid rounds off.
		if ratio := Equivalent(run.Use, c.alpha) / p.Average.Earned; ratio < 0.99 || ratio > 1.01+p.Average.Uncounted {
			t.Errorf("%v at alpha %g earns %g of its average %+v", c.values, c.alpha, ratio, p.Average)
		}
	}
}

func TestASimulatedLinkPolicyEarnsItsAverage(t *testing.T) {
	r := seeded(23)
	u, v, radio := Store{Capacity: 12}, Store{Capacity: 7}, Radio{3, 1}
	valuesU, valuesV := []float64{1, 2, 7}, []float64{1, 4}
	var outcomes []LinkOutcome
	for _, du := range valuesU {
		for _, dv := range valuesV {
			outcomes = append(outcomes, LinkOutcome{du, dv, 1})
		}
	}
	for _, alpha := range []float64{0.5, 1} {
		p := must(SolveLinkPolicy(u, v, radio, outcomes, alpha, Grid{Quantum: 0.25}))
		l := Link{Node{Store: u, Harvest: drawFrom(r, valuesU), Initial: 5}, Node{Store: v, Harvest: drawFrom(r, valuesV), Initial: 5}, radio}
		run := must(p.Replay(5, 5, l.U.Harvest, l.V.Harvest))
		checkLinkFeasible(t, l, run)
		if ratio := run.Equivalent(alpha) / p.Average.Earned; math.Abs(ratio-1) > 0.01 {
			t.Errorf("at alpha %g the link earns %g of its average", alpha, ratio)
		}
	}
}

// The level takes (2000/5)² slots to wander across this store.
func TestALargeStoreSettlesInFewSweeps(t *testing.T) {
	outcomes := []Outcome{{0, 1}, {10, 1}}
	p := must(SolvePolicy(Store{Capacity: 2000}, outcomes, 0.5, Grid{Quantum: 1}))
	// No policy beats a steady use of the mean, and so large a store comes close to it.
	if a := p.Average; a.Sweeps > 1000 || a.Best > 5 || a.Earned < 4.99 {
		t.Errorf("got %+v", a)
	}
}

func TestASteadyHarvestIsSpentAsItComes(t *testing.T) {
	for _, alpha := range []float64{0, 0.5, 1, MaxAlpha} {
		p := must(SolvePolicy(Store{Capacity: 10}, []Outcome{{2, 1}, {9, 0}}, alpha, Grid{Quantum: 0.05}))
		if !near(p.Average.Earned, 2, 2*PolicyTolerance) {
			t.Errorf("alpha %g: %+v", alpha, p.Average)
		}
		for _, level := range []float64{-1, 0, math.NaN(), 0.07, 10, 1e300} {
			if use := p.At(level); use < 0 || use > 10 || use > max(level, 0) {
				t.Errorf("alpha %g: spends %g at %g", alpha, use, level)
			}
		}
	}
}

func TestPoliciesWithoutAnAverageAreRefused(t *testing.T) {
	linear, trap := Store{Capacity: 10}, Store{Capacity: 10, Curve: Curve{{0, 0}, {1, 1}}}
	for want, c := range map[string]struct {
		store    Store
		outcomes []Outcome
		alpha    float64
	}{
		"infinitely bad":        {linear, []Outcome{{0, 1}, {3, 1}}, 1},
		"as much as one":        {linear, []Outcome{{0.5, 1}}, 0.5},
		"is 0% full takes in":   {Store{10, Curve{{0, 0.4}, {1, 1}}}, []Outcome{{3, 1}}, 1},
		"ever to recover":       {trap, []Outcome{{3, 1}}, 0.5},
		"distribution is empty": {linear, []Outcome{{3, 0}}, 0.5},
		"outcome 2":             {linear, []Outcome{{3, 1}, {1, -1}}, 0.5},
		"without capacity":      {Store{}, []Outcome{{3, 1}}, 0.5},
	} {
		if _, err := SolvePolicy(c.store, c.outcomes, c.alpha, Grid{Quantum: 1}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// With linear storage the values are concave, so a fuller node never spends less
// and never keeps less.
func TestALinearPolicyRisesWithTheLevel(t *testing.T) {
	p := must(SolvePolicy(Store{Capacity: 60}, []Outcome{{0, 3}, {7, 2}, {25, 1}}, 0.5, Grid{Quantum: 1}))
	kept := make([]float64, len(p.Use))
	for level, use := range p.Use {
		kept[level] = float64(level) - use
	}
	if !slices.IsSorted(p.Use) || !slices.IsSorted(kept) {
		t.Errorf("the policy is %v", p.Use)
	}
}
