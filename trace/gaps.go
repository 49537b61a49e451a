package trace

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// record lays the samples out in stretches, with short gaps filled and long ones between them.
func (r *reader) record(p *part) (*Record, error) {
	record := &Record{Format: p.layout.Format, Kind: p.kind, Position: p.position, Step: time.Duration(p.Step) * time.Millisecond,
		Typical: p.typical, Shaded: p.layout.Shaded, Column: p.column.Label, Unit: p.column.Unit}
	if p.kind == PlaneIrradiation || p.kind == Energy {
		record.Plane = (*Orientation)(p.layout.Plane)
	}
	if p.kind == Energy {
		record.RatedPower = p.layout.RatedPower
	}
	starts, size := []int{0}, int64(p.Len())
	var longGaps []string
	for i := 1; i < p.Len(); i++ {
		if gap := p.Times[i] - p.Times[i-1] - p.Step; gap > samples.LongestFilled {
			starts = append(starts, i)
			longGaps = append(longGaps, p.timeText(p.Times[i-1]+p.Step)+" to "+p.timeText(p.Times[i]-p.Step))
		} else {
			size += gap / p.Step
		}
	}
	if size > maxSamples {
		return nil, tooManySamples(p)
	}
	p.Lines = nil
	extras := r.usableExtras(p)
	for i, first := range starts {
		end := p.Len()
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		record.Stretches = append(record.Stretches, p.stretch(first, end, extras))
	}
	if filled := int(size) - p.Len(); filled > 0 {
		r.warn(notice.Repaired, "", "%s in short gaps (%.2g%% of the record) filled with the lowest comparable value nearby",
			phrase.Count(filled, "missing sample"), 100*float64(filled)/float64(size))
	}
	if n := len(longGaps); n > 0 {
		const shown = 3
		if n > shown {
			longGaps = append(longGaps[:shown], "and others")
		}
		r.warn(notice.Repaired, "", "%s of more than %d days left out, as neither darkness nor sun: %s",
			phrase.Count(n, "gap"), samples.LongestFilled/stamps.Day, strings.Join(longGaps, ", "))
	}
	record.Extras = p.describeExtras(record)
	r.warnOfUnused(p, record)
	record.Notices, record.Warnings = r.notices, notice.Messages(r.notices)
	return record, nil
}

// stretch lays out the samples from first up to end.
func (p *part) stretch(first, end int, extras extraPlan) Stretch {
	start := p.Times[first]
	s := Stretch{Start: time.UnixMilli(start - p.Offset).In(stamps.FixedZone(p.Offset)), Values: p.Values[first:end:end]}
	if n := int((p.Times[end-1]-start)/p.Step) + 1; n > end-first {
		s.Values, s.Filled = samples.LayOut(&p.Timeline, p.Values, first, end), make([]bool, n)
		for i, v := range s.Values {
			s.Filled[i] = math.IsNaN(v)
		}
		samples.FillLow(s.Values, s.Filled, p.Step)
	}
	extras.addTo(&s, p, first, end)
	return s
}

func tooManySamples(p *part) error {
	return fmt.Errorf("%s: with its gaps filled, a step of %s makes more than the limit of %d million samples: average to a longer step", p.name, spanText(p.Step), maxSamples/1_000_000)
}
