package polygon

// Solver finds taut strings exactly, in time linear in the number of steps.
// The zero value is ready for use. It keeps its workspace, so solving problems
// like earlier ones into the same destination allocates nothing. A Solver is
// not safe for concurrent use.
type Solver struct {
	tubes   tubeBuilder
	sweep   sweep
	skimmer *skimmer // made when first needed, as it is large
	rotated rotation
}

// Solve writes the optimal schedule of p into dst, reusing dst's slices, which
// must not overlap p's. Use rises only where the charge is on the lower wall
// and falls only where it is on the upper wall (the paper's Theorem 1).
//
// A problem with no solution gives an [*EmptyTubeError] or an
// [*UnreachableError]. After any error dst holds nothing of use.
func (s *Solver) Solve(dst *Schedule, p Problem) error {
	if err := p.checkFrame(); err != nil {
		return err
	}
	dst.resize(len(p.Harvest))

	rest, done := p, 0
	if !p.hasWalls() && len(p.Harvest) >= skimMinSteps {
		if s.skimmer == nil {
			s.skimmer = newSkimmer()
		}
		done, rest.Initial = s.skimmer.skim(dst, &p)
		rest.Harvest = p.Harvest[done:]
	}
	if err := p.checkHarvest(done); err != nil {
		return err
	}

	steps := len(rest.Harvest)
	legs := s.sweep.tie(s.tubes.forwards(&rest),
		gaps{rest.Initial - rest.lower(0), rest.upper(0) - rest.Initial},
		gaps{rest.Final - rest.lower(steps), rest.upper(steps) - rest.Final})
	if negative := rest.write(Schedule{dst.Use[done:], dst.Charge[done:]}, legs); negative {
		return p.settleNegativeUse(dst.Use)
	}
	return nil
}

// longLeg is the number of steps from which a leg's energy is added up again
// with compensation. The plain sum of a shorter one is good to 1e-13 of itself.
const longLeg = 1024

// write fills dst from the string and reports whether any use is negative.
func (p *Problem) write(dst Schedule, legs []leg) (negative bool) {
	from, charge := 0, p.Initial
	for i, l := range legs {
		to := from + int(l.steps)
		var arrival float64
		switch {
		case i == len(legs)-1:
			arrival = p.Final
		case l.wall == rising:
			arrival = p.lower(to)
		default:
			arrival = p.upper(to)
		}
		harvest := p.Harvest[from:to]
		if len(harvest) >= longLeg {
			l.energy = charge - arrival + total(harvest)
		}
		negative = negative || l.energy < 0
		writeLeg(dst.Use[from:to], dst.Charge[from:to], harvest, l.use(), charge, p.Capacity)
		from, charge = to, arrival
	}
	dst.Charge[from] = charge
	p.keepInside(dst.Charge)
	return negative
}

// writeLeg clamps each charge, because where the string grazes a wall rounding
// may put it just outside.
func writeLeg(uses, charges, harvest []float64, use, charge, capacity float64) {
	uses, charges = uses[:len(harvest)], charges[:len(harvest)]
	for t, h := range harvest {
		uses[t], charges[t] = use, charge
		if charge < 0 {
			charges[t] = 0
		} else if charge > capacity {
			charges[t] = capacity
		}
		charge += h - use
	}
}

// keepInside does the same for the walls that vary.
func (p *Problem) keepInside(charges []float64) {
	for t, lower := range p.Lower {
		if charges[t] < lower {
			charges[t] = lower
		}
	}
	for t, upper := range p.Upper {
		if charges[t] > upper {
			charges[t] = upper
		}
	}
}

// total adds with Kahan's compensation, so the error does not grow with length.
// Applying it to groups of four keeps it nearly as quick as a plain sum.
func total(values []float64) float64 {
	var sum, lost float64
	for ; len(values) >= 4; values = values[4:] {
		group := (values[0] + values[1]) + (values[2] + values[3]) - lost
		next := sum + group
		sum, lost = next, (next-sum)-group
	}
	rest := -lost
	for _, v := range values {
		rest += v
	}
	return sum + rest
}
