package node

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/trace"
)

// A Harvester turns a weather record into energy. It needs only the part that
// fits the record: a panel for light, a turbine for wind, and nothing for a
// record of energy, which it takes as it is. Only the output of a provider's
// modelled system is scaled to the panel's peak power.
type Harvester struct {
	Panel   Panel   `json:"panel,omitzero"`
	Turbine Turbine `json:"turbine,omitzero"`
}

// A Panel is a solar panel whose output is proportional to the light on it.
type Panel struct {
	Peak       float64  `json:"peak_w"` // at 1000 W/m²
	Tilt       float64  `json:"tilt_deg"`
	Azimuth    *float64 `json:"azimuth_deg,omitempty"` // 180 is south; nil faces the equator
	Albedo     float64  `json:"albedo"`                // share of light that the ground reflects
	Loss       float64  `json:"loss"`                  // share lost to dirt, reflection, heat and wiring
	LuxPerWatt float64  `json:"lux_per_w_m2,omitempty"`
}

// A Turbine is a small wind turbine, after equation 12 of Cammarano, Petrioli
// and Spenza.
type Turbine struct {
	Diameter   float64 `json:"diameter_m"`
	Efficiency float64 `json:"efficiency"` // the power coefficient
	CutIn      float64 `json:"cut_in_m_s"` // it stands still in less wind
}

// The ways in which a record and a harvester can fail to fit.
var (
	ErrNoPanel    = errors.New("the record is not the node's own harvest, so the panel's peak power is needed")
	ErrNoTurbine  = errors.New("the record holds wind speed, so the turbine's size is needed")
	ErrNoPosition = errors.New("light on a tilted panel, and the hours of a day's light, depend on where the site is")
)

const (
	airDensity = 1.25 // kg/m³, as in the paper
	betzLimit  = 16.0 / 27
)

// Harvest returns the energy that the record gives in steps of the given
// length; zero keeps the record's step. Sunlight is spread over shorter steps
// by the sun's position, so the hours of a daily record are in solar time.
func (h Harvester) Harvest(record *trace.Record, step time.Duration) (Harvest, error) {
	if record == nil || record.Step <= 0 || len(record.Stretches) == 0 {
		return Harvest{}, errors.New("the record is empty")
	}
	if step == 0 {
		step = record.Step
	}
	convert, err := h.conversion(record)
	if err != nil {
		return Harvest{}, err
	}
	light, err := newLighting(record, h.Panel, step)
	if err != nil {
		return Harvest{}, err
	}
	harvest := Harvest{Step: light.step}
	for _, s := range record.Stretches {
		values := light.values(s)
		for i, value := range values {
			values[i] = convert(value, light.step.Hours())
		}
		harvest.Stretches = append(harvest.Stretches, Stretch{s.Start, values, light.temperatures(s)})
	}
	if err := harvest.Validate(); err != nil {
		return Harvest{}, err
	}
	return harvest.Resample(step)
}

// conversion returns the function from a sample of so many hours to its energy.
func (h Harvester) conversion(record *trace.Record) (func(value, hours float64) float64, error) {
	p, t, kind := h.Panel, h.Turbine, record.Kind
	switch kind {
	case trace.Energy:
		scale := 1.0
		if record.RatedPower > 0 {
			if scale = p.Peak / record.RatedPower; !(scale > 0) {
				return nil, ErrNoPanel
			}
		}
		return func(energy, _ float64) float64 { return energy * scale }, nil
	case trace.WindSpeed:
		if !(t.Diameter > 0) {
			return nil, ErrNoTurbine
		}
		if !(t.Efficiency > 0 && t.Efficiency <= betzLimit) {
			return nil, errors.New("a turbine's efficiency must be above 0% and within Betz's limit of 59%")
		}
		area := math.Pi * t.Diameter * t.Diameter / 4
		return func(speed, hours float64) float64 {
			if speed < t.CutIn {
				return 0
			}
			return speed * speed * speed * area * airDensity * t.Efficiency / 2 * hours // (12)
		}, nil
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	area := p.Peak * (1 - p.Loss) / 1000 // m² of a perfect panel
	switch kind {
	case trace.Irradiation, trace.PlaneIrradiation:
		return func(irradiation, _ float64) float64 { return irradiation * area }, nil
	case trace.Illuminance:
		if !(p.LuxPerWatt > 0) {
			return nil, errors.New("the record holds lux, so the lux of 1 W/m2 of its light are needed")
		}
		return func(lux, hours float64) float64 { return lux / p.LuxPerWatt * hours * area }, nil
	}
	return nil, fmt.Errorf("a record of %q cannot be harvested", kind)
}

func (p Panel) validate() error {
	switch {
	case !(p.Peak > 0):
		return ErrNoPanel
	case !(p.Tilt >= 0 && p.Tilt <= 90):
		return errors.New("the tilt must be from 0 (flat) to 90 degrees (upright)")
	case p.Azimuth != nil && !(*p.Azimuth >= 0 && *p.Azimuth <= 360):
		return errors.New("the azimuth must be from 0 to 360 degrees: 0 is north, 90 east, 180 south")
	case !(p.Albedo >= 0 && p.Albedo <= 1 && p.Loss >= 0 && p.Loss < 1):
		return errors.New("the albedo must be from 0% to 100%, and the panel's loss under 100%")
	}
	return nil
}

// At returns the panel's plane at a place.
func (p Panel) At(place trace.Position) astro.Plane {
	plane := astro.Plane{Latitude: place.Latitude, Longitude: place.Longitude, Tilt: p.Tilt, Albedo: p.Albedo}
	switch {
	case p.Azimuth != nil:
		plane.Azimuth = *p.Azimuth
	case place.Latitude >= 0:
		plane.Azimuth = 180
	}
	return plane
}
