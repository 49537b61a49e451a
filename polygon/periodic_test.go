package polygon

import (
	"errors"
	"math/rand/v2"
	"testing"
)

func TestSolvePeriodicMeetsTheorem1(t *testing.T) {
	var solver Solver
	var s Schedule
	check := func(_ *rand.Rand, p Problem) error {
		err := solver.SolvePeriodic(&s, p)
		if lower, upper := p.seam(); lower > upper {
			if _, ok := errors.AsType[*EmptyTubeError](err); !ok {
				return errors.New("walls that cross at the seam were accepted")
			}
			return nil
		}
		if err != nil {
			return err
		}
		return certify(p, s, true)
	}
	forRandomProblems(t, 20000, 12, check)
	forRandomProblems(t, 1000, 400, check)
}
