package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A pool is Pro-Energy's matrix E of typical days.
type pool struct {
	powers []float64 // one row of slots for each day
	ages   []int     // days since each row was stored
	size   int       // rows in use
	slots  int
}

func newPool(days, slots int) pool {
	return pool{powers: make([]float64, days*slots), ages: make([]int, days), slots: slots}
}

func (p *pool) profile(d int) []float64 { return p.powers[d*p.slots:][:p.slots] }

func (p *pool) age() {
	for d := range p.size {
		p.ages[d]++
	}
}

// refresh offers a finished day to the pool (Section III-C). It takes a free
// row, else that of a day older than maxAge, else that of a near duplicate.
// Failing all three, the day is dropped.
func (p *pool) refresh(today []float64, maxAge int, similar float64) {
	row := p.size
	if p.size < len(p.ages) {
		p.size++
	} else if oldest := slices.Max(p.ages); oldest > maxAge {
		row = slices.Index(p.ages, oldest)
	} else if row = p.duplicateNearest(today, similar); row < 0 {
		return
	}
	copy(p.profile(row), today)
	p.ages[row] = 0
}

// duplicateNearest returns, of the rows that have a near duplicate by (5), the
// one most like today, or -1 if there is none.
func (p *pool) duplicateNearest(today []float64, similar float64) int {
	// Both sides of (5) are multiplied by N.
	threshold := similar * floats.Sum(p.powers) / float64(p.size)
	nearest, least := -1, math.Inf(1)
	for d := range p.size {
		distance := floats.Distance(p.profile(d), today, 1)
		if distance < least && p.hasDuplicate(d, threshold) {
			nearest, least = d, distance
		}
	}
	return nearest
}

func (p *pool) hasDuplicate(d int, threshold float64) bool {
	for other := range p.size {
		if other != d && floats.Distance(p.profile(d), p.profile(other), 1) < threshold {
			return true
		}
	}
	return false
}
