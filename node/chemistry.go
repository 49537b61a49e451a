package node

import (
	"fmt"
	"math"
	"strings"
)

// A Chemistry holds the figures of a kind of store that do not depend on its size.
type Chemistry struct {
	Name          string   `json:"name"`
	Usable        float64  `json:"usable"` // share of the rated energy that may be drawn
	ChargeLoss    float64  `json:"charge_loss"`
	DischargeLoss float64  `json:"discharge_loss"`
	SelfDischarge float64  `json:"self_discharge"` // share of the charge lost in 30 days
	Leakage       float64  `json:"leakage"`        // share of the rated energy lost in a day, whatever the charge
	Fade          float64  `json:"fade"`           // share of the capacity lost in a year
	ColdLoss      float64  `json:"cold_loss"`      // see Store
	ChargeAbove   *float64 `json:"charge_above_c,omitempty"`
}

// Chemistries returns the presets. The self-discharge of li-ion, nimh and
// lead-acid is the top of the range in David Darling's encyclopedia, under
// "self discharge". Every other figure is an assumption on the cautious side;
// the losses include a charger and a regulator.
func Chemistries() []Chemistry {
	return []Chemistry{
		{"li-ion", 0.9, 0.10, 0.10, 0.03, 0, 0.04, 0.007, new(0.0)},
		{"lifepo4", 0.9, 0.10, 0.10, 0.03, 0, 0.02, 0.010, new(0.0)},
		{"lto", 0.9, 0.10, 0.10, 0.05, 0, 0.01, 0.004, new(-30.0)},
		{"nimh", 0.9, 0.30, 0.10, 0.30, 0, 0.05, 0.008, new(-10.0)},
		{"lead-acid", 0.5, 0.20, 0.10, 0.06, 0, 0.06, 0.010, new(-20.0)},
		{"supercap", 0.75, 0.10, 0.15, 0, 0.10, 0.02, 0.001, new(-40.0)},
	}
}

// ChemistryNamed returns a preset.
func ChemistryNamed(name string) (Chemistry, error) {
	var names []string
	for _, c := range Chemistries() {
		if strings.EqualFold(c.Name, name) {
			return c, nil
		}
		names = append(names, c.Name)
	}
	return Chemistry{}, fmt.Errorf("%q is no known chemistry; choose from %s", name, strings.Join(names, ", "))
}

// Store returns a store with the rated energy on its label, after so many years.
func (c Chemistry) Store(rated, years float64) Store {
	return Store{
		Capacity:      rated * c.Usable,
		ChargeLoss:    c.ChargeLoss,
		DischargeLoss: c.DischargeLoss,
		SelfDischarge: c.SelfDischarge,
		Leakage:       rated * c.Leakage / day.Hours(),
		Wear:          1 - math.Pow(1-c.Fade, years),
		ColdLoss:      c.ColdLoss,
		ChargeAbove:   c.ChargeAbove,
	}
}
