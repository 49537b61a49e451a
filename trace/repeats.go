package trace

import (
	"cmp"
	"math"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// differ allows for providers' rounding between products.
func differ(a, b float64) bool { return math.Abs(a-b) > 1e-3*max(math.Abs(a), math.Abs(b)) }

// checkOneSeries refuses a file in which times repeat too often for slips. Keeping one
// row of each would mix sites, or take one hour for a day.
func (r *reader) checkOneSeries(p *part) error {
	const slips, mostShare = 3, 0.05
	first, conflicts := 0, 0
	for i := 1; i < p.Len(); i++ {
		if p.Times[i] == p.Times[i-1] && differ(p.Values[i], p.Values[i-1]) {
			first, conflicts = cmp.Or(first, i), conflicts+1
		}
	}
	// An hour that the clock shows twice is a run of its own.
	if conflicts <= slips || float64(conflicts) <= mostShare*float64(p.Len()) || !p.Daily() && int64(conflicts)*p.Step <= stamps.Hour && 4*conflicts < p.Len() {
		return nil
	}
	return unreadable("where", "%s: the time is the same as at %s, as in %d of %d rows: "+
		"if the table holds several sites or sensors, keep one with --where COLUMN=VALUE; "+
		"if the time of day has a column of its own, give --time-column DATE,HOUR",
		r.where(p.Lines[first]), r.where(p.Lines[first-1]), conflicts, p.Len())
}

// mergeRepeats keeps one of the rows that share a time, if they agree.
func (r *reader) mergeRepeats(p *part) error {
	var err error
	repeats := 0
	p.Keep(func(i int) bool {
		if i+1 == p.Len() || p.Times[i] != p.Times[i+1] {
			return true
		}
		// The next row takes this one's place.
		switch a, b := p.Values[i], p.Values[i+1]; {
		case math.IsNaN(b), differ(a, b) && r.opts.SkipBad && a < b:
			p.Swap(i, i+1)
		case differ(a, b) && !r.opts.SkipBad && err == nil:
			setting, remedy := "skip-bad", "remove one, or keep the lower with --skip-bad"
			if p.Step < stamps.Day && !p.offsetKnown {
				setting, remedy = "tz", "if the clock was put back, name its zone as in --tz Europe/Berlin; otherwise "+remedy
			}
			err = unreadable(setting, "%s: the time is the same as at %s, with another value: %s",
				r.where(p.Lines[i+1]), r.where(p.Lines[i]), remedy)
		}
		repeats++
		return false
	})
	if repeats > 0 {
		r.warn(notice.Repaired, "", "%s with the same time as another counted once", phrase.Count(repeats, "row"))
	}
	return err
}
