package main

import (
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// seenDays returns the daily irradiation of the seen years, and each day's date.
func (t trial) seenDays() (light []float64, dates []time.Time, err error) {
	harvest, err := plan.Ideal(1000, 0).Harvester.Harvest(t.Seen, oneDay)
	for _, s := range harvest.Stretches {
		for i, irradiation := range s.Energy {
			light, dates = append(light, irradiation), append(dates, s.Start.AddDate(0, 0, i))
		}
	}
	if t.Seen.Position == nil {
		err = errNoPosition
	}
	return light, dates, err
}

func monthlyMeans(light []float64, dates []time.Time) (means [12]float64) {
	var count [12]float64
	for i, date := range dates {
		m := date.Month() - 1
		count[m]++
		means[m] += (light[i] - means[m]) / count[m]
	}
	return means
}

func monthlyWeather(t trial) (plan.Weather, error) {
	light, dates, err := t.seenDays()
	if err != nil {
		return plan.Weather{}, err
	}
	return plan.FromMonthly(t.Seen.Position.Latitude, nil, monthlyMeans(light, dates), 1)
}

// omegaWeather gives the site the Omega of all its seen years.
func omegaWeather(t trial) (plan.Weather, error) {
	light, dates, err := t.seenDays()
	if err != nil {
		return plan.Weather{}, err
	}
	clear := astro.Plane{Latitude: t.Seen.Position.Latitude}.ClearYear()
	observed, possible := 0.0, 0.0
	for i, date := range dates {
		observed, possible = observed+light[i], possible+clear[astro.DayIndex(date.YearDay())]
	}
	return plan.FromOmega(t.Seen.Position.Latitude, nil, 1-observed/possible, 1)
}

// typicalYear takes, for each month, the seen one whose light is most usual.
func typicalYear(t trial) (plan.Weather, error) {
	light, dates, err := t.seenDays()
	if err != nil {
		return plan.Weather{}, err
	}
	coldest, warmest, err := t.seenTemperatures()
	if err != nil {
		return plan.Weather{}, err
	}
	year := trace.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
	for m, mean := range monthlyMeans(light, dates) {
		length := time.Date(2001, time.Month(m+2), 0, 0, 0, 0, 0, time.UTC).Day()
		best, nearest := 0, math.Inf(1)
		for i, date := range dates[:len(dates)-length+1] {
			if date.Day() != 1 || int(date.Month()) != m+1 {
				continue
			}
			if distance := math.Abs(monthlyMeans(light[i:i+length], dates[i:i+length])[m] - mean); distance < nearest {
				best, nearest = i, distance
			}
		}
		year.Values = append(year.Values, light[best:best+length]...)
		for _, date := range dates[best : best+length] {
			if low, known := coldest[date.Format(time.DateOnly)]; known {
				high := warmest[date.Format(time.DateOnly)]
				year.TemperatureMin, year.TemperatureMax = append(year.TemperatureMin, low), append(year.TemperatureMax, high)
				year.Temperature = append(year.Temperature, (low+high)/2)
			}
		}
	}
	return plan.Weather{Record: &trace.Record{Kind: trace.Irradiation, Position: t.Seen.Position, Step: oneDay, Typical: true,
		Stretches: []trace.Stretch{year}}}, nil
}

// seenTemperatures returns the extremes of each seen day, by its date; none if the record has no temperatures.
func (t trial) seenTemperatures() (coldest, warmest map[string]float64, err error) {
	harvest, err := plan.Ideal(1, 0).Harvester.Harvest(t.Seen, time.Hour)
	coldest, warmest = map[string]float64{}, map[string]float64{}
	for _, s := range harvest.Stretches {
		if s.Temperature == nil {
			continue
		}
		for _, day := range s.Days(harvest.Step) {
			date, hours := day.Date.Format(time.DateOnly), s.Temperature[day.From:day.To]
			coldest[date], warmest[date] = slices.Min(hours), slices.Max(hours)
		}
	}
	return coldest, warmest, err
}
