package compare

import (
	"context"
	"errors"
	"fmt"
	"sort"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/horizon/baseline"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
)

// Names of rivals that other packages speak of.
const (
	Constant  = "constant"
	FHCScaled = "fhc-scaled"
)

// Window names the finite-horizon scheme's W among a rival's settings.
const Window = "window_weeks"

// PublishedWindow is the W of Buchli, Kumar and Thiele, in weeks.
const PublishedWindow = 52

// ErrUntrained is why a policy is skipped that needs training years.
var ErrUntrained = errors.New("the record has no earlier year to learn from")

// Rivals makes the published policies for one node.
type Rivals struct {
	Training *Training // nil if there is nothing to learn from
	Node     node.Node
	Initial  float64 // share of the capacity with which the scored days start

	Tune      bool          // fit the free parameters to the training years, in place of the published ones
	Interval  time.Duration // of the finite-horizon scheme
	Window    *int          // its W in weeks; nil leaves that free
	HoldBack  *float64      // nil fits one for each planner
	TableUnit lut.Unit
}

// Entries returns all the rivals.
func (r Rivals) Entries() []Entry {
	published := baseline.Published()
	history := parameter{"history_weeks", float64(published.HistoryWeeks), []float64{2, 4, 9, 18, 26, 52, 104}}
	entries := []Entry{
		r.finiteHorizon("fhc-plain", r.Interval, false), r.FiniteHorizon(r.Interval),
		r.planner(rival{name: "fhc-table", interval: r.Interval}, r.newTable),
		{Name: Constant, Interval: oneDay, New: r.newConstant},
		r.planner(rival{name: "lt-dpm", interval: oneDay, parameters: []parameter{history}}, func(n node.Node, v values) (node.Policy, error) {
			s := published
			s.HistoryWeeks = int(v[history.name])
			return s.NewLTDPM(r.Training.plain().Estimate(), n)
		}),
		r.planner(rival{name: "preact", interval: oneDay, coupled: true, parameters: []parameter{
			{"kp", published.Proportional, []float64{0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2.5, 4}},
			{"ki", published.Integral, []float64{0, 0.00015, 0.0005, 0.00152, 0.005, 0.015}},
			{"kd", published.Derivative, []float64{0, 0.5, 2, 6}},
			history,
		}}, func(n node.Node, v values) (node.Policy, error) {
			s := published
			s.Proportional, s.Integral, s.Derivative, s.HistoryWeeks = v["kp"], v["ki"], v["kd"], int(v[history.name])
			return s.NewPreAct(r.Training.plain().Estimate(), n)
		}),
	}
	cyclers := dutyCyclers(published)
	for _, c := range cyclers {
		for _, percent := range []float64{1, 30} {
			entries = append(entries, r.entry(rival{name: fmt.Sprintf("%s-%g", c.name, percent), interval: time.Hour, parameters: c.parameters,
				build: func(v values, _ float64) (Made, error) {
					policy, err := c.build(r.Node, percent/100, v)
					return Made{Policy: policy}, err
				}}))
		}
	}
	for _, c := range cyclers {
		entries = append(entries, r.fittedDuty(c))
	}
	return entries
}

func (r Rivals) newConstant(context.Context) (Made, error) {
	if r.Training == nil {
		return Made{}, Skip(ErrUntrained)
	}
	load, err := ConstantLoad(r.Training.course.Scored, r.Node, r.Initial)
	return Made{Policy: node.PolicyFunc(func(node.State) float64 { return load })}, err
}

// A dutyCycler is asked every hour, and never goes under a minimum duty cycle.
type dutyCycler struct {
	name       string
	parameters []parameter
	build      func(n node.Node, minDuty float64, v values) (node.Policy, error)
}

func dutyCyclers(published baseline.Settings) []dutyCycler {
	return []dutyCycler{
		{"eno-max", []parameter{
			{"target", published.Target, []float64{0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97}},
			{"beta", published.Directness, []float64{0, 0.05, 0.25, 0.5, 1}},
			{"alpha", published.Smoothing, []float64{0.00025, 0.001, 0.003, 0.01, 1.0 / 24, 0.15}},
			{"learning_rate", published.LearningRate, []float64{0, 0.001, 0.01, 0.1}},
		}, func(n node.Node, minDuty float64, v values) (node.Policy, error) {
			s := published
			s.Target, s.Directness, s.Smoothing, s.LearningRate = v["target"], v["beta"], v["alpha"], v["learning_rate"]
			return s.NewENOMax(n, minDuty)
		}},
		{"ewma", []parameter{
			{"alpha", published.EWMA.Alpha, []float64{0, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99}},
		}, func(n node.Node, minDuty float64, v values) (node.Policy, error) {
			s := published
			s.EWMA.Alpha = v["alpha"]
			return s.NewEWMA(n, minDuty)
		}},
		{"wcma", []parameter{
			{"days", float64(published.WCMA.Days), []float64{1, 2, 4, 10, 20, 40}},
			{"alpha", published.WCMA.Alpha, []float64{0, 0.3, 0.6, 0.9}},
			{"slots", float64(published.WCMA.Window), []float64{1, 3, 6, 12}},
		}, func(n node.Node, minDuty float64, v values) (node.Policy, error) {
			s := published
			s.WCMA.Days, s.WCMA.Alpha, s.WCMA.Window = int(v["days"]), v["alpha"], int(v["slots"])
			return s.NewWCMA(n, minDuty)
		}},
	}
}

// fittedDuty is a duty cycler whose minimum is the training years' best constant
// load, less its margin.
func (r Rivals) fittedDuty(c dutyCycler) Entry {
	return r.entry(rival{name: c.name + "-fit", interval: time.Hour, parameters: c.parameters, margins: margins, trained: true,
		build: func(v values, margin float64) (Made, error) {
			load, err := r.Training.constantLoad()
			if err != nil {
				return Made{}, err
			}
			minDuty := (1 - margin) * load / r.Node.Load.Max
			policy, err := c.build(r.Node, minDuty, v)
			return Made{Policy: policy, Settings: values{"min_duty": minDuty}}, err
		}})
}

// planner is a policy that plans to run the store down to empty, so that any dull
// week or cold night stops the node. Buchli, Kumar and Thiele's remedy is to show
// it a smaller store, and its margin is the share that is hidden.
func (r Rivals) planner(family rival, build func(node.Node, values) (node.Policy, error)) Entry {
	// To hold back all of the initial charge would leave the policy nothing to start on.
	family.margins, family.trained = margins[:sort.SearchFloat64s(margins, r.Initial)], true
	if r.HoldBack != nil {
		family.margins = []float64{*r.HoldBack}
	}
	family.build = func(v values, share float64) (Made, error) {
		smaller := r.Node
		smaller.Store.Capacity *= 1 - share
		capacity := smaller.Store.Aged()
		policy, err := build(smaller, v)
		// It is shown the top of the store. Under that, it reads a negative charge.
		return Made{HeldBack: &share, Policy: node.PolicyFunc(func(s node.State) float64 {
			s.Charge, s.Capacity = capacity-(s.Capacity-s.Charge), capacity
			return policy.Budget(s)
		})}, err
	}
	return r.entry(family)
}

// FiniteHorizon returns the scheme of Buchli, Kumar and Thiele with the scaled
// estimator, at any control interval.
func (r Rivals) FiniteHorizon(interval time.Duration) Entry {
	return r.finiteHorizon(FHCScaled, interval, true)
}

func (r Rivals) finiteHorizon(name string, interval time.Duration, scaled bool) Entry {
	window := parameter{Window, PublishedWindow, []float64{0, 2, 4, 9, 26, 52, 104}}
	if r.Window != nil {
		window = parameter{name: Window, published: float64(*r.Window)}
	}
	return r.planner(rival{name: name, interval: interval, parameters: []parameter{window}}, func(n node.Node, v values) (node.Policy, error) {
		estimator := r.Training.plain()
		if scaled {
			estimator = r.Training.estimator
		}
		policy, err := horizon.NewFiniteHorizon(estimator, n.Store, interval, int(v[Window]))
		return node.PolicyFunc(func(s node.State) float64 {
			s.Charge = max(0, s.Charge)
			return policy.Budget(s)
		}), err
	})
}

// newTable is the static scheme as the paper's look-up table.
func (r Rivals) newTable(n node.Node, _ values) (node.Policy, error) {
	const paperTableBytes = 515 * 4 // the mean of Table I, in floats
	static, err := horizon.NewFiniteHorizon(r.Training.estimator, n.Store, r.Interval, 0)
	if err != nil {
		return nil, err
	}
	explicit, err := static.Explicit()
	if err != nil {
		return nil, err
	}
	capped := func(day int, charge float64) float64 { return min(explicit(day, charge), n.Load.Max) }
	table, err := lut.Fit(capped, lut.Options{Bytes: paperTableBytes, Unit: r.TableUnit})
	return node.PolicyFunc(func(s node.State) float64 { return table.Watts(s.Day, max(0, s.Charge)/s.Capacity) }), err
}

// plain is the estimator without the scaling g(t).
func (t *Training) plain() astro.Estimator {
	plain := t.estimator
	plain.Scaling = nil
	return plain
}
