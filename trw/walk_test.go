package trw

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/mat"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !scalar.EqualWithinAbs(got, want, tolerance) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, tolerance)
	}
}

// stationary solves π P = π with the probabilities adding up to 1.
func stationary(t *testing.T, transition mat.Matrix) *mat.VecDense {
	t.Helper()
	n, _ := transition.Dims()
	system, sums := mat.DenseCopyOf(transition.T()), mat.NewVecDense(n, nil)
	for i := range n {
		system.Set(i, i, system.At(i, i)-1)
		system.Set(0, i, 1)
	}
	sums.SetVec(0, 1)
	var pi mat.VecDense
	if err := pi.SolveVec(system, sums); err != nil {
		t.Fatal(err)
	}
	return &pi
}

func TestSteadyMatchesTheMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	walks := []Walk{{0.2, 0.2}, {0.5, 0.5}, {0.3, 0}, {0, 0.3}, {1, 0}, {0.7, 0.3}, {0.2, 0.2 + 1e-15}}
	for range 100 {
		p := rng.Float64()
		walks = append(walks, Walk{p, (1 - p) * rng.Float64()})
	}
	for _, w := range walks {
		for _, n := range []int{1, 2, 3, 4 + rng.IntN(40)} {
			transition := mat.NewDense(n, n, nil)
			for i := range n {
				for move, chance := range []float64{w.Down, w.Stay(), w.Up} {
					j := min(max(i+move-1, 0), n-1)
					transition.Set(i, j, transition.At(i, j)+chance)
				}
			}
			pi, s := stationary(t, transition), must(w.Steady(float64(n)))
			between := 0.0
			for i := 1; i < n-1; i++ {
				between += pi.AtVec(i)
			}
			near(t, "π_1", s.Empty, pi.AtVec(0), 1e-10)
			near(t, "π_N", s.Full, pi.AtVec(n-1), 1e-10)
			near(t, "π_opt", s.Between, between, 1e-10)
			near(t, "lost", s.Lost, w.Down*pi.AtVec(0), 1e-10)
			if n > 1 {
				near(t, "π_E", s.Deficit, transition.At(0, 0)*pi.AtVec(0), 1e-10)
				near(t, "π_S", s.Surplus, transition.At(n-1, n-1)*pi.AtVec(n-1), 1e-10)
			}
		}
	}
}

func TestTableII(t *testing.T) {
	for _, c := range []struct {
		site                                 string
		lambda, states, empty, full, between float64
	}{
		{"Sonnblick", 1.028, 5.42, 0.174, 0.196, 0.631},
		{"Valentia", 1.03, 5.82, 0.160, 0.184, 0.656},
		// The paper's 0.100 and 0.170 do not follow from its λ and N.
		{"Tamanrasset", 0.990, 9.30, 0.112, 0.103, 0.785},
		{"Bondville", 1.05, 5.00, 0.181, 0.220, 0.599},
	} {
		s := must(Walk{0.1 * c.lambda, 0.1}.Steady(c.states))
		near(t, c.site+" π_1", s.Empty, c.empty, 0.001)
		near(t, c.site+" π_N", s.Full, c.full, 0.001)
		near(t, c.site+" π_opt", s.Between, c.between, 0.001)
	}
}

func TestManyStatesReachTheLimits(t *testing.T) {
	for _, states := range []float64{1e4 + 0.5, 1e18, math.MaxFloat64} {
		rising, falling := must(Walk{0.6, 0.2}.Steady(states)), must(Walk{0.2, 0.6}.Steady(states))
		near(t, "π_1 rising", rising.Empty, 0, 0)
		near(t, "π_N rising", rising.Full, 2.0/3, 1e-15)
		near(t, "π_1 falling", falling.Empty, 2.0/3, 1e-15)
		near(t, "N π_1 level", states*must(Walk{0.2, 0.2}.Steady(states)).Empty, 1, 1e-14)
	}
	near(t, "π_N for a tiny q", must(Walk{1, 5e-324}.Steady(3)).Full, 1, 0)
}

func TestStatesInvertSteady(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for i := range 2000 {
		w := Walk{0.01 + 0.48*rng.Float64(), 0.01 + 0.48*rng.Float64()}
		if i%10 == 0 {
			w.Down = w.Up * (1 + float64(i%20)*1e-14)
		}
		states := 1 + 4*rng.Float64()
		s := must(w.Steady(states))
		near(t, "states for π_E", must(w.StatesForDeficit(s.Deficit)), states, 1e-6)
		near(t, "states for lost", must(w.StatesForLost(s.Lost)), states, 1e-6)
	}
	falling := Walk{0.2, 0.4} // π_E stays above 0.8 * 0.5
	if _, err := falling.StatesForDeficit(0.399); !errors.Is(err, ErrUnreachable) {
		t.Errorf("under the floor: %v", err)
	}
	near(t, "π_E just above the floor", must(falling.Steady(must(falling.StatesForDeficit(0.401)))).Deficit, 0.401, 1e-12)
	near(t, "states for a lax target", must(falling.StatesForDeficit(0.9)), 1, 0)
	near(t, "states with q = 0", must(Walk{0.2, 0}.StatesForDeficit(0.01)), 2, 0)
}

func TestBadArgumentsAreRefused(t *testing.T) {
	errorOf := func(_ any, err error) error { return err }
	days, nan := synthetic(2, 1, 0.5, 0.5), math.NaN()
	chain := must(FitChain(days))
	for name, err := range map[string]error{
		"sum over 1":       errorOf(Walk{0.6, 0.6}.Steady(3)),
		"negative p":       errorOf(Walk{-0.1, 0.6}.Steady(3)),
		"NaN q":            errorOf(Walk{0.1, nan}.StatesForLost(0.1)),
		"no moves":         errorOf(Walk{}.Steady(3)),
		"half a state":     errorOf(Walk{0.1, 0.1}.Steady(0.5)),
		"infinite states":  errorOf(Walk{0.1, 0.1}.Steady(math.Inf(1))),
		"target 0":         errorOf(Size(days, 0.5, 0)),
		"no days":          errorOf(Size(nil, 0.5, 0.01)),
		"day 0":            errorOf(Size([]Day{{0, 1}, {1, 1}}, 0.5, 0.01)),
		"NaN harvest":      errorOf(FitChain([]Day{{1, nan}, {2, 1}})),
		"no load":          errorOf(Replay(days, 0, 1)),
		"unknown method":   errorOf(Fit(days, 1, "guessed", 0)),
		"binomial step":    errorOf(Fit(days, 1, Binomial, 1)),
		"step too small":   errorOf(Fit(days, 0.5, Matched, 0.01)),
		"step too large":   errorOf(Fit(days, 0.5, Matched, 100)),
		"no surplus":       errorOf(Fit([]Day{{1, 1}, {2, 1}}, 1, Counted, 0)),
		"two states":       errorOf(OptimalLoad(days, 2, Counted, 1)),
		"negative store":   errorOf(chain.Lost(1, -1)),
		"negative lags":    errorOf(Dull(days, 1, -1)),
		"nothing to halve": errorOf(Validate(days[:3], 1, 1, Counted, 0, 1)),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
