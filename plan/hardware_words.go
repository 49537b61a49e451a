package plan

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// assumptions follow the energy from the panel to the load, a line for each part.
func (h Hardware) assumptions(site Site) []string {
	store, turbine := h.Node().Store, h.Harvester.Turbine
	restart := ifAny(store.Reconnect, "restarts at "+percent(store.Reconnect)+" of charge")
	if store.StaysOff {
		restart = "stays off after a brown-out until someone restarts it"
	}
	lines := []string{
		h.panelAssumption(site.Kind),
		ifAny(turbine.Diameter, labelled("Turbine", quantity.Digits(turbine.Diameter*100)+" cm across",
			percent(turbine.Efficiency)+" efficient", ifAny(turbine.CutIn, "still under "+quantity.Digits(turbine.CutIn)+" m/s"))),
		h.chargerAssumption(),
		h.voltageAssumption(),
		labelled("Battery", wattHours(h.Battery)+" "+h.Chemistry.Name,
			wattHours(store.Aged())+" usable"+ifAny(store.Wear, fmt.Sprintf(" after %g years", h.Years))),
		h.lossAssumption(),
	}
	lines = append(lines, h.temperatureAssumptions(site.Temperatures)...)
	lines = append(lines, h.gaugeAssumption(),
		labelled("Node", ifAny(h.Load.Sleep, "sleeps at "+watts(h.Load.Sleep)), ifAny(h.Load.Max, "draws at most "+watts(h.Load.Max)), restart))
	return prose.Said(lines...)
}

func (h Hardware) lossAssumption() string {
	c, store, idle := h.Chemistry, h.Node().Store, h.Harvester.Charger.Quiescent
	discharging := ifAny(store.DischargeLoss, percent(store.DischargeLoss)+" in discharging")
	if h.LinearRegulator > 0 {
		discharging = fmt.Sprintf("%s in a linear regulator for %s", percent(store.DischargeLoss), quantity.Volts(h.LinearRegulator))
	}
	return labelled("Losses", ifAny(store.ChargeLoss, percent(store.ChargeLoss)+" in charging"), discharging,
		ifAny(c.SelfDischarge, percent(c.SelfDischarge)+" self-discharge a month"),
		ifAny(c.Leakage, watts(c.Store(h.Battery, 0).Leakage)+" of leakage"), ifAny(idle, quantity.Amps(idle)+" of idle draw"))
}

// labelled joins the parts that are not empty, and is empty if all are.
func labelled(label string, parts ...string) string {
	if parts = prose.Said(parts...); len(parts) == 0 {
		return ""
	}
	return label + ": " + strings.Join(parts, ", ") + "."
}

func ifAny(amount float64, text string) string { return prose.If(amount != 0, text) }

// ifLimit words a temperature limit, where nil is none.
func ifLimit(limit *float64, format string) string {
	if limit == nil {
		return ""
	}
	return fmt.Sprintf(format, *limit)
}

func (h Hardware) panelAssumption(record trace.Kind) string {
	p := h.Harvester.Panel
	if record == trace.Illuminance {
		p = p.For(&trace.Record{Kind: record})
	}
	facing := "the equator"
	if p.Azimuth != nil {
		facing = fmt.Sprintf("azimuth %g", *p.Azimuth)
	}
	mounting := fmt.Sprintf("tilted %g degrees toward %s", p.Tilt, facing)
	if record != trace.Irradiation {
		mounting = "in the light that the file gives"
	} else if p.Tilt == 0 {
		mounting = "flat"
	}
	return ifAny(p.Peak, labelled("Panel", watts(p.Peak), mounting, ifAny(p.Loss, percent(p.Loss)+" lost to dirt and wiring"), ifAny(p.LuxPerWatt, fmt.Sprintf("%g lux to 1 W/m2", p.LuxPerWatt))))
}

func (h Hardware) chargerAssumption() string {
	c, hasPanel := h.Harvester.Charger, h.Harvester.Panel.Peak > 0
	var name, kind, path string
	if c.MostFullVolts > 0 {
		name = c.Name
	}
	switch {
	case !hasPanel:
	case c.Kind == node.Linear:
		kind = "linear (the panel's current at the battery's voltage)"
	case c.Kind == node.Buck:
		kind = "buck that holds the panel at " + quantity.Volts(cmp.Or(c.HoldVolts, h.Harvester.Volts()))
	case h.Chemistry.Name != idealChemistry || c.Name != "":
		kind = "tracks the panel's peak power (MPPT)"
	}
	if c.PowerPath {
		path = "with a power path"
	}
	return labelled("Charger", name, kind, path, ifAny(c.LeastLight, "starts at "+quantity.Digits(c.LeastLight)+" W/m2"),
		ifAny(c.MaxCurrent, "at most "+quantity.Amps(c.MaxCurrent)), ifAny(c.MaxPower, "at most "+watts(c.MaxPower)),
		ifAny(c.TimerHours, fmt.Sprintf("stops after %g hours of light", c.TimerHours)))
}

// voltageAssumption names the voltages on which the result depends, and which of them are guesses.
func (h Hardware) voltageAssumption() string {
	guessed := func(given bool, flag string) string { return prose.If(!given, " (assumed; give yours like "+flag+")") }
	c, source := h.Harvester.Charger, h.Harvester
	var panel, battery string
	if !c.Tracks() && source.Panel.Peak > 0 {
		panel = "panel " + quantity.Volts(source.Volts()) + " at peak power" + guessed(source.PanelVolts > 0, "--panel 1W@6V")
	}
	if panel != "" || c.Quiescent > 0 || c.MaxCurrent > 0 || h.LinearRegulator > 0 {
		battery = "battery " + quantity.Volts(h.Volts()) + guessed(h.Voltage > 0, "--voltage 3.7V")
	}
	return labelled("Voltages", panel, battery)
}

func (h Hardware) temperatureAssumptions(known bool) []string {
	store := h.Node().Store
	if !known {
		if store.ChargeAbove == nil && store.ColdLoss == 0 {
			return nil
		}
		return []string{"Cold: NOT MODELLED, since the weather has no temperatures; if the site freezes, the node gets less and can stop."}
	}
	charging := ifLimit(store.ChargeAbove, "no charging under %gC")
	if rate := h.Chemistry.FrostRate; rate > 0 && store.ChargeAbove != nil {
		charging = fmt.Sprintf("under %gC charging at no more than %s of the capacity an hour (the cell must allow that, and the charger keep to it)", *store.ChargeAbove, percent(rate))
	}
	cold := labelled("Cold", charging, ifLimit(store.DischargeAbove, "no power under %gC"), ifAny(store.ColdLoss, percent(store.ColdLoss)+" of capacity out of reach for each degree under 20C"))
	box := ifAny(h.Harvester.BoxWarming, fmt.Sprintf("the battery is %g degrees warmer than the air in full sun", h.Harvester.BoxWarming))
	if box == "" && store.ChargeBelow != nil {
		box = "the battery is as warm as the air"
	}
	return []string{cold, labelled("Heat", ifLimit(store.ChargeBelow, "no charging over %gC"), box)}
}

// gaugeAssumption says what the plan takes the gauge to be, or nothing for a perfect one.
func (h Hardware) gaugeAssumption() string {
	store := h.Node().Store
	g := store.Gauge
	if g == nil {
		return prose.If(store.GaugeError > 0, "Gauge: wrong by up to "+quantity.Percent(store.GaugeError)+" of the charge.")
	}
	cells, curve := "one cell", "on the chemistry's curve"
	if g.Cells > 1 {
		cells = fmt.Sprintf("%d cells in series", g.Cells)
	}
	if g.Own != nil {
		curve = "on your own curve"
	} else if empty := g.Rest[0]; empty.LowestMV < empty.HighestMV {
		curve = "anywhere between two published curves (give --voltage-curve if you know yours)"
	}
	low, high := store.Reads(0.5)
	const frozen = 0.25 // as in a mild frost
	blindToCold := store.ColdLoss > 0 && store.SlowingReading(0, frozen) < store.SlowingReading(frozen, 0)
	return fmt.Sprintf("Gauge: the voltage of %s, %s. Read it with the radio off, best before dawn. It can be off by %.4g mV, "+
		"%.4g mV lower from load and cold, and %.4g mV higher from charging. So half a charge can read as %.0f%% to %.0f%%.",
		cells, curve, g.ErrorMV, g.SagMV, g.RiseMV, low*100, high*100) +
		prose.If(blindToCold, " In a year worse than promised, the cold may stop the node before the voltage warns it.")
}

// frostLeftOut qualifies a risk that was estimated without temperatures.
func (h Hardware) frostLeftOut(site Site) string {
	return prose.If(h.ignoresCold(site), "That leaves out frost.")
}

// strandedRisk says what a yearly chance of running empty means for a node that
// cannot restart. It is empty for one that can.
func (h Hardware) strandedRisk(yearly float64) string {
	years := max(1, h.Years)
	return prose.If(h.StaysOff, fmt.Sprintf("This node cannot restart by itself, so its first brown-out lasts until someone visits it. "+
		"Over %g years the chance of that is up to %s.", years, percent(1-math.Pow(1-yearly, years))))
}
