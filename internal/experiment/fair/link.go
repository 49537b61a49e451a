package fair

import (
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/fair"
)

// A LinkPlan is what two nodes send when they plan together, and when each plans alone.
type LinkPlan struct {
	Together  *Rates `json:"together"` // nil for the method [Decoupled]
	Decoupled *Rates `json:"decoupled"`
}

// Rates are a link's data rates and what they are worth.
type Rates struct {
	Min        float64 `json:"min_bit_s"`
	Mean       float64 `json:"mean_bit_s"`
	Equivalent float64 `json:"equivalent_bit_s"`
	// Shortfall is from the optimum or, with a charging curve, from the best on the
	// grid. It is null where neither was computed.
	Shortfall *float64  `json:"shortfall"`
	Quantum   float64   `json:"quantum_wh"`
	Uncounted float64   `json:"uncounted"`
	FromU     []float64 `json:"u_to_v_bit_s"`
	FromV     []float64 `json:"v_to_u_bit_s"`
	UseU      []float64 `json:"use_u_wh"`
	UseV      []float64 `json:"use_v_wh"`
	BatteryU  []float64 `json:"battery_u_wh"`
	BatteryV  []float64 `json:"battery_v_wh"`

	bits *fair.Rates
}

// Bits returns the rates in bits a slot, or nil if there are none.
func (r *Rates) Bits() *fair.Rates {
	if r == nil {
		return nil
	}
	return r.bits
}

// A yardstick is the best plan known, if any.
type yardstick struct {
	best *fair.Rates
	gap  float64 // by how much best may miss the optimum
}

// PlanLink plans a link whose slots have the given length.
func PlanLink(l fair.Link, method Method, alpha float64, step time.Duration, grid fair.Grid) (LinkPlan, error) {
	var plan LinkPlan
	var y yardstick
	if method != Decoupled {
		together, gap, err := planTogether(l, method, alpha, grid)
		if err != nil {
			return plan, err
		}
		y = yardstick{&together, gap}
		// On the same grid, what decoupling loses is not mixed up with what rounding does.
		if grid.Quantum = max(together.U.Quantum, together.V.Quantum); grid.Quantum > 0 && l.U.Curve == nil {
			best, gap, err := fair.ExactLink(l, alpha, grid.Progress)
			if err != nil {
				return plan, err
			}
			y = yardstick{&best, gap}
		}
		plan.Together = y.measure(together, alpha, step)
	}
	decoupled, err := fair.Decoupled(l, alpha, grid)
	if err != nil {
		return plan, err
	}
	plan.Decoupled = y.measure(decoupled, alpha, step)
	return plan, nil
}

func planTogether(l fair.Link, method Method, alpha float64, grid fair.Grid) (rates fair.Rates, gap float64, err error) {
	switch method {
	case Exact:
		return fair.ExactLink(l, alpha, grid.Progress)
	case Dynamic:
		rates, err = fair.DynamicLink(l, alpha, grid)
	case Fill:
		rates, err = fair.FillLink(l, grid)
	default:
		err = fmt.Errorf("the method %s does not plan for a link", method)
	}
	return rates, 0, err
}

func (y yardstick) measure(bits fair.Rates, alpha float64, step time.Duration) *Rates {
	seconds := step.Seconds()
	r := &Rates{
		Min: bits.Equivalent(math.Inf(1)) / seconds, Mean: bits.Equivalent(0) / seconds, Equivalent: bits.Equivalent(alpha) / seconds,
		Quantum: max(bits.U.Quantum, bits.V.Quantum), Uncounted: max(bits.U.Uncounted, bits.V.Uncounted),
		FromU: scaled(1/seconds, bits.FromU), FromV: scaled(1/seconds, bits.FromV),
		UseU: bits.U.Use, UseV: bits.V.Use, BatteryU: bits.U.Level, BatteryV: bits.V.Level, bits: &bits,
	}
	if y.best != nil {
		const sumsError = 1e-8
		shortfall := bits.Shortfall(*y.best, alpha)
		if math.Abs(shortfall) <= y.gap+sumsError {
			shortfall = 0
		}
		r.Shortfall = &shortfall
	}
	return r
}
