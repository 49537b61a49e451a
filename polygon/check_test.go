package polygon

import (
	"errors"
	"math"
	"strings"
	"testing"
)

// fixedEndMethods are all the ways in to a problem with a final charge.
var fixedEndMethods = map[string]func(Problem) error{
	"Solve": func(p Problem) error { return new(Solver).Solve(new(Schedule), p) },
	"FirstUse": func(p Problem) error {
		_, err := new(Solver).FirstUse(nil, p)
		return err
	},
	"Algorithm 1": func(p Problem) error {
		_, err := patient.Solve(new(Schedule), p)
		return err
	},
}

var periodicMethods = map[string]func(Problem) error{
	"SolvePeriodic": func(p Problem) error { return new(Solver).SolvePeriodic(new(Schedule), p) },
	"Algorithm 2": func(p Problem) error {
		_, err := patient.SolvePeriodic(new(Schedule), p)
		return err
	},
}

func TestBadInputIsNamed(t *testing.T) {
	ones, nan := []float64{1, 1}, math.NaN()
	for want, p := range map[string]Problem{
		"no steps":             {Capacity: 1},
		"step 1 is -1":         {Harvest: []float64{1, -1}, Capacity: 1},
		"step 0 is NaN":        {Harvest: []float64{nan, 1}, Capacity: 1},
		"step 1 is +Inf":       {Harvest: []float64{1, math.Inf(1)}, Capacity: 1},
		"capacity is -1":       {Harvest: ones, Capacity: -1},
		"capacity is NaN":      {Harvest: ones, Capacity: nan},
		"capacity is +Inf":     {Harvest: ones, Capacity: math.Inf(1)},
		"has 2 values":         {Harvest: ones, Capacity: 1, Lower: ones},
		"has 0 values":         {Harvest: ones, Capacity: 1, Lower: []float64{}},
		"step 1 are NaN and 1": {Harvest: ones, Capacity: 1, Lower: []float64{0, nan, 0}},
		"step 2 are 0 and 3":   {Harvest: ones, Capacity: 1, Upper: []float64{1, 1, 3}},
	} {
		for _, methods := range []map[string]func(Problem) error{fixedEndMethods, periodicMethods} {
			for name, solve := range methods {
				if err := solve(p); err == nil || !strings.Contains(err.Error(), want) {
					t.Errorf("%s: got error %v, want one with %q", name, err, want)
				}
			}
		}
	}
	for want, p := range map[string]Problem{
		"initial charge is 2": {Harvest: ones, Capacity: 1, Initial: 2},
		"final charge is NaN": {Harvest: ones, Capacity: 1, Final: nan},
	} {
		if err := fixedEndMethods["Solve"](p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

func TestImpossibleProblemsGiveTypedErrors(t *testing.T) {
	ones := []float64{1, 1, 1}
	steep := Problem{Harvest: ones, Capacity: 9, Lower: []float64{0, 0, 5, 0}, Upper: []float64{9, 0.5, 9, 9}}
	crossed := Problem{Harvest: ones, Capacity: 9, Lower: []float64{0, 3, 0, 0}, Upper: []float64{9, 2, 9, 9}}
	for name, solve := range fixedEndMethods {
		wantError(t, name, solve(Problem{Harvest: ones, Capacity: 9, Final: 4}), &UnreachableError{3, 4, 3})
		wantError(t, name, solve(Problem{Harvest: ones, Capacity: 9, Lower: []float64{0, 0, 0, 2}, Final: 1}), &EmptyTubeError{3, 2, 1})
	}
	for _, methods := range []map[string]func(Problem) error{fixedEndMethods, periodicMethods} {
		for name, solve := range methods {
			wantError(t, name, solve(steep), &UnreachableError{2, 5, 1.5})
			wantError(t, name, solve(crossed), &EmptyTubeError{1, 3, 2})
		}
	}
}

func wantError[E comparable, P interface {
	*E
	error
}](t *testing.T, method string, err error, want P) {
	t.Helper()
	if got, ok := errors.AsType[P](err); !ok || *got != *want {
		t.Errorf("%s: got error %v, want %v", method, err, want)
	}
}
