package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A run is the samples from first up to end.
type run struct{ first, end int }

// stuckRuns finds one value repeated for longer than weather does that.
func (p *part) stuckRuns() []run {
	// Night, calm and coarse rounding repeat values under this share of the peak.
	const faint = 0.02
	floor := faint * p.peak()
	longEnough := 24 * hour
	switch {
	case p.daily():
		longEnough = 7 * p.step
	case p.sunlight():
		longEnough = max(6*hour, 6*p.step)
	}
	var sky *sky
	var runs []run
	for first, end := 0, 1; first < p.Len(); first, end = end, end+1 {
		for end < p.Len() && p.values[end] == p.values[first] {
			end++
		}
		length := int64(end-first) * p.step
		if length < longEnough {
			continue
		}
		if p.values[first] <= floor {
			if sky == nil && p.position != nil && p.sunlight() {
				sky = newSky(p.position, Irradiation)
			}
			if length < max(3*day, longEnough) || sky != nil && p.inPolarNight(sky, first, end) {
				continue
			}
		}
		runs = append(runs, run{first, end})
	}
	return runs
}

func (r *reader) describeRuns(p *part, runs []run) string {
	longest := slices.MaxFunc(runs, func(a, b run) int { return cmp.Compare(a.end-a.first, b.end-b.first) })
	text := fmt.Sprintf("%s: the value stays the same for %s from %s", r.where(p.lines[longest.first]),
		spanText(int64(longest.end-longest.first)*p.step), p.timeText(p.times[longest.first]))
	if len(runs) > 1 {
		text += fmt.Sprintf(" (the longest of %d such runs)", len(runs))
	}
	return text
}

// warnIfStuck leaves the runs in the record: a dead sensor and a panel under snow look alike.
func (r *reader) warnIfStuck(p *part) {
	if runs := p.stuckRuns(); runs != nil {
		r.warn("%s: the sensor may be stuck or covered; the values are used as they are", r.describeRuns(p, runs))
	}
}

// dropStuckSun removes the runs that reach into impossibly bright days, since
// those are no weather for certain. It reports whether there were any.
func (r *reader) dropStuckSun(p *part, impossible []dayTotal) bool {
	samples := 0
	runs := slices.DeleteFunc(p.stuckRuns(), func(s run) bool {
		at, _ := slices.BinarySearchFunc(impossible, s.first, func(d dayTotal, first int) int { return cmp.Compare(d.first, first) })
		return at == len(impossible) || impossible[at].end > s.end
	})
	for _, s := range runs {
		samples += s.end - s.first
	}
	if samples == 0 || 2*samples > p.Len() {
		return false
	}
	r.warn("%s, at more light than the sun delivers: the sensor was stuck, and those values are treated as missing", r.describeRuns(p, runs))
	for _, s := range runs {
		for i := s.first; i < s.end; i++ {
			p.values[i] = math.NaN()
		}
	}
	p.dropMissing()
	return true
}

func (p *part) inPolarNight(s *sky, first, end int) bool {
	const twilight = 600 // Wh/m² above the atmosphere, of which a sensor may see nothing
	for t := p.times[first]; t <= p.times[end-1]; t += day {
		if s.flat[calendar(t).YearDay()] > twilight {
			return false
		}
	}
	return true
}

// checkCounter catches a meter's running total, which read as energy per row
// would promise many times the real harvest.
func (r *reader) checkCounter(p *part) error {
	if p.kind != Energy || !p.unit.isSum() {
		return nil
	}
	rises, falls := 0, 0
	for i := 1; i < p.Len(); i++ {
		if p.values[i] > p.values[i-1] {
			rises++
		} else if p.values[i] < p.values[i-1] {
			falls++
		}
	}
	resets := 0 // some meters start again each day
	days := int((p.times[p.Len()-1] - p.times[0]) / day)
	if !p.daily() {
		resets = days + 1
	}
	// A day of real harvest falls about as often as it rises.
	const evidence = 20
	if falls > resets || rises < evidence || rises < 4*falls {
		return nil
	}
	finding := fmt.Sprintf("%s: %s hardly ever falls, like a meter's running total", p.name, excerpt(p.column.label))
	named := nameWords(words(fold(p.column.label))).has("total*", "cumul*", "lifetime*", "counter*", "meter", "today*")
	if named || !p.daily() && days >= 2 {
		return fmt.Errorf("%s: use a column of power, or the differences from row to row", finding)
	}
	r.warn("%s, but is read as the energy of each row", finding)
	return nil
}
