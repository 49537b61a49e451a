package baseline

import (
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// NewPreAct returns the policy of Geissdoerfer, Jurdak, Kusy and Zimmerling,
// "Getting More Out of Energy-harvesting Systems: Energy Management under
// Time-varying Utility with PreAct", for an estimate of the panel's daily output
// and a utility that is the same all year. Ask it once a day.
//
// It scales the estimate as LT-DPM does, and works out the charge that spending
// the mean harvest would give through the year. That curve, shrunk to fit the
// store and centred in it, is the set point of a PID controller of the duty cycle.
// Unlike the original, the integral rests while the duty cycle is at a limit;
// otherwise each summer at full duty would drain the next winter's charge.
func NewPreAct(estimate astro.Year, n node.Node) (node.Policy, error) {
	return Published().NewPreAct(estimate, n)
}

// NewPreAct is [NewPreAct] with these settings.
func (s Settings) NewPreAct(estimate astro.Year, n node.Node) (node.Policy, error) {
	m, err := s.newModel(estimate, n)
	if err != nil {
		return nil, err
	}
	p := &preact{model: m, gains: s, node: n}
	mean, charge := estimate.Sum()/astro.DaysInYear, 0.0
	for season, energy := range estimate {
		charge += n.Store.Stored(energy - mean)
		p.ideal[season] = charge
	}
	low, high := slices.Min(p.ideal[:]), slices.Max(p.ideal[:])
	p.middle, p.swing = (low+high)/2, high-low
	return p, nil
}

type preact struct {
	model
	gains          Settings
	node           node.Node
	ideal          astro.Year // the charge at the end of each day, in a store without limits
	middle, swing  float64    // of ideal
	integral, last float64    // of the surplus
}

func (p *preact) Budget(s node.State) float64 {
	alpha, newDay := p.observe(s)
	season, scale := astro.DayIndex(s.Day), alpha
	if alpha*p.swing > s.Capacity {
		scale = s.Capacity / p.swing
	}
	target := s.Capacity/2 + scale*(p.ideal[season]-p.middle)
	expected := s.Charge + p.node.Store.Stored(alpha*p.estimate[season])
	surplus := (expected - target) / s.Capacity
	if s.Elapsed == 0 {
		p.last = surplus
	}
	duty := p.gains.Proportional*surplus + p.gains.Integral*(p.integral+surplus) + p.gains.Derivative*(surplus-p.last)
	p.last = surplus
	if atLimit := (duty > 1 && surplus > 0) || (duty < 0 && surplus < 0); newDay && !atLimit {
		p.integral += surplus
	}
	return max(0, min(1, duty)) * p.node.Load.Max
}
