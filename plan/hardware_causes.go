package plan

import (
	"slices"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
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
	if panel := h.Harvester.Panel; isSunlight(site.Kind) {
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

// withLinearCharger returns the hardware with a linear charger in place of the
// default tracker. It reports false if a charger was chosen, or no linear one can work.
func (h Hardware) withLinearCharger(site Site) (Hardware, bool) {
	c := h.Harvester.Charger
	linear, err := node.ChargerNamed("linear")
	if err != nil || c.Name != "" || !c.Tracks() || h.Harvester.Panel.Peak == 0 || site.Kind == trace.Illuminance || h.Chemistry.Name == idealChemistry {
		return h, false
	}
	c.Name, c.Kind, c.LeastLight = linear.Name, linear.Kind, max(c.LeastLight, linear.LeastLight)
	h = h.WithCharger(c)
	return h, h.Validate() == nil
}

// waysOut returns the changes that a builder can make against a cause, other than
// the cause's own flag. They are not ranked, and some may not help.
func (h Hardware) waysOut(cause string) []variant {
	var ways []variant
	if slices.Contains([]string{"frost", "heat", "cold capacity", "age", "self-discharge", "leakage"}, cause) {
		for _, c := range node.Chemistries() {
			if way := h.withChemistry(c); c.Name != h.Chemistry.Name && !way.hardware.isCapacitor() {
				ways = append(ways, way)
			}
		}
	}
	if cause == "frost" && h.Chemistry.FrostRate == 0 {
		ways = append(ways, h.changed("a cell and charger that allow a small current in frost", "--frost-current 0.02C", func(h *Hardware) { h.Chemistry.FrostRate = 0.02 }))
	}
	if cause == "frost" && !h.Harvester.Charger.PowerPath {
		ways = append(ways, h.changed("a charger with a power path", "--power-path", func(h *Hardware) { h.Harvester.Charger.PowerPath = true }))
	}
	return slices.DeleteFunc(ways, func(v variant) bool { return v.hardware.Validate() != nil })
}

// withChemistry is what its flag would give. A part that cannot charge the new
// cells gives way to any charger of its kind.
func (h Hardware) withChemistry(chemistry node.Chemistry) variant {
	if h.Chemistry = chemistry; h.Gauge != nil {
		// Without a curve for the new cells, their gauge would have to be a fuel gauge.
		h.Gauge, _ = node.NewVoltageGauge(chemistry, h.Volts(), nil)
	}
	c := h.Harvester.Charger
	way := variant{"a battery of " + chemistry.Name, "--chemistry " + chemistry.Name, h.WithCharger(c)}
	if c.MostFullVolts > 0 && way.hardware.Validate() != nil {
		kind := string(c.Kind)
		if c.Tracks() {
			kind = "mppt"
		}
		generic, _ := node.ChargerNamed(kind)
		generic.Quiescent = c.Quiescent
		way = variant{way.name + " with a charger made for it", way.flag + " --charger " + kind, h.WithCharger(generic)}
	}
	return way
}
