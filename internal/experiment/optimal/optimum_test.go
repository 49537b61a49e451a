package optimal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// sustains replays a steady use on the lossy store itself, spilling what does not fit.
func sustains(p Problem, use float64) bool {
	charge := p.Initial
	for _, harvest := range p.Harvest {
		if charge = min(p.Capacity, charge+harvest*(1-p.ChargeLoss)-use/(1-p.DischargeLoss)); charge < 0 {
			return false
		}
	}
	return charge >= p.Final
}

func TestTheLeastUseIsTheMostThatALossyStoreSustains(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		p := Problem{Step: time.Hour, Capacity: 5 * random.Float64(), ChargeLoss: random.Float64() / 2, DischargeLoss: random.Float64() / 2}
		p.Initial = p.Capacity * random.Float64()
		p.Final = p.Initial * random.Float64()
		for range 1 + random.IntN(30) {
			p.Harvest = append(p.Harvest, random.ExpFloat64())
		}
		s, err := Solve(p)
		if err != nil {
			t.Fatal(err)
		}
		use, battery := s.Schedule.Use, s.Battery()
		if least := slices.Min(use); !sustains(p, least-1e-9) || sustains(p, least+1e-9) {
			t.Fatalf("%+v: the least use is %g", p, least)
		}
		for i, harvest := range p.Harvest {
			if math.Abs(battery[i]+harvest*(1-p.ChargeLoss)-use[i]/(1-p.DischargeLoss)-battery[i+1]) > 1e-9 {
				t.Fatalf("%+v: step %d does not balance", p, i)
			}
		}
	}
}
