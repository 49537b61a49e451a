package mission

import (
	"math"
	"time"
)

// The paper leaves the exponents of (18) anywhere between 0 and 1.
const (
	nextMonthExponent = 0.5
	lifetimeExponent  = 0.5

	// leastHistory is how many hours of a month make its mean usable.
	leastHistory = 14 * 24
)

// A season holds the factor LTP of equation (18) for each calendar month.
type season struct {
	start   time.Time
	factors [13]float64 // by time.Month
}

func (s *season) factor(now float64) float64 { return s.factors[s.start.Add(duration(now)).Month()] }

// newSeason returns nil if the record does not know every month of the
// lifetime from other years. The scenario's own weather is never used: the
// nodes could not have known it.
func newSeason(supply *Supply, lifetime float64) *season {
	if supply.energy == nil {
		return nil
	}
	s := &season{start: supply.Start()}
	var energy, hours [13]float64
	step, end := supply.harvest.Step, s.start.Add(duration(lifetime))
	for _, stretch := range supply.harvest.Stretches {
		for _, day := range stretch.Days(step) {
			if day.Date.Before(end) && day.Date.AddDate(0, 0, 1).After(s.start) {
				continue
			}
			for _, wh := range stretch.Energy[day.From:day.To] {
				energy[day.Date.Month()] += wh
			}
			hours[day.Date.Month()] += float64(day.To-day.From) * step.Hours()
		}
	}
	power := func(m time.Month) float64 { return energy[m] / hours[m] }

	mean, days := 0.0, math.Ceil(lifetime/24)
	for day := range int(days) {
		month := s.start.AddDate(0, 0, day).Month()
		if hours[month] < leastHistory {
			return nil
		}
		mean += power(month) / days
	}
	for month := time.January; month <= time.December; month++ {
		next := month%12 + 1
		if hours[next] < leastHistory {
			next = month
		}
		s.factors[month] = math.Pow(power(next)/power(month), nextMonthExponent) * math.Pow(mean/power(month), lifetimeExponent)
		if !(power(month) > 0) {
			// A month without sun is when the battery is for.
			s.factors[month] = math.Inf(1)
		}
	}
	return s
}
