package trace

import (
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
)

const (
	// wrongZone is how far from the sun's a record's noon may be. No country's
	// standard time is further from its meridian.
	wrongZone = 3*hour + 15*minute
	// lateNoon is beyond what shade and clouds do to the middle of daylight.
	lateNoon = 45 * minute
)

// alignWithSun compares the hours of daylight with the sun's. It finds the
// clock's offset where nothing states it, and checks it where something does.
func (r *reader) alignWithSun(p *part) error {
	if p.daily() {
		return nil
	}
	noon, visible := p.middleOfDaylight()
	if p.position == nil || !p.sunlight() {
		r.assumeZone(p, noon, visible)
		return nil
	}
	// The offset at which the sun would be highest at that time on the clock.
	fitting := wrapDay(noon - 12*hour + int64(p.position.Longitude/15*float64(hour)))
	stated := p.offsetKnown
	if !stated {
		p.offset = meridianOffset(p.position.Longitude)
	}
	late := wrapDay(fitting - p.offset)
	remedy := fmt.Sprintf("if the times are in %s, give --tz %[1]s", offsetName(roundTo(fitting, hour)))
	if p.ownOffsets {
		remedy = "check the time zone that the file's times were written with"
	}
	switch size := max(late, -late); {
	case visible && size > wrongZone:
		return fmt.Errorf("%s: there is daylight at night: with the time zone %s, the light at %v peaks %.1f hours from the sun's noon; %s, and check the sign of --lon", p.name, offsetName(p.offset), *p.position, float64(size)/float64(hour), remedy)
	case visible && !stated:
		// Half hours, since a reading on the hour stands for the interval around it.
		p.offset += roundTo(late, hour/2)
		r.warn("the file names no time zone: its daylight fits %s, which is used; give --tz to set another", offsetName(p.offset))
	case !stated:
		r.warn("the file names no time zone: %s is assumed from the longitude; give --tz to set another", offsetName(p.offset))
	case visible && size > lateNoon:
		side := map[bool]string{true: "after", false: "before"}[late > 0]
		r.warn("daylight is centred %d minutes %s the sun's noon, which misleads the model of a tilted panel: check the time zone (--tz), --stamp and --lon", size/minute, side)
	}
	return nil
}

// assumeZone deals with a clock that cannot be checked, and that no result depends on.
func (r *reader) assumeZone(p *part, noon int64, visible bool) {
	if p.offsetKnown {
		return
	}
	if p.position != nil {
		p.offset = meridianOffset(p.position.Longitude)
	}
	if !p.sunlight() {
		return
	}
	if off := wrapDay(noon - 12*hour); visible && max(off, -off) > wrongZone {
		r.warn("daylight is centred on %s, so the times are not local: give the time zone with --tz, and the place with --lat and --lon", calendar(noon).Format("15:04"))
	} else {
		r.warn("the file names no time zone and no place: its times are shown as UTC; give --lat and --lon to fit them to the sun, or --tz")
	}
}

func wrapDay(d int64) int64 { return d - roundTo(d, day) }

// middleOfDaylight returns the clock time of noon, corrected to a mean sun. It
// weighs bright and dull daylight alike, so it rests on dawn and dusk and not on
// clouds or on which way a panel faces. It fails without a clear day and night.
func (p *part) middleOfDaylight() (noon int64, ok bool) {
	const dawn = 20.0 // W/m²
	if !p.sunlight() || p.step > 3*hour {
		return 0, false
	}
	bright := dawn * float64(p.step) / float64(hour)
	// Hours that are absent on some days must not weigh less, so average each time of day first.
	const slots = 96
	var sums, counts [slots]float64
	var angles [slots]float64
	var today, correction int64
	for i, t := range p.times {
		middle := t + p.step/2
		if date := floorTo(middle, day); i == 0 || date != today {
			today, correction = date, equationOfTime(date)
		}
		slot := (middle - today) * slots / day
		sums[slot] += min(1, p.values[i]/bright)
		angles[slot] += float64(middle - today + correction)
		counts[slot]++
	}
	var x, y, total, seen float64
	for slot, n := range counts {
		if n > 0 {
			sin, cos := math.Sincos(2 * math.Pi * angles[slot] / n / float64(day))
			x, y, total, seen = x+cos*sums[slot]/n, y+sin*sums[slot]/n, total+sums[slot]/n, seen+1
		}
	}
	const leastContrast = 0.15 // under the midnight sun there is less
	wholeDay := p.times[p.Len()-1]+p.step-p.times[0] >= day
	ok = wholeDay && total > 0.02*seen && math.Hypot(x, y) > leastContrast*total
	return int64(math.Atan2(y, x) / (2 * math.Pi) * float64(day)), ok
}

// equationOfTime is how far the true sun is ahead of the mean one on a date.
func equationOfTime(date int64) int64 {
	// At the pole the sun's azimuth is its hour angle.
	sun := astro.SunAt(time.UnixMilli(date+12*hour), 90, 0)
	return int64((sun.Azimuth - 180) / 15 * float64(hour))
}
