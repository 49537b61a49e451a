// Package root finds where a monotone function of one variable changes sign.
package root

import "math"

// Edge returns the point nearest to bad at which f is not above zero, to within
// a relative tolerance. It needs f(good) <= 0, and returns bad if f(bad) <= 0 too.
// The result is always a point that f was seen to accept, or good itself.
//
// It is the Illinois variant of false position, which takes few steps on the
// nearly straight functions of energy balances, with bisection as a safeguard.
func Edge(f func(float64) float64, good, bad, tolerance float64) float64 {
	const mostSteps = 200
	atBad := f(bad)
	if atBad <= 0 {
		return bad
	}
	atGood := min(0, f(good))
	side, width := 0, math.Abs(bad-good)
	for step := 1; step <= mostSteps; step++ {
		margin := tolerance * max(math.Abs(good), math.Abs(bad)) / 2
		if math.Abs(bad-good) <= 2*margin {
			break
		}
		x := good + (bad-good)*atGood/(atGood-atBad)
		if step%4 == 0 {
			if math.Abs(bad-good) > width/2 {
				x = math.NaN()
			}
			width = math.Abs(bad - good)
		}
		if math.IsNaN(x) {
			x = (good + bad) / 2
		}
		// Stepping a little past the estimate closes the bracket from both sides.
		x = max(min(good, bad)+margin, min(max(good, bad)-margin, x))
		if value := f(x); value <= 0 {
			if side < 0 {
				atBad /= 2
			}
			good, atGood, side = x, value, -1
		} else {
			if side > 0 {
				atGood /= 2
			}
			bad, atBad, side = x, value, 1
		}
	}
	return good
}
