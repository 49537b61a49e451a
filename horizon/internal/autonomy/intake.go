package autonomy

import (
	"math"

	"github.com/sunfloor/sunfloor/node"
)

// An Intake is a store's Intake for steps of one length. It asks the store only
// outside the temperatures at which all is taken, which is several times quicker.
type Intake struct {
	store           *node.Store
	hours, kept     float64
	lowest, highest float64
}

// IntakeOf returns the intake of a store.
func IntakeOf(store *node.Store, hours float64) *Intake {
	in := &Intake{store, hours, 1 - store.ChargeLoss, math.Inf(-1), math.Inf(1)}
	if store.ChargeAbove != nil {
		in.lowest = *store.ChargeAbove
	}
	if store.ChargeBelow != nil {
		in.highest = *store.ChargeBelow
	}
	return in
}

// Of says what becomes of one step's harvest.
func (in *Intake) Of(harvest, temperature float64) (stored, direct float64) {
	if temperature >= in.lowest && temperature <= in.highest {
		return harvest * in.kept, 0
	}
	return in.store.Intake(harvest, temperature, in.hours)
}
