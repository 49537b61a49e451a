package node_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/node"
)

// Whatever plans with flows must get what the simulator does.
func TestFlowsAreTheSimulatorsStepBothWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, step := drawNode(t), rapid.SampledFrom([]time.Duration{time.Hour, 10 * time.Minute}).Draw(t, "step")
		s := node.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), Energy: []float64{rapid.Float64Range(0, 1).Draw(t, "energy")}}
		if rapid.IntRange(0, 5).Draw(t, "temperature known") > 0 {
			s.Temperature = []float64{float64(rapid.IntRange(-35, 55).Draw(t, "temperature"))}
		}
		initial := rapid.Float64Range(0, 1).Draw(t, "initial")
		watts := n.Load.Clamp(rapid.Float64Range(0, 1).Draw(t, "watts"))
		policy := node.PolicyFunc(func(node.State) float64 { return watts })
		run, err := n.Simulate(node.Harvest{Step: step, Stretches: []node.Stretch{s}}, policy, node.Run{Initial: initial})
		if err != nil {
			t.Fatal(err)
		}
		var f node.Flows
		n.Store.Balance(step).Fill(&f, s.Energy[0], s.TemperatureAt(0))
		start, draw := initial*n.Store.Aged(), n.Store.Drawn(watts*step.Hours())
		end := f.After(start, draw)
		if back := f.Before(end, draw); math.Abs(back-start) > 1e-9 {
			t.Fatalf("%+v lead from %v to %v, and back to %v", f, start, end, back)
		}
		switch spare := end - f.OutOfReach; {
		case spare > 1e-6 && (run.OutageHours > 0 || math.Abs(run.Days[0].EndCharge-min(end, n.Store.Aged())) > 1e-9):
			t.Fatalf("%+v end at %v, and the simulator has %+v", f, end, run.Days[0])
		case spare < -1e-6 && watts > 1e-3 && run.OutageHours == 0:
			t.Fatalf("%+v end %v out of reach, and the simulator runs on", f, -spare)
		}
	})
}

func TestTheGaugesErrorReachesAPolicyOnlyAsAMisreading(t *testing.T) {
	n := node.Node{Store: node.Store{Capacity: 10, GaugeError: 0.2}}
	dark := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Energy: []float64{0}}}}
	for misread, want := range map[float64]float64{0: 5, -0.2: 3} {
		var told float64
		policy := node.PolicyFunc(func(s node.State) float64 { told = s.Charge; return 0 })
		if _, err := n.Simulate(dark, policy, node.Run{Initial: 0.5, Misread: misread}); err != nil || told != want {
			t.Errorf("misread by %v, half of 10 Wh is told as %v: %v", misread, told, err)
		}
	}
}

func TestAShiftedYearHasAllItsDaysButNotAllWhole(t *testing.T) {
	energy := slices.Repeat([]float64{1}, 3*24)
	shifted := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: time.Date(2001, 1, 1, 3, 0, 0, 0, time.UTC), Energy: energy}}}
	totals := func(counts func(node.Span, time.Duration) bool) (totals []float64) {
		for _, total := range shifted.Daily(counts) {
			totals = append(totals, total)
		}
		return totals
	}
	if whole, nearly := totals(node.Span.Whole), totals(node.Span.NearlyWhole); !slices.Equal(whole, []float64{24, 24}) || !slices.Equal(nearly, []float64{21, 24, 24}) {
		t.Errorf("whole days have %v, and nearly whole ones %v", whole, nearly)
	}
}

func TestADayWithoutItsMorningOrAfternoonStandsForNone(t *testing.T) {
	// From noon to noon: either half day would pass for a dull one.
	noon := time.Date(2001, 1, 1, 12, 0, 0, 0, time.UTC)
	halves := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: noon, Energy: make([]float64, 24)}}}
	for date := range halves.Daily(node.Span.NearlyWhole) {
		t.Errorf("half of %v counts", date)
	}
}

func TestTheUsableHarvestRunsANodeAsTheWholeDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, step := drawNode(t), rapid.SampledFrom([]time.Duration{time.Hour, 10 * time.Minute}).Draw(t, "step")
		watts := n.Load.Clamp(rapid.Float64Range(0, 1).Draw(t, "watts"))
		whole := node.Harvest{Step: step, Stretches: []node.Stretch{{
			Energy: rapid.SliceOfN(rapid.Float64Range(0, 3), 5, 5).Draw(t, "energy"), Temperature: []float64{-30, -5, 10, 50, -5}}}}
		var ends []node.Day
		for _, harvest := range []node.Harvest{whole, n.Store.UsableHarvest(whole, watts)} {
			run, err := n.Simulate(harvest, node.PolicyFunc(func(node.State) float64 { return watts }), node.Run{Initial: 1})
			if err != nil {
				t.Fatal(err)
			}
			ends = append(ends, run.Days[0])
		}
		if math.Abs(ends[0].Use-ends[1].Use) > 1e-9 || math.Abs(ends[0].EndCharge-ends[1].EndCharge) > 1e-9 {
			t.Fatalf("the whole harvest gives %+v, and the usable one %+v", ends[0], ends[1])
		}
	})
}
