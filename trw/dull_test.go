package trw

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBurstsCrossNewYearButNoGap(t *testing.T) {
	d := must(Dull([]Day{{364, 1}, {365, 0}, {366, 0}, {1, 0}, {2, 1}, {3, 0}, {9, 0}}, 1, 5))
	if !slices.Equal(d.Bursts, []int{2, 0, 1}) || d.MeanBurst != 5.0/3 || d.Share != 5.0/7 {
		t.Errorf("got %+v", d)
	}
	if d := must(Dull([]Day{{1, 2}, {2, 2}}, 1, 5)); d.Bursts != nil || d.Autocorrelation != nil || d.MeanBurst != 0 {
		t.Errorf("without dull days: %+v", d)
	}
}

// Two-state weather has geometric bursts, and ρ[k] = (1 - enter - leave)^k.
func TestDullDaysOfTwoStateWeather(t *testing.T) {
	const enter, leave = 0.1, 0.25
	days, rng, dull := synthetic(400, 0, 0, 0), rand.New(rand.NewPCG(1, 0)), false
	for i := range days {
		u := rng.Float64()
		dull = dull && u >= leave || !dull && u < enter
		if days[i].Harvest = 1; dull {
			days[i].Harvest = 0
		}
	}
	d := must(Dull(days, 0.5, 20))
	near(t, "mean burst", d.MeanBurst, 1/leave, 0.1)
	for k := range 21 {
		near(t, "autocorrelation", d.Autocorrelation[k], math.Pow(1-enter-leave, float64(k)), 0.02)
	}
}
