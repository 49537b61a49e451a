// Package root finds where a monotone function of one variable changes sign.
//
// The method is the Illinois variant of false position, which takes few steps on the
// nearly straight functions of energy balances, with bisection as a safeguard.
package root

import "math"

// A Point is where a function was tried, and its value there.
type Point struct{ X, Value float64 }

// A Tolerance is the width at which a bracket is narrow enough: the larger of an
// absolute one and a share of the end that is further from zero.
type Tolerance struct{ Relative, Absolute float64 }

// Narrow closes a bracket between a good end, where f is at most zero, and a bad
// one. Each end that it returns is the given one, or a point that f was tried at.
func Narrow(f func(float64) float64, good, bad Point, tolerance Tolerance) (goodX, badX float64) {
	const mostSteps = 200
	var lastMoved *Point
	earlierWidth := math.Abs(bad.X - good.X)
	for step := 1; step <= mostSteps; step++ {
		low, high := min(good.X, bad.X), max(good.X, bad.X)
		margin := max(tolerance.Absolute, tolerance.Relative*max(-low, high)) / 2
		if high-low <= 2*margin {
			break
		}
		x := good.X + (bad.X-good.X)*good.Value/(good.Value-bad.Value)
		stalled := step%4 == 0 && high-low > earlierWidth/2
		if stalled || math.IsNaN(x) {
			x = (low + high) / 2
		}
		if step%4 == 0 {
			earlierWidth = high - low
		}
		// Stepping a little past the estimate closes the bracket from both sides.
		x = max(low+margin, min(high-margin, x))
		value := f(x)
		moved, stayed := &bad, &good
		if value <= 0 {
			moved, stayed = &good, &bad
		}
		if moved == lastMoved {
			stayed.Value /= 2
		}
		*moved, lastMoved = Point{x, value}, moved
	}
	return good.X, bad.X
}

// Edge returns the point nearest to bad at which f is at most zero, to within a
// relative tolerance. It needs f(good) <= 0, and returns bad if f(bad) <= 0 too.
func Edge(f func(float64) float64, good, bad, tolerance float64) float64 {
	atBad := f(bad)
	if atBad <= 0 {
		return bad
	}
	edge, _ := Narrow(f, Point{good, min(0, f(good))}, Point{bad, atBad}, Tolerance{Relative: tolerance})
	return edge
}

// Bisect is Narrow for a question with the answer yes at good and no at bad.
func Bisect(holds func(float64) bool, good, bad float64, tolerance Tolerance) (goodX, badX float64) {
	// No line can be drawn between infinities, so Narrow halves.
	yes, no := math.Inf(-1), math.Inf(1)
	return Narrow(func(x float64) float64 {
		if holds(x) {
			return yes
		}
		return no
	}, Point{good, yes}, Point{bad, no}, tolerance)
}
