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

func TestPeriodicLevelIsCentredWhenFree(t *testing.T) {
	var s Schedule
	if err := new(Solver).SolvePeriodic(&s, Problem{Harvest: []float64{5, 1, 0}, Capacity: 9}); err != nil {
		t.Fatal(err)
	}
	// The charge swings by 3, which leaves 3 above and 3 below.
	if err := errors.Join(agree("use", s.Use, []float64{2, 2, 2}, 0), agree("charge", s.Charge, []float64{3, 6, 5, 3}, 0)); err != nil {
		t.Error(err)
	}
}
