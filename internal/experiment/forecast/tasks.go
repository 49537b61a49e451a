package forecast

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// Tasks is the case study of Cammarano, Petrioli and Spenza: what prediction
// gains a node that is offered costly tasks.
type Tasks struct {
	Split
	Predictor string        `json:"predictor"`
	Results   []TaskOutcome `json:"results"`
}

// A TaskOutcome is how one strategy fared with one size of harvester.
type TaskOutcome struct {
	Size  float64 `json:"size"`
	Panel float64 `json:"panel_w,omitempty"` // absent if the harvester is not a panel of known size
	forecast.Admission
}

// CheckTaskLength refuses tasks that the record's samples are too coarse for.
func (s Study) CheckTaskLength(length time.Duration) error {
	if length < s.Series.Step {
		return fmt.Errorf("samples every %s are too coarse for tasks of %s; use finer data or a longer --task-length",
			quantity.Span(s.Series.Step), quantity.Span(length))
	}
	return nil
}

// Tasks runs a node with harvesters of several sizes, as multiples of the
// record's. The predictor is tuned for the horizon nearest to the mean task.
func (s Study) Tasks(ctx context.Context, p Predictor, n forecast.TaskNode, slots int, sizes []float64) (*Tasks, error) {
	split, err := s.split(s.Series)
	if err != nil {
		return nil, err
	}
	sizes = distinct(sizes)
	trial := forecast.Trial{Series: s.Series, Slots: slots, Horizons: []time.Duration{n.TaskLength.Round(s.Series.Step)}, EarlyDays: split.earlyDays}
	if err := checkWork(s.trialWork(trial)+float64(len(sizes))*admissionWork(trial, n), "give fewer --sizes or a shorter --task-length"); err != nil {
		return nil, err
	}
	// Errors scale with the harvester, so one tuning serves every size.
	if p, err = s.tune(p, trial); err != nil {
		return nil, err
	}
	r := &Tasks{Split: split, Predictor: p.Name}
	for _, size := range sizes {
		record := s.scaled(size)
		trial.Series = record.Series
		err := p.run(ctx, record, trial, func(m forecast.Method) error {
			admissions, err := trial.Admit(m, n)
			for _, a := range admissions {
				r.Results = append(r.Results, TaskOutcome{size, record.panel, a})
			}
			return err
		})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// admissionWork counts each simulated minute as a slot predicted.
func admissionWork(t forecast.Trial, n forecast.TaskNode) float64 {
	minutes := daysOf(t.Series) * day.Minutes()
	return minutes + minutes/max(1, n.TaskInterval.Minutes())*slotsIn(n.TaskLength, t.Slots)
}
