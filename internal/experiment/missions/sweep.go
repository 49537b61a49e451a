package missions

import (
	"cmp"
	"context"
	"slices"

	"github.com/sunfloor/sunfloor/mip"
)

// MaxSteps limits a sweep.
const MaxSteps = 100

// A Step is a study with one parameter changed.
type Step struct {
	Study
	Value float64 // of the parameter
	Label string  // for a value that needs a name, such as a file of weather
}

// A Point is the outcome of a step.
type Point struct {
	Value float64
	Label string
	Outcome
	Bounds *Bounds // nil unless asked for
}

// Sweep checks every step, and then runs them in order of value. With bounds it
// also brackets each run, and runs the schemes strictly so that the bounds hold.
// It tells progress how many jobs there are, and calls the result after each.
func Sweep(ctx context.Context, steps []Step, bounds *mip.Options, progress func(jobs int) func()) ([]Point, error) {
	steps = slices.SortedStableFunc(slices.Values(steps), func(a, b Step) int { return cmp.Compare(a.Value, b.Value) })
	jobs := 0
	for i := range steps {
		step := &steps[i]
		if err := step.Check(); err != nil {
			return nil, err
		}
		if jobs += step.Runs() * len(step.Schemes()); bounds != nil {
			step.Strict, jobs = true, jobs+step.Runs()*bracketsPerRun
		}
	}
	done := progress(jobs)
	var points []Point
	for _, step := range steps {
		outcome, err := step.Simulate(ctx, done)
		point := Point{Value: step.Value, Label: step.Label, Outcome: outcome}
		if err == nil && bounds != nil {
			point.Bounds, err = step.Bounds(ctx, *bounds, done)
		}
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}

// DailyHarvest returns the mean energy that an unshaded node harvests in a day of the longest run.
func (s *Study) DailyHarvest() float64 {
	lifetime, energy := s.Lifetime, 0.0
	for _, scenario := range s.Scenarios {
		lifetime = max(lifetime, cmp.Or(s.Lifetime, scenario.Hours()))
	}
	for hours, watts := range s.Supply.Steps(0, lifetime) {
		energy += hours * watts
	}
	return 24 * Share(energy, lifetime)
}
