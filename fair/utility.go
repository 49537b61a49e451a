package fair

import (
	"fmt"
	"math"
)

// MaxAlpha is the largest finite alpha. Beyond it the utilities of a lean and a
// rich slot differ by more than a float64 resolves. Where a function also takes
// math.Inf(1), that asks for max-min fairness: the lexicographic problems.
const MaxAlpha = 4

func checkAlpha(alpha float64) error {
	if !(alpha >= 0 && alpha <= MaxAlpha) {
		return fmt.Errorf("alpha is %g; this method needs one from 0 to %d", alpha, MaxAlpha)
	}
	return nil
}

func isMaxMin(alpha float64) bool { return math.IsInf(alpha, 1) }

// utility is the alpha-fair function. It is -Inf at 0 for alpha >= 1.
func utility(x, alpha float64) float64 {
	if alpha == 1 {
		return math.Log(x)
	}
	return math.Pow(x, 1-alpha) / (1 - alpha)
}

// inverseUtility is the x whose utility is u, held to the range of the function.
func inverseUtility(u, alpha float64) float64 {
	if alpha == 1 {
		return math.Exp(u)
	}
	return math.Pow(max(0, u*(1-alpha)), 1/(1-alpha))
}

// Equivalent returns the constant that has the same total alpha-fair utility as
// the values, which must not be negative. It ranks schedules as their utility
// does, but keeps their unit: it is the mean for an alpha of 0, the geometric
// mean for 1 and the minimum for +Inf. It is 0 for no values.
func Equivalent(values []float64, alpha float64) float64 {
	lowest, highest := math.Inf(1), 0.0
	for _, x := range values {
		lowest, highest = min(lowest, x), max(highest, x)
	}
	if highest == 0 {
		return 0
	}
	if isMaxMin(alpha) {
		return lowest
	}
	total := 0.0
	for _, x := range values {
		total += utility(x/highest, alpha)
	}
	return highest * inverseUtility(total/float64(len(values)), alpha)
}
