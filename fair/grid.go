package fair

import (
	"errors"
	"fmt"
	"math"
)

// Limits on a grid. Work is counted in inner-loop steps of a few nanoseconds, not
// timed, so that the same input is accepted or refused on every machine.
const (
	maxWork     = 5e10
	maxBytes    = 1 << 30
	maxLevels   = 1 << 24
	defaultWork = 1e9 // what a grid may cost when the caller left the choice to us
)

// quantumSlack keeps 0.3/0.1 from rounding down to two quanta.
const quantumSlack = 1e-9

// A Grid says how finely a method counts energy.
type Grid struct {
	// Quantum is the paper's Δ. The dynamic programs shrink it as little as they
	// must for a whole number of quanta to fill the store. Zero picks a quantum
	// that takes seconds.
	Quantum float64
	// Progress, unless nil, is called now and then with the share of the work done.
	Progress func(share float64)
}

// A GridError refuses a grid before any work is done on it.
type GridError struct {
	Memory bool    // the grid needs over 1 GiB; otherwise it would take over a few minutes
	Fits   float64 // a quantum that is accepted, also when rounded to three digits
}

func (e *GridError) Error() string {
	limit := "take too long"
	if e.Memory {
		limit = "need over 1 GiB of memory"
	}
	return fmt.Sprintf("so fine a grid would %s; a quantum of %.3g would fit", limit, e.Fits)
}

// A cost is what a method needs on some grid.
type cost struct{ work, bytes float64 }

func (g Grid) report(share float64) {
	if g.Progress != nil {
		g.Progress(share)
	}
}

// choose returns the quantum to use for stores of up to the given capacity whose
// slots offer about meanHarvest. costOf must not rise with the quantum.
func (g Grid) choose(capacity, meanHarvest float64, costOf func(quantum float64) cost) (float64, error) {
	if !isEnergy(g.Quantum) {
		return 0, fmt.Errorf("the quantum is %g; it must be finite and not negative", g.Quantum)
	}
	if capacity == 0 {
		return 0, errNoCapacity
	}
	quantum := g.Quantum
	if quantum == 0 {
		quantum = defaultQuantum(capacity, meanHarvest, costOf)
	}
	overMemory := func(q float64) bool { return capacity/q > maxLevels || costOf(q).bytes > maxBytes }
	fits := func(q float64) bool { return !overMemory(q) && costOf(q).work <= maxWork }
	if fits(quantum) {
		return quantum, nil
	}
	const stride = 1.02 // more than rounding to three digits can take away
	for q := max(quantum, capacity/maxLevels); q <= capacity; q *= stride {
		if fits(q) {
			return 0, &GridError{Memory: overMemory(quantum), Fits: q * stride}
		}
	}
	return 0, errors.New("the problem is too large on any grid; use fewer slots")
}

// defaultQuantum refines the grid until rounding down costs about 0.1% of the
// harvest, or the work allows no more. Level counts are multiples of ten, which
// puts the charges that people ask for on the grid.
func defaultQuantum(capacity, meanHarvest float64, costOf func(float64) cost) float64 {
	const coarse = 25 // quanta in a mean slot, under which rounding costs 2% and is worth a wait
	enough := 1000.0
	if meanHarvest > 0 {
		enough = min(max(enough, 500*capacity/meanHarvest), maxLevels/2)
	}
	levels := 10.0
	for decade := 10.0; ; decade *= 10 {
		for _, digit := range []float64{2, 3, 4, 5, 6, 8, 10} {
			c := costOf(capacity / (digit * decade))
			patience := defaultWork
			if meanHarvest*levels/capacity < coarse {
				patience *= 5
			}
			if levels >= enough || c.work > patience || c.bytes > maxBytes/4 {
				return capacity / levels
			}
			levels = digit * decade
		}
	}
}

// An axis is one store's levels: 0, 1, ..., top quanta. The zero axis stands for
// the missing peer of a lone node, so that nodes and links share their solvers.
type axis struct {
	Store
	top     int
	quantum float64
	shares  []float64 // the curve at each level; nil for linear storage
}

// levelsOf is the number of levels that newAxis makes, as a float that cannot overflow.
func levelsOf(capacity, quantum float64) float64 {
	if capacity == 0 {
		return 1
	}
	return max(1, math.Ceil(capacity/quantum*(1-roundoff))) + 1
}

func newAxis(s Store, quantum float64) axis {
	a := axis{Store: s, top: int(levelsOf(s.Capacity, quantum)) - 1}
	if a.top == 0 {
		return a
	}
	a.quantum = s.Capacity / float64(a.top)
	if s.Curve != nil {
		a.shares = make([]float64, a.top+1)
		for k := range a.shares {
			a.shares[k] = s.Curve.at(float64(k) / float64(a.top))
		}
	}
	return a
}

// down is the highest level that holds no more than the energy.
func (a axis) down(energy float64) int {
	if a.top == 0 {
		return 0
	}
	return int(min(energy/a.quantum+quantumSlack, float64(a.top)))
}

// up is the lowest level that holds the energy.
func (a axis) up(energy float64) int {
	if a.top == 0 {
		return 0
	}
	return min(int(math.Ceil(energy/a.quantum-quantumSlack)), a.top)
}

// intakes sets dst[k] to the whole quanta that a store at level k can count on.
//
// A real store holds a little more than the grid says, and on a falling curve it
// then takes in less. So each level counts only on what every fuller store would
// also reach. That makes any plan on the grid safe off it, and level plus intake
// rise with the level, which the fast searches need. It departs from the paper
// only where one slot's offer is so large that a fuller store would end emptier.
func (a axis) intakes(dst []int32, offered float64) {
	if a.shares == nil {
		whole := int32(a.down(offered))
		for k := range dst {
			dst[k] = whole
		}
		return
	}
	reach := math.Inf(1)
	knot := len(a.Curve) - 1
	for k := a.top; k >= 0; k-- {
		level := float64(k) * a.quantum
		for ; knot >= 0 && a.Curve[knot].Charge*a.Capacity > level; knot-- {
			reach = min(reach, a.Curve[knot].Charge*a.Capacity+offered*a.Curve[knot].Share)
		}
		reach = min(reach, level+offered*a.shares[k])
		dst[k] = int32(a.down(reach - level))
	}
}

// A tally compares the intake that a grid counted with the real one.
type tally struct{ counted, actual float64 }

func (t *tally) add(a axis, offered float64, level int, counted int32, weight float64) {
	t.counted += weight * float64(counted) * a.quantum
	t.actual += weight * min(a.intake(offered, float64(level)*a.quantum), a.Capacity)
}

func (t tally) uncounted() float64 {
	if t.actual-t.counted <= quantumSlack*t.actual {
		return 0
	}
	return 1 - t.counted/t.actual
}
