package polygon

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// checkFirstUse compares the curve with Solve at its corners and between them.
func checkFirstUse(solver *Solver, r *rand.Rand, p Problem) error {
	curve, err := solver.FirstUse(nil, p)
	if err != nil {
		return err
	}
	if curve[0].Charge != p.lower(0) || curve[len(curve)-1].Charge != p.upper(0) {
		return fmt.Errorf("%v does not span the tube", curve)
	}
	if curve[0].Use < 0 && !p.AllowNegativeUse {
		return fmt.Errorf("%v has negative use", curve)
	}
	probes := []Breakpoint{curve[0]}
	for i, b := range curve[1:] {
		a, w := curve[i], r.Float64()
		if b.Charge <= a.Charge || b.Use < a.Use {
			return fmt.Errorf("%v is out of order", curve)
		}
		probes = append(probes, b, Breakpoint{a.Charge + w*(b.Charge-a.Charge), a.Use + w*(b.Use-a.Use)})
	}
	var s Schedule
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

func TestFirstUseAgreesWithSolve(t *testing.T) {
	var solver Solver
	check := func(r *rand.Rand, p Problem) error {
		p.Initial = p.lower(0)
		p.AllowNegativeUse = false
		p.AllowNegativeUse = p.checkReach() != nil
		return checkFirstUse(&solver, r, p)
	}
	forRandomProblems(t, 10000, 12, check)
	forRandomProblems(t, 1000, 400, check)
}
