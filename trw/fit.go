package trw

import (
	"errors"
	"fmt"
	"math"
)

// A Method is a way to get a walk from the daily surplus, harvest less load,
// whose mean is μ and whose variance is σ². The paper does not give one.
type Method string

const (
	// Binomial is the baseline: the walk with r = 0 that has the surplus's mean
	// and variance. That fixes the step at sqrt(μ²+σ²).
	Binomial Method = "binomial"
	// Counted counts the days on which the level passes into a higher or a lower
	// state. The level may lie anywhere within its state, so a surplus of a third
	// of a step counts as a third of a day, and one of a step or more as a whole
	// day. The default step is the binomial walk's.
	Counted Method = "counted"
	// Matched matches moments: p-q = μ/Δ and p+q = (μ²+σ²)/Δ². The step Δ must lie
	// between sqrt(μ²+σ²) and (μ²+σ²)/|μ|. The default makes r half of what it
	// can be at most.
	Matched Method = "matched"
)

// A Model is a walk whose states are Step apart, so that a store has
// capacity/Step states.
type Model struct {
	Walk
	Step float64 // Δ
	// Mean and Deviation are those of the daily surplus, μ_D and σ_D.
	Mean, Deviation float64
}

// Fit returns the walk of a store that gets the record's harvest and gives the
// load each day. A step of 0 takes the method's default.
func Fit(days []Day, load float64, method Method, step float64) (Model, error) {
	if err := errors.Join(checkDays(days), checkPositive("load", load), method.check(step)); err != nil {
		return Model{}, err
	}
	return fit(days, load, method, step)
}

func (m Method) check(step float64) error {
	switch {
	case m != Binomial && m != Counted && m != Matched:
		return fmt.Errorf("unknown method %q; use %s, %s or %s", string(m), Binomial, Counted, Matched)
	case step == 0:
		return nil
	case m == Binomial:
		return errors.New("the binomial walk's step follows from the record and cannot be chosen")
	}
	return checkPositive("step", step)
}

func fit(days []Day, load float64, method Method, step float64) (Model, error) {
	mean, n := meanHarvest(days), float64(len(days))
	variance := 0.0
	for _, d := range days {
		variance += (d.Harvest - mean) * (d.Harvest - mean) / n
	}
	m := Model{Step: step, Mean: mean - load, Deviation: math.Sqrt(variance)}
	rms := math.Hypot(m.Mean, m.Deviation)
	if rms <= roundingSlack*load {
		return Model{}, errors.New("the harvest equals the load on every day, so the level never moves and there is no walk to fit")
	}
	if step == 0 {
		m.Step = rms
		if method == Matched {
			m.Step /= math.Sqrt((1 + math.Abs(m.Mean)/rms) / 2)
		}
	}
	if method == Counted {
		for _, d := range days {
			move := (d.Harvest - load) / m.Step
			m.Up += min(max(move, 0), 1)
			m.Down += min(max(-move, 0), 1)
		}
		m.Up, m.Down = m.Up/n, m.Down/n
		return m, nil
	}
	moves, drift := (rms/m.Step)*(rms/m.Step), m.Mean/m.Step
	if moves > 1+roundingSlack || math.Abs(drift) > moves*(1+roundingSlack) {
		allowed := fmt.Sprintf("at least %.4g", rms)
		if m.Mean != 0 {
			allowed = fmt.Sprintf("from %.4g to %.4g", rms, rms*rms/math.Abs(m.Mean))
		}
		return Model{}, fmt.Errorf("no walk with a step of %.4g has this surplus's mean and variance; the step must be %s", m.Step, allowed)
	}
	m.Up, m.Down = min(max(0, (moves+drift)/2), 1), min(max(0, (moves-drift)/2), 1)
	return m, nil
}

// States returns the number of states of a store: capacity/Step, but at least 1.
func (m Model) States(capacity float64) float64 { return max(1, capacity/m.Step) }
