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
	"slices"
	"time"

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
	scale  float64 // applies to inflow; 1 except in resampled years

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
	step      time.Duration
	stretches []path
	standIn   [yearLength]day // the earliest recorded day of each season, for where the record has none
	inflow    astro.Year      // a typical day's, into the store
	energy    astro.Year      // a typical day's, from the panel
	coldest   float64         // the largest share of the store that the cold ever put out of reach
}

// typicalReach is how many days either way a typical day is averaged over.
const typicalReach = 15

func newHistory(harvest node.Harvest, n node.Node) (*history, error) {
	if err := validate(harvest, n); err != nil {
		return nil, err
	}
	h := &history{step: harvest.Step}
	var count astro.Year
	for _, s := range harvest.Stretches {
		days := h.split(s, n.Store)
		for _, d := range days {
			if !d.whole {
				continue
			}
			count[d.season]++
			h.energy[d.season] += d.energy
			for _, inflow := range d.inflow {
				h.inflow[d.season] += inflow
			}
			if !h.standIn[d.season].whole {
				h.standIn[d.season] = d
			}
		}
		h.stretches = append(h.stretches, path{days, len(days)})
	}
	for season, days := range count {
		if days == 0 {
			return nil, shortRecord(&count)
		}
		h.energy[season] /= days
		h.inflow[season] /= days
	}
	if h.energy.Sum() == 0 {
		return nil, ErrNoHarvest
	}
	h.energy, h.inflow = h.energy.Smoothed(typicalReach), h.inflow.Smoothed(typicalReach)
	// A stretch may end in the middle of a winter, which must not pass for its end.
	for i := range h.stretches {
		p := &h.stretches[i]
		for ahead := range yearLength {
			p.days = append(p.days, h.standIn[(p.days[p.own-1].season+1+ahead)%yearLength])
		}
	}
	return h, nil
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

// split cuts a stretch into days, with room after them for a year more.
func (h *history) split(s node.Stretch, store node.Store) []day {
	// Stamps in another time zone can shift an hour or two off the record's ends.
	const wholeEnough = 21 * time.Hour
	inflow := make([]float64, len(s.Energy))
	for i, energy := range s.Energy {
		if s.Temperature == nil || store.Charges(s.Temperature[i]) {
			inflow[i] = energy * (1 - store.ChargeLoss)
		}
	}
	if s.Temperature != nil {
		h.coldest = max(h.coldest, store.Frozen(slices.Min(s.Temperature)))
	}
	spans := s.Days(h.step)
	days := make([]day, len(spans), len(spans)+yearLength)
	for i, span := range spans {
		d := day{date: span.Date, season: astro.DayIndex(span.Date.YearDay()), scale: 1, inflow: inflow[span.From:span.To]}
		d.whole = time.Duration(len(d.inflow))*h.step >= wholeEnough
		for _, energy := range s.Energy[span.From:span.To] {
			d.energy += energy
		}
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
