package mission

import (
	"errors"
	"fmt"
)

// Hardware describes every node of a network (Section 2.1). The harvest feeds
// the load directly; a surplus charges the capacitor, and a deficit comes from
// the capacitor and then from a battery that cannot be recharged. Both start
// full, and a store gives its size less its discharge loss.
type Hardware struct {
	Battery   float64 `json:"battery_wh"`
	Capacitor float64 `json:"capacitor_wh"`
	Active    float64 `json:"active_w"` // the whole power while serving
	Idle      float64 `json:"idle_w"`

	BatteryLoss   float64 `json:"battery_loss"`
	ChargeLoss    float64 `json:"charge_loss"`    // of the capacitor
	DischargeLoss float64 `json:"discharge_loss"` // of the capacitor

	// Leakage is the capacitor's self-discharge, in order of charge. It is
	// linear between the points, nothing when empty and level after the last.
	Leakage []Leak `json:"leakage"`

	// IdealCapacitor gives the capacitor of Section 4.5: it starts with the
	// energy in Capacitor, holds any amount and loses nothing.
	IdealCapacitor bool `json:"ideal_capacitor"`
}

// A Leak is a point on a capacitor's leakage curve.
type Leak struct {
	Charge float64 `json:"charge"`     // share of the capacitor's energy that is stored
	Rate   float64 `json:"rate_per_h"` // share of that full energy lost in an hour
}

// DefaultHardware returns the node of Section 4.4.1: 9 mW plus a 4.5 mW sensor,
// and a 90 J capacitor. The paper gives neither its battery nor its leakage
// curve, so these are assumptions.
func DefaultHardware() Hardware {
	return Hardware{
		Battery: 0.75, Capacitor: 0.025, Active: 13.5e-3, Idle: 6e-6,
		BatteryLoss: 0.05, ChargeLoss: 0.05, DischargeLoss: 0.05,
		Leakage: []Leak{{0.5, 0.0005}, {0.8, 0.003}, {1, 0.02}},
	}
}

// Validate reports the first figure that no hardware can have.
func (h Hardware) Validate() error {
	switch {
	case !within(h.Battery, 0, maxMagnitude) || !within(h.Capacitor, 0, maxMagnitude):
		return fmt.Errorf("a battery of %v Wh and a capacitor of %v Wh must each be from 0 to %v Wh", h.Battery, h.Capacitor, maxMagnitude)
	case !within(h.Active, 1/maxMagnitude, maxMagnitude):
		return fmt.Errorf("the active power is %v W: it must be above 0", h.Active)
	case !within(h.Idle, 0, h.Active):
		return fmt.Errorf("the idle power of %v W must be from 0 to the active power, %v W, which is all that a serving node draws", h.Idle, h.Active)
	}
	for _, loss := range []float64{h.BatteryLoss, h.ChargeLoss, h.DischargeLoss} {
		if !(loss >= 0 && loss < 1) {
			return fmt.Errorf("a loss of %v%% must be at least 0%% and under 100%%", 100*loss)
		}
	}
	var last Leak
	for _, l := range h.Leakage {
		if !(l.Charge > last.Charge && l.Charge <= 1 && within(l.Rate, last.Rate, maxMagnitude)) {
			return errors.New("the leakage curve needs charges that rise from above 0% to at most 100%, and rates that never fall")
		}
		last = l
	}
	return nil
}
