package trace

import "fmt"

// warnIfStuck flags runs of one value that weather does not make. They stay in
// the record: a dead sensor and a panel under snow look alike.
func (r *reader) warnIfStuck(p *part) {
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
	runs, longest, longestAt := 0, int64(0), 0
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
		if runs++; length > longest {
			longest, longestAt = length, first
		}
	}
	if runs == 0 {
		return
	}
	others := ""
	if runs > 1 {
		others = fmt.Sprintf(" (the longest of %d such runs)", runs)
	}
	r.warn("%s: the value stays the same for %s from %s%s: the sensor may be stuck or covered; the values are used as they are",
		r.where(p.lines[longestAt]), spanText(longest), p.timeText(p.times[longestAt]), others)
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
