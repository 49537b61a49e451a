package plan

import (
	"math"

	"github.com/sunfloor/sunfloor/internal/wording"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
	"github.com/sunfloor/sunfloor/trace"
)

// warnings are about the hardware itself, and about what the site's temperatures do to it.
func (h Hardware) warnings(site Site, harvest node.Harvest) []string {
	const labelSpread = 0.06 // Li-ion cells are labelled from 3.6 V to 3.85 V
	words, source := h.inWords(), h.Harvester
	cell, _ := h.Chemistry.CellVolts()
	return append(wording.Said(
		h.losslessWarning(site),
		wording.If(h.Chemistry.Name == "li-ion" && math.Abs(h.Volts()/float64(h.Cells())/cell-1) > labelSpread, words.OddVoltage()),
		wording.If(source.PanelVolts > 0 && source.Charger.MostVolts > 0 && source.OpenVolts() > source.Charger.MostVolts, words.OpenPanel()),
		wording.If(h.ignoresCold(site), words.UnknownCold()),
	), h.temperatureWarnings(harvest)...)
}

// losslessWarning catches a Hardware literal, whose zeros promise more than real parts give.
func (h Hardware) losslessWarning(site Site) string {
	if h.Idealized || h.Chemistry.Name == idealChemistry {
		return ""
	}
	return wording.Lossless((isSunlight(site.Kind) || site.Kind == trace.Illuminance) && h.Harvester.Panel.Loss == 0,
		h.Chemistry.ChargeLoss == 0 && h.Chemistry.DischargeLoss == 0, h.Years == 0 && h.GaugeError == 0 && h.Reconnect == 0)
}

// ignoresCold reports whether the site may have frost that its weather cannot show.
func (h Hardware) ignoresCold(site Site) bool {
	const frostLatitude = 30 // lowland frost is rare nearer the equator
	store := h.Node().Store
	return !site.Temperatures && site.Kind != trace.Illuminance && (store.ChargeAbove != nil || store.ColdLoss > 0) &&
		(site.Latitude == nil || math.Abs(*site.Latitude) >= frostLatitude)
}

func (h Hardware) temperatureWarnings(harvest node.Harvest) (warnings []string) {
	const worthSaying = 0.02
	words, store := h.inWords(), h.Node().Store
	preset, _ := node.ChemistryNamed(h.Chemistry.Name) // any other has no sheet to go by
	t := replay.TallyTemperatures(harvest, store, preset.ChargeAbove)
	if t.Frost >= worthSaying {
		warnings = append(warnings, words.Frost(t.Frost, *store.ChargeAbove))
	}
	if t.Heat >= worthSaying {
		warnings = append(warnings, wording.Heat(t.Heat, *store.ChargeBelow))
	}
	if t.Forbidden > 0 {
		warnings = append(warnings, words.ChargedAnyway(t.Forbidden, *preset.ChargeAbove))
	}
	if t.TooColdHours > 0 {
		warnings = append(warnings, words.TooCold(t.TooColdHours, *store.DischargeAbove))
	}
	return warnings
}
