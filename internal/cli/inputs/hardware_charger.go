package inputs

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

func chargerFlags() []command.Option {
	const fromCharger = " (default: the charger's)"
	return []command.Option{
		catalogueFlag("charger", "a kind or a part, which sunfloor parts describes (default: mppt)", catalogue.Chargers()),
		command.AmountFlag("quiescent", "", "idle draw from the battery, of charger, regulator and lights, such as 0.5mA"+fromCharger, "CURRENT", func(text string) (float64, error) {
			if watts, err := quantity.Power(text); err == nil {
				return watts, nil
			}
			return quantity.Current(text)
		}),
		command.AmountFlag("charge-current", "", "the most that the charger passes, such as 500mA"+fromCharger, "CURRENT", quantity.Current),
		command.AmountFlag("start-light", "", "light under which the charger does not start, such as 50W/m2"+fromCharger, "LIGHT", quantity.Irradiance),
		command.AmountFlag("hold-voltage", "", "the voltage at which a buck or linear charger holds the panel"+fromCharger, "VOLTAGE", quantity.Voltage),
		command.SwitchFlag("power-path", "the panel feeds the load while the battery may not charge"+fromCharger),
		command.AmountFlag("regulator", "switching", "switching, or linear, which passes the load's current; linear@3.3V states its output", "KIND", regulatorVolts),
	}
}

// regulatorVolts is zero unless the text states a linear regulator's output.
func regulatorVolts(text string) (float64, error) {
	if text == "switching" || text == "linear" {
		return 0, nil
	}
	if output, ok := strings.CutPrefix(text, "linear@"); ok {
		if volts, err := quantity.Voltage(output); err != nil || volts > 0 {
			return volts, err
		}
	}
	return 0, fmt.Errorf("%q is no regulator; write switching, linear or linear@3.3V", text)
}

func applyRegulator(in *command.Invocation, h *plan.Hardware) error {
	const usualOutput = 3.3
	if !in.Given("regulator") {
		if h.LinearRegulator > 0 {
			in.Ignore("the loss of a linear regulator follows from the voltages", "discharge-efficiency")
		}
		return nil
	}
	if h.LinearRegulator = 0; in.Text("regulator") == "switching" {
		return nil
	}
	if in.Given("discharge-efficiency") {
		return in.UsageError("regulator",
			"the loss of a linear regulator follows from the voltages, so give --regulator linear or --discharge-efficiency, not both")
	}
	h.LinearRegulator = in.Number("regulator")
	for _, load := range []string{"load", "active", "sleep", "max-load"} {
		h.LinearRegulator = cmp.Or(h.LinearRegulator, quantity.StatedVoltage(in.Text(load)))
	}
	h.LinearRegulator = cmp.Or(h.LinearRegulator, usualOutput)
	return nil
}

func applyCharger(in *command.Invocation, h *plan.Hardware) (err error) {
	c := h.Harvester.Charger
	if in.Given("charger") {
		old := c
		if c, err = node.ChargerNamed(in.Text("charger")); err != nil {
			return err
		}
		// An idle draw beyond the old part's own is the rest of the board's, and stays.
		if part, _ := node.ChargerNamed(old.Name); old.Quiescent > part.Quiescent {
			c.Quiescent += old.Quiescent - part.Quiescent
		}
		if in.On("ideal") {
			c.LeastLight = 0 // our assumption, where a part's other figures came with its name
		}
	}
	override(in, "quiescent", &c.Quiescent)
	if _, err := quantity.Power(in.Text("quiescent")); err == nil {
		c.Quiescent /= h.Volts()
	}
	override(in, "charge-current", &c.MaxCurrent)
	if in.Given("charge-current") && c.MaxCurrent == 0 {
		return in.UsageError("charge-current", "--charge-current must be above zero; leave it out for the charger's own limit")
	}
	override(in, "start-light", &c.LeastLight)
	if c.Tracks() {
		in.Ignore("a tracker finds the panel's best voltage itself", "hold-voltage")
	} else {
		override(in, "hold-voltage", &c.HoldVolts)
	}
	if in.Given("power-path") {
		c.PowerPath = in.On("power-path")
	}
	*h = h.WithCharger(c)
	return nil
}

// warnIgnoredCharger tells what the record leaves no room for.
func warnIgnoredCharger(in *command.Invocation, h plan.Hardware, record *trace.Record) {
	if !record.Kind.IsSunlight() {
		in.Ignore("the file holds no sunlight", "box-warming")
	}
	if record.NeedsPanel() {
		return
	}
	in.Ignore("the file holds no light", "start-light", "hold-voltage")
	if c := h.Harvester.Charger; !c.Tracks() {
		in.Warnf(notice.Doubtful, "charger", "the file holds no light, so what the %s charger loses at the panel is not modelled; "+
			"only its limits and idle draw count", c.Name)
	}
}
