package trace

import (
	"fmt"
	"math"
	"slices"
	"time"
)

// regularise turns a file's rows into samples: in time order, in the record's
// units, and timed at the start of intervals that lie on one grid.
func (r *reader) regularise(p *part, facts clockFacts) error {
	p.oldestFirst()
	p.step = usualInterval(p.sortedTimes())
	// A day's row may be written at any hour, or be 23 hours long.
	const shortestDay = 20 * hour
	if p.step == 0 && (p.times[0]+facts.firstOffset)%day != 0 && !facts.unix {
		return fmt.Errorf("%s: a single time does not show how long its interval is: add a row, or give a day's total under its date alone", r.where(p.lines[0]))
	}
	daily := p.step == 0 || p.step >= shortestDay
	if daily {
		r.toDates(p, facts)
	} else if err := r.toStandardTime(p, facts); err != nil {
		return err
	}
	lead := r.leadOf(p, facts, daily)
	// toMiddle leads from a row's time to the middle of its interval.
	toMiddle := int64((0.5 - lead) * float64(min(max(p.step, second), day)))
	if daily {
		toMiddle = day / 2
	}
	r.foldTypicalYear(p, facts, toMiddle)
	p.sort()
	if err := r.cut(p, toMiddle); err != nil || p.Len() == 0 {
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
	p.shift(-roundTo(int64(lead*float64(p.step)), second))
	if err := r.convert(p); err != nil {
		return err
	}
	if !daily && !p.snapToGrid() {
		r.resample(p)
	}
	return nil
}

// sortedTimes copies the times only if they are too disordered to show their usual interval.
func (p *part) sortedTimes() []int64 {
	backwards := 0
	for i := 1; i < p.Len(); i++ {
		if p.times[i] < p.times[i-1] {
			backwards++
		}
	}
	if backwards > p.Len()/100 {
		return slices.Sorted(slices.Values(p.times))
	}
	return p.times
}

// leadOf returns the share of its interval that lies before a row's time.
func (r *reader) leadOf(p *part, facts clockFacts, daily bool) float64 {
	stamp := p.layout.stamp
	switch {
	case daily:
		return 0
	case r.opts.Stamp != "":
		stamp = r.opts.Stamp
	case slices.Contains(p.layout.readings, p.column.index):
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
		first := p.times[0]
		local := first + facts.firstOffset
		if facts.unix {
			// The zone may be a guess, so a little before midnight is taken for midnight.
			local += r.unixOffset(p) + 2*hour
			local = floorTo(local, day)
		}
		for i, t := range p.times {
			p.times[i] = local + roundTo(t-first, day)
		}
	}
	if clock := p.times[0] - floorTo(p.times[0], day); p.unit.per != day && !p.unit.isSum() && clock > 2*hour && clock < 22*hour {
		r.warn("%s has one row a day, which is read as the mean of all 24 hours and not as a reading at that time", excerpt(p.column.label))
	}
	if r.opts.Stamp == StampEnd || r.opts.Stamp == "" && facts.sawMidnightEnd {
		p.shift(-1)
	}
	for i, t := range p.times {
		p.times[i] = floorTo(t, day)
	}
}

// cut keeps the rows whose middle lies between the dates asked for.
func (r *reader) cut(p *part, toMiddle int64) error {
	from, to := int64(math.MinInt64), int64(math.MaxInt64)
	if !r.opts.From.IsZero() {
		from = midnightOf(r.opts.From)
	}
	if !r.opts.To.IsZero() {
		to = midnightOf(r.opts.To) + day
	}
	p.covers = dateText(p.times[0]+toMiddle) + " to " + dateText(p.times[p.Len()-1]+toMiddle)
	p.keep(func(i int) bool { return from <= p.times[i]+toMiddle && p.times[i]+toMiddle < to })
	return r.checkSpan(p)
}

func (r *reader) checkSpan(p *part) error {
	if last := p.Len() - 1; last > 0 && p.times[last]-p.times[0] > maxSpanYears*366*day {
		return fmt.Errorf("%s: this time is more than the limit of %d years after that at %s: correct the dates, or use --from and --to", r.where(p.lines[last]), maxSpanYears, r.where(p.lines[0]))
	}
	return nil
}

// mergeRepeats keeps one of the rows that share a time, if they agree.
func (r *reader) mergeRepeats(p *part) error {
	var err error
	repeats := 0
	p.keep(func(i int) bool {
		if i+1 == p.Len() || p.times[i] != p.times[i+1] {
			return true
		}
		// The next row takes this one's place. Providers round differently between products.
		const rounding = 1e-3
		switch a, b := p.values[i], p.values[i+1]; {
		case math.IsNaN(b):
			p.Swap(i, i+1)
		case math.Abs(a-b) > rounding*max(math.Abs(a), math.Abs(b)) && r.opts.SkipBad:
			if a < b {
				p.Swap(i, i+1)
			}
		case math.Abs(a-b) > rounding*max(math.Abs(a), math.Abs(b)) && err == nil:
			remedy := "remove one, or keep the lower with --skip-bad"
			if p.step < day && !p.offsetKnown {
				remedy = "if the clock was put back, name its zone as in --tz Europe/Berlin; otherwise " + remedy
			}
			err = fmt.Errorf("%s: the time is the same as at %s, with another value: %s", r.where(p.lines[i+1]), r.where(p.lines[i]), remedy)
		}
		repeats++
		return false
	})
	if repeats > 0 {
		r.warn("%s with the same time as another counted once", count(repeats, "row"))
	}
	return err
}

func dateText(t int64) string { return calendar(t).Format(time.DateOnly) }

// timeText prints a sample's time as precisely as its step needs.
func (p *part) timeText(t int64) string {
	if p.daily() {
		return dateText(t)
	}
	return calendar(t).Format("2006-01-02 15:04")
}
