package autonomy

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/astro"
)

// BySeason returns, for each season, the charge that a drain needs on top of a
// seasonal base: the model's prediction from each year's largest need within reach
// of that day, and never less than any recorded day needed.
func (r *Record) BySeason(c Conditions, o Outlook, drain Drain, base Base, reach int) astro.Year {
	daily := drain.total() * oneDay.Hours()
	years, need := r.nearby(c, drain, base, reach)
	var colder [][]float64
	if record := r.colderBy(o.Winter); record != nil {
		colder, _ = record.nearby(c, drain, base, reach)
	}
	for season := range need {
		e := evidence{years: years[season]}
		if colder != nil {
			e.colder = stat.Mean(colder[season], nil)
		}
		need[season] = max(need[season], base(season, math.Inf(1))+daily*o.predict(e, c.Blackout))
	}
	return need
}

// nearby returns, for each season, the days of autonomy that each year needed within
// reach of it, and the largest need of any day within reach.
func (r *Record) nearby(c Conditions, drain Drain, base Base, reach int) (years [][]float64, largest astro.Year) {
	s := r.newSweep(c, true)
	defer s.release()
	s.run(r.days, drain, base)
	within := func(day int) float64 {
		most := 0.0
		for _, peak := range s.peak[max(0, day-reach):min(len(s.peak), day+reach+1)] {
			if peak > most {
				most = peak
			}
		}
		return most
	}
	near := make([]float64, len(r.days))
	for i := range near {
		if near[i] = within(i); i < r.own {
			largest[r.days[i].season] = max(largest[r.days[i].season], near[i])
		}
	}
	var usual astro.Year
	for season := range usual {
		usual[season] = base(season, math.Inf(1))
	}
	years = make([][]float64, yearLength)
	for _, start := range r.years {
		for ahead := range yearLength {
			season := (r.days[start].season + ahead) % yearLength
			years[season] = append(years[season], max(0, near[min(len(near)-1, start+ahead)]-usual[season])/(drain.total()*oneDay.Hours()))
		}
	}
	return years, largest
}
