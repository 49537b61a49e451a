package autonomy

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
)

// addGap adds empty days up to the next stretch, less any whole years. Starting
// afresh after a gap would cut a winter into two easy halves.
func (r *Record) addGap(next time.Time) {
	if len(r.days) == 0 {
		return
	}
	last := r.days[len(r.days)-1].date
	missing := int(math.Floor(float64(next.Unix()-last.Unix())/oneDay.Seconds())) - 1
	for i := range max(0, missing) % yearLength {
		date := last.AddDate(0, 0, i+1)
		r.days = append(r.days, day{date: date, season: astro.DayIndex(date.YearDay())})
	}
}

func (d *day) empty() bool { return d.dimming == 0 }

// fill gives each gap the same days of the year in which they were darkest, since a
// sensor often fails for the very weather that matters. Where no year has them
// all, and after the record's end, the earliest day of each season stands in.
func (r *Record) fill(earliest *[yearLength]*day) {
	for from := 0; from < len(r.days); from++ {
		to := from
		for to < len(r.days) && r.days[to].empty() {
			to++
		}
		darkest := r.darkestLike(from, to)
		for ; from < to; from++ {
			d, standIn := &r.days[from], *earliest[r.days[from].season]
			if darkest != nil {
				standIn, darkest = darkest[0], darkest[1:]
			}
			standIn.date, standIn.season, standIn.whole = d.date, d.season, false
			*d = standIn
		}
	}
}

// darkestLike returns the recorded days of the same seasons as a gap that have the least energy, or nil.
func (r *Record) darkestLike(from, to int) (darkest []day) {
	if from == to || to > r.own {
		return nil
	}
	least := math.Inf(1)
	for start := range r.own - (to - from) {
		if r.days[start].season != r.days[from].season {
			continue
		}
		days, energy := r.days[start:start+to-from], 0.0
		for i := range days {
			if energy += days[i].energy; !days[i].whole {
				energy = math.Inf(1)
			}
		}
		if energy < least {
			darkest, least = days, energy
		}
	}
	return darkest
}
