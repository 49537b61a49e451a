package inputs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// HarvesterFlags describe the panel or turbine that turns weather into energy.
func HarvesterFlags() []command.Option {
	turbine := node.NewTurbine(0)
	return slices.Concat(command.Group("Panel",
		command.AmountFlag("panel", "", "the panel's peak power, with its volts at that power if known, such as 0.5W or 1W@6V", "POWER", func(text string) (float64, error) {
			watts, _, err := quantity.PanelLabel(text)
			return watts, err
		}),
	), command.Group("Panel", panelFlags()...), command.Group("Wind",
		command.AmountFlag("turbine", "", "rotor diameter, for a record of wind, such as 5cm", "LENGTH", quantity.Length),
		command.ShareFlag("turbine-efficiency", quantity.Percent(turbine.Efficiency), "share of the wind's power that the turbine takes"),
		command.AmountFlag("cut-in", quantity.Digits(turbine.CutIn)+"m/s", "wind speed under which the turbine stands still", "SPEED", quantity.Speed),
	), command.Group("Battery and node",
		command.SwitchFlag("ideal", "remove every loss, limit and gauge error that is not given as a flag"),
	))
}

// baseHarvester has the defaults, and the sizes for which a command may have its own.
func baseHarvester(in *command.Invocation) node.Harvester {
	h := node.Harvester{Panel: node.NewPanel(in.Number("panel")), Turbine: node.NewTurbine(in.Number("turbine"))}
	if in.On("ideal") {
		h.Panel, h.Turbine.CutIn = plan.Ideal(h.Panel.Peak, 0).Harvester.Panel, 0
	}
	return h
}

// applyHarvester changes what was given of HarvesterFlags. It keeps the part that
// suits the record, and warns of flags that the record makes pointless.
func applyHarvester(in *command.Invocation, h node.Harvester, record *trace.Record) (node.Harvester, error) {
	override(in, "panel", &h.Panel.Peak)
	if volts := quantity.StatedVoltage(in.Text("panel")); volts > 0 {
		h.PanelVolts = volts
	}
	mounting := command.OptionNames(panelFlags())
	var err error
	switch {
	case record.Kind == trace.WindSpeed:
		in.Ignore("the file holds wind", append(mounting, "panel")...)
		override(in, "turbine", &h.Turbine.Diameter)
		override(in, "turbine-efficiency", &h.Turbine.Efficiency)
		override(in, "cut-in", &h.Turbine.CutIn)
		h.Panel, h.PanelVolts = node.Panel{}, 0
		return h, nil
	case record.Kind != trace.Energy:
		in.Ignore("the file holds light", "turbine")
		h.Panel, err = applyPanel(in, h.Panel, record)
	case record.RatedPower > 0:
		in.Ignore("the file holds a modelled system's output, losses included", append(mounting, "turbine")...)
		h.Panel = node.Panel{Peak: cmp.Or(h.Panel.Peak, record.RatedPower)}
	default:
		in.Ignore("the file holds the harvest itself", append(mounting, "panel", "turbine")...)
		h.Panel, h.PanelVolts = node.Panel{}, 0
	}
	h.Turbine = node.Turbine{}
	return h, err
}

// Harvester returns the panel or turbine that suits the record, on a
// tracker, for the commands that take no other hardware.
func Harvester(in *command.Invocation, record *trace.Record) (node.Harvester, error) {
	return applyHarvester(in, baseHarvester(in), record)
}

// Harvest turns a record into energy at a step; zero keeps the record's.
func Harvest(in *command.Invocation, record *trace.Record, step time.Duration) (node.Harvest, error) {
	harvester, err := Harvester(in, record)
	if err != nil {
		return node.Harvest{}, err
	}
	harvest, err := harvester.Harvest(record, step)
	return harvest, WithHarvesterRemedy(err)
}

// WithHarvesterRemedy names the flag that settles an error of node.Harvester.
func WithHarvesterRemedy(err error) error {
	switch {
	case errors.Is(err, node.ErrNoPanel):
		return command.BadUsage(fmt.Errorf("%w; give it like --panel 0.5W", err))
	case errors.Is(err, node.ErrNoTurbine):
		return command.BadUsage(fmt.Errorf("%w; give the rotor's diameter like --turbine 5cm", err))
	case errors.Is(err, node.ErrNoPosition):
		return fmt.Errorf("%w; the file does not say, so give --lat and --lon", err)
	}
	return err
}
