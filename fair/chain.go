package fair

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A chain is the random side of a policy problem: the outcomes, in quanta.
type chain struct {
	*stage
	draws []draw
}

// A draw is an outcome as the intake at each level of the two stores.
type draw struct {
	intakeU, intakeV []int32
	probability      float64
}

// binsPerQuantum is how finely offers to a store are told apart. Linear storage
// cannot tell within a quantum; a curve scales an offer before it is rounded.
func (s Store) binsPerQuantum() float64 {
	if s.Curve == nil {
		return 1
	}
	return 4
}

// bin gives the same number to offers that the axis treats as one.
func (a axis) bin(offered float64) float64 {
	if a.Curve == nil {
		return float64(a.down(offered))
	}
	return math.Floor(offered/a.quantum*a.binsPerQuantum() + quantumSlack)
}

// newChain merges the outcomes of each bin into their least. It also returns the
// share of the intake, averaged over the levels, that is left out.
func newChain(s *stage, outcomes []LinkOutcome) (c chain, uncounted float64) {
	var merged []LinkOutcome
	var offered [][2]float64 // the weighted sums of each bin's offers
	seen := map[[2]float64]int{}
	total := 0.0
	for _, o := range outcomes {
		if o.Weight == 0 {
			continue
		}
		key := [2]float64{s.u.bin(o.U), s.v.bin(o.V)}
		i, ok := seen[key]
		if !ok {
			i, seen[key] = len(merged), len(merged)
			merged, offered = append(merged, LinkOutcome{U: o.U, V: o.V}), append(offered, [2]float64{})
		}
		merged[i] = LinkOutcome{min(merged[i].U, o.U), min(merged[i].V, o.V), merged[i].Weight + o.Weight}
		offered[i][0] += o.Weight * o.U
		offered[i][1] += o.Weight * o.V
		total += o.Weight
	}

	c.stage = s
	var tallies [2]tally
	for i, o := range merged {
		d := draw{make([]int32, s.u.top+1), make([]int32, s.v.top+1), o.Weight / total}
		s.u.intakes(d.intakeU, o.U)
		s.v.intakes(d.intakeV, o.V)
		c.draws = append(c.draws, d)
		for side, a := range []axis{s.u, s.v} {
			for level, counted := range d.intake(side) {
				tallies[side].add(a, offered[i][side]/o.Weight, level, counted, d.probability)
			}
		}
	}
	return c, max(tallies[0].uncounted(), tallies[1].uncounted())
}

func (d draw) intake(side int) []int32 {
	if side == 0 {
		return d.intakeU
	}
	return d.intakeV
}

// lowestLevel is the least that one of the stores holds after any slot. It fails
// where the problem has no single finite average.
func (c chain) lowestLevel(side int, alpha float64) (int, error) {
	least, most := slices.Clone(c.draws[0].intake(side)), slices.Clone(c.draws[0].intake(side))
	for _, d := range c.draws {
		for level, q := range d.intake(side) {
			least[level], most[level] = min(least[level], q), max(most[level], q)
		}
	}
	if slices.Max(most) == 0 {
		return 0, errors.New("no slot harvests as much as one quantum; use longer slots, a smaller store or a finer quantum")
	}
	lowest := int(slices.Min(least))
	if lowest == 0 && alpha >= 1 {
		return 0, errors.New("some slots bring less than one quantum, so any policy is idle now and then, which an alpha of 1 or more counts as infinitely bad; use an alpha under 1, longer slots or a finer quantum")
	}
	// Where idling is ruled out, a store must gain a quantum on top of the one spent.
	var upkeep int32
	if alpha >= 1 {
		upkeep = 1
	}
	stuck := slices.IndexFunc(most, func(q int32) bool { return q <= upkeep })
	if stuck >= 0 && slices.Max(most[stuck:]) > upkeep {
		return 0, fmt.Errorf("on this grid a store that is %.3g%% full takes in too little ever to recover; use a finer quantum, longer slots, or a curve that is higher there",
			100*float64(stuck)/float64(len(most)-1))
	}
	return lowest, nil
}

// chooseAxes checks a policy problem of one or two stores, and picks its grid.
func chooseAxes(stores []Store, outcomes []LinkOutcome, alpha float64, grid Grid) (u, v axis, err error) {
	if err := checkAlpha(alpha); err != nil {
		return u, v, err
	}
	var offers [2][]float64
	var weights []float64
	for i, o := range outcomes {
		if !isEnergy(o.U) || !isEnergy(o.V) || !isEnergy(o.Weight) {
			return u, v, fmt.Errorf("outcome %d must have a harvest and a weight that are finite and not negative", i+1)
		}
		if o.Weight > 0 {
			offers[0], offers[1], weights = append(offers[0], o.U), append(offers[1], o.V), append(weights, o.Weight)
		}
	}
	if len(weights) == 0 {
		return u, v, errors.New("the distribution is empty; give at least one outcome with a positive weight")
	}

	var both [2]Store
	var richest [2]float64
	capacity, leanest, deviations := 0.0, math.Inf(1), 0.0
	for side, s := range stores {
		if err := s.check(); err != nil {
			return u, v, err
		}
		if s.Capacity == 0 {
			return u, v, errNoCapacity
		}
		both[side], richest[side] = s, slices.Max(offers[side])
		mean, deviation := stat.PopMeanStdDev(offers[side], weights)
		capacity, leanest = max(capacity, s.Capacity), min(leanest, mean)
		if deviation > roundoff*mean {
			deviations = max(deviations, s.Capacity/deviation)
		}
	}
	quantum, err := grid.choose(capacity, leanest, func(quantum float64) cost {
		draws := 1.0
		for side, s := range stores {
			draws *= math.Floor(richest[side]/quantum*s.binsPerQuantum()) + 1
		}
		return iterationCost(both[0], both[1], quantum, spread{min(draws, float64(len(weights))), deviations, leanest, richest[0]})
	})
	if err != nil {
		return u, v, err
	}
	return newAxis(both[0], quantum), newAxis(both[1], quantum), nil
}
