package trace

import (
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/providers"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// foldTypicalYear recognises a year whose months come from different years, and
// dates them all in one. Sorting them as they are would scatter the seasons.
func (r *reader) foldTypicalYear(p *part, facts clockFacts, toMiddle int64) {
	var years [13]int // by month
	months, mixed, leapDay := 0, false, false
	lastDate := int64(0)
	for i, t := range p.Times {
		if date := stamps.FloorTo(t+toMiddle, stamps.Day); i == 0 || date != lastDate {
			lastDate = date
		} else {
			continue
		}
		year, month, dayOfMonth := stamps.Calendar(lastDate).Date()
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
	p.typical = facts.yearless || mixed && (months == 12 || p.layout.OftenMixed) || p.layout.OftenMixed && changes == 0
	if whole := leapDay || !isLeap(only); !p.typical || !mixed && !facts.yearless && whole {
		p.ownDates = true
		return
	}
	if mixed && p.layout.Format == providers.PlainFormat {
		r.warn(notice.Assumed, "", "each month comes from a year of its own, so the file is read as one typical year, dated %d",
			stamps.TypicalYear)
	}
	p.Keep(func(i int) bool {
		middle := stamps.StampAt(p.Times[i] + toMiddle)
		middle.Year = stamps.TypicalYear
		p.Times[i] = middle.Time() - toMiddle
		return middle.Valid()
	})
}

func isLeap(year int) bool { return stamps.Stamp{Year: year, Month: 2, Day: 29}.Valid() }
