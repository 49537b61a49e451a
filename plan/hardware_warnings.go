package plan

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// warnings are about the hardware itself, and about what the site does to it.
func (h Hardware) warnings(record *trace.Record, site Site, harvest node.Harvest, follower Follower) warnings {
	const labelSpread = 0.06 // Li-ion cells are labelled from 3.6 V to 3.85 V
	source := h.Harvester
	w := slices.Concat(source.Panel.Notices(record), site.snowWarnings(source.Panel), h.losslessWarnings(site))
	if cell, _ := h.Chemistry.CellVolts(); h.Chemistry.Name == "li-ion" && math.Abs(h.Volts()/float64(h.Cells())/cell-1) > labelSpread {
		w.add(notice.Assumed, "chemistry", "a battery of %s is no whole number of li-ion cells, but is planned as li-ion; "+
			"if it is lead-acid, lifepo4 or nimh, give --chemistry, since they differ much", quantity.Volts(h.Volts()))
	}
	if most := source.Charger.MostVolts; source.PanelVolts > 0 && most > 0 && source.OpenVolts() > most {
		w.add(notice.Hazard, "panel", "with a full battery a %s panel rises to about %s, and the %s is rated for %s; check that your board stands that",
			quantity.Volts(source.Volts()), quantity.Volts(source.OpenVolts()), source.Charger.Name, quantity.Volts(most))
	}
	if h.ignoresCold(site) {
		effect := "cold would shrink the battery"
		if limit := h.Node().Store.ChargeAbove; limit != nil {
			effect = fmt.Sprintf("%s does not charge under %g C", h.Chemistry.Name, *limit)
		}
		w.add(notice.Doubtful, "temperature-column", "the weather has no temperatures, and %s; "+
			"if the site has frost the answer is too hopeful, so use a record with temperatures", effect)
	}
	return append(w, h.temperatureWarnings(harvest, follower)...)
}

// losslessWarnings catch a Hardware literal, whose zeros promise more than real parts give.
func (h Hardware) losslessWarnings(site Site) (w warnings) {
	missing := prose.Said(
		prose.If((site.Kind.IsSunlight() || site.Kind == trace.Illuminance) && h.Harvester.Panel.Loss == 0, "no loss in the panel"),
		prose.If(h.Chemistry.ChargeLoss == 0 && h.Chemistry.DischargeLoss == 0, "no loss in charging or discharging"),
		prose.If(h.Years == 0 && h.GaugeError == 0 && h.Reconnect == 0, "neither ageing nor a gauge error"))
	if len(missing) > 0 && !h.Idealized && h.Chemistry.Name != idealChemistry {
		w.add(notice.Doubtful, "", "the hardware has %s, so real parts will give less; "+
			"start from plan.NewHardware, or set Hardware.Idealized if that is meant", strings.Join(missing, ", and "))
	}
	return w
}

// ignoresCold reports whether the site may have frost that its weather cannot show.
func (h Hardware) ignoresCold(site Site) bool {
	const frostLatitude = 30 // lowland frost is rare nearer the equator
	store := h.Node().Store
	return !site.Temperatures && site.Kind != trace.Illuminance && (store.ChargeAbove != nil || store.ColdLoss > 0) &&
		(site.Latitude == nil || math.Abs(*site.Latitude) >= frostLatitude)
}

func (h Hardware) temperatureWarnings(harvest node.Harvest, follower Follower) (w warnings) {
	const worthSaying = 0.02
	name, store := h.Chemistry.Name, h.Node().Store
	preset, _ := node.ChemistryNamed(name) // any other has no sheet to go by
	t := temperatureEffectsOf(harvest, store, preset.ChargeAbove)
	if t.frost >= worthSaying {
		loss, charging := "is lost", "does not charge"
		if store.PowerPath {
			loss = "can only be used at once,"
		}
		if store.FrostCharge > 0 {
			charging = "charges slowly or not at all"
		}
		w.add(notice.Costly, "charge-above", "%s of the harvest %s because the battery %s under %g C; %s--box-warming counts the sun on the box, "+
			"and --charge-above none is for a board without a thermistor, which charges anyway and harms the cell",
			percent(t.frost), loss, charging, *store.ChargeAbove, h.frostproof(follower))
	}
	if t.heat >= worthSaying {
		w.add(notice.Costly, "charge-below", "%s of the harvest is lost because the battery does not charge over %g C; "+
			"shade the box, or change --charge-below", percent(t.heat), *store.ChargeBelow)
	}
	if t.forbidden > 0 {
		harm := "that shortens the battery's life"
		if name == "li-ion" || name == "lifepo4" {
			harm = "that can plate lithium, which takes capacity for good and can short the cell"
		}
		w.add(notice.Hazard, "charge-above", "%s of the harvest is charged under %g C, which the data sheets of %s forbid; "+
			"%s, and no figure here counts that wear", percent(t.forbidden), *preset.ChargeAbove, name, harm)
	}
	if t.tooColdHours > 0 {
		w.add(notice.Hazard, "discharge-above", "for %s hours a year the battery is under %g C, where %s is not rated to give power; "+
			"expect the node to be off then, or bury or insulate the battery (see --discharge-above)",
			quantity.Digits(t.tooColdHours), *store.DischargeAbove, name)
	}
	return w
}

// temperatureEffects are what a record's temperatures mean for a store.
type temperatureEffects struct {
	// Shares of the harvest: refused in frost, refused in heat, and stored in
	// full where the chemistry's preset stores none.
	frost, heat, forbidden float64
	tooColdHours           float64 // a year
}

// temperatureEffectsOf takes the temperature under which the chemistry's data sheets forbid charging, if any.
func temperatureEffectsOf(harvest node.Harvest, store node.Store, presetAbove *float64) (t temperatureEffects) {
	balance, hours, total, steps := store.Balance(harvest.Step), harvest.Step.Hours(), 0.0, 0
	var f node.Flows
	for _, s := range harvest.Stretches {
		for i, temperature := range s.Temperature {
			if store.DischargeAbove != nil && temperature < *store.DischargeAbove {
				t.tooColdHours += hours
			}
			if s.Energy[i] == 0 {
				continue
			}
			balance.Fill(&f, s.Energy[i], temperature)
			total += f.Stored + f.Refused
			switch {
			case store.ChargeBelow != nil && temperature > *store.ChargeBelow:
				t.heat += f.Refused
			case presetAbove != nil && temperature < *presetAbove && store.Charges(temperature):
				t.forbidden += f.Stored
			default:
				t.frost += f.Refused
			}
		}
		steps += len(s.Temperature)
	}
	if total == 0 {
		return temperatureEffects{}
	}
	years := float64(steps) * hours / oneDay.Hours() / astro.DaysInYear
	return temperatureEffects{t.frost / total, t.heat / total, t.forbidden / total, t.tooColdHours / years}
}
