package polygon

import (
	"math/rand/v2"
	"testing"
)

func TestSolveMeetsTheorem1(t *testing.T) {
	var solver Solver
	var s Schedule
	check := func(_ *rand.Rand, p Problem) error {
		if err := solver.Solve(&s, p); err != nil {
			return err
		}
		return certify(p, s, false)
	}
	forRandomProblems(t, 20000, 12, check)
	forRandomProblems(t, 3000, 700, check)
}
