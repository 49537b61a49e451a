package horizon

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

// An erratic firmware asks at random hours, within the interval, and its gauge
// errs by any amount within the bound.
func erratic(g *Guard, n node.Node, interval time.Duration, random *rand.Rand) node.Policy {
	budget, wait := 0.0, 0
	return node.PolicyFunc(func(s node.State) float64 {
		if wait--; wait <= 0 {
			misread := n.Store.GaugeError * float64(random.IntN(3)-1)
			budget = g.Watts(s.Day, max(0, min(1, s.Charge/s.Capacity+misread)))
			wait = min(int(interval.Hours()), 1+random.IntN(40))
		}
		return budget
	})
}

func TestTheGuardHoldsItsFloorWhateverTheFirmwareDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 18 {
		harvest := withFrost(synthetic(70*random.Float64(), 1+i%3, uint64(i)), random)
		chemistry := node.Chemistries()[i%6]
		n := node.Node{Store: chemistry.Store(10+60*random.Float64(), 5), Load: node.Load{Sleep: 1e-4}}
		if chemistry.Leakage > 0 {
			n.Store = chemistry.Store(0.3, 5)
		}
		n.Store.GaugeError = 0.05 * float64(i%2)
		terms := Terms{Risk: 0.5, Interval: time.Duration(24-23*(i%4/3)) * time.Hour}
		if i%5 == 0 && chemistry.Leakage == 0 {
			terms.Blackout = 10 * oneDay
		}
		floor := must(FindFloor(harvest, n, terms))
		if floor.Power == 0 {
			t.Logf("case %d has no floor", i)
			continue
		}
		if best := must(ClairvoyantFloor(harvest, n)); floor.Power > best {
			t.Errorf("case %d: the floor %v is above the clairvoyant's %v", i, floor.Power, best)
		}
		guard := must(NewGuard(harvest, n, terms, floor.Power))
		for try := range 1 + 12*min(1, int(terms.Blackout)) {
			dark := harvest.Scaled(1)
			clear(dark.Stretches[0].Energy[try*28*24:][:terms.Blackout/time.Hour])
			r := must(n.Simulate(dark, erratic(guard, n, terms.Interval, random), node.Run{Initial: 1}))
			if r.LowestPower < floor.Power {
				t.Errorf("case %d, %s: the node got %v of a floor of %v", i, chemistry.Name, r.LowestPower, floor.Power)
			}
		}
	}
}

func TestAWorseYearSlowsTheNodeAndDoesNotKillIt(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	harvest, n := synthetic(52, 3, 1), ideal(15)
	n.Store.GaugeError, n.Store.DischargeLoss = 0.03, 0.1
	floor := must(FindFloor(harvest, n, Terms{})).Power
	guard := must(NewGuard(harvest, n, Terms{}, floor))
	for _, light := range []float64{0.5, 0.1, 0} {
		r := must(n.Simulate(harvest.Scaled(light), erratic(guard, n, oneDay, random), node.Run{Initial: 1}))
		if r.OutageHours > 0 || r.LowestPower >= floor {
			t.Errorf("with %v of the light: %v hours off, and at least %v of a floor of %v", light, r.OutageHours, r.LowestPower, floor)
		}
	}
}

func TestTheMarginIsNotSpentAsSurplus(t *testing.T) {
	harvest, n, terms := synthetic(40, 1, 3), ideal(20), Terms{Doubt: 0.15}
	floor := must(FindFloor(harvest, n, terms))
	guard := must(NewGuard(harvest, n, terms, floor.Power))
	// Light and load that fall by the same factor need less charge than before.
	darker := harvest.Scaled(floor.Power / floor.Recorded)
	if r := must(n.Simulate(darker, guard, node.Run{Initial: 1, Interval: oneDay})); floor.Power > 0.8*floor.Recorded || r.LowestPower < floor.Power {
		t.Errorf("the node got %v of %+v", r.LowestPower, floor)
	}
}

func TestDeploymentAtAStatedCharge(t *testing.T) {
	harvest, n := synthetic(52, 4, 2), ideal(50)
	full := must(FindFloor(harvest, n, Terms{})).Power
	near(t, "the floor after a half-full start in May", must(FindFloor(harvest, n, Terms{Initial: 0.5, DeployDay: 130})).Power, full, 0.01)
	anyDay := Terms{Initial: 0.5}
	floor := must(FindFloor(harvest, n, anyDay)).Power
	if floor > 0.85*full {
		t.Errorf("half a battery in autumn should cost floor: %v against %v", floor, full)
	}
	guard := must(NewGuard(harvest, n, anyDay, floor))
	for day := 0; day < 3*365; day += 11 {
		late := node.Stretch{Start: newYear.AddDate(0, 0, day), Energy: harvest.Stretches[0].Energy[day*24:][:365*24]}
		r := must(n.Simulate(node.Harvest{Step: time.Hour, Stretches: []node.Stretch{late}}, guard, node.Run{Initial: 0.5, Interval: oneDay}))
		if r.LowestPower < floor {
			t.Errorf("deployed on day %d, the node got %v of %v", day, r.LowestPower, floor)
		}
	}
}

func ExampleNewGuard() {
	harvest := synthetic(52, 10, 1) // ten synthetic years of a flat 1 W panel
	n := node.Node{Store: node.Store{Capacity: 50}}
	floor, err := FindFloor(harvest, n, Terms{Risk: 0.05})
	if err != nil {
		fmt.Println(err)
		return
	}
	guard, err := NewGuard(harvest, n, Terms{Risk: 0.05}, floor.Power)
	if err != nil {
		fmt.Println(err)
		return
	}
	const midwinter, midsummer = 355, 172
	fmt.Println(guard.Watts(midwinter, 0.5) == floor.Power, guard.Watts(midsummer, 0.5) > 3*floor.Power)
	// Output: true true
}
