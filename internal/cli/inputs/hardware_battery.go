package inputs

import (
	"cmp"
	"strings"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
)

const fromChemistry = " (default: the chemistry's)"

// BatteryFlag is apart from HardwareFlags, since only some commands require it.
// Its number only tells zero from more; the energy is the hardware's Battery.
func BatteryFlag() command.Option {
	return command.AmountFlag("battery", "", `the store as its label has it, such as 10Wh, 2x3000mAh@3.7V, "12V 7Ah" or 25F@2.7V`, "ENERGY", func(text string) (float64, error) {
		label, err := quantity.BatteryLabel(text)
		return cmp.Or(label.WattHours, label.AmpHours), err
	})
}

// catalogueFlag chooses an entry by its name or an alias.
func catalogueFlag(name, help string, entries catalogue.Entries) command.Option {
	o := command.ChoiceFlag(name, "", help, entries.Names()...)
	refuse := o.Parse
	o.Parse = func(text string) (command.Value, error) {
		if _, found := entries.Find(text); found {
			return command.Value{}, nil
		}
		return refuse(text)
	}
	return o
}

func batteryFlags() []command.Option {
	defaults := plan.NewHardware(0, 0)
	return []command.Option{
		catalogueFlag("chemistry", "the kind of store (default: "+defaults.Chemistry.Name+", which lipo is too, or supercap for farads)", catalogue.Chemistries()),
		command.AmountFlag("voltage", "", "the battery's nominal voltage (default: that in --battery, or the chemistry's usual one)", "VOLTAGE", quantity.Voltage),
		command.NumberFlag("years", quantity.Digits(defaults.Years), "years of service, over which the store fades"),
		command.ShareFlag("usable", "", "share of the rated energy that may be drawn"+fromChemistry),
		command.ShareFlag("charge-efficiency", "", "share of the harvest that is stored"+fromChemistry),
		command.ShareFlag("discharge-efficiency", "", "share of the stored energy that reaches the load"+fromChemistry),
		command.ShareFlag("self-discharge", "", "share of the charge lost in 30 days"+fromChemistry),
		command.ShareFlag("leakage", "", "share of the rated energy lost in a day, whatever the charge"+fromChemistry),
		command.ShareFlag("fade", "", "share of the capacity lost in a year"+fromChemistry),
	}
}

// presetFor returns the chemistry that the battery's label suggests.
func presetFor(in *command.Invocation) node.Chemistry {
	if capacitor, err := node.ChemistryNamed("supercap"); err == nil && quantity.IsCapacitor(in.Text("battery")) {
		return capacitor
	}
	return plan.NewHardware(0, 0).Chemistry
}

func applyBattery(in *command.Invocation, h *plan.Hardware) (err error) {
	if in.Given("chemistry") {
		if h.Chemistry, err = node.ChemistryNamed(in.Text("chemistry")); err != nil {
			return err
		}
	}
	h.Voltage = cmp.Or(in.Number("voltage"), quantity.StatedVoltage(in.Text("battery")), h.Voltage)
	if text := in.Text("battery"); in.Given("battery") {
		label, err := quantity.BatteryLabel(text)
		if err != nil {
			return err
		}
		if label.AmpHours > 0 && h.Voltage == 0 {
			return in.UsageError("battery", "--battery %q has no voltage; write it like %s@3.7V, or give --voltage",
				text, strings.ReplaceAll(text, " ", ""))
		}
		h.Battery = cmp.Or(label.WattHours, label.AmpHours*h.Voltage)
	}
	c := &h.Chemistry
	for name, figure := range map[string]*float64{"years": &h.Years, "usable": &c.Usable, "self-discharge": &c.SelfDischarge, "leakage": &c.Leakage, "fade": &c.Fade} {
		override(in, name, figure)
	}
	for name, loss := range map[string]*float64{"charge-efficiency": &c.ChargeLoss, "discharge-efficiency": &c.DischargeLoss} {
		if in.Given(name) {
			*loss = in.Loss(name)
		}
	}
	return nil
}

func temperatureFlags() []command.Option {
	limit := func(name, help string) command.Option {
		return command.AmountFlag(name, "", help+fromChemistry, "TEMPERATURE", orWord("none", quantity.Temperature))
	}
	return []command.Option{
		limit("charge-above", "temperature under which charging stops, such as 0C, or none for a board that charges anyway"),
		command.AmountFlag("frost-current", "", "the current that cell and charger allow down to 20 degrees under --charge-above, such as 0.02C or 50mA", "CURRENT", func(text string) (float64, error) {
			if rate, isRate := strings.CutSuffix(text, "C"); isRate {
				return quantity.Current(rate + "A") // amperes for each amp-hour
			}
			return quantity.Current(text)
		}),
		limit("charge-below", "temperature over which charging stops, or none"),
		limit("discharge-above", "temperature under which the battery gives no power, or none"),
		command.ShareFlag("cold-loss", "", "share of the capacity out of reach for each degree under 20 C"+fromChemistry),
		command.AmountFlag("box-warming", "0C", "how much warmer than the air the battery is in full sun", "TEMPERATURE", quantity.Temperature),
	}
}

func applyTemperatures(in *command.Invocation, h *plan.Hardware) error {
	c, charger := &h.Chemistry, &h.Harvester.Charger
	override(in, "cold-loss", &c.ColdLoss)
	override(in, "box-warming", &h.Harvester.BoxWarming)
	for name, limit := range map[string]**float64{"charge-above": &c.ChargeAbove, "charge-below": &c.ChargeBelow, "discharge-above": &c.DischargeAbove} {
		if in.Text(name) == "none" {
			*limit = nil
		} else if in.Given(name) {
			*limit = in.Optional(name)
		}
	}
	// A given limit is that of the whole board.
	if in.Given("charge-above") {
		charger.ChargeAbove = nil
	}
	if in.Given("charge-below") {
		charger.ChargeBelow = nil
	}
	override(in, "frost-current", &c.FrostRate)
	if FrostInAmperes(in) {
		if h.Battery == 0 {
			return in.UsageError("frost-current",
				"--frost-current in amperes needs --battery; to size a battery, give it as a rate, like 0.02C")
		}
		c.FrostRate *= h.Volts() / h.Battery
	}
	if h.Node().Store.ChargeAbove == nil {
		in.Ignore("this battery charges in full at any cold", "frost-current")
	}
	return nil
}

// FrostInAmperes reports whether --frost-current is a current, and not a rate.
func FrostInAmperes(in *command.Invocation) bool {
	return in.Number("frost-current") > 0 && !strings.HasSuffix(in.Text("frost-current"), "C")
}
