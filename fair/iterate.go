package fair

import (
	"errors"
	"math"
)

// idleHorizon is the number of slots whose gains an idle slot outweighs in a policy.
const idleHorizon = 1_000_000

// damping keeps some of the old values in each sweep. That leaves the averages as
// they are, and lets the values settle where the level would go round in a cycle.
const damping = 0.1

// iterate is relative value iteration. For any values h, the least and greatest
// of Th - h bound both the optimal average and that of the policy that is greedy
// for h (Odoni's bounds), so stopping on them is a proof and not a guess.
//
// Searching for the best spending is the dear part of a sweep, and the decisions
// settle long before the values. So between searches it sweeps with the decisions
// held, which the bounds allow as they ask nothing of h.
func iterate(s *stage, outcomes []LinkOutcome, alpha float64, grid Grid) ([]int32, Average, error) {
	c, uncounted := newChain(s, outcomes)
	it := &iteration{chain: c, alpha: alpha, rates: 1}
	var err error
	if it.lowestU, err = c.lowestLevel(0, alpha); err != nil {
		return nil, Average{}, err
	}
	if s.v.top > 0 {
		it.rates = 2
		if it.lowestV, err = c.lowestLevel(1, alpha); err != nil {
			return nil, Average{}, err
		}
	}
	it.value, it.next, it.choice = make([]float64, s.states()), make([]float64, s.states()), make([]int32, s.states())

	const (
		heldShare     = 0.05 // hold the decisions until the span is this share of the search's
		maxHeldSweeps = 1000
		leapBargain   = 4 // steps of elimination that take as long as one of a sweep
		maxSearches   = 5000
	)
	fullWork := searchWork(s.u.Store, s.v.Store, max(s.u.quantum, s.v.quantum), float64(len(c.draws)))
	heldWork := float64(s.states() * len(c.draws))
	average := Average{Uncounted: uncounted}
	work, done := 0.0, 0.0
	pace := newPace()
	for search := 0; search < maxSearches && work < 2*maxWork; search++ {
		it.search()
		low, high := it.settle()
		average.Sweeps++
		work += fullWork
		average.Earned, average.Best = it.equivalent(low), it.equivalent(high)
		gap := average.Best/average.Earned - 1
		if gap <= PolicyTolerance {
			grid.report(1)
			return it.choice, average, nil
		}
		if gap < 1 {
			done = max(done, math.Log(gap)/math.Log(PolicyTolerance))
		}
		grid.report(done)

		sweeps := pace.next(high - low)
		band := it.heldBand()
		if c := band.cost(s.states()); c.work < leapBargain*heldWork*min(sweeps, maxHeldSweeps) && c.bytes < maxBytes/2 {
			it.leap(band, sweeps)
			average.Sweeps++
			work += c.work
			continue
		}
		for range int(min(sweeps, maxHeldSweeps)) {
			it.hold()
			heldLow, heldHigh := it.settle()
			average.Sweeps++
			work += heldWork
			if heldHigh-heldLow <= heldShare*(high-low) {
				break
			}
		}
	}
	return nil, Average{}, errors.New("the policy does not settle in reasonable time; try longer slots, another quantum or a smaller alpha")
}

type iteration struct {
	chain
	alpha            float64
	rates            float64 // how many utilities a reward adds up
	lowestU, lowestV int     // lower levels are left after one slot, never to return
	value, next      []float64
	choice           []int32
}

func (it *iteration) equivalent(meanReward float64) float64 {
	return it.scale * inverseUtility(meanReward/it.rates, it.alpha)
}

// expected is the mean value after a slot that begins at levels bu and bv and
// keeps keptU and keptV of them.
func (it *iteration) expected(bu, bv, keptU, keptV int) (mean float64) {
	topU, topV, width := it.u.top, it.v.top, it.width
	for i := range it.draws {
		d := &it.draws[i]
		mean += d.probability * it.value[min(keptV+int(d.intakeV[bv]), topV)*width+min(keptU+int(d.intakeU[bu]), topU)]
	}
	return mean
}

// hold applies (16) or (18) with the decisions as they are.
func (it *iteration) hold() {
	for state, spend := range it.choice {
		bu, bv := it.pair(int32(state))
		su, sv := it.pair(spend)
		it.next[state] = it.reward[spend] + it.expected(bu, bv, bu-su, bv-sv)
	}
}

// search applies (16) or (18) in full.
func (it *iteration) search() {
	if it.u.Curve == nil && it.v.Curve == nil {
		// The outlook depends only on what is kept, so one mean for each state
		// leaves a slot without chance or harvest.
		outlook := make([]float64, len(it.value))
		for state := range outlook {
			keptU, keptV := it.pair(int32(state))
			outlook[state] = it.expected(0, 0, keptU, keptV)
		}
		it.improve(it.next, it.choice, outlook, make([]int32, it.u.top+1), make([]int32, it.v.top+1))
		return
	}
	for state := range it.next {
		bu, bv := it.pair(int32(state))
		best := math.Inf(-1)
		for sv, useful := range it.useful[:bv+1] {
			for su := int(useful.first); su <= min(int(useful.last), bu); su++ {
				spend := sv*it.width + su
				if v := it.reward[spend] + it.expected(bu, bv, bu-su, bv-sv); v > best {
					best, it.choice[state] = v, int32(spend)
				}
			}
		}
		it.next[state] = best
	}
}

// settle returns the least and the greatest gain of a sweep, and takes the sweep's
// values over, relative to that of full stores.
func (it *iteration) settle() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	full := it.next[len(it.next)-1]
	for bv := it.lowestV; bv <= it.v.top; bv++ {
		for state := bv*it.width + it.lowestU; state < (bv+1)*it.width; state++ {
			gain := it.next[state] - it.value[state]
			low, high = min(low, gain), max(high, gain)
		}
	}
	for state, h := range it.next {
		it.value[state] += (1 - damping) * (h - full - it.value[state])
	}
	return low, high
}

func searchWork(u, v Store, quantum, draws float64) float64 {
	nu, nv := levelsOf(u.Capacity, quantum), levelsOf(v.Capacity, quantum)
	if u.Curve == nil && v.Curve == nil {
		return nu*nv*draws + improveWork(u, v, quantum)
	}
	return nu * (nu + 1) / 2 * nv * (nv + 1) / 2 * draws
}

// A spread is the part of a distribution that decides how dear its policy is.
type spread struct {
	draws      float64 // distinct outcomes on the grid
	deviations float64 // the larger store's capacity, in deviations of its harvest
	mean, most float64 // of the harvest, for a lone node
}

// iterationCost guesses at the whole iteration. The level wanders like a random
// walk, so the sweeps grow as the square of the store's size in deviations of the
// harvest. A lone node can leap over them.
func iterationCost(u, v Store, quantum float64, harvest spread) cost {
	const searches = 20
	nu, nv := levelsOf(u.Capacity, quantum), levelsOf(v.Capacity, quantum)
	size := min(harvest.deviations, max(nu, nv))
	held := (100 + 10*size + size*size/2) * nu * nv * harvest.draws
	if below, above := min(nu, 3*harvest.mean/quantum+1), min(nu, harvest.most/quantum+1); nv == 1 && 8*nu*(below+above) < maxBytes/4 {
		held = min(held, searches*nu*(below*above/2+10*harvest.draws))
	}
	return cost{
		work:  searches*searchWork(u, v, quantum, harvest.draws) + held,
		bytes: 4*harvest.draws*(nu+nv) + stageBytes(u, v, quantum),
	}
}
