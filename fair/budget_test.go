package fair

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestBitRatesOfTableII(t *testing.T) {
	const area, efficiency, costPerBit = 10, 0.01, 1e-9 // cm², 1%, J
	// L-4 is left out: its 9.2 J/cm² give 10.6 kbit/s, not the printed 7.9.
	for irradiation, printed := range map[float64]float64{1.3: 1.5, 1.28: 1.5, 63: 72, 12.3: 13.9, 97.3: 112.3, 1517: 1750, 1407: 1600} {
		if got := BitRate(area*efficiency*irradiation, costPerBit) / 1000; math.Abs(got/printed-1) > 0.03 {
			t.Errorf("%g J/cm² a day: got %g kbit/s, the table has %g", irradiation, got, printed)
		}
	}
}

func TestBudget(t *testing.T) {
	b := must(NewBudget([][]float64{{0, 2}, {0, 4}, {3, 6}}))
	got := append([]float64{b.Mean, b.Deviation}, append(b.Profile, b.ProfileDeviation...)...)
	if want := []float64{5, math.Sqrt(13), 1, 4, math.Sqrt(3), 2}; !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
	if b := must(NewBudget([][]float64{{1, 2}})); b.Mean != 3 || b.Deviation != 0 {
		t.Errorf("one day gives %+v", b)
	}
	for _, days := range [][][]float64{nil, {{}}, {{1, 2}, {1}}, {{math.NaN()}}} {
		if _, err := NewBudget(days); err == nil {
			t.Errorf("%v is accepted", days)
		}
	}
}
