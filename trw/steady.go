package trw

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/internal/root"
)

const (
	// The level moves on a grid. A move that ends between two points is shared
	// between them, which keeps its mean and adds a little variance, so the
	// points lie at most a sixth of a day's load apart where mostCells allows.
	cellsPerLoad = 6
	leastCells   = 96
	mostCells    = 2048
	// settled is the change in the distribution over a year that counts as none.
	settled = 1e-5
	// mostYears bounds the wait for that.
	mostYears = 400
	// negligible probabilities at the ends of the distribution are dropped.
	negligible = 1e-14
	// largestStore is the capacity, in days of load, beyond which none is sought.
	largestStore = 2 * yearDays
	// capacityTolerance is the relative width at which the search for one ends.
	capacityTolerance = 1e-3
)

// Lost returns the share of days that a store loses in the chain's yearly steady
// state: the distribution of level and weather that a year returns to itself.
func (c *Chain) Lost(load, capacity float64) (float64, error) {
	if err := errors.Join(checkPositive("load", load), checkCapacity(capacity)); err != nil {
		return 0, err
	}
	cells := int(min(max(cellsPerLoad*capacity/load, leastCells), mostCells))
	// A store of nothing is one too small to hold any move.
	d := newDistribution(cells, max(capacity, load*1e-12)/float64(cells))
	start := c.brightestSeason()
	before := make([]float64, len(d.all))
	for range mostYears {
		copy(before, d.all)
		lost := 0.0
		for i := range yearDays {
			season := (start + i) % yearDays
			lost += d.advance(c.weatherOn(season), c.mean[season], load)
		}
		if floats.Distance(before, d.all, 1) < settled {
			return min(lost/yearDays, 1), nil
		}
	}
	return 0, fmt.Errorf("a store of %.0f days' load does not reach a steady state within %d years; try a smaller one", capacity/load, mostYears)
}

// brightestSeason is when a store is most likely full, so that a year begun
// there with a full one settles soonest.
func (c *Chain) brightestSeason() int { return floats.MaxIdx(c.mean[:]) }

// Capacity returns the least capacity, to 0.1%, at which [Chain.Lost] is at most
// the target. The error wraps [ErrUnreachable] if the load is not under the mean
// harvest, or if a store of two years' load is not enough.
func (c *Chain) Capacity(load, target float64) (float64, error) {
	if err := errors.Join(checkPositive("load", load), checkTarget(target)); err != nil {
		return 0, err
	}
	if err := checkSustainable(load, floats.Sum(c.mean[:])/yearDays); err != nil {
		return 0, err
	}
	// spare is below zero where a capacity is too small. It is near linear in
	// the capacity, since losses fall off exponentially.
	var failure error
	spare := func(capacity float64) float64 {
		lost, err := c.Lost(load, capacity)
		failure = cmp.Or(failure, err)
		return -math.Log(max(lost/target, 1e-6))
	}
	try := func(capacity float64) root.Point { return root.Point{X: capacity, Value: spare(capacity)} }
	low := try(0)
	if low.Value >= 0 {
		return 0, failure
	}
	averageYearsNeed := load
	for _, mean := range c.mean {
		averageYearsNeed += max(0, load-mean)
	}
	high := try(averageYearsNeed)
	for high.Value < 0 {
		if high.X >= largestStore*load {
			return 0, fmt.Errorf("%w: even a store of %d days' load loses %.3g%% of days", ErrUnreachable, largestStore, 100*target*math.Exp(-high.Value))
		}
		low, high = high, try(min(1.5*high.X+load, largestStore*load))
	}
	_, capacity := root.Narrow(spare, low, high, root.Tolerance{Relative: capacityTolerance, Absolute: capacityTolerance * load / 10})
	if failure != nil {
		return 0, failure
	}
	return capacity, nil
}

// A distribution is the probability of each class of weather and level at the
// end of a day.
type distribution struct {
	all       []float64
	byClass   [classCount][]float64 // parts of all, indexed by level
	today     [classCount][]float64 // scratch: today's weather with yesterday's level
	below     []float64             // scratch: running sums of one of those
	cell      float64               // the energy between levels
	low, high int                   // levels outside low to high-1 have no probability
}

// newDistribution returns that of a full store.
func newDistribution(cells int, cell float64) *distribution {
	levels := cells + 1
	d := &distribution{all: make([]float64, classCount*levels), below: make([]float64, levels+1), cell: cell, low: cells, high: levels}
	for class := range classCount {
		d.byClass[class], d.today[class] = d.all[class*levels:][:levels], make([]float64, levels)
		d.byClass[class][cells] = classShares[class]
	}
	return d
}

// advance moves on by a day and returns the probability that it is lost.
func (d *distribution) advance(w *weather, meanHarvest, load float64) (lost float64) {
	for to := range classCount {
		today := d.today[to][d.low:d.high]
		clear(today)
		for from := range classCount {
			floats.AddScaled(today, w.next[from][to], d.byClass[from][d.low:d.high])
		}
	}
	clear(d.all)
	limit := float64(len(d.below))
	for class := range classCount {
		floats.CumSum(d.below[1:][:d.high-d.low], d.today[class][d.low:d.high])
		for g, brightness := range w.brightness[class] {
			chance := grades[class][g] / classShares[class]
			move := min(max((meanHarvest*brightness-load)/d.cell, -limit), limit)
			whole := math.Floor(move)
			d.shift(class, int(whole), chance*(1-(move-whole)))
			d.shift(class, int(whole)+1, chance*(move-whole))
			if move < 0 {
				lost += chance * d.shortOf(-move)
			}
		}
	}
	d.trim()
	return lost
}

// under returns the probability of the class in hand at levels under the given one.
func (d *distribution) under(level int) float64 { return d.below[min(max(level, d.low), d.high)-d.low] }

// shortOf returns the probability of the class in hand that holds less than need
// cells. The levels between empty and full each stand for the cell around them.
func (d *distribution) shortOf(need float64) float64 {
	full := len(d.below) - 2
	if need > float64(full) {
		return d.under(full + 1)
	}
	edge := min(max(need+0.5, 1), float64(full))
	level := int(edge)
	return d.under(level) + (edge-float64(level))*(d.under(level+1)-d.under(level))
}

// shift adds a share of today's class, moved by some cells and held at both ends.
func (d *distribution) shift(class, by int, share float64) {
	target := d.byClass[class]
	full := len(target) - 1
	target[0] += share * d.under(-by)
	target[full] += share * (d.under(d.high) - d.under(full+1-by))
	if from, to := max(d.low, -by), min(d.high, full+1-by); from < to {
		floats.AddScaled(target[from+by:to+by], share, d.today[class][from:to])
	}
}

// trim narrows low and high to the levels that matter, which in summer are few.
func (d *distribution) trim() {
	matters := func(level int) bool {
		for class := range classCount {
			if d.byClass[class][level] > negligible {
				return true
			}
		}
		return false
	}
	for d.low = 0; !matters(d.low); d.low++ {
	}
	for d.high = len(d.byClass[0]); !matters(d.high - 1); d.high-- {
	}
}
