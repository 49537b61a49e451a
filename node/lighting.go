package node

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/trace"
)

// shortDayLatitude stands in when a daily record comes with no position. Its
// winter solstice has eight hours of light, so the night is not underrated.
const shortDayLatitude, winterSolstice = 50, 355

// A lighting carries a record's samples onto the panel's plane, cutting them
// into shorter steps where the sun's position matters.
type lighting struct {
	record *trace.Record
	plane  astro.Plane
	step   time.Duration // of the result; the record's step is a multiple of it
	days   map[int]*astro.Day
}

func newLighting(record *trace.Record, panel Panel, wanted time.Duration) (*lighting, error) {
	l := &lighting{record: record, step: record.Step, days: map[int]*astro.Day{}}
	if record.Kind != trace.Irradiation {
		panel.Tilt = 0 // this light has already met its plane
	}
	if record.Position != nil {
		l.plane = panel.At(*record.Position)
	} else if panel.Tilt != 0 {
		return nil, ErrNoPosition
	}
	if record.Step <= time.Hour || (wanted >= record.Step && panel.Tilt == 0) {
		return l, nil
	}
	if record.Step > day {
		return nil, fmt.Errorf("the record has one value for every %.4g days, which hides the dark spells; use daily or finer data", record.Step.Hours()/24)
	}
	l.step = record.Step / ((record.Step + time.Hour - 1) / time.Hour)
	return l, nil
}

func (l *lighting) parts() int { return int(l.record.Step / l.step) }

// values returns a new slice of the stretch's values at the lighting's step.
func (l *lighting) values(s trace.Stretch) []float64 {
	parts := l.parts()
	out := make([]float64, 0, len(s.Values)*parts)
	start := s.Start
	for i, value := range s.Values {
		switch {
		case l.record.Kind == trace.WindSpeed || l.record.Kind == trace.Illuminance:
			for range parts {
				out = append(out, value)
			}
		case l.record.Step == day && parts > 1:
			hours := l.day(start).Spread(value)
			out = append(out, hours[:]...)
		case parts > 1:
			out = l.appendSpread(out, start, value)
		case s.Beam != nil:
			out = append(out, l.plane.FromComponents(start, l.step, value, s.Beam[i], s.Diffuse[i]))
		default:
			out = append(out, l.plane.FromGlobal(start, l.step, value))
		}
		start = start.Add(l.record.Step)
	}
	return out
}

func (l *lighting) day(date time.Time) *astro.Day {
	plane, dayOfYear := l.plane, date.YearDay()
	if l.record.Position == nil {
		plane.Latitude, dayOfYear = shortDayLatitude, winterSolstice
	}
	if l.days[dayOfYear] == nil {
		l.days[dayOfYear] = plane.Day(dayOfYear)
	}
	return l.days[dayOfYear]
}

// appendSpread shares out a sample of a few hours by the height of the sun.
func (l *lighting) appendSpread(out []float64, start time.Time, value float64) []float64 {
	weights, total := make([]float64, l.parts()), 0.0
	if l.record.Position != nil {
		for i := range weights {
			weights[i] = astro.Extraterrestrial(start.Add(time.Duration(i)*l.step), l.step, l.plane.Latitude, l.plane.Longitude)
			total += weights[i]
		}
	}
	for i, weight := range weights {
		share := 1 / float64(len(weights))
		if total > 0 {
			share = weight / total
		}
		out = append(out, l.plane.FromGlobal(start.Add(time.Duration(i)*l.step), l.step, value*share))
	}
	return out
}

// warmestHour is the solar time of a day's highest air temperature.
const warmestHour = 15

// temperatures swings each day between its extremes, where the record has them.
func (l *lighting) temperatures(s trace.Stretch) []float64 {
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
