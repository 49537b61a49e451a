package trw

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// synthetic returns years with a mean harvest near 1, a seasonal swing, and cloud
// that keeps the given share of yesterday's.
func synthetic(years int, seed uint64, swing, memory float64) []Day {
	rng := rand.New(rand.NewPCG(seed, 0))
	days, cloud := make([]Day, years*yearDays), 0.0
	for i := range days {
		cloud = memory*cloud + math.Sqrt(1-memory*memory)*rng.NormFloat64()
		sun := max(0, 1-swing*math.Cos(2*math.Pi*float64(i+10)/yearDays))
		days[i] = Day{i%yearDays + 1, sun * (1 + 0.8*math.Erf(cloud/math.Sqrt2))}
	}
	return days
}

func TestWalksHaveTheSurplusMoments(t *testing.T) {
	days := synthetic(3, 1, 0.6, 0.5)
	for _, load := range []float64{0.1, 0.7, meanHarvest(days), 3} {
		var surplus []float64
		for _, d := range days {
			surplus = append(surplus, d.Harvest-load)
		}
		mean, variance := stat.PopMeanVariance(surplus, nil)
		for _, method := range []Method{Binomial, Matched} {
			m := must(Fit(days, load, method, 0))
			near(t, "mean", (m.Up-m.Down)*m.Step, mean, 1e-12)
			near(t, "variance", (m.Up+m.Down)*m.Step*m.Step-mean*mean, variance, 1e-12)
			if (m.Stay() == 0) != (method == Binomial) {
				t.Errorf("%s: r = %g", method, m.Stay())
			}
		}
	}
}

func TestCountedMatchesCountingStates(t *testing.T) {
	const load, step, offsets = 0.8, 0.7, 500
	days := synthetic(2, 2, 0.6, 0.5)
	var ups, downs float64
	for k := range offsets {
		level := (float64(k) + 0.5) / offsets * step
		for _, d := range days {
			before := math.Floor(level / step)
			level += d.Harvest - load
			if after := math.Floor(level / step); after > before {
				ups++
			} else if after < before {
				downs++
			}
		}
	}
	m := must(Fit(days, load, Counted, step))
	near(t, "p", m.Up, ups/offsets/float64(len(days)), 1e-3)
	near(t, "q", m.Down, downs/offsets/float64(len(days)), 1e-3)
}

func TestOptimalLoad(t *testing.T) {
	days := synthetic(2, 3, 0.6, 0.5)
	for _, capacity := range []float64{3, 20, 1e5} {
		// The mean harvest gives both λ = 1 and the smallest step.
		best, deviation := must(OptimalLoad(days, capacity, Binomial, 0)), must(Fit(days, 1, Binomial, 0)).Deviation
		near(t, "binomial load", best.Load, meanHarvest(days), 1e-5)
		near(t, "binomial π_opt", best.Between, 1-2*deviation/capacity, 1e-9)

		best = must(OptimalLoad(days, capacity, Counted, 0))
		for load := 0.01; load < 2; load += 0.003 {
			m := must(Fit(days, load, Counted, 0))
			if s := must(m.Steady(m.States(capacity))); s.Between > best.Between+1e-9 {
				t.Fatalf("capacity %g: load %g gives %g, more than %+v", capacity, load, s.Between, best)
			}
		}
	}
}
