package plan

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

// A Period is the whole days that a record has between two dates.
type Period struct {
	From string `json:"from"` // dates like 2020-12-31
	To   string `json:"to"`
	Days int    `json:"days"`
	Gaps int    `json:"gaps"`
}

// fewestScoredDays is the least that is worth setting apart for scoring.
const fewestScoredDays = 90

// split sets the scored days apart from the training years.
func (c *contest) split(whole node.Harvest) error {
	all := daysBetween(whole, time.Time{}, endOfTime)
	dates := datesOf(all)
	if len(dates) == 0 {
		return errors.New("the record has no whole day; a comparison scores days from midnight to midnight")
	}
	first, covered := 0, daysToCoverYear(dates)
	firstFrom := func(date time.Time) int {
		i, _ := slices.BinarySearchFunc(dates, calendarDate(date), time.Time.Compare)
		return i
	}
	if from := c.request.ScoreFrom; !from.IsZero() {
		if first = firstFrom(from); first == len(dates) {
			return fmt.Errorf("the record's last whole day is %s, so there is nothing to score from %s; choose an earlier date",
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
	scored := daysBetween(all, dates[first], endOfTime)
	c.scored, c.Scored = chargeable(scored, c.node.Store), periodOf(scored)
	if scored.MeanPower() == 0 {
		return fmt.Errorf("from %s on, %w", c.Scored.From, horizon.ErrNoHarvest)
	}
	c.blocked = 1 - c.scored.MeanPower()/scored.MeanPower()
	if first >= covered {
		c.teacher, c.Trained = c.request.Weather, new(periodOf(daysBetween(all, dates[0], dates[first])))
		c.teacher.Record = recordBefore(c.teacher.Record, scored.Stretches[0].Start)
		c.settling = chargeable(daysBetween(all, dates[first-astro.DaysInYear], dates[first]), c.node.Store)
	}
	return nil
}

// train finds what the policies may learn from, and fits the estimator to it.
func (c *contest) train() (err error) {
	r := c.request
	if c.HindsightMW, err = constantLoad(c.scored, c.node, c.Initial); err != nil {
		return err
	}
	c.HindsightMW = tenDigits(c.HindsightMW * 1000)
	place, astronomical := r.Weather.Record.Position, c.astronomical()
	if r.Omega != nil && !astronomical {
		return errors.New("omega needs a record of sunlight on the ground and the site's position; leave it out")
	}
	if c.Trained == nil && r.Omega == nil {
		c.past.Step = time.Hour
		return nil
	} else if c.Trained == nil {
		if c.teacher, err = FromOmega(place.Latitude, &place.Longitude, *r.Omega, 1); err != nil {
			return err
		}
	}
	past, err := c.teacher.harvest(r.Hardware)
	if err != nil {
		return err
	}
	if c.past = chargeable(past, c.node.Store); c.past.MeanPower() == 0 {
		return fmt.Errorf("before %s, %w", c.Scored.From, horizon.ErrNoHarvest)
	}
	estimator, err := c.teacher.estimator(r.Hardware, past, r.Omega)
	if c.Estimator = &estimator; astronomical {
		c.Omega = new(tenDigits(estimator.Omega))
	}
	return err
}

// astronomical reports whether the sun's path can give an estimate of the harvest.
func (c *contest) astronomical() bool {
	return c.Site.Kind == trace.Irradiation && c.Site.Latitude != nil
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
// Part of a day would count as a day of little use.
func daysBetween(harvest node.Harvest, from, to time.Time) node.Harvest {
	cut := node.Harvest{Step: harvest.Step}
	for _, s := range harvest.Stretches {
		spans := slices.DeleteFunc(s.Days(harvest.Step), func(span node.Span) bool {
			date := calendarDate(span.Date)
			return time.Duration(span.To-span.From)*harvest.Step < oneDay || date.Before(from) || !date.Before(to)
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

func datesOf(harvest node.Harvest) (dates []time.Time) {
	for _, s := range harvest.Stretches {
		for _, span := range s.Days(harvest.Step) {
			dates = append(dates, calendarDate(span.Date))
		}
	}
	return dates
}

func periodOf(harvest node.Harvest) Period {
	dates := datesOf(harvest)
	return Period{dates[0].Format(time.DateOnly), dates[len(dates)-1].Format(time.DateOnly), len(dates), len(harvest.Stretches) - 1}
}

// recordBefore returns the samples that have ended by a time.
func recordBefore(record *trace.Record, end time.Time) *trace.Record {
	cut := *record
	cut.Stretches = nil
	for _, s := range record.Stretches {
		count := min(len(s.Values), int(end.Sub(s.Start)/record.Step))
		if count <= 0 {
			break
		}
		for _, column := range []*[]float64{&s.Values, &s.Beam, &s.Diffuse, &s.Temperature, &s.TemperatureMin, &s.TemperatureMax} {
			*column = (*column)[:min(count, len(*column))]
		}
		s.Filled = s.Filled[:min(count, len(s.Filled))]
		cut.Stretches = append(cut.Stretches, s)
	}
	return &cut
}

// chargeable returns the harvest without the steps in which the store is too cold to charge.
func chargeable(harvest node.Harvest, store node.Store) node.Harvest {
	kept := harvest.Scaled(1)
	for _, s := range kept.Stretches {
		for i, temperature := range s.Temperature {
			if !store.Charges(temperature) {
				s.Energy[i] = 0
			}
		}
	}
	return kept
}
