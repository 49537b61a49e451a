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
		if u < 0 && !p.AllowNegativeUse {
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
