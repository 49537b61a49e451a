package horizon

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/polygon"
)

func randomEstimate(random *rand.Rand) (estimate astro.Year) {
	swing, phase := random.Float64(), random.Float64()
	for i := range estimate {
		estimate[i] = 3 * max(0, 1+1.3*swing*math.Cos(2*math.Pi*(float64(i)/yearLength-phase))+0.3*random.NormFloat64())
	}
	return estimate
}

// Theorem 3, in the paper's own model of whole days.
func TestAHarvestAboveTheEstimateNeverGivesLessThanThePeriodicOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 20 {
		estimate, capacity := randomEstimate(random), 300*random.Float64()*random.Float64()
		var periodic polygon.Schedule
		if err := new(polygon.Solver).SolvePeriodic(&periodic, polygon.Problem{Harvest: estimate[:], Capacity: capacity}); err != nil {
			t.Fatal(err)
		}
		controller := must(NewFiniteHorizon(astro.Estimator{Clear: estimate}, node.Store{Capacity: capacity}, oneDay, 0))
		charge, bonus := periodic.Charge[0]+random.Float64()*(capacity-periodic.Charge[0]), float64(random.IntN(3))
		for day := range 2 * yearLength {
			season := day % yearLength
			use := 24 * controller.Budget(node.State{Day: season + 1, Charge: charge, Capacity: capacity})
			charge = min(capacity, charge+estimate[season]+bonus*random.Float64()-use)
			if !(use >= periodic.Use[season]-1e-9 && charge >= -1e-9) {
				t.Fatalf("day %d: used %v where the optimum uses %v, leaving %v", day, use, periodic.Use[season], charge)
			}
			charge = max(0, charge)
		}
	}
}

func TestTheExplicitPolicyIsTheController(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, days := range []time.Duration{1, 7, 56} {
		controller := must(NewFiniteHorizon(astro.Estimator{Clear: randomEstimate(random)}, node.Store{Capacity: 60, ChargeLoss: 0.1, DischargeLoss: 0.3}, days*oneDay, 0))
		explicit := must(controller.Explicit())
		for range 300 {
			day, share := 1+random.IntN(366), random.Float64()
			if got, want := explicit(day, share), controller.Budget(node.State{Day: day, Charge: 60 * share}); math.Abs(got-want) > 1e-9 {
				t.Fatalf("every %d days, day %d, charge %v: got %v, want %v", days, day, share, got, want)
			}
		}
	}
}

func TestAlphaCorrectsAnEstimateThatIsTwiceTooHigh(t *testing.T) {
	harvest := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear, Energy: slices.Repeat([]float64{0.1}, 200*24)}}}
	n := ideal(100)
	controller := must(NewFiniteHorizon(astro.Estimator{Clear: everyDay(4.8)}, n.Store, 7*oneDay, 2))
	run := must(n.Simulate(harvest, controller, node.Run{Initial: 0.5, Interval: 7 * oneDay}))
	near(t, "the use", run.Days[199].Use, 2.4, 0.05)

	// With g(t) at a half, a full store is spent as if only 1.2 Wh came in a day.
	controller = must(NewFiniteHorizon(astro.Estimator{Clear: everyDay(4.8), Scaling: new(everyDay(0.5))}, n.Store, 7*oneDay, 2))
	run = must(n.Simulate(harvest, controller, node.Run{Initial: 0.5, Interval: 7 * oneDay}))
	near(t, "the use on the scaled estimate", run.Days[199].Use, 1.2+50.0/371, 0.01)
}

// BenchmarkTableRows compares one sweep a row with the paper's solve for each 1% of charge.
func BenchmarkTableRows(b *testing.B) {
	var estimate astro.Year
	for i, light := range (astro.Plane{Latitude: 52}).ClearYear() {
		estimate[i] = 0.4 * light / 1000
	}
	controller := must(NewFiniteHorizon(astro.Estimator{Clear: estimate}, node.Store{Capacity: 55}, oneDay, 0))
	b.Run("sweep", func(b *testing.B) {
		for b.Loop() {
			must(controller.Explicit())
		}
	})
	b.Run("grid", func(b *testing.B) {
		var schedule polygon.Schedule
		for b.Loop() {
			for season := range yearLength {
				problem := controller.yearFrom(season)
				for percent := range 101 {
					problem.Initial = 55 * float64(percent) / 100
					if err := controller.solver.Solve(&schedule, problem); err != nil {
						b.Fatal(err)
					}
				}
			}
		}
	})
}
