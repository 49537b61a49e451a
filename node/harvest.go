package node

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
)

const day = 24 * time.Hour

// A Harvest is the energy that a panel or turbine gives, before the store's losses.
type Harvest struct {
	Step      time.Duration
	Stretches []Stretch // in time order, with gaps in the record between them
}

// A Stretch is a run of steps without a gap. A value belongs to the step that
// starts at its time.
type Stretch struct {
	Start       time.Time
	Energy      []float64
	Temperature []float64 // the store's; nil when unknown, else as long as Energy
}

// TemperatureAt returns the temperature of a step, or NaN if it is unknown.
func (s *Stretch) TemperatureAt(step int) float64 {
	if step < len(s.Temperature) {
		return s.Temperature[step]
	}
	return math.NaN()
}

// Validate reports the first thing that makes the harvest unusable.
func (h Harvest) Validate() error {
	if h.Step <= 0 || len(h.Stretches) == 0 {
		return errors.New("the harvest needs a positive step and at least one stretch")
	}
	for _, s := range h.Stretches {
		if len(s.Energy) == 0 || (s.Temperature != nil && len(s.Temperature) != len(s.Energy)) {
			return fmt.Errorf("the stretch from %s has %d energies and %d temperatures", s.Start.Format(time.DateOnly), len(s.Energy), len(s.Temperature))
		}
		if i := max(firstOutside(s.Energy, 0, math.MaxFloat64), firstOutside(s.Temperature, -1000, 1000)); i >= 0 {
			return fmt.Errorf("step %d of the stretch from %s has a negative or non-finite value", i, s.Start.Format(time.DateOnly))
		}
	}
	return nil
}

// firstOutside returns the index of the first value that is not in a range, or -1.
func firstOutside(values []float64, least, most float64) int {
	for i, value := range values {
		if !(value >= least && value <= most) {
			return i
		}
	}
	return -1
}

// MeanPower returns the harvest's mean over the steps present.
func (h Harvest) MeanPower() float64 {
	total, steps := 0.0, 0
	for _, s := range h.Stretches {
		for _, energy := range s.Energy {
			total += energy
		}
		steps += len(s.Energy)
	}
	if total == 0 {
		return 0
	}
	return total / (float64(steps) * h.Step.Hours())
}

// Scaled returns the harvest of a panel that is factor times as large.
func (h Harvest) Scaled(factor float64) Harvest {
	scaled := Harvest{Step: h.Step}
	for _, s := range h.Stretches {
		energy := make([]float64, len(s.Energy))
		for i := range energy {
			energy[i] = s.Energy[i] * factor
		}
		scaled.Stretches = append(scaled.Stretches, Stretch{s.Start, energy, s.Temperature})
	}
	return scaled
}

// mostSteps bounds the memory that resampling to a tiny step can take.
const mostSteps = 15_000_000

// Resample returns the harvest at another step, taking power as constant within
// each old step. Steps count from the start of each stretch, and what does not
// fill a last step is left out.
func (h Harvest) Resample(step time.Duration) (Harvest, error) {
	if step == h.Step {
		return h, nil
	}
	if step <= 0 || h.Step <= 0 {
		return Harvest{}, notice.New(notice.Invalid, "step", "the step must be longer than zero")
	}
	counts, total := make([]float64, len(h.Stretches)), 0.0
	for i, s := range h.Stretches {
		counts[i] = math.Floor(float64(len(s.Energy))*(float64(h.Step)/float64(step)) + 1e-9)
		total += counts[i]
	}
	if total > mostSteps {
		return Harvest{}, notice.New(notice.Invalid, "step",
			"a step of %s makes %s million steps, and the limit is %d million; choose a longer step or fewer years",
			quantity.Span(step), quantity.Digits(total/1e6), mostSteps/1_000_000)
	}
	out := Harvest{Step: step}
	for i, s := range h.Stretches {
		if counts[i] > 0 {
			out.Stretches = append(out.Stretches, s.resample(h.Step, step, int(counts[i])))
		}
	}
	if len(out.Stretches) == 0 {
		return Harvest{}, notice.New(notice.Invalid, "step",
			"no stretch of the record is as long as a step of %v; choose a shorter one", step)
	}
	return out, nil
}

func (s Stretch) resample(from, to time.Duration, count int) Stretch {
	out := Stretch{Start: s.Start, Energy: make([]float64, count)}
	if s.Temperature != nil {
		out.Temperature = make([]float64, count)
	}
	source, left := 0, from
	for i := range count {
		for wanted := to; wanted > 0 && source < len(s.Energy); {
			overlap := min(wanted, left)
			out.Energy[i] += s.Energy[source] * (float64(overlap) / float64(from))
			if s.Temperature != nil {
				out.Temperature[i] += s.Temperature[source] * (float64(overlap) / float64(to))
			}
			wanted -= overlap
			if left -= overlap; left == 0 {
				source, left = source+1, from
			}
		}
	}
	return out
}
