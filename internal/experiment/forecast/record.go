package forecast

import (
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// A Record is a harvest laid out as package forecast wants it.
type Record struct {
	Series forecast.Series
	Start  time.Time // of the series: a local midnight, or the first sample's edge after it
	Kind   trace.Kind
	// Filled says that the reader had filled gaps. Those samples are missing again here.
	Filled bool

	panel float64      // its peak power; zero unless the record holds light
	plane *astro.Plane // nil unless the source is the sun at a known place
}

// Step returns the step at which to harvest a record: its own if that divides a
// day, and else the next that does. One under a minute would only slow the
// scoring down. It refuses a record that is too coarse or too long.
func Step(record *trace.Record) (time.Duration, error) {
	if record.Step > day {
		return 0, fmt.Errorf("samples every %s are too coarse to forecast; use daily or finer data", quantity.Span(record.Step))
	}
	step := evenStep(record.Step)
	first, last := record.Stretches[0].Start, record.Stretches[len(record.Stretches)-1]
	// Gaps take room too, so one wrong date can make a record too long.
	seconds := float64(last.Start.Unix()-first.Unix()) + float64(len(last.Values))*record.Step.Seconds()
	if seconds/step.Seconds() > mostSamples || seconds > mostYears*366*day.Seconds() {
		return 0, fmt.Errorf("the record from %s to %s is too long to forecast at a step of %s: the limit is %d steps or %d years, gaps included; choose a part with --from and --to",
			first.Format(time.DateOnly), time.Unix(first.Unix()+int64(seconds), 0).In(first.Location()).Format(time.DateOnly), quantity.Span(step), mostSamples, mostYears)
	}
	return step, nil
}

func evenStep(step time.Duration) time.Duration {
	if step >= time.Minute && day%step == 0 {
		return step
	}
	for _, minutes := range []time.Duration{1, 5, 10, 15, 20, 30, 60, 120, 180, 360, 720} {
		if minutes*time.Minute >= step {
			return minutes * time.Minute
		}
	}
	return day
}

// NewRecord lays out what a harvester gathers from a record, at the record's [Step].
func NewRecord(record *trace.Record, harvester node.Harvester) (*Record, error) {
	step, err := Step(record)
	if err != nil {
		return nil, err
	}
	harvest, err := harvester.Harvest(record, step)
	if err != nil {
		return nil, err
	}
	r := &Record{Kind: record.Kind, Start: firstMidnight(harvest, record.Position), Filled: markUnmeasured(harvest, record)}
	if record.Kind != trace.Energy && record.Kind != trace.WindSpeed {
		r.panel = harvester.Panel.Peak
	}
	if record.Position != nil && record.Kind != trace.WindSpeed && record.Kind != trace.Illuminance {
		r.plane = new(harvester.Panel.At(*record.Position))
		if record.Plane != nil {
			r.plane.Tilt, r.plane.Azimuth = record.Plane.Tilt, record.Plane.Azimuth
		}
	}
	r.Series.Step = harvest.Step
	for _, s := range harvest.Stretches {
		// A stretch that is out of step with the first moves by at most half a sample.
		place := int(s.Start.Sub(r.Start).Round(harvest.Step) / harvest.Step)
		r.Series.Energy = append(r.Series.Energy, slices.Repeat([]float64{math.NaN()}, max(0, place-len(r.Series.Energy)))...)
		r.Series.Energy = append(r.Series.Energy, s.Energy...)
	}
	return r, nil
}

// scaled returns the record of a harvester that is factor times as large.
func (r Record) scaled(factor float64) *Record {
	r.Series.Energy = floats.ScaleTo(make([]float64, len(r.Series.Energy)), factor, r.Series.Energy)
	r.panel *= factor
	return &r
}

// markUnmeasured takes back the values that the reader put into gaps. They come
// from later samples too, so predictors must not see them or be scored on them.
func markUnmeasured(h node.Harvest, record *trace.Record) (marked bool) {
	for _, source := range record.Stretches {
		i, found := slices.BinarySearchFunc(h.Stretches, source.Start, func(s node.Stretch, start time.Time) int { return s.Start.Compare(start) })
		if !found {
			continue // a stretch too short for one step has no harvest
		}
		for sample, filled := range source.Filled {
			from, energy := time.Duration(sample)*record.Step, h.Stretches[i].Energy
			for step := from / h.Step; filled && step*h.Step < from+record.Step && int(step) < len(energy); step++ {
				energy[step], marked = math.NaN(), true
			}
		}
	}
	return marked
}

// firstMidnight is by the sun where the longitude is known: in a file that keeps
// UTC, midnight can fall in the middle of the site's day.
func firstMidnight(h node.Harvest, position *trace.Position) time.Time {
	first := h.Stretches[0].Start
	if position != nil && h.Step < day {
		hours := math.Round(math.Remainder(position.Longitude, 360) / 15)
		first = first.In(time.FixedZone("", int(hours)*3600))
	}
	year, month, date := first.Date()
	midnight := time.Date(year, month, date, 0, 0, 0, 0, first.Location())
	return first.Add(-first.Sub(midnight).Truncate(h.Step))
}
