package node

import (
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/sky"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// shortDayLatitude stands in when a daily record comes with no position. Its
// winter solstice has eight hours of light, so the night is not underrated.
const shortDayLatitude, winterSolstice = 50, 355

// A lighting carries a record's samples onto the panel's plane, cutting them
// into shorter steps where the sun's position matters.
type lighting struct {
	record  *trace.Record
	surface *sky.Surface
	step    time.Duration // of the result; the record's step is a multiple of it
	// traced says that the light can be traced back to the sun and the sky.
	// Otherwise it is taken as it is, and only shared out over the hours.
	traced bool
	days   [367]*sky.Day // by day of the year
	lights []sky.Light   // of the latest sample
}

// newLighting takes a panel that has been fitted to the record by For.
func newLighting(record *trace.Record, p Panel, wanted time.Duration) (*lighting, error) {
	horizontal := record.Kind == trace.Irradiation
	if horizontal && record.Position == nil && (p.Tilt != 0 || p.Skyline != nil) {
		return nil, ErrNoPosition
	}
	l := &lighting{record: record, step: record.Step}
	proportional := !p.Snow && p.Skyline == nil && p.cells() == cells{} && !(horizontal && (p.Tilt != 0 || p.Glancing))
	if record.Step > time.Hour && (wanted < record.Step || !proportional) {
		if record.Step > day {
			return nil, notice.New(notice.Unreadable, "",
				"the record has one value for every %.4g days, which hides the dark spells; use daily or finer data", record.Step.Hours()/24)
		}
		l.step = record.Step / ((record.Step + time.Hour - 1) / time.Hour)
	}
	l.traced = l.step <= time.Hour && ((horizontal && record.Position != nil) || (record.Kind == trace.PlaneIrradiation && sunOnPlaneIsKnown(record)))
	l.lights = make([]sky.Light, l.parts())

	mount := sky.Mount{Latitude: shortDayLatitude, Tilt: p.Tilt, Glass: p.Glancing}
	if record.Position != nil {
		plane := p.At(*record.Position)
		mount.Latitude, mount.Longitude, mount.Azimuth = plane.Latitude, plane.Longitude, plane.Azimuth
	}
	if p.Skyline != nil {
		mount.Skyline, mount.SkylinePasses = p.Skyline.Height, p.Skyline.Passes
	}
	l.surface = mount.Surface()
	return l, nil
}

func (l *lighting) parts() int { return int(l.record.Step / l.step) }

// sample returns the light in each part of a stretch's sample i. The next call overwrites it.
func (l *lighting) sample(s *trace.Stretch, i int) []sky.Light {
	start, value := s.Start.Add(time.Duration(i)*l.record.Step), s.Values[i]
	switch {
	case l.record.Kind == trace.WindSpeed || l.record.Kind == trace.Illuminance:
		for part := range l.lights {
			l.lights[part] = l.surface.FromUnknownSky(value)
		}
	case len(l.lights) > 1 && l.record.Step == day:
		l.spreadDay(s, i, start)
	case len(l.lights) > 1:
		l.spreadHours(start, value)
	case l.traced && l.record.Kind == trace.Irradiation && s.Beam != nil:
		l.lights[0] = l.surface.FromComponents(start, l.step, value, s.Beam[i], s.Diffuse[i])
	default:
		l.lights[0] = l.light(start, value)
	}
	return l.lights
}

// light returns the light of one step, given only its total.
func (l *lighting) light(start time.Time, value float64) sky.Light {
	switch {
	case !l.traced:
		return l.surface.FromUnknownSky(value)
	case l.record.Kind == trace.PlaneIrradiation:
		return l.surface.FromPlane(start, l.step, value)
	}
	return l.surface.FromGlobal(start, l.step, value)
}

func (l *lighting) spreadDay(s *trace.Stretch, i int, date time.Time) {
	dayOfYear := winterSolstice
	if l.record.Position != nil {
		dayOfYear = date.YearDay()
	}
	if l.days[dayOfYear] == nil {
		l.days[dayOfYear] = l.surface.Day(dayOfYear)
	}
	switch d, total, hours := l.days[dayOfYear], s.Values[i], (*[24]sky.Light)(l.lights); {
	case !l.traced:
		d.SpreadEvenSky(total, hours)
	case s.DailyDiffuse != nil && s.DailyDiffuse[i] >= 0:
		d.Spread(total, s.DailyDiffuse[i], hours)
	default:
		d.Spread(total, sky.Daily.Diffuse(d, total), hours)
	}
}

// spreadHours shares out a sample of a few hours by the height of the sun.
func (l *lighting) spreadHours(start time.Time, value float64) {
	weights, total := make([]float64, len(l.lights)), 0.0
	if place := l.record.Position; place != nil {
		for i := range weights {
			weights[i] = sky.Extraterrestrial(start.Add(time.Duration(i)*l.step), l.step, place.Latitude, place.Longitude)
			total += weights[i]
		}
	}
	for i, weight := range weights {
		share := 1 / float64(len(weights))
		if total > 0 {
			share = weight / total
		}
		l.lights[i] = l.light(start.Add(time.Duration(i)*l.step), value*share)
	}
}

// warmestHour is the solar time of a day's highest air temperature.
const warmestHour = 15

// temperatures swings each day between its extremes, where the record has them.
func (l *lighting) temperatures(s *trace.Stretch) []float64 {
	parts := l.parts()
	if parts == 1 || s.Temperature == nil {
		return slices.Clone(s.Temperature)
	}
	warmth := make([]float64, parts)
	for hour := range warmth {
		warmth[hour] = (1 + math.Cos((float64(hour)+0.5-warmestHour)*math.Pi/12)) / 2
	}
	out := make([]float64, 0, len(s.Values)*parts)
	for i, mean := range s.Temperature {
		low, high := mean, mean
		if s.TemperatureMin != nil && l.record.Step == day {
			low, high = s.TemperatureMin[i], s.TemperatureMax[i]
		}
		for _, w := range warmth {
			out = append(out, low+(high-low)*w)
		}
	}
	return out
}
