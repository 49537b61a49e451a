package stamps

import (
	"errors"
	"math"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// A DateOrder says how to read 01/02/2024. The zero value leaves it open.
type DateOrder string

const (
	dayComesFirst   DateOrder = "dmy"
	monthComesFirst DateOrder = "mdy"
)

// A DateSorter decides whether 01/02/2024 is in January or February, from the
// first date that can be read only one way. Dates before it wait.
type DateSorter struct {
	Order    DateOrder
	waiting  []openDate
	dotted   bool
	previous Stamp
}

// An openDate is a row's time under each order.
type openDate struct {
	row                  int
	monthFirst, dayFirst int64
}

// OrderInLabel reads a hint such as "Date (MM/DD/YYYY)".
func OrderInLabel(label string) DateOrder {
	switch letters := strings.Join(vocab.Words(vocab.Fold(label)), ""); {
	case strings.Contains(letters, "ddmmyy"):
		return dayComesFirst
	case strings.Contains(letters, "mmddyy"):
		return monthComesFirst
	}
	return ""
}

// Time returns the time of a row, which settle may yet correct.
func (d *DateSorter) Time(s Stamp, row int) (int64, error) {
	if s.shortYear {
		if p := d.previous; p.Day == s.Day && p.Month == s.Month && p.Year != s.Year {
			return 0, errors.New("seems to start with a year of two digits: write years with four")
		}
		d.previous = s
	}
	if !s.swappable {
		return s.Time(), nil
	}
	switch {
	case d.Order != "":
	case s.Month > 12:
		d.Order = dayComesFirst
	case s.Day > 12:
		d.Order = monthComesFirst
	case s.Day != s.Month:
		d.dotted = s.dotted
		d.waiting = append(d.waiting, openDate{row, s.Time(), s.swapped().Time()})
	}
	if d.Order == dayComesFirst {
		s = s.swapped()
	}
	if !s.Valid() {
		return 0, notice.New(notice.Unreadable, "date-order",
			"is no date in the order %s: check --date-order, and that all rows use the same order", d.Order)
	}
	return s.Time(), nil
}

// Settle corrects the dates that waited. It returns the first such row if the order is still open.
func (d *DateSorter) Settle(times []int64) (row int, ok bool) {
	if len(d.waiting) == 0 {
		return 0, true
	}
	monthFirstSpan := span(times)
	for _, w := range d.waiting {
		times[w.row] = w.dayFirst
	}
	// Several rows a day that run on through midnight under one order, and jump a
	// month under the other, leave no doubt. Daily rows could be monthly ones.
	dayFirstSpan := span(times)
	if shorter := min(monthFirstSpan, dayFirstSpan); d.Order == "" && shorter/int64(len(times)) < Day/4 {
		const clearly = 2
		if monthFirstSpan > clearly*dayFirstSpan {
			d.Order = dayComesFirst
		} else if dayFirstSpan > clearly*monthFirstSpan {
			d.Order = monthComesFirst
		}
	}
	if d.Order == "" && d.dotted {
		d.Order = dayComesFirst
	}
	if d.Order == monthComesFirst {
		for _, w := range d.waiting {
			times[w.row] = w.monthFirst
		}
	}
	return d.waiting[0].row, d.Order != ""
}

func span(times []int64) int64 {
	first, last := int64(math.MaxInt64), int64(math.MinInt64)
	for _, t := range times {
		first, last = min(first, t), max(last, t)
	}
	return last - first
}
