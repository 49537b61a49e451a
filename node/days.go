package node

import (
	"iter"
	"time"
)

// A Span is the part of a stretch that lies in one calendar day.
type Span struct {
	Date     time.Time // the midnight at which the day starts
	From, To int       // the steps from From up to but not including To
}

// Whole reports whether a span of such steps runs from midnight to midnight. Only
// whole days can be scored, since part of one would count as a day of little use.
func (s Span) Whole(step time.Duration) bool { return time.Duration(s.To-s.From)*step >= day }

// NearlyWhole reports whether a span can stand for its day of the year. Stamps in
// another time zone can shift some hours off the ends of a record that is one year long.
func (s Span) NearlyWhole(step time.Duration) bool {
	return time.Duration(s.To-s.From)*step >= 21*time.Hour
}

// Days cuts a stretch with the given step at each midnight of its own time zone.
// A step belongs to the day in which it starts.
func (s Stretch) Days(step time.Duration) []Span {
	year, month, date := s.Start.Date()
	_, offset := s.Start.Zone()
	midnight := time.Date(year, month, date, 0, 0, 0, 0, time.FixedZone("", offset))
	next := s.Start.Sub(midnight) // when step `from` starts, counted from midnight
	spans := make([]Span, 0, min(len(s.Energy), int(float64(len(s.Energy))*float64(step)/float64(day))+2))
	for from := 0; from < len(s.Energy); midnight, next = midnight.Add(day), next-day {
		if next >= day {
			continue
		}
		steps := int((day - next + step - 1) / step)
		spans = append(spans, Span{midnight, from, min(from+steps, len(s.Energy))})
		from, next = from+steps, next+time.Duration(steps)*step
	}
	return spans
}

// Daily yields the date and the energy of each day that counts, such as by Span.Whole.
func (h Harvest) Daily(counts func(Span, time.Duration) bool) iter.Seq2[time.Time, float64] {
	return func(yield func(time.Time, float64) bool) {
		for _, s := range h.Stretches {
			for _, span := range s.Days(h.Step) {
				total := 0.0
				for _, energy := range s.Energy[span.From:span.To] {
					total += energy
				}
				if counts(span, h.Step) && !yield(span.Date, total) {
					return
				}
			}
		}
	}
}
