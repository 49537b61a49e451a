package polygon

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestFirstUseAgreesWithSolve(t *testing.T) {
	var solver Solver
	var s Schedule
	check := func(r *rand.Rand, p Problem) error {
		curve, err := solver.FirstUse(nil, p)
		if err != nil {
			return err
		}
		if curve[0].Charge != p.lower(0) || curve[len(curve)-1].Charge != p.upper(0) {
			return fmt.Errorf("%v does not span the tube", curve)
		}
		probes := []Breakpoint{curve[0]}
		for i, b := range curve[1:] {
			a, w := curve[i], r.Float64()
			if b.Charge <= a.Charge || b.Use < a.Use {
				return fmt.Errorf("%v is out of order", curve)
			}
			probes = append(probes, b, Breakpoint{a.Charge + w*(b.Charge-a.Charge), a.Use + w*(b.Use-a.Use)})
		}
		for _, b := range probes {
			p.Initial = b.Charge
			if err := solver.Solve(&s, p); err != nil {
				return err
			}
			if !near(s.Use[0], b.Use) {
				return fmt.Errorf("from %g the curve gives %g and Solve %g", b.Charge, b.Use, s.Use[0])
			}
		}
		return nil
	}
	forRandomProblems(t, 10000, 12, check)
	forRandomProblems(t, 1000, 400, check)
}
