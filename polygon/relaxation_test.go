package polygon

import (
	"errors"
	"math/rand/v2"
	"testing"
)

var patient = Relaxation{Tolerance: 1e-12, MaxSweeps: 1e6}

func TestRelaxationAgreesWithSolver(t *testing.T) {
	var got, want Schedule
	forRandomProblems(t, 1500, 25, func(_ *rand.Rand, p Problem) error {
		if _, err := patient.Solve(&got, p); err != nil {
			return err
		}
		want = solved(t, p)
		if err := errors.Join(agree("use", got.Use, want.Use, 1e-8), agree("charge", got.Charge, want.Charge, 1e-8)); err != nil {
			return err
		}
		if lower, upper := p.seam(); lower > upper {
			return nil
		}
		_, err := patient.SolvePeriodic(&got, p)
		if err = errors.Join(err, new(Solver).SolvePeriodic(&want, p)); err != nil {
			return err
		}
		return errors.Join(agree("periodic use", got.Use, want.Use, 1e-8), certify(p, got, true))
	})
}

func TestRelaxationIsBounded(t *testing.T) {
	p := halfFull(syntheticDays(365, 6), 50)
	sweeps, err := Relaxation{Tolerance: 1e-9, MaxSweeps: 10}.Solve(new(Schedule), p)
	if e, ok := errors.AsType[*NotConvergedError](err); !ok || e.Sweeps != 10 || sweeps != 10 || e.Change < 1e-9 {
		t.Errorf("got %d sweeps and error %v", sweeps, err)
	}
	for _, r := range []Relaxation{{}, {Tolerance: 1}, {MaxSweeps: 1}} {
		if _, err := r.Solve(new(Schedule), p); err == nil {
			t.Errorf("%+v was accepted", r)
		}
	}
}
