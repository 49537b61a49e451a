package plan

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
)

// frosty returns synthetic years whose coldest days have the given mean temperature.
func frosty(t testing.TB, years int, coldest float64) Weather {
	weather := madeUp(t, 50, years)
	s := &weather.Record.Stretches[0]
	for day := range s.Values {
		s.Temperature = append(s.Temperature, coldest+(20-coldest)*(1-math.Cos(2*math.Pi*float64(day)/365))/2+2*math.Sin(float64(day*day)))
	}
	return weather
}

func tilted(panel, battery float64) Hardware {
	h := NewHardware(panel, battery)
	h.Harvester.Panel.Tilt = 60
	return h
}

func TestALimitsFigureIsThePlanWithoutIt(t *testing.T) {
	request := Request{Weather: frosty(t, 3, -4), Hardware: tilted(1, 40)}
	made := mustMake(t, request)
	if made.Limits[0].Cause != "frost" || len(made.WaysOut) == 0 || !strings.Contains(made.Statement().Details[0], "Frost takes over half") {
		t.Fatalf("limits %+v, ways out %+v", made.Limits, made.WaysOut)
	}
	linear, _ := node.ChargerNamed("linear")
	for cause, remove := range map[string]func(*Hardware){
		"frost":  func(h *Hardware) { h.Chemistry.ChargeAbove = nil },
		"age":    func(h *Hardware) { h.Years = 0 },
		"gauge":  func(h *Hardware) { h.GaugeError = 0 },
		"linear": func(h *Hardware) { *h = h.WithCharger(linear) },
	} {
		other, estimate := request, *made.LinearFloorMW
		if remove(&other.Hardware); cause != "linear" {
			estimate = made.Limits[slices.IndexFunc(made.Limits, func(l Limit) bool { return l.Cause == cause })].FloorMW
		}
		if planned := mustMake(t, other).FloorMW; math.Abs(estimate/planned-1) > 0.02 {
			t.Errorf("%s: an estimate of %v mW, and a plan of %v", cause, estimate, planned)
		}
	}
}

func TestTheCheapestWayOutCarriesTheLoad(t *testing.T) {
	request := SizeRequest{Weather: frosty(t, 3, -8), Hardware: tilted(2, 0), Load: 0.02}
	sizing := mustSize(t, request)
	way := sizing.WaysOut[slices.IndexFunc(sizing.WaysOut, func(w WayOut) bool { return w.Flags == "--chemistry lto" })]
	request.Hardware.Chemistry, _ = node.ChemistryNamed("lto")
	if sized := mustSize(t, request).Battery; math.Abs(way.Battery/sized-1) > 0.02 || sized > sizing.Battery/2 {
		t.Errorf("lto takes %v Wh, not %v, and li-ion %v", sized, way.Battery, sizing.Battery)
	}
	if first := sizing.Statement().Details[0]; !strings.Contains(first, "Frost more than doubles the battery") || !strings.Contains(first, sizing.WaysOut[0].Flags) {
		t.Error(first)
	}
}

func TestMorePanelNeverNeedsMoreBattery(t *testing.T) {
	sites := []Weather{madeUp(t, 5, 2).Remembering(), frosty(t, 3, -1).Remembering(), frosty(t, 2, -10).Remembering()}
	linear, _ := node.ChargerNamed("cn3065")
	rapid.Check(t, func(t *rapid.T) {
		request := SizeRequest{Weather: rapid.SampledFrom(sites).Draw(t, "site"), Hardware: tilted(0, 0), Load: 0.02}
		if rapid.Bool().Draw(t, "linear") {
			request.Hardware = request.Hardware.WithCharger(linear)
		}
		request.Terms.AlwaysOn = rapid.Bool().Draw(t, "always on")
		s, err := newSizer(context.Background(), request)
		if err != nil {
			t.Fatal(err)
		}
		panel := rapid.Float64Range(1, 20).Draw(t, "panel")
		more := panel * rapid.Float64Range(1, 2).Draw(t, "factor")
		battery, err := s.search.Battery(panel)
		if less, otherErr := s.search.Battery(more); err == nil && (otherErr != nil || less > battery) {
			t.Fatalf("%v W need %v Wh, and %v W need %v; %v", panel, battery, more, less, otherErr)
		}
	})
}

func TestAnAlwaysOnNodeNeedsLessAndIsNeverOff(t *testing.T) {
	request := SizeRequest{Weather: madeUp(t, 40, 4), Hardware: tilted(3, 0), Load: 0.04}
	withTable := mustSize(t, request)
	request.Terms.AlwaysOn = true
	fixed := mustSize(t, request)
	if fixed.Battery > 0.85*withTable.Battery || fixed.Battery < fixed.RecordBattery || fixed.OffHours != 0 {
		t.Errorf("%v Wh against %v with a table and %v on the record; off %v hours", fixed.Battery, withTable.Battery, fixed.RecordBattery, fixed.OffHours)
	}
	// A panel that gives half of the load leaves the node off for about half of the time.
	request.Hardware = Ideal(1, 10)
	harvest, _, _ := request.Weather.harvest(request.Hardware)
	request.Hardware.Reconnect, request.Load = 0.2, 2*harvest.MeanPower()
	if starved := mustSize(t, request); starved.Carries || starved.Battery != 0 || math.Abs(starved.OffHours/8760-0.5) > 0.03 {
		t.Errorf("off for %v hours a year, and %v Wh would do", starved.OffHours, starved.Battery)
	}
}

func TestABatteryThatLeaksMoreThanItGainsIsNamed(t *testing.T) {
	weather := madeUp(t, 45, 2).Remembering()
	previous, fell := 0.0, false
	for _, battery := range []float64{20, 100, 600, 1500} {
		made := mustMake(t, Request{Weather: weather, Hardware: tilted(1, battery)})
		told := slices.ContainsFunc(made.Warnings, func(w string) bool { return strings.Contains(w, "self-discharge") })
		if fell = made.FloorMW < previous; (fell && !told) || (battery == 20 && told) {
			t.Errorf("%v Wh give %v mW after %v, with warnings %q", battery, made.FloorMW, previous, made.Warnings)
		}
		previous = made.FloorMW
	}
	if !fell {
		t.Error("the largest battery was not too large")
	}
}

func TestAnEndedContextStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	weather := madeUp(t, 45, 1)
	_, planErr := MakeContext(ctx, Request{Weather: weather, Hardware: tilted(1, 10), BestTilt: true})
	_, sizeErr := SizeContext(ctx, SizeRequest{Weather: weather, Hardware: tilted(0, 0), Load: 0.02, Terms: horizon.Terms{Risk: 0.01}})
	if !errors.Is(planErr, context.Canceled) || !errors.Is(sizeErr, context.Canceled) {
		t.Errorf("got %v and %v", planErr, sizeErr)
	}
}
