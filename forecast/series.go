package forecast

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"
)

// A Series is a recorded harvest that starts at midnight.
type Series struct {
	Step   time.Duration // at least a second; it divides a day
	Energy []float64     // of each step; NaN where nothing was measured
}

func (s Series) check() error {
	if s.Step < time.Second || day%s.Step != 0 {
		return fmt.Errorf("samples every %s do not divide a day: resample the data, for example to 10 minutes", brief(s.Step))
	}
	var total float64
	for i, energy := range s.Energy {
		if math.IsNaN(energy) {
			continue
		}
		if !measured(energy) {
			return fmt.Errorf("sample %d is %v: a harvest is finite and not negative, or NaN if it is missing", i, energy)
		}
		total += energy
	}
	if total > maxTotal {
		return errors.New("the harvest is too large to compute with: check its unit")
	}
	return nil
}

// maxTotal keeps every square of a power finite.
const maxTotal = 1e100

func (s Series) perDay() int { return int(day / s.Step) }

// Resolution returns the time between two queries of a [Trial], which is also
// its shortest slot. That is the paper's five minutes if the samples allow, and
// else the next whole number of samples that divides a day: a slot that ended
// inside a sample would show the predictor some of its future.
func (s Series) Resolution() time.Duration {
	if s.Step <= 0 {
		return defaultResolution
	}
	r := s.Step * ((defaultResolution + s.Step - 1) / s.Step)
	for r < day && day%r != 0 {
		r += s.Step
	}
	return r
}

// CheckHorizon says why predictions over a horizon cannot be checked against
// samples as coarse as these, or returns nil.
func (s Series) CheckHorizon(horizon time.Duration) error {
	switch {
	case horizon <= 0:
		return fmt.Errorf("a horizon of %s looks back: it must be positive", brief(horizon))
	case horizon < s.Step:
		return fmt.Errorf("samples every %s are too coarse for a horizon of %s", brief(s.Step), brief(horizon))
	case s.Step <= 0 || horizon%s.Step != 0:
		return fmt.Errorf("samples every %s are too coarse for a horizon of %s, which ends inside one", brief(s.Step), brief(horizon))
	}
	return nil
}

// brief prints 2h for 2h0m0s.
func brief(d time.Duration) string {
	return strings.NewReplacer("h0m0s", "h", "m0s", "min").Replace(d.String())
}

// A tally adds up the samples of a slot.
type tally struct {
	sum              float64
	samples, present int
}

func (t *tally) add(energy float64) {
	t.samples++
	if measured(energy) {
		t.sum += energy
		t.present++
	}
}

// total scales up a slot of which at least half was measured, and is NaN for
// any other.
func (t tally) total() float64 {
	if 2*t.present < t.samples {
		return math.NaN()
	}
	return t.sum * (float64(t.samples) / float64(t.present))
}

// A feed plays a series to a predictor, sample by sample. The predictor hears
// of a slot only when its last sample has gone by.
type feed struct {
	predictor Predictor
	step      time.Duration
	running   tally
}

func (f *feed) elapsed() time.Duration { return time.Duration(f.running.samples) * f.step }

// play passes one sample and reports whether it ended a slot.
func (f *feed) play(energy float64) bool {
	f.running.add(energy)
	if f.elapsed() < f.predictor.Slot() {
		return false
	}
	f.predictor.Observe(f.running.total())
	f.running = tally{}
	return true
}

// expect returns the energy predicted from now on, over a horizon.
func (f *feed) expect(horizon time.Duration) float64 {
	return f.predictor.Predict(f.elapsed(), f.elapsed()+horizon)
}
