package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// harvesterFlags describe the panel or turbine that turns weather into energy.
func harvesterFlags() []option {
	return []option{
		powerFlag("panel", "", "the panel's peak power at 1000 W/m2, such as 0.5W"),
		degreesFlag("tilt", "0", "the panel's angle from horizontal", 0, 90),
		degreesFlag("azimuth", "", "where the panel faces; 180 is south (default: the equator)", 0, 360),
		shareFlag("panel-loss", "15%", "output lost to dirt, reflection, heat and wiring"),
		shareFlag("albedo", "20%", "light that the ground reflects"),
		numberFlag("lux-per-watt", "300", "lux of 1 W/m2, for indoor light; daylight has about 120"),
		amountFlag("turbine", "", "rotor diameter, for a record of wind, such as 5cm", "LENGTH", quantity.Length),
		shareFlag("turbine-efficiency", "1.5%", "share of the wind's power that the turbine takes"),
		amountFlag("cut-in", "2m/s", "wind speed under which the turbine stands still", "SPEED", quantity.Speed),
		switchFlag("ideal", "remove every loss, limit and gauge error that is not given as a flag"),
	}
}

// harvester returns the hardware that suits the record, and warns of flags that
// the record makes pointless.
func (in *invocation) harvester(record *trace.Record) node.Harvester {
	pointless := func(reason string, names ...string) {
		for _, name := range names {
			if in.given(name) {
				in.warn(fmt.Sprintf("--%s is ignored: %s", name, reason))
			}
		}
	}
	panel := node.Panel{Peak: in.number("panel"), Loss: in.realistic("panel-loss")}
	switch record.Kind {
	case trace.Energy:
		if record.RatedPower > 0 {
			pointless("the file holds a modelled system's output, losses included", "tilt", "azimuth", "panel-loss", "turbine")
			return node.Harvester{Panel: node.Panel{Peak: cmp.Or(panel.Peak, record.RatedPower)}}
		}
		pointless("the file holds the harvest itself", "panel", "tilt", "azimuth", "panel-loss", "turbine")
		return node.Harvester{}
	case trace.WindSpeed:
		pointless("the file holds wind", "panel", "tilt", "azimuth", "panel-loss")
		return node.Harvester{Turbine: node.Turbine{
			Diameter: in.number("turbine"), Efficiency: in.number("turbine-efficiency"), CutIn: in.realistic("cut-in")}}
	case trace.Irradiation:
		pointless("the file holds sunlight, not lux", "lux-per-watt")
		panel.Tilt, panel.Azimuth, panel.Albedo = in.number("tilt"), in.optional("azimuth"), in.number("albedo")
	case trace.Illuminance:
		panel.LuxPerWatt = in.number("lux-per-watt")
		fallthrough
	default:
		plane := "the plane that it was measured on"
		if record.Plane != nil {
			plane = fmt.Sprintf("a plane tilted %g degrees toward azimuth %g", record.Plane.Tilt, record.Plane.Azimuth)
		}
		pointless("the file's light is already on "+plane, "tilt", "azimuth")
	}
	pointless("the file holds light", "turbine")
	return node.Harvester{Panel: panel}
}

// harvest turns a record into energy at a step; zero keeps the record's.
func (in *invocation) harvest(record *trace.Record, step time.Duration) (node.Harvest, error) {
	harvest, err := in.harvester(record).Harvest(record, step)
	return harvest, withHarvesterRemedy(err)
}

// withHarvesterRemedy names the flag that settles an error of node.Harvester.
func withHarvesterRemedy(err error) error {
	switch {
	case errors.Is(err, node.ErrNoPanel):
		return badUsage(fmt.Errorf("%w; give it like --panel 0.5W", err))
	case errors.Is(err, node.ErrNoTurbine):
		return badUsage(fmt.Errorf("%w; give the rotor's diameter like --turbine 5cm", err))
	case errors.Is(err, node.ErrNoPosition):
		return fmt.Errorf("%w; the file does not say, so give --lat and --lon", err)
	}
	return err
}
