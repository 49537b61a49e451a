package polygon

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
	if err := p.checkTube(); err != nil {
		return dst, err
	}
	steps := len(p.Harvest)
	if err := p.checkEnd("final", steps, p.Final); err != nil {
		return dst, err
	}
	p.Initial = p.lower(0)
	if err := p.checkReach(); err != nil {
		return dst, err
	}

	// Time runs backwards from the final charge, and y is the energy still to
	// be used. The funnel that is left holds the strings to all starting points.
	f := &s.funnel
	f.start(vertex{0, p.Final, p.Final})
	sum := 0.0
	for t := steps - 1; t >= 0; t-- {
		sum += p.Harvest[t]
		lower, upper, left := p.lower(t), p.upper(t), float64(steps-t)
		f.pass(vertex{left, sum + lower, lower}, vertex{left, sum + upper, upper})
	}

	// Each edge of the funnel, produced to the start, marks the charge at which
	// the string's first bend moves to another vertex.
	lowest, highest := p.lower(0), p.upper(0)
	corner := func(a, b vertex) Breakpoint {
		use := slope(a, b)
		charge := b.y + use*(float64(steps)-b.t) - sum
		if !p.AllowNegativeUse {
			use = max(use, 0)
		}
		return Breakpoint{charge, use}
	}
	add := func(b Breakpoint) {
		if last := dst[len(dst)-1]; b.Charge > last.Charge {
			dst = append(dst, Breakpoint{b.Charge, max(b.Use, last.Use)})
		}
	}
	addInside := func(b Breakpoint) {
		if b.Charge < highest {
			add(b)
		}
	}
	floor, ceiling := f.floor.v[f.floor.head:], f.ceiling.v[f.ceiling.head:]
	m, n := len(floor)-1, len(ceiling)-1
	dst = append(dst, Breakpoint{lowest, corner(floor[m-1], floor[m]).Use})
	for i := m - 1; i > 0; i-- {
		addInside(corner(floor[i-1], floor[i]))
	}
	for i := 1; i < n; i++ {
		addInside(corner(ceiling[i-1], ceiling[i]))
	}
	add(Breakpoint{highest, corner(ceiling[n-1], ceiling[n]).Use})
	return dst, nil
}
