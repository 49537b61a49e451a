package polygon

import "slices"

// Breakpoint is a corner of the function that [Solver.FirstUse] returns.
type Breakpoint struct {
	Charge float64 // the initial charge
	Use    float64 // the optimal use in the first step
}

// FirstUse returns the optimal use in the first step for every initial charge
// at once: the paper's F(t, b), exactly and in one sweep. p.Initial is ignored.
//
// The function is linear between the breakpoints, which overwrite dst and
// reuse its space. Their charges rise strictly from Lower[0] to Upper[0] (there
// is only one if these are equal) and their uses never fall.
//
// Errors are those of [Solver.Solve] for the lowest initial charge.
func (s *Solver) FirstUse(dst []Breakpoint, p Problem) ([]Breakpoint, error) {
	dst = dst[:0]
	if p.Initial = 0; len(p.Lower) > 0 {
		p.Initial = p.Lower[0]
	}
	if err := p.check(); err != nil {
		return dst, err
	}
	if err := p.checkReach(); err != nil {
		return dst, err
	}

	// Pulled backwards from the final charge, the strings to all initial charges
	// share their way to the apex and then part along the two chains. Each run
	// of a chain, produced to the start, marks the charge at which the first
	// bend moves to another point.
	steps := len(p.Harvest)
	end := gaps{p.upper(steps) - p.Final, p.Final - p.lower(steps)}
	s.sweep.pull(s.tubes.backwards(&p), end.rising)
	apex := s.sweep.apexGaps(end)
	dst = appendCorners(dst, s.sweep.chain(falling, apex.falling, 0), p.lower(0))
	half := len(dst)
	dst = appendCorners(dst, s.sweep.chain(rising, apex.rising, 0), p.upper(0))
	slices.Reverse(dst[half:])
	return tidy(dst, p.AllowNegativeUse), nil
}

// appendCorners adds a breakpoint for each run of a chain that ends on a wall
// at wallCharge, going from that wall inwards.
func appendCorners(dst []Breakpoint, h *hull, wallCharge float64) []Breakpoint {
	var later run
	for _, r := range slices.Backward(h.all()) {
		gap := later.energy - r.use()*later.steps
		dst = append(dst, Breakpoint{wallCharge - h.sign*gap, h.unsigned(r).use()})
		later = run{later.steps + r.steps, later.energy + r.energy}
	}
	return dst
}

// tidy removes what rounding leaves: corners that coincide or are out of order,
// and uses just under zero. It keeps both ends.
func tidy(corners []Breakpoint, allowNegative bool) []Breakpoint {
	if !allowNegative {
		corners[0].Use = max(corners[0].Use, 0)
	}
	last := len(corners) - 1
	highest, kept := corners[last].Charge, corners[:1]
	for i, c := range corners {
		if before := kept[len(kept)-1]; c.Charge > before.Charge && (c.Charge < highest || i == last) {
			kept = append(kept, Breakpoint{c.Charge, max(c.Use, before.Use)})
		}
	}
	return kept
}
