package replay

import (
	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// Temperatures are what a record's temperatures mean for a store.
type Temperatures struct {
	// Shares of the harvest: refused in frost, refused in heat, and stored in
	// full where the chemistry's preset stores none.
	Frost, Heat, Forbidden float64
	TooColdHours           float64 // a year
}

// TallyTemperatures takes the temperature under which the chemistry's data sheets forbid charging, if any.
func TallyTemperatures(harvest node.Harvest, store node.Store, presetAbove *float64) (t Temperatures) {
	store.ChargeLoss = 0
	hours, total, steps := harvest.Step.Hours(), 0.0, 0
	for _, s := range harvest.Stretches {
		for i, temperature := range s.Temperature {
			if store.DischargeAbove != nil && temperature < *store.DischargeAbove {
				t.TooColdHours += hours
			}
			energy := s.Energy[i]
			total += energy
			switch {
			case energy == 0:
			case store.ChargeBelow != nil && temperature > *store.ChargeBelow:
				t.Heat += energy
			case !store.Charges(temperature):
				stored, _ := store.Intake(energy, temperature, hours)
				t.Frost += energy - stored
			case presetAbove != nil && temperature < *presetAbove:
				t.Forbidden += energy
			}
		}
		steps += len(s.Temperature)
	}
	if total == 0 {
		return Temperatures{}
	}
	years := float64(steps) * hours / oneDay.Hours() / astro.DaysInYear
	return Temperatures{t.Frost / total, t.Heat / total, t.Forbidden / total, t.TooColdHours / years}
}
