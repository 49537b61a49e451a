package pdhg

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A run is the state of the iteration on a balanced program.
type run struct {
	*Program
	x, y   iterate
	weight float64 // the prices' step size over the values'
	age    int     // iterations since the last restart
}

// An iterate is the values, or the prices.
type iterate struct {
	current []float64 // where the next step starts; it may lie outside the bounds
	latest  []float64 // where the last step ended
	anchor  []float64 // where the last restart was
	scratch []float64
}

func newIterate(size int) iterate {
	return iterate{make([]float64, size), make([]float64, size), make([]float64, size), make([]float64, size)}
}

func newRun(p *Program) *run {
	return &run{Program: p, x: newIterate(len(p.profit)), y: newIterate(len(p.limits)), weight: floats.Norm(p.profit, 2) / floats.Norm(p.upper, 2)}
}

// reducedProfit returns profit − Aᵀy, in the values' scratch space.
func (r *run) reducedProfit(y []float64) []float64 {
	copy(r.x.scratch, r.profit)
	r.matrix.subtractTransposed(r.x.scratch, y)
	return r.x.scratch
}

// excess returns A·x − limits, in the prices' scratch space.
func (r *run) excess(x []float64) []float64 {
	floats.ScaleTo(r.y.scratch, -1, r.limits)
	r.matrix.addProduct(r.y.scratch, x)
	return r.y.scratch
}

// iterate takes a gradient step in the values and then in the prices, goes as
// far again, and is drawn back towards the anchor by less each time.
func (r *run) iterate() {
	r.age++
	pull := 1 / float64(r.age+1)

	x, size := r.x, step/r.weight
	reflected := r.reducedProfit(r.y.current)
	for j, gradient := range reflected {
		value := min(max(x.current[j]+size*gradient, 0), r.upper[j])
		x.latest[j], reflected[j] = value, 2*value-x.current[j]
		x.current[j] = reflected[j] + pull*(x.anchor[j]-reflected[j])
	}
	y, size := r.y, step*r.weight
	for i, gradient := range r.excess(reflected) {
		price := max(y.current[i]+size*gradient, 0)
		beyond := 2*price - y.current[i]
		y.latest[i], y.current[i] = price, beyond+pull*(y.anchor[i]-beyond)
	}
}

// bound returns what the latest prices prove.
func (r *run) bound() float64 {
	total := floats.Dot(r.limits, r.y.latest)
	for j, gain := range r.reducedProfit(r.y.latest) {
		total += max(gain, 0) * r.upper[j]
	}
	return total
}

// gap estimates how far a bound lies from the optimum. The latest values break
// some rows, so they may earn too much; less the price of that, they earn too
// little once the prices have settled. A bound must be near both figures.
func (r *run) gap(bound float64) float64 {
	profit, penalty := floats.Dot(r.profit, r.x.latest), 0.0
	for i, excess := range r.excess(r.x.latest) {
		penalty += max(excess, 0) * r.y.latest[i]
	}
	return max(profit-bound, bound-(profit-penalty))
}

// restart moves the anchor, and shifts the step sizes halfway towards those at
// which the values and the prices would have travelled equally far.
func (r *run) restart() {
	if values, prices := r.x.restart(), r.y.restart(); values > 0 && prices > 0 {
		r.weight = math.Sqrt(r.weight * prices / values)
	}
	r.age = 0
}

func (v iterate) restart() (travelled float64) {
	travelled = floats.Distance(v.latest, v.anchor, 2)
	copy(v.current, v.latest)
	copy(v.anchor, v.latest)
	return travelled
}
