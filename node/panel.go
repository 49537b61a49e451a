package node

import (
	"cmp"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// A Panel is a solar panel and its place. Each effect from Skyline on is off at
// its zero value; with all of them off, output is proportional to the light.
type Panel struct {
	Peak       float64  `json:"peak_w"` // at 1000 W/m²
	Tilt       float64  `json:"tilt_deg"`
	Azimuth    *float64 `json:"azimuth_deg,omitempty"`  // 180 is south; nil faces the equator
	Albedo     float64  `json:"albedo"`                 // share of light that the bare ground reflects
	Loss       float64  `json:"loss"`                   // share lost to dirt, wiring, age and all that is not modelled below
	LuxPerWatt float64  `json:"lux_per_w_m2,omitempty"` // for a record of lux; zero for the usual lamp's

	Skyline  *astro.Skyline `json:"skyline,omitempty"`
	Snow     bool           `json:"snow,omitempty"`      // from the record, on the panel and the ground
	Glancing bool           `json:"glancing,omitempty"`  // the glass reflects light that meets it at a low angle
	DimLoss  float64        `json:"dim_loss,omitempty"`  // share of the efficiency lost at 200 W/m²
	HeatLoss float64        `json:"heat_loss,omitempty"` // share of the power lost for each degree of the cells over 25 °C, and won under it
}

// usualLuxPerWatt is the lux of 1 W/m² of indoor light.
const usualLuxPerWatt = 300

// NewPanel returns a flat panel of crystalline silicon with the given peak power,
// under an open sky, with the usual losses.
func NewPanel(peak float64) Panel {
	return Panel{Peak: peak, Albedo: 0.2, Loss: 0.1, Snow: true, Glancing: true, DimLoss: 0.077, HeatLoss: 0.0047}
}

// For returns the panel without the effects that a record cannot show or already
// includes. If the record names the plane of its light, that is the panel's.
func (p Panel) For(record *trace.Record) Panel {
	switch record.Kind {
	case trace.Irradiation:
	case trace.PlaneIrradiation:
		if record.Plane != nil {
			p.Tilt, p.Azimuth = record.Plane.Tilt, new(record.Plane.Azimuth)
		}
		if !sunOnPlaneIsKnown(record) {
			p.Skyline = nil
		}
	case trace.Illuminance:
		// The cell model is for sunlight; LuxPerWatt stands for it indoors.
		p.Tilt, p.Skyline, p.Snow, p.DimLoss, p.HeatLoss = 0, nil, false, 0, 0
		p.LuxPerWatt = cmp.Or(p.LuxPerWatt, usualLuxPerWatt)
	default:
		return Panel{Peak: p.Peak}
	}
	if record.Shaded {
		p.Skyline = nil
	}
	p.Snow = p.Snow && slices.ContainsFunc(record.Stretches, func(s trace.Stretch) bool { return snowOf(&s).Any() })
	return p
}

// Notices are about a skyline that cannot be applied to a record of sunlight.
func (p Panel) Notices(record *trace.Record) []notice.Notice {
	if p.Skyline == nil || !record.Kind.IsSunlight() || p.For(record).Skyline != nil {
		return nil
	}
	reason := "the file's light is already on a plane, and the sun's part of it can be found only from " +
		"that plane's angles, the position and hourly values; use a record of light on the ground"
	if record.Shaded {
		reason = "PVGIS has already taken the hills' shade out of this light, and it would count twice; " +
			"for trees or buildings, give PVGIS your own horizon file, or download JSON with its horizon turned off"
	}
	return []notice.Notice{notice.New(notice.Ignored, "horizon", "--horizon is ignored: %s", reason)}
}

// sunOnPlaneIsKnown reports whether each sample of light on a plane can be
// traced back to the sun's place in the sky.
func sunOnPlaneIsKnown(record *trace.Record) bool {
	return record.Plane != nil && record.Position != nil && record.Step <= time.Hour
}

// Bounds that no working panel comes near.
const mostDimLoss, mostHeatLoss = 0.5, 0.01

func (p Panel) validate() error {
	switch {
	case !(p.Peak > 0):
		return ErrNoPanel
	case !(p.LuxPerWatt >= 0):
		return notice.New(notice.Invalid, "lux-per-watt", "the lux of 1 W/m2 must be above zero")
	case !(p.Loss >= 0 && p.Loss < 1):
		return notice.New(notice.Invalid, "panel-loss", "the panel's loss must be from 0%% to under 100%%")
	}
	return p.validateMount()
}

// validateMount checks all that an exposure depends on.
func (p Panel) validateMount() error {
	switch {
	case !(p.Tilt >= 0 && p.Tilt <= 90):
		return notice.New(notice.Invalid, "tilt", "the tilt must be from 0 (flat) to 90 degrees (upright)")
	case p.Azimuth != nil && !(*p.Azimuth >= 0 && *p.Azimuth <= 360):
		return notice.New(notice.Invalid, "azimuth", "the azimuth must be from 0 to 360 degrees: 0 is north, 90 east, 180 south")
	case !(p.Albedo >= 0 && p.Albedo <= 1):
		return notice.New(notice.Invalid, "albedo", "the albedo must be from 0%% to 100%%")
	case !(p.DimLoss >= 0 && p.DimLoss <= mostDimLoss):
		return notice.New(notice.Invalid, "dim-loss",
			"the loss in dim light must be from 0%% to 50%%; data sheets give 2%% to 10%% at 200 W/m2")
	case !(p.HeatLoss >= 0 && p.HeatLoss <= mostHeatLoss):
		return notice.New(notice.Invalid, "heat-loss", "the loss to heat must be from 0%% to 1%% a degree; data sheets give 0.3%% to 0.5%%")
	case p.Skyline != nil:
		return p.Skyline.Validate()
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
