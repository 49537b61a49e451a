package polygon

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

const tolerance = 1e-9

// forRandomProblems checks seeded problems of up to maxSteps steps. Half have
// small whole numbers, so that ties, collinear points and pinched tubes are
// common. All allow negative use.
func forRandomProblems(t *testing.T, count, maxSteps int, check func(r *rand.Rand, p Problem) error) {
	t.Helper()
	for seed := range uint64(count) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := randomProblem(r, 1+r.IntN(maxSteps))
		if err := check(r, p); err != nil {
			t.Fatalf("seed %d: %v\n%+v", seed, err, p)
		}
	}
}

func randomProblem(r *rand.Rand, steps int) Problem {
	whole := r.IntN(2) == 0
	between := func(lo, hi float64) float64 {
		x := lo + (hi-lo)*r.Float64()
		if whole {
			return math.Round(x)
		}
		return x
	}
	p := Problem{Capacity: between(0, []float64{0, 1, 4, 15, 60}[r.IntN(5)]), AllowNegativeUse: true}
	darkShare, season, period := r.Float64()*0.6, float64(r.IntN(2)), 2+30*r.Float64()
	for t := range steps {
		h := between(0, 4+3*season*math.Sin(float64(t)/period))
		if r.Float64() < darkShare {
			h = 0
		}
		p.Harvest = append(p.Harvest, h)
	}
	if r.IntN(3) == 0 {
		reach := r.Float64()
		for range steps + 1 {
			p.Lower = append(p.Lower, between(0, reach*p.Capacity))
		}
	}
	if r.IntN(3) == 0 {
		reach := r.Float64()
		for t := range steps + 1 {
			p.Upper = append(p.Upper, between(max(p.lower(t), reach*p.Capacity), p.Capacity))
		}
	}
	p.Initial = between(p.lower(0), p.upper(0))
	p.Final = between(p.lower(steps), p.upper(steps))
	return p
}

func near(a, b float64) bool { return math.Abs(a-b) <= tolerance }

// certify checks the conditions of Theorem 1, which only the optimum meets.
func certify(p Problem, s Schedule, periodic bool) error {
	steps := len(p.Harvest)
	if len(s.Use) != steps || len(s.Charge) != steps+1 {
		return fmt.Errorf("got %d uses and %d charges for %d steps", len(s.Use), len(s.Charge), steps)
	}
	if periodic {
		p.Initial, p.Final = s.Charge[0], s.Charge[0]
	}
	if s.Charge[0] != p.Initial || s.Charge[steps] != p.Final {
		return fmt.Errorf("charge runs from %g to %g", s.Charge[0], s.Charge[steps])
	}
	for t, b := range s.Charge {
		if !(b >= p.lower(t) && b <= p.upper(t)) {
			return fmt.Errorf("charge %g at %d is outside the tube", b, t)
		}
	}
	for t, u := range s.Use {
		b := s.Charge[t]
		if !near(b+p.Harvest[t]-u, s.Charge[t+1]) {
			return fmt.Errorf("step %d creates %g", t, s.Charge[t+1]-(b+p.Harvest[t]-u))
		}
		if math.Signbit(u) && (u == 0 || !p.AllowNegativeUse) {
			return fmt.Errorf("use %g at %d", u, t)
		}
		lower, upper := p.lower(t), p.upper(t)
		if t == 0 {
			if !periodic {
				continue
			}
			lower, upper = p.seam()
		}
		before := s.Use[(t+steps-1)%steps]
		if u > before+tolerance && !near(b, lower) || u < before-tolerance && !near(b, upper) {
			return fmt.Errorf("use goes from %g to %g at %d with charge %g", before, u, t, b)
		}
	}
	return nil
}

func solved(t testing.TB, p Problem) Schedule {
	t.Helper()
	var s Schedule
	if err := new(Solver).Solve(&s, p); err != nil {
		t.Fatal(err)
	}
	return s
}

func agree(what string, got, want []float64, within float64) error {
	if len(got) != len(want) {
		return fmt.Errorf("%s has %d values, want %d", what, len(got), len(want))
	}
	for t := range got {
		if !(math.Abs(got[t]-want[t]) <= within) {
			return fmt.Errorf("%s at %d is %v, want %v", what, t, got[t], want[t])
		}
	}
	return nil
}

func series(steps int, at func(t int) float64) []float64 {
	values := make([]float64, steps)
	for t := range values {
		values[t] = at(t)
	}
	return values
}

// syntheticDays is a seasonal daily harvest with a mean near 1, whose dull days
// come in runs.
func syntheticDays(steps int, seed uint64) []float64 {
	r, cloud := rand.New(rand.NewPCG(seed, 2)), 0.0
	return series(steps, func(t int) float64 {
		cloud = 0.4*cloud + r.NormFloat64()
		return (1 + 0.6*math.Cos(2*math.Pi*float64(t)/365.25)) * (1 + 0.8*math.Tanh(cloud/2))
	})
}

// halfFull starts and ends at half charge, as total-variation denoising does.
func halfFull(harvest []float64, capacity float64) Problem {
	return Problem{Harvest: harvest, Capacity: capacity, Initial: capacity / 2, Final: capacity / 2}
}

// hardShapes are inputs that make simpler taut-string methods quadratic, or
// that bend, or all but bend, at every step.
var hardShapes = []struct {
	name string
	make func(steps int) Problem
}{
	{"ramp", func(n int) Problem {
		return halfFull(series(n, func(t int) float64 { return float64(t) / float64(n) }), float64(n)/200)
	}},
	{"sine", func(n int) Problem {
		return halfFull(series(n, func(t int) float64 { return 1 + math.Sin(20*float64(t)/float64(n)) }), float64(n)/100)
	}},
	{"seasons", func(n int) Problem {
		return halfFull(series(n, func(t int) float64 { return 1 + math.Sin(float64(t)/58) }), 20)
	}},
	{"grazing", func(n int) Problem {
		// The opposite wall lies exactly on each run of the hull, produced.
		return Problem{Harvest: series(n, func(t int) float64 { return float64(t) / float64(n) }), Capacity: 100 * 101 / 2 / float64(n)}
	}},
	{"sawtooth", func(n int) Problem {
		return halfFull(series(n, func(t int) float64 { return float64(t%1000) / 500 }), 30)
	}},
	{"zigzag", func(n int) Problem {
		return halfFull(series(n, func(t int) float64 { return float64(t % 2) }), 0.25)
	}},
	{"bursts", func(n int) Problem {
		return halfFull(series(n, func(t int) float64 { return float64(t / 9 % 2 * 2) }), 3)
	}},
	{"level", func(n int) Problem {
		return Problem{Harvest: series(n, func(int) float64 { return 0.1 }), Capacity: 1}
	}},
	{"no-store", func(n int) Problem { return halfFull(syntheticDays(n, 1), 0) }},
}
