package plan

import (
	"errors"
	"sort"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
)

// A blueprint makes a policy for a node.
type blueprint func(node.Node) (node.Policy, error)

// planner is a policy that plans to run the store down to empty, so that any
// dull week or cold night stops the node. Buchli, Kumar and Thiele's remedy is
// to show it a smaller store, and every such policy gets it.
func (c *contest) planner(name string, interval time.Duration, build blueprint) entry {
	heldBack := new(float64)
	e := c.trained(name, interval, func() (policy node.Policy, err error) {
		if c.request.HoldBack != nil {
			*heldBack = *c.request.HoldBack
		} else if *heldBack, err = c.fitHoldBack(interval, build); err != nil {
			return nil, err
		}
		return c.holdingBack(*heldBack, build)
	})
	e.heldBack = heldBack
	return e
}

// holdBacks are the shares of the store that a planner may do without.
var holdBacks = []float64{0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}

// fitHoldBack bisects for the least share that has no outage in the training
// years, and returns the next one up as a margin for other years. If no share
// helps, the policy runs as published.
func (c *contest) fitHoldBack(interval time.Duration, build blueprint) (float64, error) {
	// To hold back all of the initial charge would leave the policy nothing to start on.
	shares := holdBacks[:sort.SearchFloat64s(holdBacks, c.Initial)]
	var failure error
	least := sort.Search(len(shares), func(i int) bool {
		var result node.Result
		policy, err := c.holdingBack(shares[i], build)
		if err == nil {
			result, err = c.node.Simulate(c.past, policy, node.Run{Initial: 1, Interval: interval})
		}
		failure = errors.Join(failure, err)
		return result.OutageHours == 0
	})
	if least == len(shares) {
		return 0, failure
	}
	return shares[min(least+1, len(shares)-1)], failure
}

// holdingBack shows a policy the top of the store. Under that, it reads a negative charge.
func (c *contest) holdingBack(share float64, build blueprint) (node.Policy, error) {
	smaller := c.node
	smaller.Store.Capacity *= 1 - share
	capacity := smaller.Store.Aged()
	policy, err := build(smaller)
	return node.PolicyFunc(func(s node.State) float64 {
		s.Charge, s.Capacity = capacity-(s.Capacity-s.Charge), capacity
		return policy.Budget(s)
	}), err
}

func (c *contest) finiteHorizon(name string, interval time.Duration) entry {
	return c.planner(name, interval, func(n node.Node) (node.Policy, error) {
		policy, err := c.newFiniteHorizon(name, interval, n)
		return node.PolicyFunc(func(s node.State) float64 {
			s.Charge = max(0, s.Charge)
			return policy.Budget(s)
		}), err
	})
}

func (c *contest) newFiniteHorizon(name string, interval time.Duration, n node.Node) (node.Policy, error) {
	const paperTableBytes = 515 * 4 // the mean of Table I, in floats
	estimator := *c.Estimator
	if name == fhcPlain {
		estimator.Scaling = nil
	}
	if name == fhcPlain || name == fhcScaled {
		return horizon.NewFiniteHorizon(estimator, n.Store, interval, c.WindowWeeks)
	}
	static, err := horizon.NewFiniteHorizon(estimator, n.Store, interval, 0)
	if err != nil {
		return nil, err
	}
	explicit, err := static.Explicit()
	if err != nil {
		return nil, err
	}
	capped := func(day int, charge float64) float64 { return min(explicit(day, charge), n.Load.Max) }
	table, err := lut.Fit(capped, lut.Options{Bytes: paperTableBytes, Unit: c.tableUnit()})
	return asPolicy(table.Watts), err
}
