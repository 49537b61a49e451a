package node

import (
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// A Harvester turns a weather record into energy. It needs only the part that
// fits the record: a panel for light, a turbine for wind, and nothing for a
// record of energy, which it takes as it is. Only the output of a provider's
// modelled system is scaled to the panel's peak power.
type Harvester struct {
	Panel   Panel   `json:"panel,omitzero"`
	Turbine Turbine `json:"turbine,omitzero"`
	Charger Charger `json:"charger,omitzero"`

	// PanelVolts is the panel's voltage at peak power; zero if unknown. See Volts.
	PanelVolts float64 `json:"panel_v,omitempty"`
	// BoxWarming is by how many degrees the battery is warmer than the air in full
	// sun. It goes in proportion to the sunlight on the panel.
	BoxWarming float64 `json:"box_warming_c,omitempty"`
}

// A Turbine is a small wind turbine, after equation 12 of Cammarano, Petrioli
// and Spenza.
type Turbine struct {
	Diameter   float64 `json:"diameter_m"`
	Efficiency float64 `json:"efficiency"` // the power coefficient
	CutIn      float64 `json:"cut_in_m_s"` // it stands still in less wind
}

// NewTurbine returns a turbine of the given diameter in metres, with the paper's
// efficiency and a usual cut-in speed.
func NewTurbine(diameter float64) Turbine {
	return Turbine{Diameter: diameter, Efficiency: 0.015, CutIn: 2}
}

// The ways in which a record and a harvester can fail to fit.
var (
	ErrNoPanel    error = notice.New(notice.Invalid, "panel", "the record is not the node's own harvest, so the panel's peak power is needed")
	ErrNoTurbine  error = notice.New(notice.Invalid, "turbine", "the record holds wind speed, so the turbine's size is needed")
	ErrNoPosition error = notice.New(notice.Invalid, "lat",
		"light on a tilted panel, and the hours of a day's light, depend on where the site is")
)

const (
	airDensity = 1.25 // kg/m³, as in the paper
	betzLimit  = 16.0 / 27
)

// Harvest returns the energy that the record gives in steps of the given
// length; zero keeps the record's step. Sunlight is spread over shorter steps
// by the sun's position, so the hours of a daily record are in solar time.
func (h Harvester) Harvest(record *trace.Record, step time.Duration) (Harvest, error) {
	exposure, err := h.Panel.Expose(record, step)
	if err != nil {
		return Harvest{}, err
	}
	return h.Collect(exposure)
}

// Collect returns the energy that the harvester takes from an exposure of its panel.
func (h Harvester) Collect(e *Exposure) (Harvest, error) {
	if err := h.Validate(); err != nil {
		return Harvest{}, err
	}
	collect, err := h.collector(e.record, e.step.Hours())
	if err != nil {
		return Harvest{}, err
	}
	harvest := Harvest{Step: e.step}
	for _, s := range e.stretches {
		energy := make([]float64, len(s.values))
		collect(energy, s)
		h.Charger.limit(energy, e.step.Hours(), h.dark(e.record)*e.step.Hours())
		harvest.Stretches = append(harvest.Stretches, Stretch{s.start, energy, h.boxTemperatures(s, e.step.Hours())})
	}
	if err := harvest.Validate(); err != nil {
		return Harvest{}, err
	}
	return harvest.Resample(e.wanted)
}

// dark returns the harvest, in watts, at which the charger loses its input: that
// which does not cover its own draw. A held panel's harvest has paid for that already.
func (h Harvester) dark(record *trace.Record) float64 {
	if record.NeedsPanel() && !h.Charger.Tracks() {
		return 0
	}
	return h.Charger.InputCurrent * h.Charger.BatteryVolts
}

func (h Harvester) boxTemperatures(s exposed, hours float64) []float64 {
	if h.BoxWarming == 0 || s.air == nil || s.sun == nil {
		return s.air
	}
	box, perSun := make([]float64, len(s.air)), h.BoxWarming/fullSun/hours
	for i, air := range s.air {
		box[i] = air + perSun*float64(s.sun[i])
	}
	return box
}

// A collector fills in the energy of each step of a stretch.
type collector func(energy []float64, s exposed)

func (h Harvester) collector(record *trace.Record, hours float64) (collector, error) {
	p := h.Panel
	switch record.Kind {
	case trace.WindSpeed:
		return h.Turbine.collector(hours)
	case trace.Energy:
		if record.RatedPower == 0 {
			return func(energy []float64, s exposed) { copy(energy, s.values) }, nil
		}
		if !(p.Peak > 0) {
			return nil, ErrNoPanel
		}
		return h.lightCollector(p.Peak, fullSun/record.RatedPower, hours), nil
	case trace.Irradiation, trace.PlaneIrradiation:
		return h.lightCollector(p.Peak*(1-p.Loss), 1, hours), p.validate()
	case trace.Illuminance:
		return h.lightCollector(p.Peak*(1-p.Loss), hours/p.For(record).LuxPerWatt, hours), p.validate()
	}
	return nil, fmt.Errorf("a record of %q cannot be harvested", record.Kind)
}

// lightCollector is for a panel that gives peak watts in full sun, and for values
// of which each unit is so many Wh/m².
func (h Harvester) lightCollector(peak, irradiation, hours float64) collector {
	perValue, toIrradiance := peak/fullSun*irradiation, irradiation/hours
	tracks, point := h.Charger.Tracks(), h.fixedPoint(peak)
	return func(energy []float64, s exposed) {
		for i, value := range s.values {
			energy[i] = value * perValue
		}
		for i, efficiency := range s.efficiency {
			energy[i] *= float64(efficiency)
		}
		if tracks && h.Charger.LeastLight == 0 {
			return
		}
		for i, value := range s.values {
			if irradiance := value * toIrradiance; irradiance < h.Charger.LeastLight {
				energy[i] = 0
			} else if !tracks && value > 0 {
				air := float64(ratedTemperature)
				if s.air != nil {
					air = s.air[i]
				}
				// No fixed voltage can beat the tracker.
				energy[i] = max(0, min(energy[i], point.watts(irradiance, cellTemperature(air, irradiance))*hours))
			}
		}
	}
}

func (t Turbine) collector(hours float64) (collector, error) {
	if !(t.Diameter > 0) {
		return nil, ErrNoTurbine
	}
	if !(t.Efficiency > 0 && t.Efficiency <= betzLimit) {
		return nil, notice.New(notice.Invalid, "turbine-efficiency",
			"a turbine's efficiency must be above 0%% and within Betz's limit of 59%%")
	}
	area := math.Pi * t.Diameter * t.Diameter / 4
	return func(energy []float64, s exposed) {
		for i, speed := range s.values {
			if speed >= t.CutIn {
				energy[i] = speed * speed * speed * area * airDensity * t.Efficiency / 2 * hours // (12)
			}
		}
	}, nil
}
