package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/plausible"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

func (r *reader) describeRuns(p *part, runs []plausible.Run) string {
	longest := slices.MaxFunc(runs, func(a, b plausible.Run) int { return cmp.Compare(a.End-a.First, b.End-b.First) })
	text := fmt.Sprintf("%s: the value stays the same for %s from %s", r.where(p.Lines[longest.First]),
		spanText(int64(longest.End-longest.First)*p.Step), p.timeText(p.Times[longest.First]))
	if len(runs) > 1 {
		text += fmt.Sprintf(" (the longest of %d such runs)", len(runs))
	}
	return text
}

// warnIfStuck leaves the runs in the record: a dead sensor and a panel under snow look alike.
func (r *reader) warnIfStuck(p *part) {
	if runs := r.light(p).StuckRuns(p.kind.IsSunlight()); runs != nil {
		r.warn(notice.Stuck, "", "%s: the sensor may be stuck or covered; the values are used as they are", r.describeRuns(p, runs))
	}
}

// dropStuckSun removes the runs that reach into impossibly bright days, since
// those are no weather for certain. It reports whether there were any.
func (r *reader) dropStuckSun(p *part, impossible []plausible.DayTotal) bool {
	samples := 0
	runs := slices.DeleteFunc(r.light(p).StuckRuns(p.kind.IsSunlight()), func(s plausible.Run) bool {
		at, _ := slices.BinarySearchFunc(impossible, s.First, func(d plausible.DayTotal, first int) int { return cmp.Compare(d.First, first) })
		return at == len(impossible) || impossible[at].End > s.End
	})
	for _, s := range runs {
		samples += s.End - s.First
	}
	if samples == 0 || 2*samples > p.Len() {
		return false
	}
	r.warn(notice.Repaired, "", "%s, at more light than the sun delivers: the sensor was stuck, and those values are treated as missing",
		r.describeRuns(p, runs))
	for _, s := range runs {
		for i := s.First; i < s.End; i++ {
			p.Values[i] = math.NaN()
		}
	}
	p.DropMissing()
	return true
}

// checkCounter catches a meter's running total, which read as energy per row
// would promise many times the real harvest.
func (r *reader) checkCounter(p *part) error {
	if p.kind != Energy || !p.unit.IsSum() {
		return nil
	}
	rises, falls := 0, 0
	for i := 1; i < p.Len(); i++ {
		if p.Values[i] > p.Values[i-1] {
			rises++
		} else if p.Values[i] < p.Values[i-1] {
			falls++
		}
	}
	resets := 0 // some meters start again each day
	days := int((p.Times[p.Len()-1] - p.Times[0]) / stamps.Day)
	if !p.Daily() {
		resets = days + 1
	}
	// A day of real harvest falls about as often as it rises.
	const evidence = 20
	if falls > resets || rises < evidence || rises < 4*falls {
		return nil
	}
	finding := fmt.Sprintf("%s: %s hardly ever falls, like a meter's running total", p.name, phrase.Excerpt(p.column.Label))
	named := vocab.NameOf(p.column.Label).Says("counter")
	if named || !p.Daily() && days >= 2 {
		return fmt.Errorf("%s: use a column of power, or the differences from row to row", finding)
	}
	r.warn(notice.Doubtful, "column", "%s, but is read as the energy of each row", finding)
	return nil
}
