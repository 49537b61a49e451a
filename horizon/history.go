// Package horizon holds the controllers that decide what a node may spend from
// the day of the year and its charge, and finds the floor that they can promise.
//
// FiniteHorizon is Algorithm 3 of Buchli, Kumar and Thiele. Its guarantee needs
// an estimate that real weather never falls below. Guard takes its guarantee from
// the site's record: it always keeps the charge that the worst recorded weather
// would need, and runs the finite-horizon scheme on what is above that.
//
// Energy is in watt-hours and power in watts. Harvests come in steps of an hour
// or less.
package horizon

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

const (
	yearLength = astro.DaysInYear
	oneDay     = 24 * time.Hour
)

// Records on which no floor can be planned.
var (
	ErrShortRecord = errors.New("the record does not cover a whole year")
	ErrNoHarvest   = errors.New("the record has no light or other harvest at all")
)

// A day is what one day of the record puts into the store.
type day struct {
	date   time.Time
	season int     // index in the year
	whole  bool    // no part of it lies in a gap
	energy float64 // the panel's output, stored or not
	scale  float64 // applies to inflow; 1 except in gaps and resampled years

	// The steps before and after inflow bring nothing.
	before, after int
	inflow        []float64
}

// A path is a run of days. Only the first own count; the rest show what follows.
type path struct {
	days []day
	own  int
}

// A history is a record, laid out for the questions that controllers ask of it.
type history struct {
	step    time.Duration
	record  path            // with its gaps bridged, and a year more after its end
	standIn [yearLength]day // the earliest recorded day of each season, for where the record has none
	inflow  astro.Year      // a typical day's, into the store
	energy  astro.Year      // a typical day's, from the panel
	climate *climate        // nil without temperatures
	coldest float64         // the largest share of the store that the cold may put out of reach
}

const (
	// typicalReach is how many days either way a typical day is averaged over.
	typicalReach = 15
	// A gap counts as dull days, since starting afresh after it would cut a winter
	// into two easy halves. One day lacks this share of the typical inflow, and the
	// mean of many is less unusual.
	gapDullness = 0.6
)

func newHistory(harvest node.Harvest, n node.Node) (*history, error) {
	if err := validate(harvest, n); err != nil {
		return nil, err
	}
	h := &history{step: harvest.Step}
	if c, known := climateOf(harvest); known {
		h.climate, h.coldest = &c, n.Store.Frozen(c.coldestHour())
	}
	if count := h.lay(harvest, n.Store); h.record.days == nil {
		return nil, shortRecord(&count)
	}
	if h.energy.Sum() == 0 {
		return nil, ErrNoHarvest
	}
	return h, nil
}

// lay fills in the history, unless some season has no days. It returns how many each has.
func (h *history) lay(harvest node.Harvest, store node.Store) (count astro.Year) {
	var stretches [][]day
	total := yearLength
	for _, s := range harvest.Stretches {
		days := h.split(s, store)
		for _, d := range days {
			if d.whole {
				count[d.season]++
				h.energy[d.season] += d.energy
				h.inflow[d.season] += floats.Sum(d.inflow)
				if !h.standIn[d.season].whole {
					h.standIn[d.season] = d
				}
			}
		}
		stretches, total = append(stretches, days), total+len(days)
	}
	for season, days := range count {
		if days > 0 {
			h.energy[season], h.inflow[season] = h.energy[season]/days, h.inflow[season]/days
		}
	}
	// A year that starts after a leap day skips one number.
	if skipped := slices.Index(count[:], 0); skipped >= 0 {
		if skipped == 0 || count.Sum() < yearLength || slices.Contains(count[skipped+1:], 0) {
			return count
		}
		h.energy[skipped], h.inflow[skipped], h.standIn[skipped] = h.energy[skipped-1], h.inflow[skipped-1], h.standIn[skipped-1]
		h.standIn[skipped].season = skipped
	}
	h.energy, h.inflow = h.energy.Smoothed(typicalReach), h.inflow.Smoothed(typicalReach)

	days := make([]day, 0, total)
	for _, stretch := range stretches {
		if len(days) > 0 {
			days = append(days, h.bridge(days[len(days)-1].date, stretch[0].date)...)
		}
		days = append(days, stretch...)
	}
	// The record may end in the middle of a winter, which must not pass for its end.
	own := len(days)
	for ahead := range yearLength {
		days = append(days, h.standIn[(days[own-1].season+1+ahead)%yearLength])
	}
	h.record = path{days, own}
	return count
}

// bridge returns dull days for those between two dates, less any whole years.
func (h *history) bridge(last, next time.Time) (days []day) {
	missing := int(math.Round(float64(next.Unix()-last.Unix())/oneDay.Seconds())) - 1
	missing = max(0, missing) % yearLength
	for i := range missing {
		date := last.AddDate(0, 0, i+1)
		d := h.standIn[astro.DayIndex(date.YearDay())]
		if inflow := floats.Sum(d.inflow); inflow > 0 {
			d.scale = (1 - gapDullness/math.Sqrt(float64(missing))) * h.inflow[d.season] / inflow
		}
		d.date, d.whole = date, false
		days = append(days, d)
	}
	return days
}

func validate(harvest node.Harvest, n node.Node) error {
	if err := errors.Join(harvest.Validate(), n.Validate()); err != nil {
		return err
	}
	if harvest.Step > time.Hour {
		return errors.New("the harvest needs steps of an hour or less, or the nights would be missed")
	}
	return nil
}

func shortRecord(count *astro.Year) error {
	covered := 0
	for _, days := range count {
		covered += min(1, int(days))
	}
	first := time.Date(2001, 1, 1+slices.Index(count[:], 0), 0, 0, 0, 0, time.UTC)
	return fmt.Errorf("%w: it has %d of the 365 days, and none for %s", ErrShortRecord, covered, first.Format("2 January"))
}

// split cuts a stretch into days.
func (h *history) split(s node.Stretch, store node.Store) []day {
	// Stamps in another time zone can shift an hour or two off the record's ends.
	const wholeEnough = 21 * time.Hour
	inflow := make([]float64, len(s.Energy))
	for i, energy := range s.Energy {
		if s.Temperature == nil || store.Charges(s.Temperature[i]) {
			inflow[i] = energy * (1 - store.ChargeLoss)
		}
	}
	spans := s.Days(h.step)
	days := make([]day, len(spans))
	for i, span := range spans {
		d := day{date: span.Date, season: astro.DayIndex(span.Date.YearDay()), scale: 1, inflow: inflow[span.From:span.To]}
		d.whole = time.Duration(len(d.inflow))*h.step >= wholeEnough
		d.energy = floats.Sum(s.Energy[span.From:span.To])
		for len(d.inflow) > 0 && d.inflow[0] == 0 {
			d.inflow, d.before = d.inflow[1:], d.before+1
		}
		for len(d.inflow) > 0 && d.inflow[len(d.inflow)-1] == 0 {
			d.inflow, d.after = d.inflow[:len(d.inflow)-1], d.after+1
		}
		days[i] = d
	}
	return days
}
