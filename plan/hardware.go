package plan

import (
	"math"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
)

// Hardware is a node as its builder describes it. Start from NewHardware or Ideal:
// a loss or limit that is left at zero is none.
type Hardware struct {
	Harvester  node.Harvester `json:"harvester"`
	Battery    float64        `json:"battery_wh"` // the rated energy on its label
	Chemistry  node.Chemistry `json:"chemistry"`
	Years      float64        `json:"years"` // of service, at whose end the store is weakest
	Reconnect  float64        `json:"reconnect"`
	GaugeError float64        `json:"gauge_error"`
	Load       node.Load      `json:"load"`

	// Voltage is the whole battery's, as on its label; zero if unknown. See Volts.
	Voltage float64 `json:"battery_v,omitempty"`
	// LinearRegulator is the output voltage of a regulator that passes the load's
	// current. Zero is a switching one, whose loss is the chemistry's DischargeLoss.
	LinearRegulator float64 `json:"linear_regulator_v,omitempty"`
	// StaysOff is for a node that cannot start again by itself after a brown-out.
	StaysOff bool `json:"stays_off,omitempty"`
	// Gauge reads the charge from the voltage, in place of GaugeError; nil for none.
	Gauge *node.VoltageGauge `json:"voltage_gauge,omitempty"`
	// Idealized declares that the losses left at zero are meant, and so need no warning.
	Idealized bool `json:"idealized,omitempty"`
}

// NewHardware returns a flat panel of the given peak power and a Li-ion battery of
// the given rated energy, with the losses and limits that the command assumes.
func NewHardware(panel, battery float64) Hardware {
	return Hardware{
		Harvester:  node.Harvester{Panel: node.NewPanel(panel)},
		Battery:    battery,
		Chemistry:  node.Chemistries()[0],
		Years:      5,
		Reconnect:  0.2,
		GaugeError: 0.05,
	}
}

// Ideal returns hardware without any loss or limit: a flat panel of the given
// peak power, and a battery whose whole energy can be used. The ground is no part of
// the hardware, and reflects as usual.
func Ideal(panel, battery float64) Hardware {
	return Hardware{
		Harvester: node.Harvester{Panel: node.Panel{Peak: panel, Albedo: node.NewPanel(panel).Albedo}},
		Battery:   battery,
		Chemistry: node.Chemistry{Name: idealChemistry, Usable: 1},
		Idealized: true,
	}
}

const idealChemistry = "ideal"

// Volts returns the battery's nominal voltage. Where none was given, it is that
// of the usual battery of its chemistry.
func (h Hardware) Volts() float64 {
	if h.Voltage > 0 {
		return h.Voltage
	}
	cell, _ := h.Chemistry.CellVolts()
	preset, _ := catalogue.Chemistries().Find(h.Chemistry.Name)
	return cell * max(1, preset.Value(catalogue.Cells))
}

// Cells returns how many cells the battery has in series.
func (h Hardware) Cells() int {
	cell, _ := h.Chemistry.CellVolts()
	return int(max(1, math.Round(h.Volts()/cell)))
}

func (h Hardware) isCapacitor() bool { return h.Chemistry.Name == "supercap" }

func (h Hardware) gaugeErrs() bool { return h.GaugeError > 0 || h.Gauge != nil }

// workingVolts returns the battery's mean voltage over its usable range, and that when full.
func (h Hardware) workingVolts() (mean, full float64) {
	if h.isCapacitor() {
		return (h.Volts() + max(h.Volts()/2, h.LinearRegulator)) / 2, h.Volts()
	}
	_, cell := h.Chemistry.CellVolts()
	return h.Volts(), max(h.Volts(), cell*float64(h.Cells()))
}

// WithCharger returns the hardware with a charger, such as node.ChargerNamed
// gives, connected to its battery. Set the battery's chemistry and voltage first.
func (h Hardware) WithCharger(c node.Charger) Hardware {
	if c != (node.Charger{}) {
		c.BatteryVolts, c.FullVolts = h.workingVolts()
	}
	h.Harvester.Charger = c
	return h
}

// Node returns the hardware at the end of its service, for the simulator.
func (h Hardware) Node() node.Node {
	chemistry, charger := h.Chemistry, h.Harvester.Charger
	if h.LinearRegulator > 0 {
		mean, _ := h.workingVolts()
		chemistry.DischargeLoss = max(0, 1-h.LinearRegulator/mean)
		if h.isCapacitor() { // it is of no use under the regulator's voltage
			chemistry.Usable = min(chemistry.Usable, 1-math.Pow(h.LinearRegulator/h.Volts(), 2))
		}
	}
	store := chemistry.Store(h.Battery, h.Years)
	store.Reconnect, store.StaysOff, store.GaugeError, store.Gauge = h.Reconnect, h.StaysOff, h.GaugeError, h.Gauge
	store.Leakage += charger.Quiescent * h.Volts()
	store.PowerPath = charger.PowerPath
	store.ChargeAbove = tighter(math.Max, store.ChargeAbove, charger.ChargeAbove)
	store.ChargeBelow = tighter(math.Min, store.ChargeBelow, charger.ChargeBelow)
	return node.Node{Store: store, Load: h.Load}
}

// tighter picks one of two limits, where nil is none.
func tighter(pick func(a, b float64) float64, a, b *float64) *float64 {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return new(pick(*a, *b))
}

// Validate reports the first figure that no hardware can have, or why its parts
// cannot work together.
func (h Hardware) Validate() error {
	const longestService, mostVolts = 100, 1000
	switch {
	case !(h.Chemistry.Usable > 0 && h.Chemistry.Usable <= 1):
		return notice.New(notice.Invalid, "usable", "the usable share of the battery must be above 0%% and at most 100%%")
	case !(h.Years >= 0 && h.Years <= longestService):
		return notice.New(notice.Invalid, "years", "the years of service must be from 0 to 100")
	case !(h.Voltage >= 0 && h.Voltage <= mostVolts && h.LinearRegulator >= 0):
		return notice.New(notice.Invalid, "voltage", "the voltages of battery and regulator must be from 0 to %d V", mostVolts)
	}
	// A regulator a little above the nominal voltage passes it through, as 3.3 V does on LiFePO4.
	const passThrough = 1.05
	mean, full := h.workingVolts()
	if h.LinearRegulator > h.Volts()*passThrough || h.LinearRegulator >= full {
		return notice.New(notice.Invalid, "voltage",
			"a linear regulator cannot make %s from a battery of %s; give the battery's --voltage, or use --regulator switching",
			quantity.Volts(h.LinearRegulator), quantity.Volts(h.Volts()))
	}
	if set := h.Harvester.Charger.BatteryVolts; set > 0 && math.Abs(set-mean) > mean/100 {
		return notice.New(notice.Invalid, "charger",
			"the charger is set for a battery of %s, and this one works at %s; call WithCharger after the battery is set", quantity.Volts(set), quantity.Volts(mean))
	}
	if err := h.Harvester.Validate(); err != nil {
		return err
	}
	return h.Node().Validate()
}
