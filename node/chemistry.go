package node

import (
	"math"
	"strings"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/notice"
)

// A Chemistry holds the figures of a kind of store that do not depend on its size.
type Chemistry struct {
	Name          string  `json:"name"`
	Usable        float64 `json:"usable"` // share of the rated energy that may be drawn
	ChargeLoss    float64 `json:"charge_loss"`
	DischargeLoss float64 `json:"discharge_loss"`
	SelfDischarge float64 `json:"self_discharge"` // share of the charge lost in 30 days
	Leakage       float64 `json:"leakage"`        // share of the rated energy lost in a day, whatever the charge
	Fade          float64 `json:"fade"`           // share of the capacity lost in a year

	// Store explains these.
	ColdLoss       float64  `json:"cold_loss"`
	ChargeAbove    *float64 `json:"charge_above_c,omitempty"`
	ChargeBelow    *float64 `json:"charge_below_c,omitempty"`
	DischargeAbove *float64 `json:"discharge_above_c,omitempty"`

	// FrostRate is the current that the cell allows under ChargeAbove, as a share
	// of its rated capacity an hour: the C-rate of data sheets.
	FrostRate float64 `json:"frost_rate,omitempty"`
}

// Chemistries returns the presets. Their losses include a switching charger and
// regulator. The command "sunfloor parts" gives each figure's source.
func Chemistries() []Chemistry {
	var presets []Chemistry
	for _, e := range catalogue.Chemistries() {
		presets = append(presets, chemistryOf(e))
	}
	return presets
}

func chemistryOf(e catalogue.Entry) Chemistry {
	return Chemistry{
		Name:           e.Name,
		Usable:         e.Value(catalogue.Usable),
		ChargeLoss:     e.Value(catalogue.ChargeLoss),
		DischargeLoss:  e.Value(catalogue.DischargeLoss),
		SelfDischarge:  e.Value(catalogue.SelfDischarge),
		Leakage:        e.Value(catalogue.Leakage),
		Fade:           e.Value(catalogue.Fade),
		ColdLoss:       e.Value(catalogue.ColdLoss),
		ChargeAbove:    e.Optional(catalogue.ChargeAbove),
		ChargeBelow:    e.Optional(catalogue.ChargeBelow),
		DischargeAbove: e.Optional(catalogue.DischargeAbove),
	}
}

// ChemistryNamed returns a preset. It also knows the names on labels, such as lipo and agm.
func ChemistryNamed(name string) (Chemistry, error) {
	e, ok := catalogue.Chemistries().Find(name)
	if !ok {
		return Chemistry{}, notice.New(notice.Invalid, "chemistry",
			"%q is no known chemistry; choose from %s", name, strings.Join(catalogue.Chemistries().Names(), ", "))
	}
	return chemistryOf(e), nil
}

// CellVolts returns the nominal voltage of one cell, and that to which it is
// charged. A chemistry that is no preset counts as li-ion.
func (c Chemistry) CellVolts() (nominal, full float64) {
	e, ok := catalogue.Chemistries().Find(c.Name)
	if !ok {
		e = catalogue.Chemistries()[0]
	}
	return e.Value(catalogue.CellVolts), e.Value(catalogue.FullVolts)
}

// Store returns a store with the rated energy on its label, after so many years.
func (c Chemistry) Store(rated, years float64) Store {
	return Store{
		Capacity:       rated * c.Usable,
		ChargeLoss:     c.ChargeLoss,
		DischargeLoss:  c.DischargeLoss,
		SelfDischarge:  c.SelfDischarge,
		Leakage:        rated * c.Leakage / day.Hours(),
		Wear:           1 - math.Pow(1-c.Fade, years),
		ColdLoss:       c.ColdLoss,
		ChargeAbove:    c.ChargeAbove,
		ChargeBelow:    c.ChargeBelow,
		DischargeAbove: c.DischargeAbove,
		FrostCharge:    rated * c.FrostRate,
	}
}
