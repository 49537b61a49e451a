package node

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

var newYear = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

func hourly(energy ...float64) Harvest {
	return Harvest{time.Hour, []Stretch{{Start: newYear, Energy: energy}}}
}

func constant(watts float64) Policy { return PolicyFunc(func(State) float64 { return watts }) }

func simulate(t *testing.T, n Node, h Harvest, p Policy, run Run) Result {
	t.Helper()
	result, err := n.Simulate(h, p, run)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEnergyIsConserved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		upTo := func(name string, most float64) float64 { return rapid.Float64Range(0, most).Draw(t, name) }
		n := Node{Store{upTo("capacity", 20), upTo("charge loss", 0.5), upTo("discharge loss", 0.5), upTo("self-discharge", 0.9), upTo("leakage", 0.1),
			upTo("wear", 0.5), upTo("cold loss", 0.02), new(0.0), upTo("reconnect", 1), 0}, Load{Sleep: upTo("sleep", 0.1), Max: 0.1 + upTo("max", 3)}}
		energy := rapid.SliceOfN(rapid.Float64Range(0, 3), 1, 120).Draw(t, "energy")
		h := hourly(energy...)
		h.Stretches[0].Temperature = rapid.SliceOfN(rapid.Float64Range(-20, 30), len(energy), len(energy)).Draw(t, "temperature")
		gain, run := upTo("gain", 2), Run{Initial: upTo("initial", 1), Interval: time.Duration(rapid.IntRange(0, 24).Draw(t, "interval")) * time.Hour}
		r, err := n.Simulate(h, PolicyFunc(func(s State) float64 { return gain * s.Charge }), run)
		if err != nil {
			t.Fatal(err)
		}
		// The simulator books whatever is unaccounted for as lost, so check that
		// against what the loss figures allow.
		s, hours := n.Store, float64(len(energy))
		conversion := (r.Harvest-r.Blocked-r.Spilled)*s.ChargeLoss + r.Use*s.DischargeLoss/(1-s.DischargeLoss)
		mostLeak := hours * (s.Leakage + s.Aged()*(1-s.Retention(time.Hour)))
		change := r.Days[len(r.Days)-1].EndCharge - run.Initial*s.Aged()
		const rounding = 1e-6
		if leak := r.Harvest - r.Blocked - r.Spilled - r.Use - conversion - change; leak < -rounding || leak > mostLeak+rounding || math.Abs(leak+conversion-r.Lost) > rounding {
			t.Fatalf("%v Wh unaccounted for, where at most %v can leak: %+v", leak, mostLeak, r.Energies)
		}
		for _, d := range r.Days {
			if d.LowCharge < 0 || d.HighCharge > s.Aged() || d.Use > n.Load.Max*d.Hours+rounding {
				t.Fatalf("out of range: %+v", d)
			}
		}
	})
}

func TestLossesByHand(t *testing.T) {
	// 10 Wh in stores 8; 1 Wh out takes 2.
	r := simulate(t, Node{Store: Store{Capacity: 5, ChargeLoss: 0.2, DischargeLoss: 0.5}}, hourly(10), constant(1), Run{})
	if want := (Energies{Harvest: 10, Spilled: 1.25, Lost: 2.75, Use: 1}); r.Energies != want || r.Days[0].EndCharge != 5 {
		t.Errorf("got %+v, want %+v", r.Energies, want)
	}
	month := simulate(t, Node{Store: Store{Capacity: 10, SelfDischarge: 0.3}}, hourly(make([]float64, 720)...), constant(0), Run{Initial: 1})
	leaked := simulate(t, Node{Store: Store{Capacity: 10, Leakage: 0.01}}, hourly(make([]float64, 720)...), constant(0), Run{Initial: 1})
	if math.Abs(month.Lost-3) > 1e-9 || math.Abs(leaked.Lost-7.2) > 1e-9 {
		t.Errorf("a month lost %v to self-discharge and %v to leakage", month.Lost, leaked.Lost)
	}
}

func TestAnEmptyNodeWaitsForTheReconnectLevel(t *testing.T) {
	// Off in hour 1; back at 6 of 10 Wh after hour 4; on again in hour 5.
	r := simulate(t, Node{Store: Store{Capacity: 10, Reconnect: 0.6}}, hourly(0, 0, 2, 2, 2, 0, 0), constant(1), Run{Initial: 0.15})
	if r.OutageHours != 4 || r.Use != 3.5 || r.Missing != 3.5 || r.LowestPower != 0 {
		t.Errorf("got %v hours off, %+v", r.OutageHours, r.Energies)
	}
}

func TestFrostBlocksChargingAndHidesCharge(t *testing.T) {
	h := hourly(4, 0, 0, 0)
	h.Stretches[0].Temperature = []float64{-20, -20, 20, 20}
	// At -20 °C the lowest 4 Wh are out of reach, and at 20 °C they are back.
	r := simulate(t, Node{Store: Store{Capacity: 10, ColdLoss: 0.01, ChargeAbove: new(0.0)}}, h, constant(1), Run{Initial: 0.5})
	if r.Blocked != 4 || r.OutageHours != 1 || r.Use != 3 || r.Days[0].EndCharge != 2 {
		t.Errorf("got %+v", r.Days[0])
	}
}

func TestThePolicyIsAskedOnTimeAndSeesTheGaugesReading(t *testing.T) {
	h := hourly(slices.Repeat([]float64{1}, 48)...)
	h.Stretches[0].Start = time.Date(2020, 12, 30, 20, 0, 0, 0, time.FixedZone("", 9*3600))
	var calls []string
	simulate(t, Node{Store: Store{Capacity: 100}}, h, PolicyFunc(func(s State) float64 {
		calls = append(calls, fmt.Sprint(s.Time.Hour(), s.Day, s.Charge, s.Elapsed, s.Harvested, s.Used))
		return 0.5
	}), Run{Initial: 0.5, Interval: 24 * time.Hour, Phase: 6 * time.Hour, Misread: -0.25})
	if want := []string{"20 365 25 0s 0 0", "6 366 30 10h0m0s 10 5", "6 1 42 24h0m0s 24 12"}; !slices.Equal(calls, want) {
		t.Errorf("got %q, want %q", calls, want)
	}
}

func TestBadSimulationsAreRefused(t *testing.T) {
	n := Node{Store: Store{Capacity: 1}}
	daily := hourly(1)
	daily.Step = 24 * time.Hour
	for name, try := range map[string]func() (Result, error){
		"NaN budget":  func() (Result, error) { return n.Simulate(hourly(1), constant(math.NaN()), Run{}) },
		"NaN harvest": func() (Result, error) { return n.Simulate(hourly(math.NaN()), constant(1), Run{}) },
		"daily steps": func() (Result, error) { return n.Simulate(daily, constant(1), Run{}) },
		"no harvest":  func() (Result, error) { return n.Simulate(Harvest{}, constant(1), Run{}) },
		"total loss": func() (Result, error) {
			return Node{Store: Store{ChargeLoss: 1}}.Simulate(hourly(1), constant(1), Run{})
		},
	} {
		if _, err := try(); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func ExampleNode_Simulate() {
	// Two days with 12 Wh around noon, for a node that draws 0.5 W.
	energy := make([]float64, 48)
	energy[12], energy[36] = 12, 12
	harvest := Harvest{Step: time.Hour, Stretches: []Stretch{{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), Energy: energy}}}
	steady := PolicyFunc(func(State) float64 { return 0.5 })
	result, err := Node{Store: Store{Capacity: 8}}.Simulate(harvest, steady, Run{Initial: 1})
	fmt.Println(result.OutageHours, "hours off,", result.Spilled, "Wh spilled,", err)
	// Output: 7 hours off, 9 Wh spilled, <nil>
}
