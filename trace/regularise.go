package trace

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// regularise turns a file's rows into samples: in time order, in the record's
// units, and timed at the start of intervals that lie on one grid.
func (r *reader) regularise(p *part, facts clockFacts) error {
	p.OldestFirst()
	p.Step = samples.UsualInterval(p.SortedTimes())
	// A day's row may be written at any hour, or be 23 hours long.
	const shortestDay = 20 * stamps.Hour
	if p.Step == 0 && (p.Times[0]+facts.firstOffset)%stamps.Day != 0 && !facts.unix {
		return fmt.Errorf("%s: a single time does not show how long its interval is: add a row, or give a day's total under its date alone", r.where(p.Lines[0]))
	}
	daily := p.Step == 0 || p.Step >= shortestDay
	if !daily && p.layout.LatitudeOnly && r.opts.Longitude == nil {
		p.position = nil
	}
	if daily {
		r.toDates(p, facts)
	} else if err := r.toStandardTime(p, facts); err != nil {
		return err
	}
	lead := r.leadOf(p, facts, daily)
	p.lead = lead
	// toMiddle leads from a row's time to the middle of its interval.
	toMiddle := int64((0.5 - lead) * float64(min(max(p.Step, stamps.Second), stamps.Day)))
	if daily {
		toMiddle = stamps.Day / 2
	}
	r.foldTypicalYear(p, facts, toMiddle)
	p.Sort()
	if err := r.cut(p, toMiddle); err != nil || p.Len() == 0 {
		return err
	}
	if err := r.checkOneSeries(p); err != nil {
		return err
	}
	if err := r.mergeRepeats(p); err != nil {
		return err
	}
	settle := r.settleShortStep
	if daily {
		settle = r.settleLongStep
	}
	if err := settle(p); err != nil {
		return err
	}
	p.Shift(-stamps.RoundTo(int64(lead*float64(p.Step)), stamps.Second))
	if err := r.convert(p); err != nil {
		return err
	}
	if !daily && (p.layout.Hold > 0 || !p.SnapToGrid()) {
		r.warn(notice.Repaired, "", "rows come at irregular times: they were averaged over steps of %s", spanText(p.Step))
		var sums [samples.ExtraCount]bool
		for e, claims := range p.claims {
			if len(claims) > 0 {
				u, _ := vocab.ParseUnit(claims[0].Unit)
				sums[e] = u.IsSum() && e != samples.SnowDepthExtra
			}
		}
		p.Resample(p.layout.Hold, p.unit.IsSum(), sums)
	}
	return nil
}

// leadOf returns the share of its interval that lies before a row's time.
func (r *reader) leadOf(p *part, facts clockFacts, daily bool) float64 {
	stamp := Stamp(p.layout.Stamp)
	switch {
	case daily:
		return 0
	case r.opts.Stamp != "":
		stamp = r.opts.Stamp
	case slices.Contains(p.layout.Readings, p.column.Index):
		stamp = StampMiddle
	case stamp == "" && facts.sawMidnightEnd:
		stamp = StampEnd
	}
	return map[Stamp]float64{StampMiddle: 0.5, StampEnd: 1}[stamp]
}

// toDates replaces the times of daily rows by the midnight that starts their day.
func (r *reader) toDates(p *part, facts clockFacts) {
	p.offsetKnown = true
	if facts.hasOffsets {
		// Counting days from the first row is safe from daylight saving.
		first := p.Times[0]
		local := first + facts.firstOffset
		if facts.unix {
			// The zone may be a guess, so a little before midnight is taken for midnight.
			local += r.unixOffset(p) + 2*stamps.Hour
			local = stamps.FloorTo(local, stamps.Day)
		}
		for i, t := range p.Times {
			p.Times[i] = local + stamps.RoundTo(t-first, stamps.Day)
		}
	}
	if clock := p.Times[0] - stamps.FloorTo(p.Times[0], stamps.Day); p.unit.Per != stamps.Day && !p.unit.IsSum() && clock > 2*stamps.Hour && clock < 22*stamps.Hour {
		r.warn(notice.Assumed, "", "%s has one row a day, which is read as the mean of all 24 hours and not as a reading at that time",
			phrase.Excerpt(p.column.Label))
	}
	if r.opts.Stamp == StampEnd || r.opts.Stamp == "" && (facts.sawMidnightEnd || p.layout.DaysEnd) {
		p.Shift(-1)
	}
	for i, t := range p.Times {
		p.Times[i] = stamps.FloorTo(t, stamps.Day)
	}
}

// cut keeps the rows whose middle lies between the dates asked for.
func (r *reader) cut(p *part, toMiddle int64) error {
	from, to := int64(math.MinInt64), int64(math.MaxInt64)
	if !r.opts.From.IsZero() {
		from = stamps.MidnightOf(r.opts.From)
	}
	if !r.opts.To.IsZero() {
		to = stamps.MidnightOf(r.opts.To) + stamps.Day
	}
	p.covers = dateText(p.Times[0]+toMiddle) + " to " + dateText(p.Times[p.Len()-1]+toMiddle)
	p.Keep(func(i int) bool { return from <= p.Times[i]+toMiddle && p.Times[i]+toMiddle < to })
	return r.checkSpan(p)
}

func (r *reader) checkSpan(p *part) error {
	if last := p.Len() - 1; last > 0 && p.Times[last]-p.Times[0] > maxSpanYears*366*stamps.Day {
		return unreadable("from", "%s: this time is more than the limit of %d years after that at %s: correct the dates, "+
			"or use --from and --to", r.where(p.Lines[last]), maxSpanYears, r.where(p.Lines[0]))
	}
	return nil
}

func dateText(t int64) string { return stamps.Calendar(t).Format(time.DateOnly) }

// timeText prints a sample's time as precisely as its step needs.
func (p *part) timeText(t int64) string {
	if p.Daily() {
		return dateText(t)
	}
	return stamps.Calendar(t).Format("2006-01-02 15:04")
}
