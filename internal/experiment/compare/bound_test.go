package compare

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

// randomContest draws hardware with any of its losses and limits, and whole days with gaps and frost.
func randomContest(random *rand.Rand) (node.Harvest, node.Node, float64) {
	maybe := func(most float64) float64 { return most * random.Float64() * float64(random.IntN(2)) }
	n := node.Node{Load: node.Load{Max: 0.02 * math.Pow(100, random.Float64())}, Store: node.Store{
		Capacity: 0.1 * math.Pow(300, random.Float64()), ChargeLoss: maybe(0.4), DischargeLoss: maybe(0.4), SelfDischarge: maybe(0.9),
		Leakage: maybe(0.05), Wear: maybe(0.5), ColdLoss: maybe(0.02), Reconnect: maybe(0.8)}}
	n.Load.Sleep, n.Store.StaysOff = maybe(n.Load.Max/10), random.IntN(6) == 0
	if random.IntN(3) > 0 {
		n.Store.ChargeAbove, n.Store.FrostCharge, n.Store.PowerPath = new(20*random.Float64()), maybe(0.2), random.IntN(3) > 0
	}
	if random.IntN(3) == 0 {
		n.Store.ChargeBelow, n.Store.DischargeAbove = new(22.0), new(-3.0)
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
		usable := n.Store.UsableHarvest(harvest, n.Load.Max)
		bound, err := Course{Node: n, Initial: initial, Scored: usable}.Bound()
		if err != nil {
			t.Fatal(err)
		}
		hindsight, err := ConstantLoad(harvest, n, initial)
		if err != nil {
			t.Fatal(err)
		}
		planned := map[int64]float64{}
		for _, d := range bound.Days {
			planned[d.Date.Unix()] = d.Use
		}
		// reach is the most that the load can get in an hour, and free what of that costs no charge.
		reach, free := map[int64]func(charge float64) float64{}, map[int64]float64{}
		for _, s := range harvest.Stretches {
			for i, energy := range s.Energy {
				at := s.Start.Add(time.Duration(i) * time.Hour).Unix()
				stored, direct := n.Store.Intake(energy, s.Temperature[i], 1)
				free[at] = direct * (1 - n.Store.DischargeLoss)
				reach[at] = func(charge float64) float64 {
					charge = charge*n.Store.Retention(time.Hour) - n.Store.Leakage + stored
					return (charge-n.Store.Frozen(s.Temperature[i])*n.Store.Aged())*(1-n.Store.DischargeLoss) + free[at]
				}
			}
		}
		// spends draws a day's energy as early as a power path can give it, or from an hour on the store.
		spends := func(from int, energy func(node.State) float64) node.PolicyFunc {
			left := 0.0
			return func(s node.State) float64 {
				if left -= s.Used; s.Time.Hour() == 0 {
					left = energy(s)
				}
				if s.Time.Hour() < from {
					return min(left, free[s.Time.Unix()])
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
			func(s node.State) float64 { return free[s.Time.Unix()] },
			func(s node.State) float64 { return free[s.Time.Unix()] + hindsight },
			func(s node.State) float64 { return reach[s.Time.Unix()](s.Charge) },
			spends(0, asPlanned), spends(11, asPlanned), spends(0, justOver), spends(11, justOver), spends(0, under), spends(8, under), spends(16, under),
		} {
			result, err := n.Simulate(harvest, policy, node.Run{Initial: initial})
			if err != nil {
				t.Fatal(err)
			}
			const noise = 1 + 1e-7
			forgiven := 2e-6 * n.Store.Capacity // mW that the simulator puts down to rounding
			m := Days(result.Days)
			if m.MinMW() > bound.MinMW*noise+forgiven || m.MeanMW() > bound.MeanMW*noise+forgiven || m.Utility() > bound.Utility*noise ||
				m.SpilledWh()*noise+1e-9 < bound.SpilledWh {
				t.Fatalf("trial %d, policy %d on %+v:\n%+v passes\n%+v", trial, i, n, m, bound)
			}
			best = max(best, m.MinMW())
		}
		if best >= 0.9*bound.MinMW {
			approached++
		}
	}
	if approached < trials/2 {
		t.Errorf("a policy came within 10%% of the bound in only %d of %d trials", approached, trials)
	}
}

func TestLeavingOutTheUnusableHarvestChangesNoRun(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 300 {
		harvest, n, initial := randomContest(random)
		policy := node.PolicyFunc(func(s node.State) float64 { return 2 * n.Load.Max * s.Charge / s.Capacity * float64(s.Time.Hour()%3) })
		whole, err := n.Simulate(harvest, policy, node.Run{Initial: initial})
		usable, usableErr := n.Simulate(n.Store.UsableHarvest(harvest, n.Load.Max), policy, node.Run{Initial: initial})
		if err := errors.Join(err, usableErr); err != nil {
			t.Fatal(err)
		}
		if math.Abs(whole.Use-usable.Use)+math.Abs(whole.Spilled-usable.Spilled) > 1e-6 || whole.OutageHours != usable.OutageHours {
			t.Fatalf("%+v: %+v against %+v", n, whole.Energies, usable.Energies)
		}
	}
}

// In frost with a power path, the last four of six days share the 6 Wh in the store
// and their own 1 Wh, whatever the first two were offered.
func TestBoundDoesNotStoreWhatAPowerPathOffers(t *testing.T) {
	s := node.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), Energy: make([]float64, 6*24), Temperature: slices.Repeat([]float64{-5}, 6*24)}
	for day, energy := range []float64{9, 9, 1} {
		s.Energy[24*day+12] = energy
	}
	n := node.Node{Store: node.Store{Capacity: 7, ChargeAbove: new(0.0), PowerPath: true}, Load: node.Load{Max: 10}}
	bound, err := Course{Node: n, Initial: 6.0 / 7, Scored: node.Harvest{Step: time.Hour, Stretches: []node.Stretch{s}}}.Bound()
	if want := (6.0 + 1) / 4; err != nil || math.Abs(bound.MinMW*24/1000-want) > 1e-8 {
		t.Errorf("got %g Wh a day (%v), want %g", bound.MinMW*24/1000, err, want)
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
		bound, err := Course{Node: n, Initial: 1, Scored: node.Harvest{Step: time.Hour, Stretches: []node.Stretch{s}}}.Bound()
		if err != nil || math.Abs(bound.MinMW*24/1000-bestMin) > 1e-8 || math.Abs(bound.Utility-bestUtility) > 1e-8 {
			t.Fatalf("%v, store %g, cap %g: got %+v (%v), want %g Wh and %g", daily, capacity, most, bound, err, bestMin, bestUtility)
		}
	}
}
