package forecast

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/parallel"
)

// Errors is how far off each predictor is, by horizon and number of slots.
type Errors struct {
	Split
	QueryMinutes float64        `json:"query_interval_min"`
	UsesPosition bool           `json:"uses_position"` // whether blend is given the sun's
	Results      []HorizonError `json:"results"`
	Predictors   []Run          `json:"predictors"`

	Horizons []time.Duration `json:"-"`
}

// A HorizonError is one predictor's error at one horizon.
type HorizonError struct {
	Predictor string  `json:"predictor"`
	Slots     int     `json:"slots"`
	Minutes   float64 `json:"horizon_min"`
	MADP      float64 `json:"madp"`
}

// A Run is one predictor at one number of slots.
type Run struct {
	Predictor string `json:"predictor"`
	Slots     int    `json:"slots"`
	// The costs and parameters of a program are not known, and nil.
	Multiplications *float64        `json:"multiplications_per_day"`
	Bytes           *int            `json:"memory_bytes"`
	Parameters      forecast.Method `json:"parameters"`

	MADP []float64 `json:"-"` // for each horizon
}

// Errors tunes and scores each predictor at each number of slots.
func (s Study) Errors(ctx context.Context, predictors []Predictor, horizons []time.Duration, slotCounts []int) (*Errors, error) {
	split, err := s.split(s.Series)
	if err != nil {
		return nil, err
	}
	trial := forecast.Trial{Series: s.Series, Horizons: horizons, EarlyDays: split.earlyDays}
	work := 0.0
	for _, trial.Slots = range slotCounts {
		work += s.trialWork(trial)
	}
	if err := cmp.Or(checkAnswers(trial), checkWork(work, "give fewer or shorter --horizons or fewer slots")); err != nil {
		return nil, err
	}
	r := &Errors{Split: split, QueryMinutes: s.Series.Resolution().Minutes(), Horizons: horizons, Predictors: make([]Run, len(predictors)*len(slotCounts))}
	// Programs go first, so that their authors hear of a mistake at once.
	var programs, methods []int
	for i := range r.Predictors {
		p := predictors[i/len(slotCounts)]
		if p.Program != nil {
			programs = append(programs, i)
		} else {
			methods = append(methods, i)
		}
		if blend, ok := p.Method.(forecast.Blend); ok {
			r.UsesPosition = blend.ClearSky != nil
		}
	}
	var done atomic.Int64
	order, workers := append(programs, methods...), min(concurrentTrials(trial), runtime.GOMAXPROCS(0))
	runs, err := parallel.MapWith(ctx, workers, order, func(ctx context.Context, i int) (Run, error) {
		own := trial
		own.Slots = slotCounts[i%len(slotCounts)]
		run, err := s.run(ctx, predictors[i/len(slotCounts)], own)
		if s.Progress != nil {
			s.Progress(int(done.Add(1)), len(order))
		}
		return run, err
	})
	if err != nil {
		return nil, err
	}
	for k, i := range order {
		r.Predictors[i] = runs[k]
	}
	for _, p := range r.Predictors {
		for h, horizon := range horizons {
			r.Results = append(r.Results, HorizonError{p.Predictor, p.Slots, horizon.Minutes(), p.MADP[h]})
		}
	}
	return r, nil
}

func (s Study) run(ctx context.Context, p Predictor, trial forecast.Trial) (Run, error) {
	p, err := s.tune(p, trial)
	if err != nil {
		return Run{}, err
	}
	score, err := s.score(ctx, p, trial)
	run := Run{Predictor: p.Name, Slots: trial.Slots, Parameters: p.Method, MADP: score.MADP}
	if p.Program == nil {
		run.Multiplications, run.Bytes = new(math.Round(score.Multiplications)), &score.Bytes
	}
	return run, err
}
