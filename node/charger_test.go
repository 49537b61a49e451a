package node_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// onLiIon returns a perfect 1 W panel on a charger for one Li-ion cell.
func onLiIon(t rapid.TB, charger string, panelVolts float64) node.Harvester {
	c, err := node.ChargerNamed(charger)
	if err != nil {
		t.Fatal(err)
	}
	c.BatteryVolts, c.FullVolts = 3.7, 4.2
	return node.Harvester{Panel: node.Panel{Peak: 1}, PanelVolts: panelVolts, Charger: c}
}

// collect takes hours of light on the panel, in W/m², at one air temperature.
func collect(t rapid.TB, h node.Harvester, air float64, light ...float64) node.Stretch {
	harvest, err := h.Harvest(&trace.Record{Kind: trace.PlaneIrradiation, Step: time.Hour, Stretches: []trace.Stretch{
		{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), Values: light, Temperature: slices.Repeat([]float64{air}, len(light))}}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	return harvest.Stretches[0]
}

func TestASixVoltPanelGivesTwoThirdsThroughALinearCharger(t *testing.T) {
	if got := collect(t, onLiIon(t, "linear", 6), 10, 1000).Energy[0]; math.Abs(got-2.0/3) > 0.015 {
		t.Errorf("got %v Wh", got)
	}
}

// The shares of the label's output are medians over the 18,589 silicon modules in
// the California Energy Commission's list of 2017, by pvlib's single-diode model.
func TestHeldPanelsAgreeWithTheSingleDiodeModel(t *testing.T) {
	for _, c := range []struct{ light, cell, linear6V, linear5V, buck float64 }{
		{20, 5, 0.647, 0.771, 0.983}, {50, 5, 0.648, 0.774, 1.02}, {100, 5, 0.648, 0.775, 1.032}, {200, 10, 0.649, 0.776, 1.033},
		{500, 25, 0.654, 0.779, 1.006}, {1000, 25, 0.653, 0.778, 1}, {1000, 55, 0.658, 0.722, 0.606},
	} {
		for _, chain := range []struct {
			charger             string
			volts, want, within float64
		}{{"linear", 6, c.linear6V, 0.015}, {"linear", 5, c.linear5V, 0.015}, {"buck", 6, c.buck, 0.04}} {
			got := node.HeldWatts(onLiIon(t, chain.charger, chain.volts), c.light, c.cell) / (c.light / 1000)
			if math.Abs(got-chain.want) > chain.within {
				t.Errorf("%s at %v V, %v W/m2, %v C: got %.3f, want %.3f", chain.charger, chain.volts, c.light, c.cell, got, chain.want)
			}
		}
	}
}

func TestNoChargerBeatsATracker(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h := onLiIon(t, rapid.SampledFrom(catalogue.Chargers().Names()).Draw(t, "charger"), rapid.Float64Range(4.5, 5.1).Draw(t, "volts"))
		light := rapid.SliceOfN(rapid.Float64Range(0, 1400), 1, 20).Draw(t, "light")
		for i, got := range collect(t, h, rapid.Float64Range(-50, 50).Draw(t, "air"), light...).Energy {
			if got < 0 || got > light[i]/1000*(1+1e-12) {
				t.Fatalf("%v W/m2 gave %v Wh", light[i], got)
			}
		}
	})
}

func TestAChargersLimits(t *testing.T) {
	for name, c := range map[string]struct {
		charger node.Charger
		want    []float64
	}{
		"least light": {node.Charger{LeastLight: 50}, []float64{0, 0.5, 1, 0.5, 0, 0.2}},
		"current":     {node.Charger{MaxCurrent: 0.1, BatteryVolts: 4, FullVolts: 4.4}, []float64{0.04, 0.4, 0.4, 0.4, 0, 0.2}},
		"power":       {node.Charger{MaxPower: 0.6}, []float64{0.04, 0.5, 0.6, 0.5, 0, 0.2}},
		"timer":       {node.Charger{TimerHours: 2.5}, []float64{0.04, 0.5, 0.5, 0, 0, 0.2}},
	} {
		got := collect(t, node.Harvester{Panel: node.Panel{Peak: 1}, Charger: c.charger}, 10, 40, 500, 1000, 500, 0, 200).Energy
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestABoxWarmsWithTheSun(t *testing.T) {
	got := collect(t, node.Harvester{Panel: node.Panel{Peak: 1}, BoxWarming: 20}, -5, 0, 250, 1000).Temperature
	if !slices.EqualFunc(got, []float64{-5, 0, 15}, func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }) {
		t.Errorf("got %v", got)
	}
}

func TestPartsThatCannotWorkTogetherAreRefused(t *testing.T) {
	for _, c := range []struct {
		charger     string
		panel, full float64
		want        string
	}{
		{"linear", 5, 14.5, "a 5 V panel cannot fill"}, {"buck", 12, 14.5, "about 18 V"}, {"cn3065", 0, 8.4, "at most 4.4 V"},
		{"tp4056", 6, 3.65, "overcharge"}, {"bq25570", 6, 4.2, "damage"}, {"bq25570", 0.2, 4.2, "needs 0.33 V"},
	} {
		h := onLiIon(t, c.charger, c.panel)
		h.Charger.FullVolts = c.full
		if err := h.Validate(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	if err := (node.Harvester{Charger: node.Charger{Kind: node.Linear}}).Validate(); err == nil {
		t.Error("a linear charger without a battery was accepted")
	}
}

func TestATinyStepIsRefusedBeforeAnyWork(t *testing.T) {
	days := node.Harvest{Step: 24 * time.Hour, Stretches: []node.Stretch{{Energy: make([]float64, 190*365)}}}
	if _, err := days.Resample(2 * time.Minute); err == nil || !strings.Contains(err.Error(), "limit is 15 million") {
		t.Errorf("got %v", err)
	}
}

func TestATrickleAtNightDoesNotKeepTheTimerFromStartingAfresh(t *testing.T) {
	charger, err := node.ChargerNamed("bq25185")
	if err != nil {
		t.Fatal(err)
	}
	charger.BatteryVolts, charger.FullVolts = 3.7, 4.2
	for _, night := range []float64{0, 1e-6, 1e-3} {
		hours := slices.Repeat(append(slices.Repeat([]float64{night}, 16), slices.Repeat([]float64{0.5}, 8)...), 3)
		harvest, err := node.Harvester{Charger: charger}.Harvest(&trace.Record{Kind: trace.Energy, Step: time.Hour, Stretches: []trace.Stretch{{Values: hours}}}, 0)
		if want := (6*0.5 + 16*night) / 24; err != nil || math.Abs(harvest.MeanPower()-want) > 1e-12 {
			t.Errorf("with %v W at night: %v W, want six hours of each day's sun, %v W (%v)", night, harvest.MeanPower(), want, err)
		}
	}
}

func TestALinearChargersOwnCurrentNeverReachesTheBattery(t *testing.T) {
	h := onLiIon(t, "linear", 6)
	h.Charger.InputCurrent = 0
	whole := collect(t, h, 10, 500).Energy[0]
	// At 10 W/m² the panel gives under 2 mA.
	h.Charger.InputCurrent = 0.005
	if got, want := collect(t, h, 10, 500, 10).Energy, whole-0.005*3.7; math.Abs(got[0]-want) > 1e-12 || got[1] != 0 {
		t.Errorf("got %v Wh, want %v and nothing", got, want)
	}
}
