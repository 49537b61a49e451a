package trw

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLostMatchesSimulatingTheChain(t *testing.T) {
	dates := synthetic(3000, 0, 0, 0)
	for _, swing := range []float64{0, 0.7, 1.3} { // the last has a polar night
		chain := must(FitChain(synthetic(10, 1, swing, 0.6)))
		drawn := chain.generate(dates, rand.New(rand.NewPCG(2, 0)))
		for _, c := range []struct{ load, capacity float64 }{{0.6, 0}, {0.6, 0.3}, {0.8, 2}, {0.95, 8}, {1.2, 30}} {
			simulated := replay(drawn, c.load, c.capacity)
			near(t, "lost over simulated", must(chain.Lost(c.load, c.capacity))/simulated, 1, 0.03)
		}
	}
}

func TestChainKeepsTheMeanHarvestAndThePersistence(t *testing.T) {
	days := synthetic(30, 3, 0, 0.7)
	drawn := must(FitChain(days)).generate(synthetic(500, 0, 0, 0), rand.New(rand.NewPCG(4, 0)))
	near(t, "mean harvest", meanHarvest(drawn), meanHarvest(days), 0.01)
	want, got := must(Dull(days, 0.6, 1)), must(Dull(drawn, 0.6, 1))
	near(t, "share of dull days", got.Share, want.Share, 0.02)
	near(t, "their autocorrelation", got.Autocorrelation[1], want.Autocorrelation[1], 0.06)
}

// Without weather, a store that loses nothing holds the integral of the deficit.
func TestCloudlessYearNeedsTheWintersDeficit(t *testing.T) {
	const load = 0.7
	days, deficit := synthetic(1, 0, 0, 0), 0.0
	for i := range days {
		days[i].Harvest = 1 + 0.8*math.Cos(2*math.Pi*float64(i)/yearDays)
		deficit += max(0, load-days[i].Harvest)
	}
	sizes := must(Size(days, load, 0.002))
	near(t, "record over deficit", sizes.Record.Capacity/deficit, 1, 1e-9)
	near(t, "seasonal over deficit", sizes.Seasonal.Capacity/deficit, 1, 0.02)
}

func TestSeasonalSizeHoldsInYearsNotSeen(t *testing.T) {
	const target = 0.01
	for _, c := range []struct{ swing, load float64 }{{0, 0.7}, {0.4, 0.55}, {0.8, 0.7}, {1.2, 0.4}} {
		seen := synthetic(20, 5, c.swing, 0.4)
		rng := rand.New(rand.NewPCG(6, 0))
		seen = slices.DeleteFunc(seen, func(Day) bool { return rng.IntN(20) == 0 })
		sizes := must(Size(seen, c.load, target))
		needed := replayedCapacity(synthetic(300, 7, c.swing, 0.4), c.load, target)
		near(t, "seasonal over needed", sizes.Seasonal.Capacity/needed, 1, 0.15)
		if c.swing >= 0.8 && sizes.Binomial.RecordLost < 10*target {
			t.Errorf("swing %g: the binomial walk loses only %g", c.swing, sizes.Binomial.RecordLost)
		}
	}
}

func TestCapacitiesAreTheLeast(t *testing.T) {
	const load, target = 0.6, 0.01
	days := synthetic(5, 8, 0.5, 0.5)
	sizes, chain := must(Size(days, load, target)), must(FitChain(days))
	if c := sizes.Seasonal.Capacity; must(chain.Lost(load, c)) > target || must(chain.Lost(load, 0.998*c)) <= target {
		t.Errorf("the chain's %g is not the least", c)
	}
	if c := sizes.Record.Capacity; sizes.Record.RecordLost > target || must(Replay(days, load, c*(1-1e-6))) <= target {
		t.Errorf("the record's %g is not the least", c)
	}
	for i := range days {
		days[i].Harvest *= 1e-6
	}
	near(t, "seasonal in another unit", must(Size(days, load*1e-6, target)).Seasonal.Capacity*1e6/sizes.Seasonal.Capacity, 1, 0.002)
}

func TestSizeRefusals(t *testing.T) {
	days := synthetic(3, 9, 0.5, 0.5)
	if _, err := Size(days, 1.01*meanHarvest(days), 0.01); !errors.Is(err, ErrUnreachable) {
		t.Errorf("a load above the harvest: %v", err)
	}
	for name, missing := range map[string]func(Day) bool{
		"no December":     func(d Day) bool { return d.YearDay > 334 },
		"every other day": func(d Day) bool { return d.YearDay%2 == 0 },
	} {
		sizes := must(Size(slices.DeleteFunc(slices.Clone(days), missing), 0.5, 0.01))
		if !errors.Is(sizes.Seasonal.Err, ErrShortRecord) || sizes.Binomial.Capacity == 0 {
			t.Errorf("%s: %+v", name, sizes)
		}
	}
	for i := range days {
		days[i].Harvest = 1
	}
	if sizes := must(Size(days, 0.5, 0.01)); sizes.Seasonal != (Sizing{}) || sizes.Record != (Sizing{}) {
		t.Errorf("a constant surplus needs no store, but: %+v", sizes)
	}
}

func BenchmarkSizeFortyYears(b *testing.B) {
	days := synthetic(40, 1, 0.8, 0.5)
	for name, load := range map[string]float64{"load=70%": 0.7, "load=98%": 0.98} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := must(Size(days, load, 0.01)).Seasonal.Err; err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
