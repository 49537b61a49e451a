package forecast

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

const tenMinutes = 10 * time.Minute

// syntheticSky is a half sine whose day lengthens by four minutes a day from nine hours.
func syntheticSky(from, to time.Duration) float64 {
	middle := (from + to) / 2
	daylight := min(9+float64(middle/day)/15, 16)
	phase := (hours(middle%day) - 12) / daylight
	return 60 * daylight * max(0, math.Cos(math.Pi*min(1, math.Abs(phase)))-1e-9)
}

// syntheticSun is syntheticSky under clouds that last some hours.
func syntheticSun(days int, seed uint64) Series {
	random := rand.New(rand.NewPCG(seed, 1))
	s := Series{Step: tenMinutes, Energy: make([]float64, days*144)}
	var cloud float64
	for i := range s.Energy {
		cloud = 0.98*cloud + 0.3*random.NormFloat64()
		start := time.Duration(i) * s.Step
		s.Energy[i] = syntheticSky(start, start+s.Step) * (0.15 + 0.85/(1+math.Exp(cloud))) * hours(s.Step)
	}
	return s
}

// syntheticWind is the cube of a speed with gusts and no daily rhythm.
func syntheticWind(days int, seed uint64) Series {
	random := rand.New(rand.NewPCG(seed, 2))
	s := Series{Step: tenMinutes, Energy: make([]float64, days*144)}
	var east, north float64
	for i := range s.Energy {
		east = 0.99*east + 0.14*random.NormFloat64()
		north = 0.99*north + 0.14*random.NormFloat64()
		s.Energy[i] = math.Pow(math.Hypot(east, north)*math.Exp(0.1*random.NormFloat64()), 3)
	}
	return s
}

type namedMethod struct {
	name string
	Method
}

// everyMethod has short memories, so that a few days reach all of the code.
func everyMethod() []namedMethod {
	pro := ProEnergy{Alpha: 0.5, Days: 3, Window: 4, Fade: 3, Profiles: 2, MaxAge: 4, Similar: 0.5}
	return []namedMethod{
		{"persistence", Persistence{}},
		{"ewma", DefaultEWMA()},
		{"aewma", DefaultAEWMA()},
		{"wcma", DefaultWCMA()},
		{"suncast", DefaultSunCast()},
		{"pro-energy", pro},
		{"vlt", ProEnergyVLT{ProEnergy: pro, Slotting: ByWeight, Quiet: 0.2}},
		{"vlt from equal", ProEnergyVLT{ProEnergy: pro, Slotting: ByWeight, Quiet: 0.2, FromEqual: true}},
		{"vlt least squares", ProEnergyVLT{ProEnergy: pro, Slotting: ByLeastSquares}},
		{"vlt points", ProEnergyVLT{ProEnergy: pro, Slotting: ByImportantPoints}},
		{"blend", Blend{}},
		{"blend with sky", Blend{ClearSky: syntheticSky}},
		{"blend, equal slots", Blend{EqualSlots: true}},
		{"day-ahead", DayAhead{Alpha: 0.3, SplitWeek: true}},
	}
}

// after returns a predictor that has observed the given energies.
func after(t testing.TB, m Method, slots int, energies ...float64) Predictor {
	t.Helper()
	p, err := m.New(Schedule{Slots: slots})
	if err != nil {
		t.Fatal(err)
	}
	for _, energy := range energies {
		p.Observe(energy)
	}
	return p
}

func isNear(got, want float64) bool { return math.Abs(got-want) <= 1e-9*max(1, math.Abs(want)) }

// wantSlots checks the predictions for the coming slots, which must be equal.
func wantSlots(t *testing.T, p Predictor, want ...float64) {
	t.Helper()
	for i, energy := range want {
		from := time.Duration(i) * p.Slot()
		if got := p.Predict(from, from+p.Slot()); !isNear(got, energy) {
			t.Errorf("slot %d ahead: got %v, want %v", i+1, got, energy)
		}
	}
}
