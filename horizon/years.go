package horizon

import (
	"math/rand/v2"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
)

// lookahead is how many days after a year's end still bear on its floor.
const lookahead = 90

// years cuts the record into years that start in the given season. The partial
// years at its two ends make one together, and a year is left out if it lacks a
// quarter of its days, or more than a few in the darkest third of the year.
func (h *history) years(cut int) []path {
	const mostMissingDark = 5
	type slots [yearLength]*day
	var grid []*slots
	previous := 0
	for i := range h.record.own {
		d := &h.record.days[i]
		year := d.date.Year()
		if d.season < cut {
			year--
		}
		if len(grid) == 0 || year != previous {
			grid, previous = append(grid, new(slots)), year
		}
		if slot := &grid[len(grid)-1][(d.season-cut+yearLength)%yearLength]; d.whole && *slot == nil {
			*slot = d
		}
	}
	sorted := slices.Sorted(slices.Values(h.inflow[:]))
	complete := func(s *slots) bool {
		missing, missingDark := 0, 0
		for i, d := range s {
			if d == nil {
				missing++
				if h.inflow.At(cut+i) <= sorted[yearLength/3] {
					missingDark++
				}
			}
		}
		return missing <= yearLength/4 && missingDark <= mostMissingDark
	}
	if first, last := grid[0], grid[len(grid)-1]; len(grid) > 1 && !(complete(first) && complete(last)) {
		into, from := last, first
		if complete(first) {
			into, from = first, last
		}
		for i, d := range into {
			if d == nil {
				into[i] = from[i]
			}
		}
		*from = slots{}
	}

	filled := func(year int) path {
		p := path{make([]day, yearLength+lookahead), yearLength}
		for i := range p.days {
			p.days[i] = h.standIn[(cut+i)%yearLength]
			if y := year + i/yearLength; y < len(grid) && grid[y][i%yearLength] != nil {
				p.days[i] = *grid[y][i%yearLength]
			}
		}
		return p
	}
	var years []path
	for year, s := range grid {
		if complete(s) {
			years = append(years, filled(year))
		}
	}
	if years == nil {
		years = append(years, filled(len(grid)))
	}
	return years
}

// Resampled years are made of recorded weeks from within three weeks of their
// place in the year. They show how much years could differ when few are known.
const (
	resampledYears = 40
	blockDays      = 7
	blockShift     = 21
)

// resample returns synthetic years. The draws are fixed, and belong to weeks of the
// calendar, so that a small change in the hardware meets the same weather.
func resample(years []path, typical *astro.Year) []path {
	type draw struct{ year, shift int }
	var draws [resampledYears + 2][(yearLength + blockDays - 1) / blockDays]draw
	random := rand.New(rand.NewPCG(1, 1))
	for year := range draws {
		for week := range draws[year] {
			draws[year][week] = draw{int(random.Float64() * float64(len(years))), random.IntN(2*blockShift+1) - blockShift}
		}
	}
	made, cut := make([]path, resampledYears), years[0].days[0].season
	for m := range made {
		days := make([]day, yearLength+lookahead)
		for i := range days {
			season := (cut + i) % yearLength
			drawn := draws[m+(cut+i)/yearLength][season/blockDays]
			d := years[drawn.year].days[(i+drawn.shift+yearLength)%yearLength]
			if typical[d.season] > 0 {
				// The bound keeps the edge of a polar night from being blown up.
				d.scale = min(2, typical[season]/typical[d.season])
			}
			d.season = season
			days[i] = d
		}
		made[m] = path{days, yearLength}
	}
	return made
}
