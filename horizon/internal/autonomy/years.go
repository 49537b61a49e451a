package autonomy

import "slices"

// Years returns the number of years on which a prediction rests.
func (r *Record) Years() int { return len(r.years) }

// cutYears cuts the record into years that each hold one dark season. The partial
// years at its two ends make one together. A year does not count if it lacks a
// quarter of its days, or more than ten in its darkest third.
func (r *Record) cutYears() {
	const (
		mostMissingDark = 10
		// A spell's need peaks as it starts, so most of a year lies before its darkest time.
		beforeDarkest = 200
		// Rounding to a month keeps a change of charger from moving the cut.
		month = 30
	)
	broad := r.energy.Smoothed(2 * month)
	darkest := slices.Index(broad[:], slices.Min(broad[:]))
	cut := (darkest + yearLength - beforeDarkest) % yearLength / month * month
	dark := slices.Sorted(slices.Values(r.energy[:]))[yearLength/3]

	var starts []int
	for i := range r.days {
		if r.days[i].season == cut && (starts == nil || i-starts[len(starts)-1] > yearLength/2) {
			starts = append(starts, i)
		}
	}
	// lends days from the record's start stand in after its end.
	counts := func(start, lends int) bool {
		missing, missingDark := 0, 0
		for i := start; i < start+yearLength; i++ {
			season := (cut + i - start) % yearLength
			lent := i >= r.own && (season-r.days[0].season+yearLength)%yearLength < lends
			if !lent && (i < 0 || !r.days[i].whole) {
				if missing++; r.energy[season] <= dark {
					missingDark++
				}
			}
		}
		return missing <= yearLength/4 && missingDark <= mostMissingDark
	}
	lends := starts[0]
	if lends > 0 && counts(lends-yearLength, 0) {
		r.years, lends = append(r.years, 0), 0
	}
	for _, start := range starts {
		if start < r.own && counts(start, lends) {
			r.years = append(r.years, start)
		}
	}
	if r.years == nil {
		// The days that stand in after the end are the only whole year there is.
		r.years = []int{starts[slices.IndexFunc(starts, func(start int) bool { return start >= r.own })]}
	}
}

// yearEnd returns the day after the last of a counted year.
func (r *Record) yearEnd(year int) int {
	end := min(len(r.days), r.years[year]+yearLength+1)
	if year+1 < len(r.years) {
		end = min(end, r.years[year+1])
	}
	return end
}

// bearsOn returns the day after the last that still bears on a counted year's need.
func (r *Record) bearsOn(year int) int {
	const lookahead = 120
	return min(len(r.days), r.yearEnd(year)+lookahead)
}
