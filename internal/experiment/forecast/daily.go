package forecast

import (
	"context"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/notice"
)

// The day-ahead predictors of Gorlatova, Wallwater and Zussman.
const (
	Smoothing          = "smoothing"
	SmoothingSplitWeek = "smoothing-split-week"
)

// Daily is how far off each predictor is about the next day's total.
type Daily struct {
	Split
	Results []DailyError `json:"results"`
}

// A DailyError is one predictor's error a day ahead.
type DailyError struct {
	Predictor string   `json:"predictor"`
	Alpha     *float64 `json:"alpha"` // nil for a program
	Minutes   float64  `json:"horizon_min"`
	MADP      float64  `json:"madp"`
	// These are nil if no such day is scored, or none has any harvest.
	Weekdays *float64 `json:"weekday_madp"`
	Weekends *float64 `json:"weekend_madp"`
}

// Daily scores exponential smoothing, with and without a split week, and any programs.
func (s Study) Daily(ctx context.Context, programs ...program.Program) (*Daily, error) {
	totals := s.dailyTotals()
	split, err := s.split(totals)
	if err != nil {
		return nil, err
	}
	trial := forecast.Trial{Series: totals, Slots: 1, Horizons: []time.Duration{day}, EarlyDays: split.earlyDays}
	whole := forecast.DayAhead{Alpha: 0.3, FirstDay: s.Start.Weekday()}
	apart := whole
	apart.SplitWeek = true
	r := &Daily{Split: split}
	for _, p := range append([]Predictor{{Name: Smoothing, Method: whole}, {Name: SmoothingSplitWeek, Method: apart}}, s.Predictors(nil, programs...)...) {
		if p, err = s.tune(p, trial); err != nil {
			return nil, err
		}
		e := DailyError{Predictor: p.Name, Minutes: day.Minutes()}
		if m, ok := p.Method.(forecast.DayAhead); ok {
			e.Alpha = &m.Alpha
		}
		score, err := s.score(ctx, p, trial)
		if err != nil {
			return nil, err
		}
		e.MADP = score.MADP[0]
		if e.Weekdays, err = s.scoreOn(ctx, p, trial, func(d int) bool { return !whole.IsWeekend(d) }); err != nil {
			return nil, err
		}
		if e.Weekends, err = s.scoreOn(ctx, p, trial, whole.IsWeekend); err != nil {
			return nil, err
		}
		r.Results = append(r.Results, e)
	}
	return r, nil
}

// scoreOn scores some of the days of a daily trial. The result is nil if they have no harvest.
func (s Study) scoreOn(ctx context.Context, p Predictor, trial forecast.Trial, counts func(day int) bool) (*float64, error) {
	for d := trial.EarlyDays; d < len(trial.Series.Energy); d++ {
		if counts(d) && trial.Series.Energy[d] > 0 {
			trial.Counts = counts
			score, err := s.score(ctx, p, trial)
			if err != nil {
				return nil, err
			}
			return &score.MADP[0], nil
		}
	}
	return nil, nil
}

// harmlessGap is the share of the mean day's harvest that a day's gaps may hide.
// Many loggers are silent at night, which hides nothing.
const harmlessGap = 0.02

// dailyTotals sums what was measured, and leaves out each day whose gaps lie at
// times that usually bring some harvest.
func (s Study) dailyTotals() forecast.Series {
	perDay := int(day / s.Series.Step)
	usual, counts := make([]float64, perDay), make([]float64, perDay)
	for i, energy := range s.Series.Energy {
		if !math.IsNaN(energy) {
			counts[i%perDay]++
			usual[i%perDay] += (energy - usual[i%perDay]) / counts[i%perDay]
		}
	}
	totals, meanDay, spoilt := forecast.Series{Step: day}, floats.Sum(usual), 0
	for samples := range slices.Chunk(s.Series.Energy, perDay) {
		total, hidden, anyMeasured := 0.0, floats.Sum(usual[len(samples):]), false
		for i, energy := range samples {
			if math.IsNaN(energy) {
				hidden += usual[i]
			} else {
				total, anyMeasured = total+energy, true
			}
		}
		if !anyMeasured || hidden > harmlessGap*meanDay {
			total = math.NaN()
			spoilt++
		}
		totals.Energy = append(totals.Energy, total)
	}
	if spoilt > 0 {
		s.Warn(notice.New(notice.Repaired, "", "days with gaps that could hide some of their harvest are left out: %d of %d",
			spoilt, len(totals.Energy)))
	}
	return totals
}
