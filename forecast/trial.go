package forecast

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// A Trial tests methods on a record, as in Section V-A: at every
// [Series.Resolution] it asks for the energy of each horizon. Unlike in the
// paper, the days on which a method is tuned are not those on which it is scored.
type Trial struct {
	Series    Series
	Slots     int // in a day
	Horizons  []time.Duration
	EarlyDays int // the first days, for tuning; the rest are scored

	// Counts, if not nil, says which days' queries count, in tuning and in
	// scoring. Days are numbered from 0. The predictors still see every day.
	Counts func(day int) bool
}

// A Score is how a method did on the later days of a trial.
type Score struct {
	// MADP is (13), the absolute error in percent of the harvest, for each
	// horizon. Intervals with a missing sample are left out.
	MADP []float64
	// Multiplications is the mean number of products and quotients a day, for a
	// node that predicts the next two hours after every slot.
	Multiplications float64
	// Bytes is the predictor's state at the paper's 16 bits a value.
	// It and Multiplications are zero for a Method from another package.
	Bytes int
}

// costed is what this package's predictors tell about themselves for Table II.
type costed interface {
	multiplied() int
	storedValues() int
}

const (
	bytesPerValue = 2
	costHorizon   = 2 * time.Hour
)

// Schedule returns the schedule that the trial gives its predictors.
func (t Trial) Schedule() Schedule {
	return Schedule{Slots: t.Slots, Resolution: t.Series.Resolution()}
}

func (t Trial) check() error {
	if err := t.Series.check(); err != nil {
		return err
	}
	if len(t.Horizons) == 0 {
		return errors.New("a trial needs at least one horizon")
	}
	for _, horizon := range t.Horizons {
		if err := t.Series.CheckHorizon(horizon); err != nil {
			return err
		}
	}
	days := (len(t.Series.Energy) + t.Series.perDay() - 1) / t.Series.perDay()
	if t.EarlyDays < 0 || t.EarlyDays >= days {
		return fmt.Errorf("the record is too short: %d days for tuning leave none of its %d to score", t.EarlyDays, days)
	}
	return t.Schedule().check()
}

// Score runs a method through the whole record and scores it on the later days.
func (t Trial) Score(m Method) (Score, error) {
	if err := t.check(); err != nil {
		return Score{}, err
	}
	e, err := t.newExam(t.Series.Energy, t.EarlyDays, "scored")
	if err != nil {
		return Score{}, err
	}
	var score Score
	if score.MADP, err = e.madp(m); err != nil {
		return Score{}, err
	}
	score.Multiplications, score.Bytes, err = t.cost(m)
	return score, err
}

// costDays is long enough for every predictor's memory to fill.
const costDays = 2 * sunCastHistoryDays

func (t Trial) cost(m Method) (multiplications float64, bytes int, err error) {
	predictor, err := m.New(t.Schedule())
	counted, ok := predictor.(costed)
	if !ok {
		return 0, 0, err
	}
	perDay := t.Series.perDay()
	first := t.EarlyDays * perDay
	samples := t.Series.Energy[:min(len(t.Series.Energy), first+costDays*perDay)]
	f := feed{predictor: predictor, step: t.Series.Step}
	for _, energy := range samples[:first] {
		f.play(energy)
	}
	before := counted.multiplied()
	for _, energy := range samples[first:] {
		if f.play(energy) && startsSlot(predictor) {
			f.expect(costHorizon)
		}
	}
	days := float64(len(samples)-first) / float64(perDay)
	return float64(counted.multiplied()-before) / days, bytesPerValue * counted.storedValues(), nil
}

// startsSlot is false while a finely sampling predictor has no new prediction.
func startsSlot(p Predictor) bool {
	v, ok := p.(*vlt)
	return !ok || v.elapsedInSlot() == 0
}

// An exam is a list of queries with their true answers.
type exam struct {
	Trial
	samples []float64
	first   int       // the sample before which the first query is made
	stride  int       // samples between queries
	actual  []float64 // for each query and horizon; NaN if not known
	totals  []float64 // for each horizon
}

func (t Trial) newExam(samples []float64, firstDay int, purpose string) (*exam, error) {
	e := &exam{
		Trial:   t,
		samples: samples,
		first:   firstDay * t.Series.perDay(),
		stride:  int(t.Series.Resolution() / t.Series.Step),
		totals:  make([]float64, len(t.Horizons)),
	}
	known := make([]bool, len(t.Horizons))
	for now := e.first; now < len(samples); now += e.stride {
		counts := t.Counts == nil || t.Counts(now/t.Series.perDay())
		for h, horizon := range t.Horizons {
			actual := math.NaN()
			if length := horizon / t.Series.Step; counts && length <= time.Duration(len(samples)-now) {
				actual = 0
				for _, energy := range samples[now:][:length] {
					actual += energy
				}
			}
			e.actual = append(e.actual, actual)
			if !math.IsNaN(actual) {
				known[h] = true
				e.totals[h] += actual
			}
		}
	}
	for h, horizon := range t.Horizons {
		if !known[h] {
			return nil, fmt.Errorf("the record is too short for a horizon of %s: the %s days never go that long without a gap", brief(horizon), purpose)
		}
		if e.totals[h] == 0 {
			return nil, fmt.Errorf("nothing is harvested on the %s days, so an error in percent has no meaning: choose other dates", purpose)
		}
	}
	return e, nil
}

func (e *exam) madp(m Method) ([]float64, error) {
	predictor, err := m.New(e.Schedule())
	if err != nil {
		return nil, err
	}
	f := feed{predictor: predictor, step: e.Series.Step}
	madp := make([]float64, len(e.Horizons))
	actual, nextQuery := e.actual, e.first
	for now, energy := range e.samples {
		if now == nextQuery {
			for h, horizon := range e.Horizons {
				if !math.IsNaN(actual[h]) {
					madp[h] += math.Abs(actual[h] - f.expect(horizon))
				}
			}
			actual, nextQuery = actual[len(e.Horizons):], now+e.stride
		}
		f.play(energy)
	}
	for h := range madp {
		madp[h] *= 100 / e.totals[h]
		if !measured(madp[h]) {
			return nil, fmt.Errorf("%T predicted something that is not a finite number", m)
		}
	}
	return madp, nil
}
