package forecast

import (
	"errors"
	"fmt"
	"time"
)

// A Slotting is a rule by which [ProEnergyVLT] divides the day.
type Slotting string

// The rules that the paper compares.
const (
	// ByWeight is the paper's own rule, (9) and (10).
	ByWeight Slotting = "weight"
	// ByLeastSquares is Renner and Turau's optimal division: the one whose
	// slot means are nearest to the finely sampled day in squared error.
	ByLeastSquares Slotting = "least-squares"
	// ByImportantPoints puts the edges on the perceptually important points of
	// the finely sampled day (Chung, Fu, Luk and Ng), by vertical distance.
	ByImportantPoints Slotting = "important-points"
)

// ProEnergyVLT is [ProEnergy] with slots of variable length. It starts with
// equal slots. Every Days days it divides the day anew, from the mean of those
// days, and interpolates its pool to the new slots.
//
// ByLeastSquares, ByImportantPoints and FromEqual need that mean at times other
// than the slots' own, so with them Slot is always the schedule's resolution.
// Their predictions still change only when one of the real slots ends.
type ProEnergyVLT struct {
	ProEnergy
	Slotting Slotting `json:"slotting"`
	// Quiet, from 0 to 1, is the share of the largest weight up to which
	// ByWeight merges neighbouring slots.
	Quiet float64 `json:"quiet"`
	// FromEqual makes ByWeight start from equal slots at every division, and
	// not from the last division. The paper can be read either way. Without it,
	// a dawn that moves into the long night slot takes months to be resolved.
	FromEqual bool `json:"from_equal"`
}

// DefaultProEnergyVLT returns parameters for use without tuning.
func DefaultProEnergyVLT() ProEnergyVLT {
	return ProEnergyVLT{ProEnergy: DefaultProEnergy(), Slotting: ByWeight, Quiet: 0.2, FromEqual: true}
}

// New implements [Method].
func (m ProEnergyVLT) New(s Schedule) (Predictor, error) {
	if err := errors.Join(s.check(), m.check(), checkShare("Pro-Energy-VLT's Quiet", m.Quiet)); err != nil {
		return nil, err
	}
	p := &vlt{
		inner:      newProEnergy(s, m.ProEnergy),
		resolution: s.resolution(),
		ticks:      s.ticks(),
		cuts:       make([]int, s.Slots+1),
		newEdges:   make([]time.Duration, s.Slots+1),
		row:        make([]float64, s.Slots),
	}
	cells := s.ticks()
	switch m.Slotting {
	case ByWeight:
		p.divider, p.fine, cells = newWeightDivider(s, m.Quiet), m.FromEqual, s.Slots
	case ByLeastSquares:
		p.divider, p.fine = newLeastSquaresDivider(s), true
	case ByImportantPoints:
		p.divider, p.fine = importantPointDivider{}, true
	default:
		return nil, fmt.Errorf("unknown slotting %q: use %q, %q or %q", m.Slotting, ByWeight, ByLeastSquares, ByImportantPoints)
	}
	p.mean, p.counts = make([]float64, cells), make([]int, cells)
	return p, nil
}

// A divider moves the cuts of a day, which count ticks of the resolution and
// rise strictly from 0 to a whole day. It is given the mean power of each slot,
// or of each tick if it needs that, and returns its multiplications.
type divider interface {
	divide(cuts []int, power []float64) (multiplications int)
	storedValues() int
}

type vlt struct {
	inner      *proEnergy
	divider    divider
	resolution time.Duration
	ticks      int // in a day
	days       int // since the last division

	// What the divider is given: summed over the days, and averaged at the end.
	mean   []float64
	counts []int

	fine    bool  // whether it observes every tick
	tick    int   // of the day
	pending tally // the ticks of the running slot

	cuts     []int
	newEdges []time.Duration
	row      []float64
}

func (p *vlt) Slot() time.Duration {
	if p.fine {
		return p.resolution
	}
	return p.inner.Slot()
}

func (p *vlt) elapsedInSlot() time.Duration { return time.Duration(p.pending.samples) * p.resolution }

func (p *vlt) Observe(energy float64) {
	cell := p.inner.slot
	if p.fine {
		cell = equalSlotOf(p.tick, p.ticks, len(p.mean))
	}
	if power := energy / hours(p.Slot()); measured(power) {
		p.mean[cell] += power
		p.counts[cell]++
	}
	if p.fine {
		p.tick = (p.tick + 1) % p.ticks
		p.pending.add(energy)
		if p.elapsedInSlot() < p.inner.Slot() {
			return
		}
		energy, p.pending = p.pending.total(), tally{}
	}
	p.inner.Observe(energy)
	if p.inner.atMidnight() {
		if p.days++; p.days == p.inner.Days {
			p.redivide()
		}
	}
}

func (p *vlt) Predict(from, to time.Duration) float64 {
	elapsed := p.elapsedInSlot()
	return p.inner.Predict(max(from, 0)+elapsed, to+elapsed)
}

func (p *vlt) redivide() {
	var total float64
	for i, count := range p.counts {
		p.mean[i] /= float64(max(count, 1))
		total += p.mean[i]
	}
	// Days without any harvest say nothing about where slots are needed.
	if total > 0 {
		for i, edge := range p.inner.edges {
			p.cuts[i] = int(edge / p.resolution)
			if p.fine {
				p.cuts[i] = i * p.ticks / p.inner.slots()
			}
		}
		p.inner.multiplications += len(p.mean) + p.divider.divide(p.cuts, p.mean)
		for i, cut := range p.cuts {
			p.newEdges[i] = time.Duration(cut) * p.resolution
		}
		for d := range p.inner.pool.size {
			p.moveToNewSlots(p.inner.pool.profile(d))
		}
		p.moveToNewSlots(p.inner.recent)
		copy(p.inner.edges, p.newEdges)
	}
	p.days = 0
	clear(p.mean)
	clear(p.counts)
}

func (p *vlt) moveToNewSlots(profile []float64) {
	interpolateProfile(p.row, p.newEdges, profile, p.inner.edges)
	copy(profile, p.row)
	p.inner.multiplications += 2 * len(profile)
}

// interpolateProfile is the pool update of Section IV-C. The old powers stand at
// the middles of their slots, joined by lines that wrap round at midnight, and
// each new slot takes the value at its own middle.
func interpolateProfile(dst []float64, dstEdges []time.Duration, src []float64, srcEdges []time.Duration) {
	n := len(src)
	point := func(i int) (time.Duration, float64) {
		slot, days := (i+n)%n, (i+n)/n-1
		return (srcEdges[slot]+srcEdges[slot+1])/2 + time.Duration(days)*day, src[slot]
	}
	next := 0
	for i := range dst {
		middle := (dstEdges[i] + dstEdges[i+1]) / 2
		right, rightPower := point(next)
		for right < middle {
			next++
			right, rightPower = point(next)
		}
		left, leftPower := point(next - 1)
		share := float64(middle-left) / float64(right-left)
		dst[i] = (1-share)*leftPower + share*rightPower
	}
}

func (p *vlt) multiplied() int { return p.inner.multiplications }

func (p *vlt) storedValues() int {
	return p.inner.storedValues() + 2*len(p.mean) + 2*len(p.cuts) + len(p.row) + p.divider.storedValues()
}
