package forecast

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

// awkwardPower has gaps, darkness and values of very different sizes.
func awkwardPower(random *rand.Rand, mood int) float64 {
	switch kind := random.IntN(8); {
	case mood == 0 || kind == 0:
		return 0
	case mood == 1 || kind == 1:
		return []float64{math.NaN(), -1, math.Inf(1), math.MaxFloat64}[random.IntN(4)]
	case mood == 2:
		return 5
	case mood == 3:
		return math.Pow(10, 400*random.Float64()-300)
	}
	return random.ExpFloat64()
}

func TestPredictionsAreFiniteAndAddUp(t *testing.T) {
	for _, m := range everyMethod() {
		for seed := range uint64(30) {
			random := rand.New(rand.NewPCG(seed, 0))
			s := Schedule{Resolution: []time.Duration{30 * time.Minute, time.Hour, 8 * time.Hour}[seed%3]}
			s.Slots = 1 + random.IntN(s.ticks())
			p, err := m.New(s)
			if err != nil {
				t.Fatal(err)
			}
			for range 12 {
				mood := random.IntN(8)
				var elapsed time.Duration
				for elapsed < day {
					if p.Slot() <= 0 || p.Slot()%s.Resolution != 0 {
						t.Fatalf("%s, seed %d: a slot of %v", m.name, seed, p.Slot())
					}
					elapsed += p.Slot()
					p.Observe(awkwardPower(random, mood))
					middle := time.Duration(random.Int64N(int64(3 * time.Hour)))
					end := middle + time.Duration(random.Int64N(int64(day)))
					whole, parts := p.Predict(-time.Hour, end), p.Predict(0, middle)+p.Predict(middle, end)
					if !(whole >= 0) || math.IsInf(whole, 0) || !isNear(parts, whole) || p.Predict(end, middle) != 0 {
						t.Fatalf("%s, seed %d: the whole is %v and its parts %v", m.name, seed, whole, parts)
					}
				}
				if elapsed != day {
					t.Fatalf("%s, seed %d: the slots of a day last %v", m.name, seed, elapsed)
				}
			}
		}
	}
}

func TestErrorDoesNotDependOnTheUnit(t *testing.T) {
	trial := Trial{Series: syntheticSun(10, 1), Slots: 24, Horizons: []time.Duration{time.Hour}, EarlyDays: 4}
	small := trial
	small.Series = syntheticSun(10, 1)
	for i := range small.Series.Energy {
		small.Series.Energy[i] /= 1 << 24 // exact, so that no tie breaks the other way
	}
	for _, m := range everyMethod() {
		if a, b := mustScore(t, trial, m), mustScore(t, small, m); !isNear(a.MADP[0], b.MADP[0]) {
			t.Errorf("%s: MADP %v, but %v in another unit", m.name, a.MADP, b.MADP)
		}
	}
}

func TestStepsDoNotAllocate(t *testing.T) {
	series := syntheticSun(8, 2)
	for _, m := range everyMethod() {
		if m.name == "suncast" {
			continue // its history grows for a year
		}
		p, err := m.New(Schedule{Slots: 48, Resolution: tenMinutes})
		if err != nil {
			t.Fatal(err)
		}
		f := feed{predictor: p, step: series.Step}
		if n := testing.AllocsPerRun(1, func() {
			for _, energy := range series.Energy {
				f.play(energy)
				f.expect(time.Hour)
			}
		}); n != 0 {
			t.Errorf("%s: %v allocations", m.name, n)
		}
	}
}

func TestBadParametersAreErrors(t *testing.T) {
	for _, m := range everyMethod() {
		for _, s := range []Schedule{{}, {Slots: 289}, {Slots: 4, Resolution: 7 * time.Minute}, {Slots: 4, Resolution: -time.Hour}} {
			if _, err := m.New(s); err == nil {
				t.Errorf("%s accepts %+v", m.name, s)
			}
		}
	}
	for _, m := range []Method{
		EWMA{Alpha: math.NaN()}, AEWMA{Alpha: 0.5, Fade: 1}, WCMA{}, SunCast{}, ProEnergy{},
		ProEnergyVLT{ProEnergy: DefaultProEnergy()}, DayAhead{Alpha: 2}, DayAhead{FirstDay: 7},
	} {
		if _, err := m.New(Schedule{Slots: 48}); err == nil {
			t.Errorf("%T%+v is accepted", m, m)
		}
	}
}

// BenchmarkSlot times one observation and one prediction of the next two hours.
func BenchmarkSlot(b *testing.B) {
	series := syntheticSun(60, 1)
	for _, m := range []namedMethod{
		{"ewma", DefaultEWMA()}, {"wcma", DefaultWCMA()}, {"pro-energy", DefaultProEnergy()}, {"blend", Blend{EqualSlots: true}},
	} {
		b.Run(m.name, func(b *testing.B) {
			p := after(b, m, 48)
			for i := 0; b.Loop(); i += 3 {
				p.Observe(series.Energy[i%len(series.Energy)])
				p.Predict(0, 2*time.Hour)
			}
		})
	}
}
