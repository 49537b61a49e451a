package plan

import (
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/trace"
)

func TestHoursOffAndMilliampHoursByHand(t *testing.T) {
	// 2 W around the clock, but none on ten days, and two other days are too cold for the battery.
	s := trace.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC),
		Values: slices.Repeat([]float64{2}, 365*24), Temperature: slices.Repeat([]float64{10}, 365*24)}
	clear(s.Values[59*24 : 69*24])
	copy(s.Temperature[20*24:], slices.Repeat([]float64{-30}, 2*24))
	weather := Weather{Record: &trace.Record{Kind: trace.Energy, Step: time.Hour, Stretches: []trace.Stretch{s}}}
	hardware := Ideal(0, 96)
	hardware.Chemistry.DischargeAbove = new(-20.0)
	sizing := mustSize(t, SizeRequest{Weather: weather, Hardware: hardware, Terms: horizon.Terms{AlwaysOn: true}, Load: 1, Voltage: 12})
	// The battery lasts four of the ten days.
	if sizing.TooColdHours != 2*24 || sizing.OffHours != (6+2)*24 {
		t.Errorf("off for %v hours, %v of them too cold", sizing.OffHours, sizing.TooColdHours)
	}
	// Rounding up to three digits adds under 1%.
	if energy := sizing.BatteryMAh / 1000 * 12; !(energy >= sizing.Battery && energy < 1.01*sizing.Battery) {
		t.Errorf("%v Wh at 12 V are stated as %v mAh", sizing.Battery, sizing.BatteryMAh)
	}
}
