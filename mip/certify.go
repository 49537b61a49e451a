package mip

import "math"

// certify returns the bound that prices on the rows prove. For any prices
// y ≥ 0, profit·x ≤ y·limit + (profit − yA)·x, and the last term is at its
// largest at one bound of each variable. So nothing that a solver says has to
// be believed: wrong or unfinished prices only give a weaker bound.
func (p *Program) certify(prices []float64) float64 {
	reduced := make([]float64, len(p.columns))
	for c := range reduced {
		reduced[c] = p.columns[c].profit
	}
	bound, magnitude := 0.0, 0.0
	p.eachRow(func(index int, r *row) {
		price := prices[index]
		if !(price > 0) {
			return
		}
		bound += price * r.limit
		magnitude += price * math.Abs(r.limit)
		for _, t := range r.terms {
			reduced[t.column] -= price * t.factor
			magnitude += price * math.Abs(t.factor) * p.columns[t.column].upper
		}
	})
	for c, gain := range reduced {
		bound += max(gain, 0) * p.columns[c].upper
	}
	// Huge prices can cancel in the sums; this covers what that may have lost.
	const rounding = 1e-13
	if bound += rounding * magnitude; math.IsNaN(bound) {
		return math.Inf(1)
	}
	return bound
}
