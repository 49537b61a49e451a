package trw

import (
	"errors"
	"fmt"
	"math"
)

// A Walk moves the store's level once a day among N states: one up with
// probability Up (the paper's p), one down with Down (q), and otherwise (r) not
// at all. A move past either end stays there. With r = 0 it is the binomial walk.
type Walk struct {
	Up, Down float64
}

// Steady holds the long-run shares of days of a [Walk].
type Steady struct {
	Empty float64 // π_1: in the lowest state
	Full  float64 // π_N: in the highest state
	// Between is π_opt = 1 - π_1 - π_N. Under two states, where that is
	// negative, it is 0.
	Between float64
	Deficit float64 // π_E = (q+r) π_1: in the lowest state, and staying there
	Surplus float64 // π_S = (p+r) π_N: in the highest state, and staying there
	Lost    float64 // q π_1: in the lowest state, with load that goes unmet
}

// roundingSlack lets probabilities such as 0.7 and 0.3 add up to 1.
const roundingSlack = 1e-12

// Stay returns r, the probability that the level does not move.
func (w Walk) Stay() float64 {
	if r := 1 - w.Up - w.Down; r > roundingSlack {
		return r
	}
	return 0
}

func (w Walk) check() error {
	if !(w.Up >= 0 && w.Down >= 0 && w.Up+w.Down <= 1+roundingSlack) {
		return fmt.Errorf("p = %g and q = %g must be probabilities that add up to at most 1", w.Up, w.Down)
	}
	if w.Up == 0 && w.Down == 0 {
		return errors.New("with p = q = 0 the level never moves and has no single steady state; one must be above 0")
	}
	return nil
}

// logRatio returns ln(p/q), accurately also where p is close to q.
func logRatio(p, q float64) float64 {
	if math.Abs(p-q) < q/2 {
		return math.Log1p((p - q) / q)
	}
	return math.Log(p) - math.Log(q)
}

// endShare is equation (1), (1-λ)/(1-λ^N), from ln λ. It raises only numbers
// under 1 to the power N, so it cannot overflow.
func endShare(logLambda, states float64) float64 {
	switch {
	case states == 1:
		return 1
	case logLambda == 0:
		return 1 / states
	case logLambda < 0:
		return math.Expm1(logLambda) / math.Expm1(states*logLambda)
	}
	return math.Exp(-(states-1)*logLambda) * endShare(-logLambda, states)
}

// Steady returns the steady state for any real number of states from 1 up.
// Where p = q the paper's formula is 0/0, and its limit 1/N is used.
func (w Walk) Steady(states float64) (Steady, error) {
	if err := w.check(); err != nil {
		return Steady{}, err
	}
	if !(states >= 1) || math.IsInf(states, 1) {
		return Steady{}, fmt.Errorf("the number of states must be finite and at least 1, not %g", states)
	}
	logLambda := logRatio(w.Up, w.Down)
	// (2) is (1) for the walk turned upside down.
	empty, full := endShare(logLambda, states), endShare(-logLambda, states)
	s := Steady{Empty: empty, Full: full, Deficit: (1 - w.Up) * empty, Surplus: (1 - w.Down) * full, Lost: w.Down * empty}
	if states > 2 {
		s.Between = max(0, 1-empty-full)
	}
	return s, nil
}

// StatesForDeficit returns the least number of states, real and at least 1, at
// which π_E is at most the target. For λ < 1 no number brings it down to
// (q+r)(1-λ), and the error for such a target wraps [ErrUnreachable].
func (w Walk) StatesForDeficit(target float64) (float64, error) { return w.statesFor(1-w.Up, target) }

// StatesForLost is [Walk.StatesForDeficit] for the share of days with unmet load.
func (w Walk) StatesForLost(target float64) (float64, error) { return w.statesFor(w.Down, target) }

// statesFor solves weight * π_1 = target.
func (w Walk) statesFor(weight, target float64) (float64, error) {
	if err := errors.Join(w.check(), checkTarget(target)); err != nil {
		return 0, err
	}
	var states float64
	switch excess := (w.Up - w.Down) / w.Down; { // λ - 1
	case weight <= target:
		return 1, nil
	case w.Down == 0: // the lowest state is left for good as soon as there is another
		return 2, nil
	case -excess*weight >= target:
		return 0, fmt.Errorf("%w: the level falls more often than it rises, so the share stays above %.4g%%", ErrUnreachable, -100*excess*weight)
	case excess == 0:
		states = weight / target
	default:
		states = math.Log1p(excess*weight/target) / logRatio(w.Up, w.Down)
	}
	if math.IsInf(states, 0) {
		return 0, fmt.Errorf("the target %g, or q = %g, is too small to compute with", target, w.Down)
	}
	return states, nil
}
