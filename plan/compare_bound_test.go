package plan

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

// randomContest draws hardware with any of its losses, and whole days with gaps and frost.
func randomContest(random *rand.Rand) (node.Harvest, node.Node, float64) {
	maybe := func(most float64) float64 { return most * random.Float64() * float64(random.IntN(2)) }
	n := node.Node{Load: node.Load{Max: 0.02 * math.Pow(100, random.Float64())}, Store: node.Store{
		Capacity: 0.1 * math.Pow(300, random.Float64()), ChargeLoss: maybe(0.4), DischargeLoss: maybe(0.4), SelfDischarge: maybe(0.9),
		Leakage: maybe(0.05), Wear: maybe(0.5), ColdLoss: maybe(0.02), Reconnect: maybe(0.8)}}
	if n.Load.Sleep = maybe(n.Load.Max / 10); random.IntN(3) == 0 {
		n.Store.ChargeAbove = new(0.0)
	}
	harvest := node.Harvest{Step: time.Hour}
	for stretch := range 1 + random.IntN(3) {
		s := node.Stretch{Start: time.Date(2001+stretch, 1, 1, 0, 0, 0, 0, time.UTC)}
		for range 1 + random.IntN(15) {
			sun, warmth := math.Pow(random.Float64(), 2), 30*random.Float64()-5
			for hour := range 24 {
				height := -math.Cos(float64(hour) * math.Pi / 12)
				s.Energy, s.Temperature = append(s.Energy, sun*max(0, height)), append(s.Temperature, warmth+6*height)
			}
		}
		harvest.Stretches = append(harvest.Stretches, s)
	}
	return harvest, n, 1 - maybe(1)
}

func TestNoPolicyPassesTheBound(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	const trials = 600
	approached := 0
	for trial := range trials {
		harvest, n, initial := randomContest(random)
		bound, err := clairvoyantScore(chargeable(harvest, n.Store), n, initial)
		if err != nil {
			t.Fatal(err)
		}
		hindsight, err := constantLoad(harvest, n, initial)
		if err != nil {
			t.Fatal(err)
		}
		planned := map[int64]float64{}
		for _, d := range bound.Days {
			planned[d.Date.Unix()] = d.Use
		}
		reach := map[int64]func(charge float64) float64{}
		for _, s := range chargeable(harvest, n.Store).Stretches {
			for i, energy := range s.Energy {
				reach[s.Start.Add(time.Duration(i)*time.Hour).Unix()] = func(charge float64) float64 {
					charge = charge*n.Store.Retention(time.Hour) - n.Store.Leakage + energy*(1-n.Store.ChargeLoss)
					return (charge - n.Store.Frozen(s.Temperature[i])*n.Store.Aged()) * (1 - n.Store.DischargeLoss)
				}
			}
		}
		// spends draws a day's energy as early, from an hour on, as the store can give it.
		spends := func(from int, energy func(node.State) float64) node.PolicyFunc {
			left := 0.0
			return func(s node.State) float64 {
				if left -= s.Used; s.Time.Hour() == 0 {
					left = energy(s)
				}
				if s.Time.Hour() < from {
					return 0
				}
				return min(left, reach[s.Time.Unix()](s.Charge))
			}
		}
		asPlanned := func(s node.State) float64 { return planned[calendarDate(s.Time).Unix()] }
		justOver := func(node.State) float64 { return bound.MinMW * 24 / 1000 * 1.001 }
		under := func(node.State) float64 { return bound.MinMW * 24 / 1000 * 0.91 }
		best := 0.0
		for i, policy := range []node.PolicyFunc{
			func(node.State) float64 { return hindsight },
			func(node.State) float64 { return n.Load.Max },
			func(node.State) float64 { return random.Float64() * n.Load.Max },
			func(s node.State) float64 { return s.Charge * (1 - n.Store.DischargeLoss) * 0.9 },
			func(s node.State) float64 { return asPlanned(s) / 24 },
			spends(0, asPlanned), spends(11, asPlanned), spends(0, justOver), spends(11, justOver), spends(0, under), spends(8, under),
		} {
			result, err := n.Simulate(harvest, policy, node.Run{Initial: initial})
			if err != nil {
				t.Fatal(err)
			}
			const noise = 1 + 1e-7
			forgiven := 2e-6 * n.Store.Capacity // mW that the simulator puts down to rounding
			m := metricsOf(result.Days)
			if m.MinMW > bound.MinMW*noise+forgiven || m.MeanMW > bound.MeanMW*noise+forgiven || m.Utility > bound.Utility*noise ||
				m.SpilledWh*noise+1e-9 < bound.SpilledWh || m.OutageHours < bound.OutageHours {
				t.Fatalf("trial %d, policy %d on %+v:\n%+v passes\n%+v", trial, i, n, m, bound.Metrics)
			}
			best = max(best, m.MinMW)
		}
		if best >= 0.9*bound.MinMW {
			approached++
		}
	}
	if approached < trials/2 {
		t.Errorf("a policy came within 10%% of the bound in only %d of %d trials", approached, trials)
	}
}

func TestBoundUnderALoadCapMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	// Whole harvests over three days give uses in sixths.
	const days, grid = 3, 6
	for range 60 {
		capacity, most := float64(1+random.IntN(4)), float64(1+random.IntN(4))
		var daily [days]float64
		s := node.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
		for day := range daily {
			daily[day] = float64(random.IntN(6))
			for range 24 {
				s.Energy = append(s.Energy, daily[day]/24)
			}
		}
		var bestMin, bestUtility float64
		var search func(day int, charge, lowest, utility float64)
		search = func(day int, charge, lowest, utility float64) {
			if day == days {
				bestMin, bestUtility = max(bestMin, lowest), max(bestUtility, utility)
				return
			}
			for k := 0.0; k/grid <= min(most, charge+daily[day])+1e-9; k++ {
				search(day+1, min(capacity, charge+daily[day]-k/grid), min(lowest, k/grid), utility+math.Sqrt(k/grid))
			}
		}
		search(0, capacity, most, 0)
		n := node.Node{Store: node.Store{Capacity: capacity}, Load: node.Load{Max: most / 24}}
		bound, err := clairvoyantScore(node.Harvest{Step: time.Hour, Stretches: []node.Stretch{s}}, n, 1)
		if err != nil || math.Abs(bound.MinMW*24/1000-bestMin) > 1e-8 || math.Abs(bound.Utility-bestUtility) > 1e-8 {
			t.Fatalf("%v, store %g, cap %g: got %+v (%v), want %g Wh and %g", daily, capacity, most, bound.Metrics, err, bestMin, bestUtility)
		}
	}
}

func TestPassingTheBoundIsRefusedAndNoiseIsNot(t *testing.T) {
	bound := Metrics{MinMW: 10, MeanMW: 20, Utility: 100, SpilledWh: 5}
	if m, err := (Metrics{MinMW: 10 + 1e-8, MeanMW: 20, Utility: 100, SpilledWh: 5}).against(bound); err != nil || m.MinMW != 10 || *m.MinRatio != 1 {
		t.Errorf("got %+v, %v", m, err)
	}
	for _, m := range []Metrics{{MinMW: 10.01, SpilledWh: 5}, {MeanMW: 20.01, SpilledWh: 5}, {Utility: 100.1, SpilledWh: 5}, {SpilledWh: 4.99}} {
		if _, err := m.against(bound); !errors.Is(err, errBoundPassed) {
			t.Errorf("%+v was accepted", m)
		}
	}
}
