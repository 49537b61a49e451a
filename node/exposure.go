package node

import (
	"errors"
	"time"

	"github.com/sunfloor/sunfloor/internal/sky"
	"github.com/sunfloor/sunfloor/internal/snow"
	"github.com/sunfloor/sunfloor/trace"
)

// An Exposure is the weather as a mounted panel meets it. It does not depend on
// the panel's size or on the electronics, so one serves many designs. Nothing
// changes it, so it is safe for concurrent use.
type Exposure struct {
	record    *trace.Record
	panel     Panel         // with the effects that apply to the record
	step      time.Duration // of the stretches
	wanted    time.Duration // of the harvest
	stretches []exposed
	snowDays  int
}

// An exposed is a run of steps without a gap. Exposures and harvests share its columns.
type exposed struct {
	start time.Time
	// values is the light that reaches the cells, in the record's unit, or else
	// the record's own energy or wind.
	values []float64
	// efficiency is that of the cells at their maximum power point, relative to
	// the label's; nil means 1.
	efficiency []float32
	// sun is the Wh/m² that reach the panel's glass, past the skyline and the
	// snow; nil unless the record holds sunlight.
	sun []float32
	air []float64 // temperatures; nil when unknown
}

// Expose carries a record onto the panel, for a harvest in steps of the given
// length; zero keeps the record's step.
func (p Panel) Expose(record *trace.Record, step time.Duration) (*Exposure, error) {
	if record == nil || record.Step <= 0 || len(record.Stretches) == 0 {
		return nil, errors.New("the record is empty")
	}
	if step == 0 {
		step = record.Step
	}
	return (&Exposure{record: record, wanted: step}).With(p)
}

// With returns the exposure of another panel to the same record. It is quicker
// than Expose, and much quicker if the panel differs only in its size or its
// cells, or has only lost its Glancing.
func (e *Exposure) With(p Panel) (*Exposure, error) {
	p = p.For(e.record)
	if err := p.validateMount(); err != nil {
		return nil, err
	}
	light, err := newLighting(e.record, p, e.wanted)
	if err != nil {
		return nil, err
	}
	next := &Exposure{record: e.record, panel: p, step: light.step, wanted: e.wanted, stretches: make([]exposed, len(e.record.Stretches))}
	sameSteps := e.step == light.step
	sameSun := sameSteps && e.record.Kind.IsSunlight() && sameSun(p, e.panel) && (e.panel.Glancing || !p.Glancing)
	if sameSun {
		next.snowDays = e.snowDays
	}
	for i := range next.stretches {
		s, from := &next.stretches[i], &e.record.Stretches[i]
		if sameSteps {
			*s = e.stretches[i]
		} else {
			*s = exposed{start: from.Start, air: light.temperatures(from)}
		}
		switch {
		case !sameSun:
			next.snowDays += s.shine(from, light, p)
		case p.Glancing != e.panel.Glancing:
			s.removeGlass()
		case p.cells() == e.panel.cells():
			continue
		}
		s.convert(p.cells(), light.step.Hours())
	}
	return next, nil
}

// SnowDays returns the number of days in the record on which snow kept over half
// of the light from the panel.
func (e *Exposure) SnowDays() int { return e.snowDays }

// sameSun reports whether two panels get the same light on their glass.
func sameSun(a, b Panel) bool {
	sameAzimuth := a.Azimuth == b.Azimuth || (a.Azimuth != nil && b.Azimuth != nil && *a.Azimuth == *b.Azimuth)
	return sameAzimuth && a.Tilt == b.Tilt && a.Albedo == b.Albedo && a.Skyline == b.Skyline && a.Snow == b.Snow
}

// shine makes the columns of light, and returns the days lost to snow.
func (s *exposed) shine(from *trace.Stretch, l *lighting, p Panel) (snowDays int) {
	parts, hours := l.parts(), l.step.Hours()
	s.values, s.sun = make([]float64, len(from.Values)*parts), nil
	if l.record.Kind.IsSunlight() {
		s.sun = make([]float32, len(s.values))
	}
	fall := snowOf(from)
	snowy := p.Snow && fall.Any()
	cover := snow.NewCover(p.Tilt, hours)
	samplesADay := max(1, int(day/l.record.Step))
	var onSnow, underSnow float64 // the light of the day so far
	for i := range from.Values {
		var sample snow.Sample
		if snowy {
			sample = fall.Sample(i)
		}
		for part, light := range l.sample(from, i) {
			at := i*parts + part
			albedo, uncovered := p.Albedo, 1.0
			if snowy && (!cover.Bare() || sample.Brings(s.air[at])) {
				albedo = cover.Albedo(albedo)
				sun, _ := l.surface.Total(light, albedo)
				cover.Follow(sample, parts, s.air[at], sun/hours)
				uncovered = cover.Passed()
			}
			if light == (sky.Light{}) {
				continue
			}
			onGlass, passed := l.surface.Total(light, albedo)
			onSnow, underSnow = onSnow+onGlass, underSnow+onGlass*uncovered
			if s.values[at] = passed * uncovered; s.sun != nil {
				s.sun[at] = float32(onGlass * uncovered)
			}
		}
		if (i+1)%samplesADay == 0 {
			if underSnow < onSnow/2 {
				snowDays++
			}
			onSnow, underSnow = 0, 0
		}
	}
	return snowDays
}

// snowOf returns no columns for a stretch without temperatures, which a cover needs too.
func snowOf(s *trace.Stretch) snow.Columns {
	if s.Temperature == nil {
		return snow.Columns{}
	}
	return snow.Columns{Snowfall: s.Snowfall, Precipitation: s.Precipitation, Depth: s.SnowDepth}
}

// removeGlass lets all the sun through to the cells.
func (s *exposed) removeGlass() {
	s.values = make([]float64, len(s.sun))
	for i, sun := range s.sun {
		s.values[i] = float64(sun)
	}
}

// convert makes the column of efficiencies. Air of unknown temperature is at the
// label's, so that no cold is counted on.
func (s *exposed) convert(c cells, hours float64) {
	if s.efficiency = nil; c == (cells{}) {
		return
	}
	s.efficiency = make([]float32, len(s.values))
	for i, light := range s.values {
		if light > 0 {
			air := labelTemperature
			if s.air != nil {
				air = s.air[i]
			}
			s.efficiency[i] = float32(c.efficiency(light/hours, air))
		}
	}
}
