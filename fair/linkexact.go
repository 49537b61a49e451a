package fair

import (
	"fmt"
)

// maxExactLinkSlots keeps the worst case of waterFill, which is quadratic, near a minute.
const maxExactLinkSlots = 30_000

// ExactLink solves a link with linear storage without a grid: LTFL for an alpha
// of +Inf, and otherwise LTFU. The paper has no such method; its grids are too
// coarse, at any size that can be run, to judge [Decoupled] by.
//
// LTFL is solved exactly. For LTFU, gap is proven by duality: no rates have an
// [Rates.Equivalent] more than that share above the result's. It is about 1e-9,
// and at most 1e-4. Unless nil, progress is called with the share of the work done.
func ExactLink(l Link, alpha float64, progress func(share float64)) (r Rates, gap float64, err error) {
	if !isMaxMin(alpha) {
		if err := checkAlpha(alpha); err != nil {
			return Rates{}, 0, err
		}
	}
	if err := l.checkLinear(); err != nil {
		return Rates{}, 0, err
	}
	if slots := len(l.U.Harvest); slots > maxExactLinkSlots {
		return Rates{}, 0, fmt.Errorf("%d slots are too many for a link's exact optimum, which takes up to %d; use longer slots or a shorter period", slots, maxExactLinkSlots)
	}
	l.U, l.V = l.U.shrunk(), l.V.shrunk()
	report := Grid{Progress: progress}.report
	if isMaxMin(alpha) {
		shared := Schedule{Use: waterFill(report, l.U, l.V)}
		return l.ratesWithin(shared, shared, alpha), 0, nil
	}
	shared := waterFill(func(share float64) { report(share / 2) }, l.U, l.V)
	return solveBarrier(l, shared, alpha, func(share float64) { report((1 + share) / 2) })
}

// waterFill is progressive filling with a quantum of zero. It lifts all the free
// slots straight to the height at which some run of slots exhausts a node, fixes
// that run, and goes on with the rest.
func waterFill(report func(float64), u, v Node) []float64 {
	use := make([]float64, len(u.Harvest))
	fixed := make([]bool, len(use))
	floor := 0.0
	for free := len(use); free > 0; {
		// Newton's method from above. The overdraft is convex and piecewise linear
		// in the height, so it ends at the root after a few steps.
		height := 2 * min(u.Capacity, v.Capacity)
		var tight overdraft
		for _, n := range []Node{u, v} {
			for height > floor {
				worst := n.worstOverdraft(use, fixed, height)
				if worst.free == 0 {
					break
				}
				tight = worst
				if height -= worst.energy / float64(worst.free); height <= floor+roundoff*n.Capacity {
					height = floor
				}
			}
		}
		for i := tight.first; i <= tight.last; i++ {
			if !fixed[i] {
				use[i], fixed[i] = height, true
				free--
			}
		}
		floor = height
		report(1 - float64(free)/float64(len(use)))
	}
	return use
}

// An overdraft is the energy that a run of slots lacks. The run begins with the
// first slot or with a full store, and free of its slots are not yet fixed.
type overdraft struct {
	energy      float64
	first, last int
	free        int
}

// worstOverdraft spends height in every free slot. It returns the zero overdraft
// if the node can afford that.
func (n Node) worstOverdraft(use []float64, fixed []bool, height float64) overdraft {
	// Smaller overdrafts are round-off, which another Newton step would not remove.
	worst := overdraft{energy: dust * n.Capacity}
	level, first, free := n.Initial, 0, 0
	for i, s := range use {
		if !fixed[i] {
			s = height
			free++
		}
		if level -= s; -level > worst.energy && free > 0 {
			worst = overdraft{-level, first, i, free}
		}
		if level += n.Harvest[i]; level >= n.Capacity {
			level, first, free = n.Capacity, i+1, 0
		}
	}
	if n.Final-level > worst.energy && free > 0 {
		worst = overdraft{n.Final - level, first, len(use) - 1, free}
	}
	return worst
}
