package plan

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/horizon/baseline"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
)

const (
	constantName = "constant"
	fhcPlain     = "fhc-plain"
	fhcScaled    = "fhc-scaled"
	fhcTable     = "fhc-table"
)

// errUntrained marks a policy that has to be skipped.
var errUntrained = errors.New("the record has no earlier year to learn from")

// An entry is a policy in a contest.
type entry struct {
	Contender
	scripted bool     // it follows a Use, which need not cover the training years
	heldBack *float64 // of a planner; New sets it
}

// PolicyNames returns the policies that Compare knows. A number at the end of a
// name is the minimum duty cycle in percent.
func PolicyNames() []string {
	var names []string
	for _, e := range new(contest).builtIn() {
		names = append(names, e.Name)
	}
	return names
}

func (r CompareRequest) validateNames() error {
	taken := PolicyNames()
	for _, name := range r.Policies {
		if name != Clairvoyant && !slices.Contains(taken, name) {
			return fmt.Errorf("%q is no policy; choose from %s", name, strings.Join(taken, ", "))
		}
	}
	var own []string
	for _, c := range r.Contenders {
		if own = append(own, c.Name); c.New == nil {
			return fmt.Errorf("the contender %q has no New", c.Name)
		}
	}
	for _, use := range r.Uses {
		own = append(own, use.Name)
	}
	for _, name := range own {
		if name == "" || name == Clairvoyant || slices.Contains(taken, name) {
			return fmt.Errorf("the name %q is empty or taken; give each policy one of its own", name)
		}
		taken = append(taken, name)
	}
	return nil
}

func (c *contest) entries() ([]entry, error) {
	entries := slices.DeleteFunc(c.builtIn(), func(e entry) bool {
		return c.request.Policies != nil && !slices.Contains(c.request.Policies, e.Name)
	})
	for _, contender := range c.request.Contenders {
		entries = append(entries, entry{Contender: contender})
	}
	for _, use := range c.request.Uses {
		policy, err := use.policy(c.scored, c.Scored)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", use.Name, err)
		}
		entries = append(entries, entry{scripted: true,
			Contender: Contender{use.Name, time.Hour, func(node.Harvest, node.Node) (node.Policy, error) { return policy, nil }}})
	}
	return entries, nil
}

func (c *contest) builtIn() []entry {
	interval := time.Duration(c.IntervalDays) * oneDay
	entries := []entry{
		c.trained(string(Guard), oneDay, c.guard),
		c.finiteHorizon(fhcPlain, interval), c.finiteHorizon(fhcScaled, interval), c.finiteHorizon(fhcTable, interval),
		c.trained(constantName, oneDay, func() (node.Policy, error) {
			load, err := constantLoad(c.past, c.node, c.Initial)
			return node.PolicyFunc(func(node.State) float64 { return load }), err
		}),
		c.planner("lt-dpm", oneDay, func(n node.Node) (node.Policy, error) { return baseline.NewLTDPM(c.plainEstimate(), n) }),
		c.planner("preact", oneDay, func(n node.Node) (node.Policy, error) { return baseline.NewPreAct(c.plainEstimate(), n) }),
	}
	for _, rival := range []struct {
		name string
		new  func(node.Node, float64) (node.Policy, error)
	}{{"eno-max", baseline.NewENOMax}, {"ewma", baseline.NewEWMA}, {"wcma", baseline.NewWCMA}} {
		for _, minDuty := range []float64{1, 30} {
			entries = append(entries, entry{Contender: Contender{fmt.Sprintf("%s-%g", rival.name, minDuty), time.Hour,
				func(_ node.Harvest, n node.Node) (node.Policy, error) { return rival.new(n, minDuty/100) }}})
		}
	}
	return entries
}

// trained is a policy that cannot be made without training years.
func (c *contest) trained(name string, interval time.Duration, build func() (node.Policy, error)) entry {
	return entry{Contender: Contender{name, interval, func(node.Harvest, node.Node) (node.Policy, error) {
		if c.Estimator == nil {
			return nil, errUntrained
		}
		return build()
	}}}
}

func (c *contest) plainEstimate() astro.Year {
	plain := *c.Estimator
	plain.Scaling = nil
	return plain.Estimate()
}

// guard is the very table that Make ships for the training years.
func (c *contest) guard() (node.Policy, error) {
	terms := horizon.Terms{Risk: c.request.Risk, Initial: c.Initial}
	if c.Scored.Gaps == 0 {
		terms.DeployDay = c.scored.Stretches[0].Start.YearDay()
	}
	made, err := Make(Request{Weather: c.teacher, Hardware: c.Hardware, Terms: terms, TableUnit: c.tableUnit()})
	if err != nil {
		return nil, err
	}
	c.GuardFloorMW = &made.FloorMW
	return asPolicy(made.Table.Watts), nil
}

// tableUnit keeps a small node's tables from being rounded away.
func (c *contest) tableUnit() lut.Unit {
	if c.node.Load.Max < 1e-3 {
		return lut.Nanowatt
	}
	return lut.Microwatt
}

// constantLoad returns the largest constant load that runs through a harvest
// without an outage, or zero if not even the sleep draw does.
func constantLoad(harvest node.Harvest, n node.Node, initial float64) (float64, error) {
	var failure error
	carries := func(load float64) bool {
		policy := node.PolicyFunc(func(node.State) float64 { return load })
		result, err := n.Simulate(harvest, policy, node.Run{Initial: initial, Interval: oneDay})
		failure = errors.Join(failure, err)
		return result.OutageHours == 0
	}
	// The simulator would put a load much under this down to rounding, and let it run on nothing.
	least := min(n.Load.Max, 1e-8*n.Store.Aged())
	low, high := max(least, n.Load.Sleep), n.Load.Max
	if carries(high) {
		return high, failure
	} else if !carries(low) {
		return 0, failure
	}
	const precision = 1e-4
	for high-low > precision*high {
		if middle := (low + high) / 2; carries(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low, failure
}
