package forecast

import (
	"math"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
)

func TestPersistenceHoldsTheLastMeasuredSlot(t *testing.T) {
	wantSlots(t, after(t, Persistence{}, 4, 3, 8, math.NaN()), 8, 8)
}

func TestEWMAWorkedExample(t *testing.T) {
	// 0.75·4 + 0.25·8 = 5; the second slot's unmeasured day changes nothing.
	wantSlots(t, after(t, EWMA{Alpha: 0.75}, 2, 4, 10, 8, math.NaN()), 5, 10, 5)
}

func TestAEWMAFadesItsScaling(t *testing.T) {
	// The second morning is half the first: scalings of 0.5, 0.75 and 1.
	wantSlots(t, after(t, AEWMA{Alpha: 1, Fade: 2, MaxRatio: 3}, 4, 10, 20, 40, 8, 5), 10, 30, 8)
	// A ratio of 10 is cut to 3.
	wantSlots(t, after(t, AEWMA{Alpha: 1, Fade: 2, MaxRatio: 3}, 2, 1, 20, 10), 60)
}

func TestWCMAWorkedExample(t *testing.T) {
	p := after(t, WCMA{Alpha: 0.25, Days: 2, Window: 2, MaxRatio: 5}, 3,
		99, 99, 99, // older than Days
		2, 10, 30,
		6, 30, 10,
		2, 40)
	// The means are 4, 20 and 20, so GAP = (1·0.5 + 2·2)/3 = 1.5.
	wantSlots(t, p, 0.25*40+0.75*1.5*20)
}

func TestSunCastContinuesALinearImageOfAPastDay(t *testing.T) {
	p := after(t, SunCast{Window: 3, Days: 1}, 6,
		50, 10, 70, 20, 90, 40,
		1, 2, 4, 7, 5, 0,
		3, 5, 9) // 1 + 2x
	wantSlots(t, p, 15, 11, 0)
}

func TestSunCastForgetsAfterAYear(t *testing.T) {
	m := SunCast{Window: 1, Days: 1}
	for days, want := range map[int]float64{sunCastHistoryDays - 1: 50, sunCastHistoryDays + 5: 7} {
		p := after(t, m, 2, 7, 50)
		for range days {
			p.Observe(1)
			p.Observe(1)
		}
		p.Observe(7)
		wantSlots(t, p, want)
	}
}

func TestFitLineIsLeastSquaresWithoutStiffness(t *testing.T) {
	x, y := []float64{1, 4, 2, 8}, []float64{3, 5, 6, 11}
	offset, slope := stat.LinearRegression(x, y, nil, false)
	if got := fitLine(x, y, 0); !isNear(got.offset, offset) || !isNear(got.slope, slope) {
		t.Errorf("got %+v, want %v + %v·x", got, offset, slope)
	}
}

func TestDayAheadSmoothsEachKindOfDay(t *testing.T) {
	// Thursday to Sunday
	days := []float64{10, 20, 2, 4}
	wantSlots(t, after(t, DayAhead{Alpha: 0.25, FirstDay: time.Thursday}, 1, days...), 8.40625)
	split := DayAhead{Alpha: 0.25, SplitWeek: true, FirstDay: time.Thursday}
	wantSlots(t, after(t, split, 1, days...), 12.5, 12.5, 12.5, 12.5, 12.5, 2.5, 2.5, 12.5)
	wantSlots(t, after(t, split, 1, days[:2]...), 12.5)
}
