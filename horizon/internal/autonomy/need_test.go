package autonomy

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/node"
)

// lasts reports whether the simulator carries a load from a charge to the end of a harvest.
func lasts(t *rapid.T, harvest node.Harvest, store node.Store, load, charge float64) bool {
	steady := node.PolicyFunc(func(node.State) float64 { return load })
	run, err := node.Node{Store: store}.Simulate(harvest, steady, node.Run{Initial: charge / store.Capacity, Interval: oneDay})
	if err != nil {
		t.Fatal(err)
	}
	return run.OutageHours == 0
}

func TestASweepsNeedIsTheLeastChargeThatLastsInTheSimulator(t *testing.T) {
	harvest := withFrost(synthetic(1, 1, nil), 1)
	whole := harvest.Stretches[0]
	rapid.Check(t, func(t *rapid.T) {
		upTo := func(name string, most float64) float64 { return rapid.Float64Range(0, most).Draw(t, name) }
		store := node.Store{Capacity: 1000, ChargeLoss: upTo("charge loss", 0.3), DischargeLoss: upTo("discharge loss", 0.3),
			SelfDischarge: upTo("self-discharge", 0.3), Leakage: upTo("leakage", 0.002), ChargeAbove: new(upTo("frost", 8)),
			ChargeBelow: new(20 + upTo("heat", 20)), FrostCharge: upTo("frost charge", 0.02), PowerPath: rapid.Bool().Draw(t, "power path")}
		load, first := 0.01+upTo("load", 0.02), rapid.IntRange(0, yearLength-1).Draw(t, "first day")
		r, err := Lay(harvest, store)
		if err != nil {
			t.Fatal(err)
		}
		balance := store.Balance(time.Hour)
		s := r.newSweep(Conditions{Retention: balance.Dark().Kept}, false)
		s.run(r.days[:r.own], Drain{Draw: store.Drawn(load), Leak: balance.Idle(0)}, nil)
		// A store that is too hot to charge all summer can need more, and must not spill.
		store.Capacity = max(store.Capacity, slices.Max(s.peak)+1)
		rest := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{
			{Start: r.days[first].date, Energy: whole.Energy[first*24:], Temperature: whole.Temperature[first*24:]}}}
		// What a year of self-discharge leaves of a shortfall must be more than the simulator puts down to rounding.
		short := 2e-7 * store.Capacity
		if need := s.start[first]; !lasts(t, rest, store, load, need+1e-7) || lasts(t, rest, store, load, need-short) {
			t.Fatalf("the sweep needs %v Wh, and the simulator does not", need)
		}
	})
}

func TestTheGuessIsNearWhatTheSimulatorCarries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		harvest := synthetic(1, rapid.Uint64().Draw(t, "seed"), nil)
		store := node.Store{Capacity: rapid.Float64Range(5, 30).Draw(t, "capacity"), ChargeLoss: rapid.Float64Range(0, 0.3).Draw(t, "loss")}
		r, err := Lay(harvest, store)
		if err != nil {
			t.Fatal(err)
		}
		if guess := r.guess(lossless, roomOf(store.Capacity), 1); !lasts(t, harvest, store, guess*0.95, store.Capacity) ||
			lasts(t, harvest, store, guess*1.1, store.Capacity) {
			t.Fatalf("the guess of %v W is far off", guess)
		}
	})
}
