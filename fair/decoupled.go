package fair

import (
	"fmt"
	"math"
	"slices"
)

// Decoupled is decoupled rate control: each node plans its own spending, and in
// each slot the two send what both can afford. A finite alpha gives LTFU-DRC, and
// +Inf gives LTFL-DRC. Both are optimal when [Constant] succeeds at both nodes
// (Lemma 3).
//
// A node with linear storage plans with [Exact] and ignores the grid. One with a
// curve plans with [Dynamic], and so needs a finite alpha.
func Decoupled(l Link, alpha float64, grid Grid) (Rates, error) {
	if !isMaxMin(alpha) {
		if err := checkAlpha(alpha); err != nil {
			return Rates{}, err
		}
	}
	if err := l.check(); err != nil {
		return Rates{}, err
	}
	var plans [2]Schedule
	for i, n := range []Node{l.U, l.V} {
		var err error
		if n.Curve == nil {
			plans[i], err = Exact(n)
		} else {
			plans[i], err = Dynamic(n, alpha, Grid{
				Quantum:  grid.Quantum,
				Progress: func(share float64) { grid.report((float64(i) + share) / 2) },
			})
		}
		if err != nil {
			return Rates{}, fmt.Errorf("node %c: %w", "uv"[i], err)
		}
	}
	return l.ratesWithin(plans[0], plans[1], alpha), nil
}

// Equivalent is the constant rate, in bits a slot each way, that has the same
// alpha-fair utility as r.
func (r Rates) Equivalent(alpha float64) float64 {
	return Equivalent(slices.Concat(r.FromU, r.FromV), alpha)
}

// Shortfall is the share by which all the rates of best could be cut and still be
// as good as r, which must cover the same slots. It is negative if r is better.
//
// Slots in which both are silent are left out, since a slot that has to be silent
// would otherwise make the two equally worthless for alpha >= 1. For an alpha of
// +Inf it compares their lowest rates in which they differ, as (12) does.
func (r Rates) Shortfall(best Rates, alpha float64) float64 {
	ours, theirs := slices.Concat(r.FromU, r.FromV), slices.Concat(best.FromU, best.FromV)
	slices.Sort(ours)
	slices.Sort(theirs)
	const same = 1e-9 // relative; exact methods agree far better than this
	for len(ours) > 0 && len(theirs) > 0 {
		silent := max(ours[0], theirs[0]) <= same*theirs[len(theirs)-1]
		tied := isMaxMin(alpha) && math.Abs(ours[0]-theirs[0]) <= same*theirs[0]
		if !silent && !tied {
			a, b := Equivalent(ours, alpha), Equivalent(theirs, alpha)
			if a == b {
				return 0
			}
			return (b - a) / max(a, b)
		}
		ours, theirs = ours[1:], theirs[1:]
	}
	return 0
}
