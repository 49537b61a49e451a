package trace

import "time"

// foldTypicalYear recognises a year whose months come from different years, and
// dates them all in one. Sorting them as they are would scatter the seasons.
func (r *reader) foldTypicalYear(p *part, facts clockFacts, toMiddle int64) {
	var years [13]int // by month
	months, mixed, leapDay := 0, false, false
	lastDate := int64(0)
	for i, t := range p.times {
		if date := floorTo(t+toMiddle, day); i == 0 || date != lastDate {
			lastDate = date
		} else {
			continue
		}
		year, month, dayOfMonth := calendar(lastDate).Date()
		leapDay = leapDay || month == time.February && dayOfMonth == 29
		switch {
		case dayOfMonth == 1 || dayOfMonth > 27: // a change of zone moves rows over a month's edge
		case years[month] == 0:
			years[month] = year
			months++
		case years[month] != year:
			return
		}
	}
	// Twelve real months in a row change year at most once, and by one.
	only, changes := 0, 0
	for _, year := range years[1:] {
		if year != 0 && only != 0 && year != only {
			changes++
			mixed = mixed || changes > 1 || year != only-1
		}
		if year != 0 {
			only = year
		}
	}
	p.typical = facts.yearless || mixed && (months == 12 || p.layout.oftenMixed) || p.layout.oftenMixed && changes == 0
	if whole := leapDay || !isLeap(only); !p.typical || !mixed && !facts.yearless && whole {
		p.ownDates = true
		return
	}
	if mixed && p.layout.format == plainFormat {
		r.warn("each month comes from a year of its own, so the file is read as one typical year, dated %d", typicalYear)
	}
	p.keep(func(i int) bool {
		middle := stampAt(p.times[i] + toMiddle)
		middle.year = typicalYear
		p.times[i] = middle.time() - toMiddle
		return middle.valid()
	})
}

func isLeap(year int) bool { return stamp{year: year, month: 2, day: 29}.valid() }
