package compare

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// fewestScoredDays is the least that is worth setting apart for scoring.
const fewestScoredDays = 90

// A Split is a harvest's whole days, set apart in time.
type Split struct {
	Trained  node.Harvest // no stretches unless it has every day of the year
	Settling node.Harvest // the last year of Trained
	Scored   node.Harvest
}

// SplitAt scores the days from a date on. With a zero date it gives the first half
// of the harvest to training, in whole years.
func SplitAt(whole node.Harvest, from time.Time) (Split, error) {
	all := daysBetween(whole, time.Time{}, endOfTime)
	dates := Dates(all)
	if len(dates) == 0 {
		return Split{}, errors.New("the record has no whole day; a comparison scores days from midnight to midnight")
	}
	first, covered := 0, daysToCoverYear(dates)
	firstFrom := func(date time.Time) int {
		i, _ := slices.BinarySearchFunc(dates, calendarDate(date), time.Time.Compare)
		return i
	}
	if !from.IsZero() {
		if first = firstFrom(from); first == len(dates) {
			return Split{}, fmt.Errorf("the record's last whole day is %s, so there is nothing to score from %s; choose an earlier date",
				dates[first-1].Format(time.DateOnly), from.Format(time.DateOnly))
		}
	} else if covered <= len(dates)-fewestScoredDays {
		// A few days short of four years is four years.
		years := max(1, (len(dates)+30)/astro.DaysInYear/2)
		// Gaps put that many years of days further along the calendar.
		years = int(math.Round(float64(dates[years*astro.DaysInYear-1].Sub(dates[0])/oneDay) / 365.25))
		first = max(covered, firstFrom(dates[0].AddDate(years, 0, 0)))
		if first > len(dates)-fewestScoredDays {
			first = covered
		}
	}
	split := Split{Scored: daysBetween(all, dates[first], endOfTime)}
	if split.Scored.MeanPower() == 0 {
		return Split{}, fmt.Errorf("from %s on, %w", dates[first].Format(time.DateOnly), horizon.ErrNoHarvest)
	}
	if first >= covered {
		split.Trained = daysBetween(all, dates[0], dates[first])
		split.Settling = daysBetween(all, dates[first-astro.DaysInYear], dates[first])
	}
	return split, nil
}

// daysToCoverYear returns how many of the dates it takes to have every day of the
// year, or one more than there are.
func daysToCoverYear(dates []time.Time) int {
	seen := map[int]bool{}
	for i, date := range dates {
		if seen[astro.DayIndex(date.YearDay())] = true; len(seen) == astro.DaysInYear {
			return i + 1
		}
	}
	return len(dates) + 1
}

var endOfTime = time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC)

// calendarDate drops the time and its zone, so that dates on any clocks compare.
func calendarDate(t time.Time) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)
}

// daysBetween returns the whole days from one date up to but not including another.
func daysBetween(harvest node.Harvest, from, to time.Time) node.Harvest {
	cut := node.Harvest{Step: harvest.Step}
	for _, s := range harvest.Stretches {
		spans := slices.DeleteFunc(s.Days(harvest.Step), func(span node.Span) bool {
			date := calendarDate(span.Date)
			return !span.Whole(harvest.Step) || date.Before(from) || !date.Before(to)
		})
		if len(spans) == 0 {
			continue
		}
		start, end := spans[0].From, spans[len(spans)-1].To
		s.Start, s.Energy = s.Start.Add(time.Duration(start)*harvest.Step), s.Energy[start:end]
		if s.Temperature != nil {
			s.Temperature = s.Temperature[start:end]
		}
		cut.Stretches = append(cut.Stretches, s)
	}
	return cut
}

// Dates returns the date of each day of a harvest, in UTC.
func Dates(harvest node.Harvest) (dates []time.Time) {
	for _, s := range harvest.Stretches {
		for _, span := range s.Days(harvest.Step) {
			dates = append(dates, calendarDate(span.Date))
		}
	}
	return dates
}

// RecordBefore returns the samples that have ended by a time.
func RecordBefore(record *trace.Record, end time.Time) *trace.Record {
	return CutRecord(record, func(s trace.Stretch) (from, to int) { return 0, int(end.Sub(s.Start) / record.Step) })
}

// CutRecord keeps a range of each stretch's samples, which may reach beyond it.
func CutRecord(record *trace.Record, keep func(trace.Stretch) (from, to int)) *trace.Record {
	cut := *record
	cut.Stretches = nil
	for _, s := range record.Stretches {
		from, to := keep(s)
		if from, to = max(0, from), min(len(s.Values), to); from >= to {
			continue
		}
		s.Start = s.Start.Add(time.Duration(from) * record.Step)
		for _, column := range []*[]float64{&s.Values, &s.Beam, &s.Diffuse, &s.Temperature, &s.TemperatureMin, &s.TemperatureMax,
			&s.DailyDiffuse, &s.Precipitation, &s.Snowfall, &s.SnowDepth} {
			*column = (*column)[min(from, len(*column)):min(to, len(*column))]
		}
		s.Filled = s.Filled[min(from, len(s.Filled)):min(to, len(s.Filled))]
		cut.Stretches = append(cut.Stretches, s)
	}
	return &cut
}
