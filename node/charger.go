package node

import (
	"cmp"
	"math"
	"strings"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
)

// ChargerKind says at which voltage a charger works the panel, and what it passes on.
type ChargerKind string

// The kinds of charger. The empty kind is Tracking.
const (
	Tracking ChargerKind = "tracking" // takes the panel's peak power
	Buck     ChargerKind = "buck"     // holds the panel at one voltage, and passes its power there
	Linear   ChargerKind = "linear"   // passes the panel's current at the battery's voltage
)

// A Charger stands between panel and store. The zero Charger is a tracker without
// limits, and a limit of zero is none. The loss of its conversion is part of the
// store's ChargeLoss.
type Charger struct {
	Name string      `json:"name,omitempty"`
	Kind ChargerKind `json:"kind,omitempty"`

	// The battery that it is connected to; plan.Hardware.WithCharger sets both.
	BatteryVolts float64 `json:"battery_v,omitempty"` // the mean over a charge
	FullVolts    float64 `json:"full_v,omitempty"`
	// The range of FullVolts that the part can be set to.
	LeastFullVolts float64 `json:"least_full_v,omitempty"`
	MostFullVolts  float64 `json:"most_full_v,omitempty"`

	LeastVolts float64 `json:"least_input_v,omitempty"`
	MostVolts  float64 `json:"most_input_v,omitempty"`
	HoldVolts  float64 `json:"hold_v,omitempty"`           // at which it holds the panel; zero sets a buck to the panel's own
	LeastLight float64 `json:"least_light_w_m2,omitempty"` // under which it does not start

	MaxCurrent float64 `json:"max_current_a,omitempty"` // into the battery
	MaxPower   float64 `json:"max_power_w,omitempty"`
	TimerHours float64 `json:"timer_h,omitempty"` // after which it stops until the light has gone

	InputCurrent float64 `json:"input_current_a,omitempty"` // its own draw from the panel

	// These act at the battery, so plan.Hardware.Node puts them into the Store.
	Quiescent   float64  `json:"quiescent_a,omitempty"` // drawn from the battery at all times
	PowerPath   bool     `json:"power_path,omitempty"`
	ChargeAbove *float64 `json:"charge_above_c,omitempty"`
	ChargeBelow *float64 `json:"charge_below_c,omitempty"`
}

// ChargerNamed returns mppt, buck, linear or a part such as cn3065. The command
// "sunfloor parts" lists them, with each figure's source.
func ChargerNamed(name string) (Charger, error) {
	e, ok := catalogue.Chargers().Find(name)
	if !ok {
		return Charger{}, notice.New(notice.Invalid, "charger",
			"%q is no known charger; choose from %s", name, strings.Join(catalogue.Chargers().Names(), ", "))
	}
	return Charger{
		Name:           e.Name,
		Kind:           ChargerKind(e.Kind),
		LeastFullVolts: e.Value(catalogue.LeastFullVolts),
		MostFullVolts:  e.Value(catalogue.MostFullVolts),
		LeastVolts:     e.Value(catalogue.LeastVolts),
		MostVolts:      e.Value(catalogue.MostVolts),
		LeastLight:     e.Value(catalogue.LeastLight),
		MaxCurrent:     e.Value(catalogue.MaxCurrent),
		MaxPower:       e.Value(catalogue.MaxPower),
		TimerHours:     e.Value(catalogue.Timer),
		InputCurrent:   e.Value(catalogue.InputCurrent),
		Quiescent:      e.Value(catalogue.Quiescent),
		PowerPath:      e.PowerPath,
		ChargeAbove:    e.Optional(catalogue.ChargeAbove),
		ChargeBelow:    e.Optional(catalogue.ChargeBelow),
	}, nil
}

// Tracks reports whether the charger takes the panel's peak power.
func (c Charger) Tracks() bool { return c.Kind == "" || c.Kind == Tracking }

// dropout is the volts that a linear or buck charger needs above the battery's.
const dropout = 0.2

// leastInput is the panel voltage under which the battery cannot be filled.
func (c Charger) leastInput() float64 {
	if c.Tracks() {
		return c.LeastVolts
	}
	return max(c.LeastVolts, c.HoldVolts, c.FullVolts+dropout)
}

// Volts returns the panel's voltage at peak power. Where none was given, it is
// that of the usual panel for the charger's battery.
func (h Harvester) Volts() float64 {
	if h.PanelVolts > 0 {
		return h.PanelVolts
	}
	const usualHeadroom = 1.2
	for _, volts := range [...]float64{6, 9, 12, 18, 36} {
		if volts >= max(h.Charger.FullVolts*usualHeadroom, h.Charger.leastInput()) {
			return volts
		}
	}
	return h.Charger.leastInput() * usualHeadroom
}

// OpenVolts returns the panel's voltage with no load, in full sun at 25 °C.
func (h Harvester) OpenVolts() float64 { return h.Volts() * openCircuit }

// Validate reports a figure that no charger can have, or why it cannot work
// between this panel and its battery.
func (h Harvester) Validate() error {
	c := h.Charger
	if !allAmounts(h.PanelVolts, c.BatteryVolts, c.FullVolts, c.LeastFullVolts, c.MostFullVolts, c.LeastVolts, c.MostVolts,
		c.HoldVolts, c.LeastLight, c.MaxCurrent, c.MaxPower, c.TimerHours, c.InputCurrent, c.Quiescent) {
		return notice.New(notice.Invalid, "", "the voltages, currents and limits of panel and charger must be finite and not negative")
	}
	const hottestBox = 60
	if !(h.BoxWarming >= 0 && h.BoxWarming <= hottestBox) {
		return notice.New(notice.Invalid, "box-warming", "the box's warming in full sun must be from 0 to %d degrees", hottestBox)
	}
	if !c.Tracks() && c.Kind != Buck && c.Kind != Linear {
		return notice.New(notice.Invalid, "charger", "%q is no kind of charger; choose %s, %s or %s", c.Kind, Tracking, Buck, Linear)
	}
	if (!c.Tracks() || c.MaxCurrent > 0) && (c.BatteryVolts == 0 || c.FullVolts == 0) {
		return notice.New(notice.Invalid, "charger", "this charger needs the battery's voltages, which plan.Hardware.WithCharger sets")
	}
	return h.mismatch()
}

func (h Harvester) mismatch() error {
	const setting = 0.06 // volts by which a charger may miss a cell's full voltage
	c, volts := h.Charger, quantity.Volts
	name := cmp.Or(c.Name, string(c.Kind), "mppt")
	switch {
	case c.MostFullVolts > 0 && c.FullVolts > c.MostFullVolts+setting:
		return notice.New(notice.Invalid, "charger",
			"the %s charges to at most %s, and this battery needs %s; choose a charger made for it, and give its kind as --charger linear, buck or mppt",
			name, volts(c.MostFullVolts), volts(c.FullVolts))
	case c.FullVolts > 0 && c.FullVolts < c.LeastFullVolts-setting:
		return notice.New(notice.Invalid, "charger",
			"the %s charges to %s, which would overcharge a battery that is full at %s; choose a charger made for it, and give its kind as --charger linear, buck or mppt",
			name, volts(c.LeastFullVolts), volts(c.FullVolts))
	case h.PanelVolts == 0 && c.Tracks():
		return nil
	case c.MostVolts > 0 && h.Volts() > c.MostVolts:
		return notice.New(notice.Invalid, "panel",
			"the %s takes at most %s, and a %s panel would damage it; choose a panel of fewer volts or another charger", name, volts(c.MostVolts), volts(h.Volts()))
	case c.HoldVolts > h.Volts() && !c.Tracks():
		return notice.New(notice.Invalid, "hold-voltage",
			"a %s panel gives next to nothing when it is held at %s; lower --hold-voltage, or choose a panel of more volts", volts(h.Volts()), volts(c.HoldVolts))
	case h.Volts() < c.leastInput():
		remedy := "choose a panel of more volts, or a charger that steps up (--charger mppt)"
		if h.Volts() == 12 {
			remedy = "a panel sold for 12 V batteries has about 18 V at peak power, so give the Vmp on its label"
		}
		return notice.New(notice.Invalid, "panel",
			"a %s panel cannot fill this battery through the %s charger, which needs %s to charge it to %s; %s",
			volts(h.Volts()), name, volts(c.leastInput()), volts(c.FullVolts), remedy)
	}
	return nil
}

// limit applies the charger's current limit and timer to a run of steps. The timer
// starts afresh after a step with no more than the energy of dark.
func (c Charger) limit(energy []float64, hours, dark float64) {
	most := math.Inf(1)
	if c.MaxCurrent > 0 {
		most = c.MaxCurrent * c.BatteryVolts
	}
	if c.MaxPower > 0 {
		most = min(most, c.MaxPower)
	}
	if math.IsInf(most, 1) && c.TimerHours == 0 {
		return
	}
	left := c.TimerHours
	for i, e := range energy {
		energy[i] = min(e, most*hours)
		if e <= dark {
			left = c.TimerHours
		} else if c.TimerHours > 0 {
			energy[i] *= max(0, min(1, left/hours))
			left -= hours
		}
	}
}
