package polygon

// Solver finds taut strings exactly, in time linear in the number of steps.
// The zero value is ready for use. It keeps its workspace, so solving problems
// like earlier ones into the same destination allocates nothing. A Solver is
// not safe for concurrent use.
type Solver struct {
	funnel  funnel
	rotated rotation
}

// Solve writes the optimal schedule of p into dst, reusing dst's slices, which
// must not overlap p's. Use rises only where the charge is on the lower wall
// and falls only where it is on the upper wall (the paper's Theorem 1).
//
// A problem with no solution gives an [*EmptyTubeError] or an
// [*UnreachableError]. After any error dst holds nothing of use.
func (s *Solver) Solve(dst *Schedule, p Problem) error {
	if err := p.check(); err != nil {
		return err
	}
	steps := len(p.Harvest)
	s.funnel.start(vertex{0, -p.Initial, p.Initial})
	sum := 0.0
	for t := 1; t < steps; t++ {
		sum += p.Harvest[t-1]
		lower, upper := p.lower(t), p.upper(t)
		s.funnel.pass(vertex{float64(t), sum - upper, upper}, vertex{float64(t), sum - lower, lower})
	}
	path := s.funnel.finish(vertex{float64(steps), sum + p.Harvest[steps-1] - p.Final, p.Final})

	dst.resize(steps)
	dst.Charge[0] = p.Initial
	negative := false
	for i, to := range path[1:] {
		from := path[i]
		use, charge := slope(from, to), from.charge
		negative = negative || use < 0
		for t := int(from.t); t < int(to.t); t++ {
			charge += p.Harvest[t] - use
			dst.Use[t], dst.Charge[t+1] = use, min(max(charge, p.lower(t+1)), p.upper(t+1))
		}
		dst.Charge[int(to.t)] = to.charge
	}
	if negative {
		return p.settleNegativeUse(dst.Use)
	}
	return nil
}
