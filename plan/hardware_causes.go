package plan

import (
	"slices"

	"github.com/sunfloor/sunfloor/node"
)

// A variant is the hardware with one thing changed.
type variant struct {
	name     string // of the cause that it lacks, or of the change
	flag     string
	hardware Hardware
}

func (h Hardware) changed(name, flag string, change func(*Hardware)) variant {
	change(&h)
	return variant{name, flag, h}
}

// causes returns the hardware without each thing that may cost it floor or battery.
func (h Hardware) causes(site Site, harvest node.Harvest) []variant {
	store, charger := h.Node().Store, h.Harvester.Charger
	var causes []variant
	add := func(applies bool, name, flag string, remove func(*Hardware)) {
		if applies {
			causes = append(causes, h.changed(name, flag, remove))
		}
	}
	add(site.Temperatures && store.ChargeAbove != nil, "frost", "--charge-above", func(h *Hardware) {
		h.Chemistry.ChargeAbove, h.Harvester.Charger.ChargeAbove = nil, nil
	})
	add(store.ChargeBelow != nil && passes(harvest, *store.ChargeBelow), "heat", "--charge-below", func(h *Hardware) {
		h.Chemistry.ChargeBelow, h.Harvester.Charger.ChargeBelow = nil, nil
	})
	add(site.Temperatures && store.ColdLoss > 0, "cold capacity", "--cold-loss", func(h *Hardware) { h.Chemistry.ColdLoss = 0 })
	add(!isPlainTracker(charger), "charger", "--charger", func(h *Hardware) { *h = h.WithCharger(batterySideOf(charger)) })
	add(charger.Quiescent > 0, "idle draw", "--quiescent", func(h *Hardware) { h.Harvester.Charger.Quiescent = 0 })
	add(store.DischargeLoss > h.Chemistry.DischargeLoss, "regulator", "--regulator", func(h *Hardware) {
		h.LinearRegulator = 0
		*h = h.WithCharger(charger)
	})
	// What a builder can buy in place of a voltage gauge is a fuel gauge, not a perfect one.
	add(h.Gauge != nil, "gauge", "--gauge percent", func(h *Hardware) { h.Gauge = nil })
	add(h.Gauge == nil && h.GaugeError > 0, "gauge", "--soc-error", func(h *Hardware) { h.GaugeError = 0 })
	add(store.Wear > 0, "age", "--years", func(h *Hardware) { h.Years = 0 })
	add(h.Chemistry.SelfDischarge > 0, "self-discharge", "--self-discharge", func(h *Hardware) { h.Chemistry.SelfDischarge = 0 })
	add(h.Chemistry.Leakage > 0, "leakage", "--leakage", func(h *Hardware) { h.Chemistry.Leakage = 0 })
	add(site.Light.Snow, "snow", "--snow", func(h *Hardware) { h.Harvester.Panel.Snow = false })
	add(site.Light.Skyline, "skyline", "--horizon", func(h *Hardware) { h.Harvester.Panel.Skyline = nil })
	if panel := h.Harvester.Panel; site.Kind.IsSunlight() {
		add(panel.DimLoss > 0, "dim light", "--dim-loss", func(h *Hardware) { h.Harvester.Panel.DimLoss = 0 })
		add(panel.Glancing, "glancing light", "--glancing", func(h *Hardware) { h.Harvester.Panel.Glancing = false })
		add(panel.HeatLoss > 0, "cell temperature", "--heat-loss", func(h *Hardware) { h.Harvester.Panel.HeatLoss = 0 })
	}
	return causes
}

// passes reports whether the battery is ever warmer than a temperature.
func passes(harvest node.Harvest, temperature float64) bool {
	return slices.ContainsFunc(harvest.Stretches, func(s node.Stretch) bool {
		return slices.ContainsFunc(s.Temperature, func(t float64) bool { return t > temperature })
	})
}

// batterySideOf returns a tracker without limits that treats the battery as c does.
func batterySideOf(c node.Charger) node.Charger {
	return node.Charger{Quiescent: c.Quiescent, PowerPath: c.PowerPath, ChargeAbove: c.ChargeAbove, ChargeBelow: c.ChargeBelow}
}

func isPlainTracker(c node.Charger) bool {
	return c.Tracks() && c.LeastLight == 0 && c.MaxCurrent == 0 && c.MaxPower == 0 && c.TimerHours == 0
}
