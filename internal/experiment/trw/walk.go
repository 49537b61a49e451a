package trw

import (
	"errors"
	"math"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trw"
)

// A Walk is one random walk, solved. What does not apply is left out of the JSON.
type Walk struct {
	P      float64  `json:"p"`
	Q      float64  `json:"q"`
	R      float64  `json:"r"`
	Lambda *float64 `json:"lambda"` // null if q is 0
	Delta  float64  `json:"delta_wh,omitempty"`
	*Steady
	ForDeficit *Need `json:"for_pi_e"` // null if out of reach
	ForLost    *Need `json:"for_lost"`
}

// Steady is [trw.Steady] under the paper's names, for a number of states.
type Steady struct {
	States  float64 `json:"states"`
	Empty   float64 `json:"pi_empty"`
	Full    float64 `json:"pi_full"`
	Between float64 `json:"pi_opt"`
	Deficit float64 `json:"pi_e"`
	Surplus float64 `json:"pi_s"`
	Lost    float64 `json:"lost"`
}

// A Need is the least store that meets a target.
type Need struct {
	States  float64 `json:"states"`
	Battery float64 `json:"battery_wh,omitempty"`
}

// Solve finds what a walk needs for a target, and its steady state unless states
// is 0. The model's step is 0 if unknown.
func Solve(m trw.Model, states, target float64) (Walk, error) {
	w := Walk{P: m.Up, Q: m.Down, R: m.Stay(), Delta: m.Step}
	if lambda := m.Up / m.Down; lambda <= math.MaxFloat64 {
		w.Lambda = &lambda
	}
	if states > 0 {
		s, err := m.Steady(states)
		if err != nil {
			return w, err
		}
		w.Steady = &Steady{states, s.Empty, s.Full, s.Between, s.Deficit, s.Surplus, s.Lost}
	}
	var failure error
	need := func(states float64, err error) *Need {
		if err == nil {
			return &Need{states, states * m.Step}
		}
		if !errors.Is(err, trw.ErrUnreachable) && w.Steady == nil {
			failure = err
		}
		return nil
	}
	w.ForDeficit, w.ForLost = need(m.StatesForDeficit(target)), need(m.StatesForLost(target))
	return w, failure
}

// States returns the number of states in a battery, or the given number if the
// battery is zero. It warns if the battery is too small for the model.
func States(m trw.Model, battery, given float64) (states float64, warnings []notice.Notice) {
	if battery == 0 {
		return given, nil
	}
	if battery < m.Step {
		warnings = append(warnings, notice.New(notice.Doubtful, "battery",
			"the battery is smaller than one step of the walk, which therefore has a single state"))
	}
	return m.States(battery), warnings
}
