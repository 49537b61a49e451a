package fair

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

const (
	wantedGap   = 1e-9 // about where round-off stops the barrier method
	acceptedGap = 1e-4 // beyond this the result is refused
)

// A barrier is LTFU with linear storage as a convex program. Slot i owns the
// variables from 4i on: the two rates, then the two levels that follow, which the
// last slot lacks. Constraints tie only neighbouring slots, so Newton's equations
// are banded and a step takes linear time.
type barrier struct {
	alpha float64
	x     []float64
	upper []float64 // every feasible x lies between 0 and this
	rows  []constraint
}

const (
	perSlot   = 4
	bandwidth = perSlot // from a level to the same node's next one
)

func isRate(variable int) bool { return variable%perSlot < 2 }

// A constraint says that the sum of its terms is at most bound.
type constraint struct {
	terms []term // in the order of their variables
	bound float64
	slack float64 // carried along, because recomputing it would cancel its digits
}

type term struct {
	variable int
	factor   float64
}

func (c constraint) dot(x []float64) (sum float64) {
	for _, t := range c.terms {
		sum += t.factor * x[t.variable]
	}
	return sum
}

// solveBarrier starts from shared, the max-min fair use of both nodes.
func solveBarrier(l Link, shared []float64, alpha float64, report func(float64)) (Rates, float64, error) {
	// A slot that max-min fairness leaves silent is silent in every schedule.
	// Without those slots the program has an interior.
	var active []int
	var start []float64
	for i, s := range shared {
		if s > 0 {
			active, start = append(active, i), append(start, s)
		}
	}
	fromU, fromV := make([]float64, len(shared)), make([]float64, len(shared))
	if len(active) == 0 {
		return l.rates(fromU, fromV), 0, nil
	}
	unit := Equivalent(start, alpha)
	for i := range start {
		start[i] /= unit
	}
	b := newBarrier(l.U.only(active, unit), l.V.only(active, unit), l.Radio, start, alpha)
	x, gap := b.solve(report)
	if !(gap <= acceptedGap) {
		return Rates{}, 0, fmt.Errorf("round-off kept the link's optimum from being proven to within %g%%; use a smaller alpha, max-min fairness or fewer slots", 100*acceptedGap)
	}
	for k, i := range active {
		fromU[i] = x[perSlot*k] * unit / l.Radio.exchange()
		fromV[i] = x[perSlot*k+1] * unit / l.Radio.exchange()
	}
	return l.rates(fromU, fromV), gap, nil
}

// only returns the node with just the given slots, in another unit of energy. The
// harvest of a slot left out arrives with the one before.
func (n Node) only(slots []int, unit float64) Node {
	arrivals := make([]float64, len(slots)+1)
	arrivals[0] = n.Initial
	k := 0
	for i, q := range n.Harvest {
		if k < len(slots) && slots[k] == i {
			k++
		}
		arrivals[k] = min(arrivals[k]+q, n.Capacity)
	}
	for k := range arrivals {
		arrivals[k] /= unit
	}
	return Node{Store: Store{Capacity: n.Capacity / unit}, Initial: arrivals[0], Harvest: arrivals[1:], Final: n.Final / unit}
}

// newBarrier starts strictly inside: at half the affordable use, with each level
// a little under what the whole of that use would leave.
func newBarrier(u, v Node, radio Radio, affordable []float64, alpha float64) *barrier {
	slots := len(affordable)
	b := &barrier{alpha: alpha, x: make([]float64, perSlot*slots-2), upper: make([]float64, perSlot*slots-2)}
	own, peer := radio.Transmit/radio.exchange(), radio.Receive/radio.exchange()
	for side, n := range []Node{u, v} {
		levels := n.replay(slices.Clone(affordable)).Level
		for i, s := range affordable {
			rate, level := perSlot*i+side, perSlot*i+2+side
			b.x[rate], b.upper[rate] = s/2, min(u.Capacity, v.Capacity)/min(own, peer)
			b.rows = append(b.rows, constraint{terms: []term{{rate, -1}}})

			// (3) with (10) or (11): spending minus the level before is at most 0.
			spending := constraint{terms: []term{{perSlot * i, own}, {perSlot*i + 1, peer}}, bound: n.Initial}
			if i > 0 {
				spending = constraint{terms: slices.Insert(spending.terms, 0, term{level - perSlot, -1})}
			}
			// (4) and (5), or (6) after the last slot.
			balance := constraint{terms: slices.Clone(spending.terms), bound: spending.bound + n.Harvest[i]}
			if i == slots-1 {
				balance.bound -= n.Final
			} else {
				balance.terms = append(balance.terms, term{level, 1})
				b.x[level], b.upper[level] = levels[i+1]-min(s, affordable[i+1])/4, n.Capacity
				b.rows = append(b.rows, constraint{terms: []term{{level, 1}}, bound: n.Capacity})
			}
			b.rows = append(b.rows, spending, balance)
		}
		own, peer = peer, own
	}
	for k, c := range b.rows {
		b.rows[k].slack = c.bound - c.dot(b.x)
	}
	return b
}

// solve maximises the utility plus weight times the logarithms of the slacks, for
// ever smaller weights. It returns the point with the best proven gap.
func (b *barrier) solve(report func(float64)) (best []float64, gap float64) {
	const (
		shrink   = 8
		centred  = 0.1 // a squared Newton decrement at which the prices are good
		maxSteps = 2000
	)
	gap = math.Inf(1)
	ceiling := math.Inf(1)
	weight := 1.0
	for range maxSteps {
		step, ok := b.newtonStep(weight)
		if !ok {
			break
		}
		ceiling = min(ceiling, b.dualBound(weight, step))
		decrement := b.slope(weight, step, 0) / weight
		b.advance(weight, step)
		if g := b.gapUnder(ceiling); g < gap {
			gap, best = g, append(best[:0], b.x...)
			report(min(1, max(0, math.Log(gap)/math.Log(wantedGap))))
		}
		if decrement < centred {
			weight /= shrink
		}
		if gap <= wantedGap || weight < wantedGap/1e4 {
			break
		}
	}
	report(1)
	return best, gap
}

// newtonStep fails when round-off has made the equations singular.
func (b *barrier) newtonStep(weight float64) (step []float64, ok bool) {
	n := len(b.x)
	width := min(bandwidth, n-1)
	band, gradient := make([]float64, n*(width+1)), make([]float64, n)
	for j, x := range b.x {
		if isRate(j) {
			gradient[j] = math.Pow(x, -b.alpha)
			band[j*(width+1)] = b.alpha * gradient[j] / x
		}
	}
	for _, c := range b.rows {
		price := weight / c.slack
		for k, s := range c.terms {
			gradient[s.variable] -= price * s.factor
			for _, t := range c.terms[k:] {
				band[s.variable*width+t.variable] += price / c.slack * s.factor * t.factor
			}
		}
	}
	// mat.BandCholesky would also estimate the condition, in quadratic time. That is
	// poor in any barrier method, and dualBound holds however inexact the step is.
	factor, ok := lapack64.Pbtrf(blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: width, Stride: width + 1, Data: band})
	if !ok {
		return nil, false
	}
	lapack64.Pbtrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: gradient})
	return gradient, !slices.ContainsFunc(gradient, func(d float64) bool { return math.IsNaN(d) || math.IsInf(d, 0) })
}

// slope is the derivative of the barrier objective at x + length*step.
func (b *barrier) slope(weight float64, step []float64, length float64) (sum float64) {
	for j, x := range b.x {
		if isRate(j) {
			sum += step[j] * math.Pow(x+length*step[j], -b.alpha)
		}
	}
	for _, c := range b.rows {
		d := c.dot(step)
		sum -= weight * d / (c.slack - length*d)
	}
	return sum
}

// advance goes along step, short of every wall and hardly past the top. It judges
// by slopes, since near the end the objective's own changes drown in round-off.
func (b *barrier) advance(weight float64, step []float64) {
	const (
		shortOfWall = 0.95
		overshoot   = 0.1
		maxTries    = 60
	)
	length := 1.0
	for _, c := range b.rows {
		if d := c.dot(step); d > 0 {
			length = min(length, shortOfWall*c.slack/d)
		}
	}
	rise := b.slope(weight, step, 0)
	for try := 0; try < maxTries && b.slope(weight, step, length) < -overshoot*rise; try++ {
		length *= 0.7
	}
	for j := range b.x {
		b.x[j] += length * step[j]
	}
	for k, c := range b.rows {
		b.rows[k].slack -= length * c.dot(step)
	}
}

// dualBound is a total utility that no feasible point exceeds: the maximum of the
// Lagrangian over the box, which is such a bound for any prices that are not negative.
func (b *barrier) dualBound(weight float64, step []float64) (bound float64) {
	charge := make([]float64, len(b.x))
	for _, c := range b.rows {
		price := max(0, weight/c.slack*(1+c.dot(step)/c.slack))
		bound += price * c.bound
		for _, t := range c.terms {
			charge[t.variable] += price * t.factor
		}
	}
	for j, c := range charge {
		if !isRate(j) {
			bound += max(0, -c*b.upper[j])
			continue
		}
		x := b.upper[j]
		if c > 0 {
			x = min(x, math.Pow(c, -1/math.Abs(b.alpha)))
		}
		bound += utility(x, b.alpha) - c*x
	}
	return bound
}

// gapUnder is the share by which a total utility of ceiling would raise the equivalent rate.
func (b *barrier) gapUnder(ceiling float64) float64 {
	total, rates := 0.0, 0.0
	for j, x := range b.x {
		if isRate(j) {
			total += utility(x, b.alpha)
			rates++
		}
	}
	return math.Abs(inverseUtility(ceiling/rates, b.alpha)/inverseUtility(total/rates, b.alpha) - 1)
}
