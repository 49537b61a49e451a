package plan

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/horizon"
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
