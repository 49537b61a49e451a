package trw

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func TestMutualInformation(t *testing.T) {
	a := []float64{0, 0.3, 0.6, 1}
	near(t, "with itself", mutualInformation(a, a), 2, 1e-12)
	near(t, "with its half", mutualInformation(a, []float64{0, 0, 1, 1}), 1, 1e-12)
	near(t, "with an independent", mutualInformation([]float64{0, 1, 0, 1}, []float64{0, 0, 1, 1}), 0, 1e-12)
}

func TestGeneratedWalkReachesTheSteadyState(t *testing.T) {
	m := Model{Walk: Walk{0.3, 0.2}, Step: 2}
	charge := m.generate(10, 200_000, rand.New(rand.NewPCG(1, 0)))
	shares := map[float64]float64{}
	for _, c := range charge {
		shares[c] += 1 / float64(len(charge))
	}
	s := must(m.Steady(5))
	near(t, "empty", shares[0], s.Empty, 0.01)
	near(t, "full", shares[1], s.Full, 0.01)
}

func TestTracesKnowOnlyTheFirstHalf(t *testing.T) {
	days := synthetic(4, 1, 0.7, 0.5)
	validate := func(seed uint64) Validation { return must(Validate(days, 0.7, 10, Counted, 0, seed)) }
	v := validate(1)
	if !reflect.DeepEqual(v, validate(1)) || reflect.DeepEqual(v, validate(2)) {
		t.Error("the traces do not follow from the seed")
	}
	copy(days[v.Start:], days)
	repeated := validate(1)
	for i, trace := range repeated.Traces {
		if !slices.Equal(trace.Charge, v.Traces[i].Charge) {
			t.Errorf("%s changed with the second half", trace.Name)
		}
	}
	if last := repeated.Traces[3]; last.Name != "first-half" || last.MSE != 0 {
		t.Errorf("with equal halves, %s has an MSE of %g", last.Name, last.MSE)
	}
	squares := 0.0
	for i, c := range v.Traces[3].Charge {
		squares += (c - v.Real[i]) * (c - v.Real[i])
	}
	near(t, "MSE", v.Traces[3].MSE, squares/float64(len(v.Real)), 1e-12)
}
