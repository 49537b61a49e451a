package plan

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
)

// A CompareRequest is what a comparison is made from. Only Weather and Hardware,
// with a battery and a largest load, must be set.
type CompareRequest struct {
	Weather  Weather
	Hardware Hardware

	// ScoreFrom is the date of the first scored day; policies learn from the days
	// before it. Zero gives them the first half of the record, in whole years.
	ScoreFrom time.Time
	Initial   float64 // share of the capacity at the start and after each gap; zero for full
	Risk      float64 // the guard's; zero for 5%

	Omega    *float64      // of the astronomical estimator; nil fits it to the first year
	Window   *int          // the finite-horizon scheme's W in weeks; nil for 52, zero for a static estimate
	Interval time.Duration // its control interval, in whole days; zero for a week

	// HoldBack is the share of the store that the finite-horizon scheme, LT-DPM and
	// PreAct do not plan with. Nil fits one for each on the training years.
	HoldBack *float64

	Sweep []time.Duration // further control intervals to score it at

	Policies   []string // those of PolicyNames to run; nil for all
	Contenders []Contender
	Uses       []Use
}

// A Contender is a policy of the caller's own.
type Contender struct {
	Name     string
	Interval time.Duration // between two calls of the policy; zero for an hour

	// New makes the policy. past is the hourly harvest of the training years, less
	// what a cold store refused; it has no stretches if there are none. The policy
	// is then run through the last of those years to settle, and then scored.
	// Contenders run at the same time, and must not change past.
	New func(past node.Harvest, n node.Node) (node.Policy, error)
}

// A Comparison is how policies did on the same days, with the same hardware.
type Comparison struct {
	Site     Site     `json:"site"`
	Hardware Hardware `json:"hardware"`
	Initial  float64  `json:"initial"`
	Trained  *Period  `json:"trained"` // nil if the record has no year to learn from
	Scored   Period   `json:"scored"`

	Omega        *float64 `json:"omega"` // nil if no estimator rests on the sun's position
	WindowWeeks  int      `json:"window_weeks"`
	IntervalDays int      `json:"interval_days"`

	// HindsightMW is the largest constant load that the scored days carry. Some
	// policy that knew the weather could hold it, so with the bound it brackets
	// the true optimum.
	HindsightMW float64 `json:"hindsight_constant_mw"`

	GuardFloorMW *float64 `json:"guard_floor_mw"` // what the guard promised from the training years; nil if it did not run

	Scores  []Score      `json:"-"` // the bound first
	Skipped []Skipped    `json:"skipped"`
	Sweep   []SweepPoint `json:"sweep"`

	Estimator *astro.Estimator `json:"-"` // the scaled one; nil if there was nothing to fit it to
	Warnings  []string         `json:"-"`
}

// Skipped is a policy that could not be made, and why.
type Skipped struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

// A SweepPoint is the finite-horizon scheme with the scaled estimator at one control interval.
type SweepPoint struct {
	IntervalDays int `json:"interval_days"`
	Metrics
	HeldBack float64 `json:"held_back"`
}

// Compare trains each policy on the early part of the weather and scores it on
// the rest, beside the clairvoyant bound for those same days.
//
// With no year to learn from, the policies that need one are skipped, or, if Omega
// is given, trained on synthetic years. No policy ever sees a scored day in advance.
func Compare(ctx context.Context, request CompareRequest) (*Comparison, error) {
	c, err := newContest(request)
	if err != nil {
		return nil, err
	}
	entries, err := c.entries()
	if err != nil {
		return nil, err
	}
	ranked := len(entries)
	for _, interval := range request.Sweep {
		entries = append(entries, c.finiteHorizon(fhcScaled, interval))
	}
	bound, err := clairvoyantScore(c.scored, c.node, c.Initial)
	if err != nil {
		return nil, err
	}
	scores, unmade := make([]Score, len(entries)), make([]error, len(entries))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	failures := make([]error, len(entries)) // in order, so that the same one is reported each time
	for i, e := range entries {
		group.Go(func() error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			policy, err := e.New(c.past, c.node)
			if errors.Is(err, errUntrained) || errors.Is(err, ErrNoFloor) {
				unmade[i] = err
				return nil
			} else if err == nil {
				scores[i], err = c.score(e, policy, bound.Metrics)
			}
			if err != nil {
				failures[i] = fmt.Errorf("%s: %w", e.Name, err)
			}
			return nil
		})
	}
	if err := errors.Join(group.Wait(), errors.Join(failures...)); err != nil {
		return nil, err
	}
	c.Scores = []Score{bound}
	for i, score := range scores {
		switch {
		case i < ranked && unmade[i] != nil:
			c.Skipped = append(c.Skipped, Skipped{entries[i].Name, unmade[i].Error()})
		case i < ranked:
			c.Scores = append(c.Scores, score)
		case unmade[i] == nil:
			c.Sweep = append(c.Sweep, SweepPoint{int(entries[i].Interval / oneDay), score.Metrics, *score.HeldBack})
		}
	}
	c.Warnings = c.warnings()
	return &c.Comparison, nil
}

// A contest is a comparison on its way from a request.
type contest struct {
	Comparison
	request CompareRequest
	node    node.Node
	blocked float64 // share of the scored harvest that a cold store refused

	// Every harvest here is without what a cold store refused, since a node
	// measures the current into its store.
	scored   node.Harvest
	teacher  Weather // the training years, real or synthetic; without a Record if there are none
	past     node.Harvest
	settling node.Harvest // the last real year of past
}

func newContest(request CompareRequest) (*contest, error) {
	c := &contest{request: request, node: request.Hardware.Node()}
	c.Comparison = Comparison{Hardware: request.Hardware, Initial: request.Initial, WindowWeeks: 52, IntervalDays: 7, Skipped: []Skipped{}, Sweep: []SweepPoint{}}
	if request.Initial == 0 {
		c.Initial = 1
	}
	if request.Window != nil {
		c.WindowWeeks = *request.Window
	}
	if request.Interval != 0 {
		c.IntervalDays = int(request.Interval / oneDay)
	}
	if err := request.Validate(); err != nil {
		return nil, err
	}
	whole, err := request.Weather.harvest(request.Hardware)
	if err != nil {
		return nil, err
	}
	c.Site = request.Weather.site()
	if err := c.split(whole); err != nil {
		return nil, err
	}
	return c, c.train()
}

// Validate reports the first setting that is out of range, whatever the weather.
func (r CompareRequest) Validate() error {
	const longestWindow = 520
	if err := errors.Join(r.Hardware.Validate(), horizon.Terms{Risk: r.Risk, Initial: r.Initial}.Validate()); err != nil {
		return err
	}
	unfit := func(d time.Duration) bool { return d <= 0 || d > astro.DaysInYear*oneDay || d%oneDay != 0 }
	switch {
	case r.Hardware.Node().Store.Aged() == 0 || r.Hardware.Load.Max == 0:
		return errors.New("a comparison needs a battery and a largest load above zero")
	case (r.Interval != 0 && unfit(r.Interval)) || slices.ContainsFunc(r.Sweep, unfit):
		return errors.New("a control interval must be 1 to 365 whole days")
	case r.Window != nil && (*r.Window < 0 || *r.Window > longestWindow):
		return fmt.Errorf("the window must be from 0 to %d weeks", longestWindow)
	case r.HoldBack != nil && !(*r.HoldBack >= 0 && *r.HoldBack < 1):
		return errors.New("the share of the store to hold back must be from 0% to under 100%")
	case r.Omega != nil && !(*r.Omega >= 0 && *r.Omega < 1):
		return errors.New("omega must be from 0 to under 1")
	}
	return r.validateNames()
}

// score runs a policy through the last training year, and then through the scored days.
func (c *contest) score(e entry, policy node.Policy, bound Metrics) (Score, error) {
	if policy == nil {
		return Score{}, errors.New("its New returned no policy")
	}
	run := node.Run{Initial: c.Initial, Interval: e.Interval}
	if c.settling.Stretches != nil && !e.scripted {
		if _, err := c.node.Simulate(c.settling, policy, run); err != nil {
			return Score{}, err
		}
	}
	result, err := c.node.Simulate(c.scored, policy, run)
	if err != nil {
		return Score{}, err
	}
	metrics, err := metricsOf(result.Days).against(bound)
	return Score{Name: e.Name, Metrics: metrics, HeldBack: e.heldBack, Days: result.Days}, err
}
