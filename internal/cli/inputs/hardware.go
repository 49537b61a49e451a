package inputs

import (
	"fmt"
	"slices"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// HardwareFlags describe the chain from panel to load, but for the battery's size.
// Their defaults are those of plan.NewHardware, and only shown here.
func HardwareFlags() []command.Option {
	return slices.Concat(HarvesterFlags(), command.Group("Charger and regulator", chargerFlags()...),
		command.Group("Battery and node", slices.Concat(batteryFlags(), nodeFlags(), GaugeFlags())...),
		command.Group("Cold and heat", temperatureFlags()...))
}

func nodeFlags() []command.Option {
	return []command.Option{
		command.AmountFlag("reconnect", quantity.Percent(plan.NewHardware(0, 0).Reconnect),
			"charge at which a node that ran empty starts again, or never if it cannot by itself", "PERCENT", orWord("never", quantity.Share)),
		command.PowerFlag("sleep", "", "the draw that the node cannot go under, such as 10uA@3.3V"),
		command.PowerFlag("max-load", "", "the most that the node can usefully draw (default: no limit)"),
	}
}

// Hardware returns the realistic hardware, or with --ideal the ideal one, as the flags change it.
func Hardware(in *command.Invocation, record *trace.Record) (plan.Hardware, error) {
	base := plan.NewHardware(0, 0)
	if in.On("ideal") {
		ideal := plan.Ideal(0, 0)
		if ideal.Years = base.Years; in.Given("years") {
			ideal.Chemistry.Fade = presetFor(in).Fade // years of service would mean nothing otherwise
		}
		base = ideal
	} else {
		base.Chemistry = presetFor(in)
	}
	base.Harvester = baseHarvester(in)
	return ApplyHardware(in, base, record)
}

// A Follower takes advice as the user would: by running the same command with more flags.
type Follower struct {
	In     *command.Invocation
	Record *trace.Record
}

// Follow implements plan.Follower. Advice keeps the skyline, so its file is not read again.
func (f Follower) Follow(flags string) (plan.Hardware, error) {
	amended, err := f.In.Amended(flags, "horizon", "horizon-passes")
	if err != nil {
		return plan.Hardware{}, err
	}
	return Hardware(amended, f.Record)
}

// ApplyHardware changes what was given of BatteryFlag, HardwareFlags and DutyFlags.
// --chemistry and --charger swap in a whole preset, which other flags then adjust.
func ApplyHardware(in *command.Invocation, h plan.Hardware, record *trace.Record) (plan.Hardware, error) {
	var err error
	if h.Harvester, err = applyHarvester(in, h.Harvester, record); err != nil {
		return h, err
	}
	for _, apply := range []func(*command.Invocation, *plan.Hardware) error{applyBattery, applyRegulator, applyCharger, applyTemperatures, applyNode, applyGauge} {
		if err := apply(in, &h); err != nil {
			return h, err
		}
	}
	warnIgnoredCharger(in, h, record)
	// A loss that a flag sets to zero is meant.
	for _, zeroed := range []bool{in.Given("panel-loss") && h.Harvester.Panel.Loss == 0, in.Given("charge-efficiency") && h.Chemistry.ChargeLoss == 0, h.Years == 0} {
		h.Idealized = h.Idealized || zeroed
	}
	if err := h.Validate(); err != nil {
		return h, command.BadUsage(err)
	}
	return h, nil
}

func applyNode(in *command.Invocation, h *plan.Hardware) error {
	if in.Given("reconnect") {
		if h.StaysOff = in.Text("reconnect") == "never"; !h.StaysOff {
			h.Reconnect = in.Number("reconnect")
		}
	}
	override(in, "sleep", &h.Load.Sleep)
	override(in, "max-load", &h.Load.Max)
	if in.Given("max-load") && h.Load.Max == 0 {
		return in.UsageError("max-load", "--max-load must be above zero; leave it out for no limit")
	}
	if active := in.Number("active"); active > 0 && (h.Load.Max == 0 || active < h.Load.Max) {
		h.Load.Max = active
	}
	return nil
}

// override sets a figure if its flag was given.
func override(in *command.Invocation, name string, figure *float64) {
	if in.Given(name) {
		*figure = in.Number(name)
	}
}

// orWord lets an amount also be one word, which reads as zero.
func orWord(word string, read func(string) (float64, error)) func(string) (float64, error) {
	return func(text string) (float64, error) {
		if text == word {
			return 0, nil
		}
		amount, err := read(text)
		if err != nil {
			err = fmt.Errorf("%w, or %s", err, word)
		}
		return amount, err
	}
}
