package trace

import (
	"fmt"
	"math"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/plausible"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

const (
	// wrongZone is how far from the sun's a record's noon may be. No country's
	// standard time is further from its meridian.
	wrongZone = 3*stamps.Hour + 15*stamps.Minute
	// lateNoon is beyond what shade and clouds do to the middle of daylight.
	lateNoon = 45 * stamps.Minute
)

// alignWithSun compares the hours of daylight with the sun's. It finds the
// clock's offset where nothing states it, and checks it where something does.
func (r *reader) alignWithSun(p *part) error {
	if p.Daily() {
		return nil
	}
	noon, visible := r.noonOf(p)
	if p.position == nil || !p.kind.IsSunlight() {
		r.assumeZone(p, noon, visible)
		return nil
	}
	// The offset at which the sun would be highest at that time on the clock.
	fitting := plausible.WrapDay(noon - 12*stamps.Hour + int64(p.position.Longitude/15*float64(stamps.Hour)))
	stated := p.offsetKnown
	if !stated {
		p.Offset = stamps.MeridianOffset(p.position.Longitude)
	}
	late := plausible.WrapDay(fitting - p.Offset)
	if stated && visible {
		late = r.fitStamp(p, late)
	}
	setting := "tz"
	remedy := fmt.Sprintf("if the times are in %s, give --tz %[1]s", stamps.OffsetName(stamps.RoundTo(fitting, stamps.Hour/2)))
	if p.ownOffsets {
		setting, remedy = "lon", "check the time zone that the file's times were written with"
	}
	switch size := max(late, -late); {
	case visible && size > wrongZone:
		return unreadable(setting, "%s: there is daylight at night: with the time zone %s, "+
			"the light at %v peaks %.1f hours from the sun's noon; %s, and check the sign of --lon", p.name, stamps.OffsetName(p.Offset),
			*p.position, float64(size)/float64(stamps.Hour), remedy)
	case visible && !stated:
		// Half hours, since a reading on the hour stands for the interval around it.
		p.Offset += stamps.RoundTo(late, stamps.Hour/2)
		r.warn(notice.Assumed, "tz", "the file names no time zone: its daylight fits %s, which is used; give --tz to set another",
			stamps.OffsetName(p.Offset))
	case !stated:
		r.warn(notice.Assumed, "tz", "the file names no time zone: %s is assumed from the longitude; give --tz to set another",
			stamps.OffsetName(p.Offset))
	case visible && size > lateNoon:
		side := map[bool]string{true: "after", false: "before"}[late > 0]
		r.warn(notice.Doubtful, "tz", "daylight is centred %d minutes %s the sun's noon, which misleads the model of a tilted panel: "+
			"check the time zone (--tz), --stamp and --lon", size/stamps.Minute, side)
	}
	return nil
}

// assumeZone deals with a clock that cannot be checked, and that no result depends on.
func (r *reader) assumeZone(p *part, noon int64, visible bool) {
	if p.offsetKnown {
		return
	}
	if p.position != nil {
		p.Offset = stamps.MeridianOffset(p.position.Longitude)
	}
	if !p.kind.IsSunlight() {
		return
	}
	if off := plausible.WrapDay(noon - 12*stamps.Hour); visible && max(off, -off) > wrongZone {
		r.warn(notice.Doubtful, "tz", "daylight is centred on %s, so the times are not local: give the time zone with --tz, "+
			"and the place with --lat and --lon", stamps.Calendar(noon).Format("15:04"))
	} else {
		r.warn(notice.Assumed, "lat",
			"the file names no time zone and no place: its times are shown as UTC; give --lat and --lon to fit them to the sun, or --tz")
	}
}

// noonOf returns the time of day around which sunlight, indoor light or a harvest lies.
func (r *reader) noonOf(p *part) (noon int64, visible bool) {
	const dawn, ofPeak = 20.0, 0.02 // W/m²
	if p.kind.IsSunlight() {
		return r.light(p).MiddleOfDaylight(dawn * float64(p.Step) / float64(stamps.Hour))
	}
	if peak := p.Peak(); p.kind != WindSpeed && peak > 0 {
		return r.light(p).MiddleOfDaylight(ofPeak * peak)
	}
	return 0, false
}

// fitStamp moves the samples by half a step or a whole one, if nothing says which
// moment their times name and the sun clearly does. It returns how late the light still is.
func (r *reader) fitStamp(p *part, late int64) int64 {
	const clearly, near = 22 * stamps.Minute, 15 * stamps.Minute
	lead := min(max(math.Round(2*(p.lead+float64(late)/float64(p.Step)))/2, 0), 1)
	shift := int64((lead - p.lead) * float64(p.Step))
	if !p.layout.StampAssumed || r.opts.Stamp != "" || p.ownOffsets || max(late, -late) < clearly || max(late-shift, shift-late) > near {
		return late
	}
	p.Shift(-shift)
	p.blank.Shift(-shift)
	r.warn(notice.Assumed, "stamp", "by the sun, each time names the %s of its interval, and is read so; --stamp sets another",
		map[float64]Stamp{0: StampStart, 0.5: StampMiddle, 1: StampEnd}[lead])
	return late - shift
}

// restoreNights gives zero to the nights that a logger leaves out or blank. As gaps
// they would count for nothing, and the mean would be that of daylight alone.
func (r *reader) restoreNights(p *part) error {
	s := r.light(p)
	s.HasLongitude = s.HasLongitude && p.kind.IsSunlight() // only then has the clock been held against the sun
	noon, known := r.noonOf(p)
	if s.HasLongitude {
		noon, known = 12*stamps.Hour+p.Offset-int64(s.Longitude/15*float64(stamps.Hour)), true
	}
	if known && p.Step <= 3*stamps.Hour {
		nights, added := s.MissingNights(noon), int64(0)
		for _, night := range nights {
			added += (night.To - night.From) / p.Step
		}
		if added+int64(p.Len()) > maxSamples {
			return tooManySamples(p)
		}
		if added > 0 {
			p.AddZeros(nights, p.blank)
			r.warn(notice.Repaired, "", "the nights have no values: %s counted as dark", phrase.Count(int(added), "sample"))
		}
	}
	if blank := p.blank.Times; len(blank) > 0 && blank[0] < p.Times[0] {
		r.warn(notice.Repaired, "", "the rows before %s have no values and are left out", p.timeText(p.Times[0]))
	}
	if blank, last := p.blank.Times, p.Times[p.Len()-1]; len(blank) > 0 && blank[len(blank)-1] > last {
		r.warn(notice.Repaired, "", "the rows after %s have no values and are left out", p.timeText(last))
	}
	p.blank = samples.Series{}
	return nil
}
