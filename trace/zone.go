package trace

import (
	"fmt"
	"slices"
	"time"
)

// toStandardTime puts the times on one clock without daylight saving, and notes
// that clock's offset if the file or the user says what it is.
func (r *reader) toStandardTime(p *part, facts clockFacts) error {
	if retime := p.layout.retime; retime != nil {
		for i, t := range p.times {
			p.times[i] = retime(t)
		}
	}
	zone := p.layout.zone
	if r.opts.Zone != nil {
		if given := standardOffset(r.opts.Zone, p.times[0]); zone != nil && !facts.hasOffsets && standardOffset(zone, 0) != given {
			r.warn("times are read in %s as --tz says, not in %s as the file does", r.opts.Zone, zone)
		}
		zone = r.opts.Zone
	}
	switch {
	case facts.hasOffsets:
		p.offset, p.offsetKnown, p.ownOffsets = facts.standardOffset, true, true
		if facts.unix || r.opts.Zone != nil {
			p.offset = r.unixOffset(p)
		}
		p.shift(p.offset)
		return nil
	case zone == nil:
		return r.undoClockChanges(p)
	}
	p.offset, p.offsetKnown = standardOffset(zone, p.times[0]), true
	return r.leaveZone(p, zone)
}

// unixOffset chooses the clock on which to count the days of times that are instants.
func (r *reader) unixOffset(p *part) int64 {
	switch {
	case r.opts.Zone != nil:
		return standardOffset(r.opts.Zone, p.times[0])
	case p.layout.zone != nil:
		return standardOffset(p.layout.zone, p.times[0])
	case r.opts.Longitude != nil:
		return meridianOffset(*r.opts.Longitude)
	case p.position != nil:
		return meridianOffset(p.position.Longitude)
	}
	return 0
}

func offsetAt(zone *time.Location, instant int64) int64 {
	_, seconds := time.UnixMilli(instant).In(zone).Zone()
	return int64(seconds) * second
}

// standardOffset is a zone's offset in the winter nearest to a time.
func standardOffset(zone *time.Location, t int64) int64 {
	const quarter = 91 * day
	return min(offsetAt(zone, t), offsetAt(zone, t+quarter), offsetAt(zone, t+2*quarter), offsetAt(zone, t-quarter))
}

// leaveZone moves times from a zone's clock to its standard time. An hour that
// the clock shows twice is told apart by the order of the rows.
func (r *reader) leaveZone(p *part, zone *time.Location) error {
	var today, before, after int64 // the offsets around the day of the last row
	previous := p.times[0] - 2*day
	for i, t := range p.times {
		if date := floorTo(t, day); i == 0 || date != today {
			today, before, after = date, offsetAt(zone, date-day), offsetAt(zone, date+2*day)
		}
		instant := t - before
		if before != after {
			fitsBefore, fitsAfter := offsetAt(zone, t-before) == before, offsetAt(zone, t-after) == after
			if !fitsBefore && !fitsAfter {
				return fmt.Errorf("%s: clocks in %s skip %s: if the logger keeps standard time all year, give --tz %s", r.where(p.lines[i]), zone, p.timeText(t), offsetName(p.offset))
			}
			if !fitsBefore || fitsAfter && instant <= previous {
				instant = t - after
			}
		}
		p.times[i], previous = instant+p.offset, instant
	}
	return nil
}

// A clockChange is a row before which the clock seems to have been reset.
type clockChange struct {
	row     int
	forward bool
}

// undoClockChanges takes daylight saving out of times whose zone is unknown. It
// goes by the hour that is skipped or repeated on a Sunday night in spring and
// autumn, and gives up unless the two take turns.
func (r *reader) undoClockChanges(p *part) error {
	changes := p.clockChanges()
	if len(changes) == 0 {
		return nil
	}
	const longestSeason = 245 * day
	previous := p.times[0]
	for i, c := range changes {
		next := p.times[p.Len()-1]
		if i+1 < len(changes) {
			next = p.times[changes[i+1].row]
		}
		t := p.times[c.row]
		if i > 0 && changes[i-1].forward == c.forward || t-previous > longestSeason || next-t > longestSeason {
			return fmt.Errorf("%s: the clock seems to change for daylight saving here, but not every season: name its zone as in --tz Europe/Berlin, or a fixed one as in --tz UTC+1", r.where(p.lines[c.row]))
		}
		previous = t
	}
	r.warn("the clock changes for daylight saving (first at %s): summer times were moved back by an hour", r.where(p.lines[changes[0].row]))
	summer := !changes[0].forward
	for i := range p.times {
		if len(changes) > 0 && changes[0].row == i {
			summer, changes = changes[0].forward, changes[1:]
		}
		if summer {
			p.times[i] -= hour
		}
	}
	return nil
}

func (p *part) clockChanges() []clockChange {
	if p.step > hour {
		return nil
	}
	var changes []clockChange
	lookalikes := 0 // jumps of an hour at other times
	for i := 1; i < p.Len(); i++ {
		jump := p.times[i] - p.times[i-1] - p.step
		if max(jump, -jump) < hour-p.step/2 || max(jump, -jump) > hour+p.step/2 {
			continue
		}
		t := calendar(p.times[i])
		season := slices.Contains([]time.Month{time.March, time.April, time.September, time.October, time.November}, t.Month())
		if season && t.Weekday() == time.Sunday && t.Hour() >= 1 && t.Hour() <= 4 {
			changes = append(changes, clockChange{i, jump > 0})
		} else {
			lookalikes++
		}
	}
	// Where hours go missing at other times too, only a repeated hour is evidence.
	if lookalikes > 0 && !slices.ContainsFunc(changes, func(c clockChange) bool { return !c.forward }) {
		return nil
	}
	return changes
}
