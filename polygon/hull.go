package polygon

import "slices"

// run is a stretch of constant use. Steps is a whole number, kept as a float
// because it is only ever multiplied.
type run struct{ steps, energy float64 }

func (r run) use() float64 { return r.energy / r.steps }

// hull is the string pulled taut against one wall alone: runs of strictly
// rising use. Energies are multiplied by the side's sign, so that use rises on
// either wall.
type hull struct {
	sign  float64
	runs  []run // runs[first:] is the hull and is never empty
	first int   // at least 1, to leave room for the sentinel
}

// start begins a hull with one step, which uses energy.
func (h *hull) start(s side, energy float64) {
	h.sign, h.first = float64(s), 1
	h.runs = append(h.runs[:0], run{}, run{1, h.sign * energy})
}

// extend adds one step for each use along the wall, pooling runs that fail to
// rise, and returns the signed energy added. A run is pooled at most once, so
// the time is linear.
func (h *hull) extend(along []float64) (added float64) {
	runs, sign := slices.Grow(h.runs, len(along)), h.sign
	n := len(runs) - 1
	runs = runs[:cap(runs)]
	runs[h.first-1] = run{0, -1} // a use of minus infinity, which nothing pools with
	last := runs[n]
	for _, energy := range along {
		energy *= sign
		added += energy
		if energy*last.steps > last.energy {
			runs[n] = last
			n++
			last = run{1, energy}
			continue
		}
		last = run{last.steps + 1, last.energy + energy}
		for before := runs[n-1]; last.energy*before.steps <= before.energy*last.steps; before = runs[n-1] {
			last = run{last.steps + before.steps, last.energy + before.energy}
			n--
		}
	}
	runs[n] = last
	h.runs = runs[:n+1]
	return added
}

func (h *hull) all() []run { return h.runs[h.first:] }

// unsigned turns one of the hull's runs back into true energy. Adding zero
// turns -0 into 0.
func (h *hull) unsigned(r run) run { return run{r.steps, h.sign*r.energy + 0} }
