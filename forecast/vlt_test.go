package forecast

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
)

func equalCuts(s Schedule) []int {
	var cuts []int
	for _, edge := range newClock(s).edges {
		cuts = append(cuts, int(edge/s.Resolution))
	}
	return cuts
}

func TestWeightsWorkedExample(t *testing.T) {
	s := Schedule{Slots: 6, Resolution: time.Hour}
	cuts, d := equalCuts(s), newWeightDivider(s, 0)
	d.divide(cuts, []float64{0, 0, 0, 6, 0, 0})
	// The mean power is 1, and only the rise and the fall have weight.
	w := math.Log(4*3600*6 + 1)
	if want := []float64{0, 0, 0, w, w, 0}; !floats.EqualApprox(d.weights, want, 1e-12) {
		t.Errorf("weights %v, want %v", d.weights, want)
	}
	// Two quiet runs leave four slots for those two.
	if want := []int{0, 12, 14, 16, 18, 20, 24}; !slices.Equal(cuts, want) {
		t.Errorf("cuts %v, want %v", cuts, want)
	}
}

func TestEveryDivisionHasAllItsSlots(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := Schedule{Slots: 1 + random.IntN(24), Resolution: time.Hour}
		for i, d := range []divider{newWeightDivider(s, random.Float64()), newLeastSquaresDivider(s), importantPointDivider{}} {
			cuts, power := equalCuts(s), make([]float64, []int{s.Slots, 24, 24}[i])
			for range 3 {
				for j := range power {
					power[j] = max(0, random.NormFloat64())
				}
				d.divide(cuts, power)
				if cuts[0] != 0 || cuts[s.Slots] != 24 || !slices.IsSorted(cuts) || len(slices.Compact(slices.Clone(cuts))) != s.Slots+1 {
					t.Fatalf("%T, seed %d: cuts %v", d, seed, cuts)
				}
			}
		}
	}
}

func squaredError(cuts []int, power []float64) (sum float64) {
	for i := range len(cuts) - 1 {
		slot := power[cuts[i]:cuts[i+1]]
		for _, p := range slot {
			sum += math.Pow(p-floats.Sum(slot)/float64(len(slot)), 2)
		}
	}
	return sum
}

func TestLeastSquaresDivisionMatchesBruteForce(t *testing.T) {
	const ticks = 12
	for seed := range uint64(36) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := Schedule{Slots: 1 + int(seed)%ticks, Resolution: day / ticks}
		power := make([]float64, ticks)
		for i := range power {
			power[i] = random.Float64()
		}
		least := math.Inf(1)
		for set := range uint(1 << (ticks - 1)) {
			if bits.OnesCount(set) != s.Slots-1 {
				continue
			}
			cuts := []int{0}
			for cut := 1; cut < ticks; cut++ {
				if set>>(cut-1)&1 == 1 {
					cuts = append(cuts, cut)
				}
			}
			least = min(least, squaredError(append(cuts, ticks), power))
		}
		cuts := equalCuts(s)
		newLeastSquaresDivider(s).divide(cuts, power)
		if got := squaredError(cuts, power); !isNear(got, least) {
			t.Errorf("seed %d: error %v, but %v is possible", seed, got, least)
		}
	}
}

func TestImportantPointsAreTheCorners(t *testing.T) {
	// A triangle from 6 to 18 o'clock with its peak at 10.
	power := make([]float64, 24)
	for i := range power {
		hour := float64(i) + 0.5
		power[i] = max(0, min(2*(hour-6), 18-hour))
	}
	cuts := make([]int, 5)
	importantPointDivider{}.divide(cuts, power)
	if want := []int{0, 6, 10, 18, 24}; !slices.Equal(cuts, want) {
		t.Errorf("cuts %v, want %v", cuts, want)
	}
}

func TestPoolInterpolationWrapsAtMidnight(t *testing.T) {
	h := time.Hour
	got := make([]float64, 4)
	// The old powers stand at 6 and 18 o'clock; the new slots' middles are 1, 6, 15 and 22.
	interpolateProfile(got, []time.Duration{0, 2 * h, 10 * h, 20 * h, day}, []float64{0, 12}, []time.Duration{0, 12 * h, day})
	if want := []float64{5, 0, 9, 8}; !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestVariableSlotsBeatEqualOnesJustAhead(t *testing.T) {
	trial := Trial{Series: syntheticSun(30, 3), Slots: 24, Horizons: []time.Duration{tenMinutes}, EarlyDays: 10}
	pro := DefaultProEnergy()
	pro.Days, pro.Alpha = 5, 1
	equal := mustScore(t, trial, pro).MADP[0]
	for _, slotting := range []Slotting{ByWeight, ByLeastSquares, ByImportantPoints} {
		m := ProEnergyVLT{ProEnergy: pro, Slotting: slotting, Quiet: 0.2, FromEqual: true}
		if got := mustScore(t, trial, m).MADP[0]; got >= equal {
			t.Errorf("%s: MADP %.1f, against %.1f with equal slots", slotting, got, equal)
		}
	}
}
