package plan

import (
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/trace"
)

func TestAStandInForARecordGetsAWiderMargin(t *testing.T) {
	typical := madeUp(t, 50, 1)
	typical.Record.Typical = true
	monthly, monthlyErr := FromMonthly(50, nil, [12]float64{800, 1500, 2600, 4000, 5000, 5300, 5200, 4400, 3100, 1800, 900, 600}, 1)
	omega, omegaErr := FromOmega(50, nil, 0.6, 1)
	if monthlyErr != nil || omegaErr != nil {
		t.Fatal(monthlyErr, omegaErr)
	}
	harvest, _, err := typical.harvest(Ideal(1, 20))
	if err != nil {
		t.Fatal(err)
	}
	floor := func(w Weather) float64 {
		found, err := horizon.FindFloor(harvest, Ideal(1, 20).Node(), w.withStandardError(horizon.Terms{}))
		if err != nil {
			t.Fatal(err)
		}
		return found.Power
	}
	real := floor(madeUp(t, 50, 1))
	if floor(typical) > 0.99*real || floor(monthly) > 0.99*real || floor(omega) > 0.99*real {
		t.Errorf("the same harvest gives %v as a record, %v as a typical year, %v as monthly means and %v as Omega", real, floor(typical), floor(monthly), floor(omega))
	}
}

func TestAPlanTellsOfAStepInTheRecordAndOfABrokenYear(t *testing.T) {
	weather := madeUp(t, 50, 10)
	floats.Scale(0.75, weather.Record.Stretches[0].Values[1826:])
	made := mustMake(t, Request{Weather: weather, Hardware: Ideal(1, 20)})
	if warnings := strings.Join(made.Warnings, "\n"); made.Estimated.Shift.Year != 2006 || !strings.Contains(warnings, "less harvest from 2006 on") {
		t.Errorf("got %+v, and the warnings %q", made.Estimated, warnings)
	}
	if e := made.Estimated; e.BrokenDays < 1 || !(e.BrokenShare > 0 && e.BrokenShare < 1) || !strings.Contains(made.Statement().Estimated, "the node slows for about") {
		t.Errorf("got %+v: %s", e, made.Statement().Estimated)
	}
}

func TestRememberedLightIsThatOfThePlansOwnPosition(t *testing.T) {
	placed, err := FromOmega(50, new(0.0), 0.55, 1)
	if err != nil {
		t.Fatal(err)
	}
	nowhere := *placed.Record
	nowhere.Position, nowhere.Stretches = nil, []trace.Stretch{{Start: nowhere.Stretches[0].Start, Values: nowhere.Stretches[0].Values[:730]}}
	hardware := NewHardware(1, 10)
	hardware.Harvester.Panel.Tilt = 70
	made, err := Make(Request{Weather: placed, Hardware: hardware})
	if err != nil {
		t.Fatal(err)
	}
	remembering := Weather{Record: &nowhere}.Remembering()
	var charges []float64
	for _, latitude := range []float64{50, 20} {
		made.Site.Latitude = &latitude
		got, err := made.Verify(remembering)
		want, otherErr := made.Verify(Weather{Record: &nowhere})
		if err != nil || otherErr != nil || got.Replayed != want.Replayed {
			t.Fatalf("at latitude %v: %+v, and without a memory %+v (%v, %v)", latitude, got, want, err, otherErr)
		}
		charges = append(charges, got.LowestCharge)
	}
	if charges[0] == charges[1] {
		t.Error("the position makes no difference")
	}
}

func TestTheUsualHardwareTakesLuxAndSaysHow(t *testing.T) {
	office := trace.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), Values: slices.Repeat([]float64{600}, 400*24)}
	made, err := Make(Request{Weather: Weather{Record: &trace.Record{Kind: trace.Illuminance, Step: time.Hour, Stretches: []trace.Stretch{office}}},
		Hardware: NewHardware(1, 1)})
	if err != nil {
		t.Fatal(err)
	}
	// 600 lux are 2 W/m², of which the panel loses a tenth and its glass a little.
	if words := strings.Join(made.Statement().Assumed, " "); made.MeanHarvestMW < 1.6 || made.MeanHarvestMW > 1.81 || !strings.Contains(words, "300 lux") {
		t.Errorf("%v mW are harvested, assuming %s", made.MeanHarvestMW, words)
	}
}
