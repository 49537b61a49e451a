// Package forecast compares short-term predictors of the harvest on a record.
//
// Each predictor, built in or a user's program, learns from the early days, where
// its parameters are tuned, and is scored on the later ones by package forecast.
// Open study.go first. record.go lays weather out for it; errors.go, daily.go and
// tasks.go each answer one question; program.go is the protocol for programs.
package forecast

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/notice"
)

const (
	day = 24 * time.Hour
	// maxTuningDays hold every season.
	maxTuningDays = 365
	// fewDays is about what the predictors' memories take to fill, and as much again.
	fewDays = 28
	// leastOfADay is the share of a day's samples from which it counts as one with data.
	leastOfADay = 0.125
)

// A Study is a record and the terms on which predictors meet on it.
type Study struct {
	*Record
	// TuneDays is how many days with data come before the scored ones. Zero takes
	// a third of them, at most a year.
	TuneDays int
	// Published keeps each predictor's published parameters in place of tuning.
	Published bool

	// Warn gets each warning as it arises, since a study can take a while.
	Warn func(...notice.Notice)
	// Progress, unless nil, gets the number of predictors done. It must be safe
	// for concurrent use.
	Progress func(done, total int)
}

// A Split says which days the predictors learnt from and which scored them.
type Split struct {
	TunedFrom  string `json:"tuned_from"`
	ScoredFrom string `json:"scored_from"`
	ScoredTo   string `json:"scored_to"`
	TunedDays  int    `json:"tuned_days"` // days with data, as is the next
	ScoredDays int    `json:"scored_days"`
	Published  bool   `json:"published,omitempty"` // the early days only filled the predictors' memories

	earlyDays int // calendar days
}

// split counts only days with data, so that a long gap is not all that tuning gets.
func (s Study) split(series forecast.Series) (Split, error) {
	var days []int
	perDay := int(day / series.Step)
	for d := 0; d*perDay < len(series.Energy); d++ {
		samples := slices.Clone(series.Energy[d*perDay : min((d+1)*perDay, len(series.Energy))])
		if present := len(slices.DeleteFunc(samples, math.IsNaN)); float64(present) >= leastOfADay*float64(perDay) {
			days = append(days, d)
		}
	}
	tuned := s.TuneDays
	if tuned == 0 {
		tuned = min(max(len(days)/3, forecast.MinEarlyDays), maxTuningDays)
	}
	if len(days) <= tuned {
		return Split{}, fmt.Errorf("the record is too short: tuning takes %d days and scoring at least one more, but it has data for %d; four weeks or more are best", tuned, len(days))
	}
	if len(days) < fewDays {
		s.Warn(notice.New(notice.Doubtful, "",
			"the record is short: in %d days the predictors have barely learnt the site, and their ranking is uncertain", len(days)))
	}
	date := func(d int) string { return s.Start.AddDate(0, 0, d).Format(time.DateOnly) }
	return Split{
		TunedFrom: date(days[0]), ScoredFrom: date(days[tuned]), ScoredTo: date(days[len(days)-1]),
		TunedDays: tuned, ScoredDays: len(days) - tuned, Published: s.Published, earlyDays: days[tuned],
	}, nil
}

// tune returns the predictor with the parameters that it is to be scored with.
// A program is left to tune itself.
func (s Study) tune(p Predictor, trial forecast.Trial) (_ Predictor, err error) {
	switch {
	case p.Program != nil:
	case s.Published:
		p.Method = published(p.Method)
	default:
		p.Method, err = trial.Tune(p.Method)
	}
	return p, err
}

// score runs a predictor through a trial on the record.
func (s Study) score(ctx context.Context, p Predictor, trial forecast.Trial) (score forecast.Score, err error) {
	err = p.run(ctx, s.Record, trial, func(m forecast.Method) (err error) {
		score, err = trial.Score(m)
		return err
	})
	return score, err
}
