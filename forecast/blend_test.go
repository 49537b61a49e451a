package forecast

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
)

func mediumTrial(series Series) Trial {
	return Trial{Series: series, Slots: 48, EarlyDays: 12, Horizons: []time.Duration{30 * time.Minute, time.Hour, 2 * time.Hour}}
}

func meanMADP(t *testing.T, trial Trial, m Method) float64 {
	t.Helper()
	return stat.Mean(mustScore(t, trial, m).MADP, nil)
}

func bestRival(t *testing.T, trial Trial) float64 {
	t.Helper()
	best := math.Inf(1)
	for _, m := range []Method{Persistence{}, DefaultAEWMA(), DefaultWCMA(), DefaultSunCast(), DefaultProEnergy(), DefaultProEnergyVLT()} {
		tuned, err := trial.Tune(m)
		if err != nil {
			t.Fatal(err)
		}
		best = min(best, meanMADP(t, trial, tuned))
	}
	return best
}

func TestBlendBeatsTunedRivalsOnSyntheticSun(t *testing.T) {
	trial := mediumTrial(syntheticSun(40, 5))
	best := bestRival(t, trial)
	for name, m := range map[string]Blend{
		"with the sky":              {ClearSky: syntheticSky},
		"with the sky, equal slots": {ClearSky: syntheticSky, EqualSlots: true},
		"without it":                {},
	} {
		if got := meanMADP(t, trial, m); got > 0.95*best {
			t.Errorf("%s: MADP %.2f, and the best rival has %.2f", name, got, best)
		}
	}
}

func TestBlendIsNoWorseOnSyntheticWind(t *testing.T) {
	trial := mediumTrial(syntheticWind(60, 5))
	if got, best := meanMADP(t, trial, Blend{}), bestRival(t, trial); got > best {
		t.Errorf("MADP %.2f, and the best rival has %.2f", got, best)
	}
}

func TestBlendExtrapolatesASmoothSource(t *testing.T) {
	series := Series{Step: 30 * time.Minute, Energy: make([]float64, 30*48)}
	for i := range series.Energy {
		series.Energy[i] = 2 + math.Sin(float64(i)/5.3) // out of step with the day
	}
	trial := mediumTrial(series)
	if got, held := meanMADP(t, trial, Blend{}), meanMADP(t, trial, Persistence{}); got > held/2 {
		t.Errorf("MADP %.2f, against %.2f for persistence", got, held)
	}
}

// A logger's clock in the wrong time zone must not wreck the prediction.
func TestBlendSurvivesAWrongSky(t *testing.T) {
	trial := mediumTrial(syntheticSun(40, 6))
	without := meanMADP(t, trial, Blend{})
	for _, shift := range []time.Duration{time.Hour, 6 * time.Hour, 12 * time.Hour} {
		wrong := func(from, to time.Duration) float64 { return syntheticSky(from+shift, to+shift) }
		if got := meanMADP(t, trial, Blend{ClearSky: wrong}); got > 1.25*without {
			t.Errorf("%v off: MADP %.2f, against %.2f without a sky", shift, got, without)
		}
	}
}

func TestBlendKeepsItsNumberOfSlots(t *testing.T) {
	series := syntheticSun(5, 7)
	p, err := Blend{}.New(Schedule{Slots: 24, Resolution: tenMinutes})
	if err != nil {
		t.Fatal(err)
	}
	f := feed{predictor: p, step: series.Step}
	var slots, byDay int
	for i, energy := range series.Energy {
		if f.play(energy) && i >= 4*144 {
			slots++
			if energy > 0 {
				byDay++
			}
		}
	}
	if slots != 24 || byDay < 18 {
		t.Errorf("the fifth day has %d slots, %d of them in daylight", slots, byDay)
	}
}

func TestMixerLearnsTheMedianNotTheMean(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var m mixer
	for i := range 4000 {
		m.learn(terms{lastFlat: 1}, random.ExpFloat64(), 1, 1, terms{lastFlat: 1})
		if i%48 == 0 {
			m.forget()
		}
	}
	if got := m.weights[lastFlat]; math.Abs(got-math.Ln2) > 0.1 {
		t.Errorf("weight %v, want the median %v", got, math.Ln2)
	}
}
