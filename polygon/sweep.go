package polygon

import "math"

// leg is a straight piece of the string and the wall on which it ends.
type leg struct {
	run
	wall side
}

// sweep pulls the string taut in one pass over a tube.
//
// It is Lee and Preparata's funnel algorithm, made lazy. The funnel keeps two
// convex chains from the apex, the last point known to be on the string. But
// until the string bends only their first edges matter (see narrow), and while
// it goes on bending the same way only one chain does (see follow). So each
// step joins at most one chain, and is looked at no more than three times.
type sweep struct {
	tube
	legs []leg // the settled string, up to the apex
	apex int
	hull hull

	t int // the steps before t have been passed
	// gathered is the energy used from the apex to t by a node that is then on
	// the rising wall.
	gathered float64
	// The longest runs from the apex with the most and the least constant use
	// that keeps to the tube until t. Each ends on a wall.
	most, least run
}

// pull settles as much of the string as the tube decides, leaving its end free.
// The string starts gap away from the rising wall.
func (s *sweep) pull(tb tube, gap float64) {
	s.tube, s.legs, s.apex = tb, s.legs[:0], 0
	s.t, s.gathered = 0, gap
	s.most, s.least = run{1, math.Inf(1)}, run{1, math.Inf(-1)}
	for wall := s.narrow(); wall != neither; wall = s.narrow() {
		s.follow(wall)
	}
}

func (s *sweep) settle(r run, wall side) {
	s.legs = append(s.legs, leg{r, wall})
	s.apex += int(r.steps)
}

// narrow passes steps for as long as some constant use from the apex keeps to
// the tube. At the first step that allows none, it settles one leg and returns
// the wall at which the string bends.
func (s *sweep) narrow() side {
	along, widths, width := s.alongRising, s.widths, s.width
	gathered, steps := s.gathered, float64(s.t-s.apex)
	most, least := s.most.use(), s.least.use()
	for t := s.t; uint(t) < uint(len(along)); t++ {
		if uint(t) < uint(len(widths)) {
			width = widths[t]
		}
		gathered += along[t]
		steps++
		if energy := gathered - width; energy >= least*steps {
			if energy > most*steps {
				s.t = t + 1
				s.settle(s.most, rising)
				return rising
			}
			least, s.least = energy/steps, run{steps, energy}
		}
		if gathered <= most*steps {
			// The second test stops rounding from crossing a tube of no width.
			if gathered < least*steps && s.least.steps < steps {
				s.t = t + 1
				s.settle(s.least, falling)
				return falling
			}
			most, s.most = gathered/steps, run{steps, gathered}
		}
	}
	s.t, s.gathered = len(along), gathered
	return neither
}

// follow settles further bends at the wall that the apex is on. The opposite
// wall pushes the string onto the hull of this one, run by run, and each push
// makes all of the opposite wall before it irrelevant. When this wall cuts the
// hull's first run instead, follow leaves the state of the last push to narrow.
func (s *sweep) follow(wall side) {
	h, along := &s.hull, s.along(wall)
	h.start(wall, along[s.apex])
	gathered := h.sign*along[s.apex] + h.extend(along[s.apex+1:s.t]) // signed, along this wall
	for {
		first := h.runs[h.first]
		use := first.use()
		gap := gathered - use*float64(s.t-s.apex)
		if gap > s.widthAfter(s.t-1) && h.first+1 < len(h.runs) {
			s.settle(h.unsigned(first), wall)
			gathered -= first.energy
			h.first++
			continue
		}
		until, pushed := s.coast(along, h.sign, use, gap)
		if !pushed {
			break
		}
		gathered += h.extend(along[s.t:until])
		s.t = until
	}

	own := h.unsigned(h.runs[h.first])
	steps, width := float64(s.t-s.apex), s.widthAfter(s.t-1)
	if wall == rising {
		s.gathered = gathered
		s.most, s.least = own, run{steps, gathered - width}
	} else {
		s.gathered = width - gathered
		s.most, s.least = run{steps, s.gathered}, own
	}
}

// coast holds a signed use from s.t on, starting gap away from a wall, and
// reports whether and when it crosses the opposite wall before meeting that one.
func (s *sweep) coast(along []float64, sign, use, gap float64) (until int, crossed bool) {
	widths, width := s.widths, s.width
	for t := s.t; uint(t) < uint(len(along)); t++ {
		if uint(t) < uint(len(widths)) {
			width = widths[t]
		}
		gap += sign*along[t] - use
		if gap > width {
			return t + 1, true
		}
		if gap <= 0 {
			break
		}
	}
	return 0, false
}

// chain returns the hull that leads, after pull, from the apex to the end of
// the tube. The apex is startGap and the end endGap away from the wall.
func (s *sweep) chain(wall side, startGap, endGap float64) *hull {
	h, along, sign := &s.hull, s.along(wall)[s.apex:], float64(wall)
	last := len(along) - 1
	if last == 0 {
		h.start(wall, along[0]+sign*(startGap-endGap))
		return h
	}
	h.start(wall, along[0]+sign*startGap)
	h.extend(along[1:last])
	h.extend([]float64{along[last] - sign*endGap})
	return h
}

// gaps are a point's distances from the rising and the falling wall.
type gaps struct{ rising, falling float64 }

func (g gaps) from(wall side) float64 {
	if wall == rising {
		return g.rising
	}
	return g.falling
}

// apexGaps locates the apex of a string that began at start.
func (s *sweep) apexGaps(start gaps) gaps {
	switch {
	case s.apex == 0:
		return start
	case s.legs[len(s.legs)-1].wall == rising:
		return gaps{0, s.widthAfter(s.apex - 1)}
	default:
		return gaps{s.widthAfter(s.apex - 1), 0}
	}
}

// tie returns the whole string between two fixed ends.
func (s *sweep) tie(tb tube, start, end gaps) []leg {
	s.pull(tb, start.rising)
	straight := run{float64(s.t - s.apex), s.gathered - end.rising}
	var wall side
	switch use := straight.use(); {
	case use > s.most.use():
		wall = rising
	case use < s.least.use():
		wall = falling
	default:
		s.settle(straight, neither)
		return s.legs
	}
	h := s.chain(wall, s.apexGaps(start).from(wall), end.from(wall))
	for _, r := range h.all() {
		s.settle(h.unsigned(r), wall)
	}
	return s.legs
}
