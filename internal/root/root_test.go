package root

import (
	"math"
	"testing"
)

func TestEdgeEndsJustOnTheGoodSide(t *testing.T) {
	for name, c := range map[string]struct {
		f               func(float64) float64
		good, bad, want float64
	}{
		"straight": {func(x float64) float64 { return x - 3 }, 0, 10, 3},
		"falling":  {func(x float64) float64 { return 1/x - 0.25 }, 100, 0.001, 4},
		"kinked":   {func(x float64) float64 { return max(x-8, 1000*(x-7)) }, 0, 1e6, 7},
		"flat":     {func(x float64) float64 { return max(0, x-2) }, 0, 10, 2},
		"step":     {func(x float64) float64 { return math.Copysign(1, x-5) }, 0, 7, 5},
		"infinite": {func(x float64) float64 { return math.Exp(1000*(x-1)) - 1 }, 0, 9, 1},
		"all good": {func(float64) float64 { return -1 }, 0, 9, 9},
	} {
		if got := Edge(c.f, c.good, c.bad, 1e-6); c.f(got) > 0 || math.Abs(got-c.want) > 2e-6*c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestBisectHalvesUntilTheBracketIsNarrowEnough(t *testing.T) {
	tries := 0
	good, bad := Bisect(func(x float64) bool { tries++; return x*x <= 2 }, 0, 16, Tolerance{Absolute: 1.0 / 64})
	if tries != 10 || good != 90.0/64 || bad != 91.0/64 {
		t.Errorf("got %v to %v in %d tries", good, bad, tries)
	}
}
