package main

import (
	"slices"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// batteryFlag is apart from hardwareFlags, since only some commands require it.
func batteryFlag() option {
	return energyFlag("battery", "", "the store's rated energy, such as 10Wh, 3000mAh@3.7V or 25F@2.7V")
}

// hardwareFlags describe the harvester, the kind of store and the load's range.
func hardwareFlags() []option {
	var chemistries []string
	for _, c := range node.Chemistries() {
		chemistries = append(chemistries, c.Name)
	}
	const preset = " (default: the chemistry's)"
	return slices.Concat(harvesterFlags(), []option{
		choiceFlag("chemistry", "", "the kind of store (default: li-ion, or supercap for farads)", chemistries...),
		numberFlag("years", "5", "years of service, over which the store fades"),
		shareFlag("usable", "", "share of the rated energy that may be drawn"+preset),
		shareFlag("charge-efficiency", "", "share of the harvest that is stored"+preset),
		shareFlag("discharge-efficiency", "", "share of the stored energy that reaches the load"+preset),
		shareFlag("self-discharge", "", "share of the charge lost in 30 days"+preset),
		shareFlag("leakage", "", "share of the rated energy lost in a day, whatever the charge"+preset),
		shareFlag("fade", "", "share of the capacity lost in a year"+preset),
		shareFlag("cold-loss", "", "share of the capacity out of reach for each degree under 20 C"+preset),
		amountFlag("charge-above", "", "temperature under which charging stops, such as 0C, or none"+preset, "TEMPERATURE", func(text string) (float64, error) {
			if text == "none" {
				return 0, nil
			}
			return quantity.Temperature(text)
		}),
		shareFlag("reconnect", "20%", "charge at which a node that ran empty starts again"),
		shareFlag("soc-error", "5%", "how far the gauge can misread the charge, either way"),
		powerFlag("sleep", "", "the draw that the node cannot go under, such as 10uA@3.3V"),
		powerFlag("max-load", "", "the most that the node can usefully draw (default: no limit)"),
	})
}

// withBestTilt lets --tilt be "best", which reads as zero.
func withBestTilt(flags []option) []option {
	tilt := &flags[slices.Index(optionNames(flags), "tilt")]
	angle := tilt.parse
	tilt.help += ", or best for the worst season"
	tilt.parse = func(text string) (value, error) {
		if text == "best" {
			return value{}, nil
		}
		return angle(text)
	}
	return flags
}

// hardware reads batteryFlag and hardwareFlags, and dutyFlags if the command has them.
func (in *invocation) hardware(record *trace.Record) (plan.Hardware, error) {
	h := plan.Hardware{
		Harvester:  in.harvester(record),
		Battery:    in.number("battery"),
		Years:      in.number("years"),
		Reconnect:  in.realistic("reconnect"),
		GaugeError: in.realistic("soc-error"),
		Load:       node.Load{Sleep: in.number("sleep"), Max: in.number("max-load")},
	}
	if in.given("max-load") && h.Load.Max == 0 {
		return h, in.usageError("--max-load must be above zero; leave it out for no limit")
	}
	if active := in.number("active"); active > 0 && (h.Load.Max == 0 || active < h.Load.Max) {
		h.Load.Max = active
	}
	var err error
	if h.Chemistry, err = in.chemistry(); err == nil {
		err = h.Validate()
	}
	if err != nil {
		return h, badUsage(err)
	}
	return h, nil
}

func (in *invocation) chemistry() (node.Chemistry, error) {
	name := in.text("chemistry")
	if name == "" && quantity.IsCapacitor(in.text("battery")) {
		name = "supercap"
	} else if name == "" {
		name = "li-ion"
	}
	c, err := node.ChemistryNamed(name)
	if in.on("ideal") && !in.given("chemistry") {
		fade := c.Fade
		if c = plan.Ideal(0, 0).Chemistry; in.given("years") {
			c.Fade = fade // years of service would mean nothing otherwise
		}
	}
	for name, figure := range map[string]*float64{
		"usable": &c.Usable, "self-discharge": &c.SelfDischarge, "leakage": &c.Leakage, "fade": &c.Fade, "cold-loss": &c.ColdLoss,
	} {
		if in.given(name) {
			*figure = in.number(name)
		}
	}
	for name, loss := range map[string]*float64{"charge-efficiency": &c.ChargeLoss, "discharge-efficiency": &c.DischargeLoss} {
		if in.given(name) {
			*loss = in.loss(name)
		}
	}
	if in.text("charge-above") == "none" {
		c.ChargeAbove = nil
	} else if in.given("charge-above") {
		c.ChargeAbove = in.optional("charge-above")
	}
	return c, err
}

// dutyFlags describe what the node does; load reads them.
func dutyFlags(loadHelp string) []option {
	return []option{
		powerFlag("load", "", loadHelp+", such as 40mW, 5mA@3.3V or 1.2Wh/d"),
		powerFlag("active", "", "the draw while awake, such as 20mA@3.3V"),
		durationFlag("awake", "", "how long each wake-up lasts, such as 2s"),
		durationFlag("period", "", "time between wake-ups; with --active, --awake and --sleep it stands for --load"),
	}
}

// load returns the mean power that the node needs, or zero if none was stated.
func (in *invocation) load() (float64, error) {
	awake, period := in.duration("awake"), in.duration("period")
	switch {
	case in.given("awake") && !in.given("active"):
		return 0, in.usageError("--awake needs --active, the draw while awake")
	case in.given("active") && in.number("active") <= in.number("sleep"):
		return 0, in.usageError("--active must be above --sleep")
	case !in.given("period"):
		return in.number("load"), nil
	case in.given("load"):
		return 0, in.usageError("give --load or --period, not both")
	case awake == 0 || awake > period:
		return 0, in.usageError("--period needs --active, and an --awake that is above zero and no longer than the period")
	}
	duty := float64(awake) / float64(period)
	return duty*in.number("active") + (1-duty)*in.number("sleep"), nil
}
