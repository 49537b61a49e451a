package trace

import (
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// toStandardTime puts the times on one clock without daylight saving, and notes
// that clock's offset if the file or the user says what it is.
func (r *reader) toStandardTime(p *part, facts clockFacts) error {
	if retime := p.layout.Retime; retime != nil {
		for i, t := range p.Times {
			p.Times[i] = retime(t)
		}
	}
	zone := p.layout.Zone
	if r.opts.Zone != nil {
		if given := standardOffset(r.opts.Zone, p.Times[0]); zone != nil && !facts.hasOffsets && standardOffset(zone, 0) != given {
			r.warn(notice.Assumed, "tz", "times are read in %s as --tz says, not in %s as the file does", r.opts.Zone, zone)
		}
		zone = r.opts.Zone
	}
	switch {
	case facts.hasOffsets:
		p.Offset, p.offsetKnown, p.ownOffsets = facts.standardOffset, true, true
		if facts.unix || r.opts.Zone != nil {
			p.Offset = r.unixOffset(p)
		}
		p.Shift(p.Offset)
		return nil
	case zone == nil:
		return r.undoClockChanges(p)
	}
	p.Offset, p.offsetKnown = standardOffset(zone, p.Times[0]), true
	return r.leaveZone(p, zone)
}

// unixOffset chooses the clock on which to count the days of times that are instants.
func (r *reader) unixOffset(p *part) int64 {
	switch {
	case r.opts.Zone != nil:
		return standardOffset(r.opts.Zone, p.Times[0])
	case p.layout.Zone != nil:
		return standardOffset(p.layout.Zone, p.Times[0])
	case r.opts.Longitude != nil:
		return stamps.MeridianOffset(*r.opts.Longitude)
	case p.position != nil:
		return stamps.MeridianOffset(p.position.Longitude)
	}
	return 0
}

func offsetAt(zone *time.Location, instant int64) int64 {
	_, seconds := time.UnixMilli(instant).In(zone).Zone()
	return int64(seconds) * stamps.Second
}

// standardOffset is a zone's offset in the winter nearest to a time.
func standardOffset(zone *time.Location, t int64) int64 {
	const quarter = 91 * stamps.Day
	return min(offsetAt(zone, t), offsetAt(zone, t+quarter), offsetAt(zone, t+2*quarter), offsetAt(zone, t-quarter))
}

// leaveZone moves times from a zone's clock to its standard time. An hour that
// the clock shows twice is told apart by the order of the rows.
func (r *reader) leaveZone(p *part, zone *time.Location) error {
	var today, before, after int64 // the offsets around the day of the last row
	previous := p.Times[0] - 2*stamps.Day
	for i, t := range p.Times {
		if date := stamps.FloorTo(t, stamps.Day); i == 0 || date != today {
			today, before, after = date, offsetAt(zone, date-stamps.Day), offsetAt(zone, date+2*stamps.Day)
		}
		instant := t - before
		if before != after {
			fitsBefore, fitsAfter := offsetAt(zone, t-before) == before, offsetAt(zone, t-after) == after
			if !fitsBefore && !fitsAfter {
				return unreadable("tz", "%s: clocks in %s skip %s: if the logger keeps standard time all year, give --tz %s",
					r.where(p.Lines[i]), zone, p.timeText(t), stamps.OffsetName(p.Offset))
			}
			if !fitsBefore || fitsAfter && instant <= previous {
				instant = t - after
			}
		}
		p.Times[i], previous = instant+p.Offset, instant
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
	const longestSeason = 245 * stamps.Day
	previous := p.Times[0]
	for i, c := range changes {
		next := p.Times[p.Len()-1]
		if i+1 < len(changes) {
			next = p.Times[changes[i+1].row]
		}
		t := p.Times[c.row]
		if i > 0 && changes[i-1].forward == c.forward || t-previous > longestSeason || next-t > longestSeason {
			return unreadable("tz", "%s: the clock seems to change for daylight saving here, but not every season: "+
				"name its zone as in --tz Europe/Berlin, or a fixed one as in --tz UTC+1", r.where(p.Lines[c.row]))
		}
		previous = t
	}
	r.warn(notice.Repaired, "tz", "the clock changes for daylight saving (first at %s): summer times were moved back by an hour",
		r.where(p.Lines[changes[0].row]))
	summer := !changes[0].forward
	for i := range p.Times {
		if len(changes) > 0 && changes[0].row == i {
			summer, changes = changes[0].forward, changes[1:]
		}
		if summer {
			p.Times[i] -= stamps.Hour
		}
	}
	return nil
}

func (p *part) clockChanges() []clockChange {
	if p.Step > stamps.Hour {
		return nil
	}
	var changes []clockChange
	lookalikes := 0 // jumps of an hour at other times
	for i := 1; i < p.Len(); i++ {
		jump := p.Times[i] - p.Times[i-1] - p.Step
		if max(jump, -jump) < stamps.Hour-p.Step/2 || max(jump, -jump) > stamps.Hour+p.Step/2 {
			continue
		}
		t := stamps.Calendar(p.Times[i])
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
