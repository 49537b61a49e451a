package autonomy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/node"
)

func promise(r *Record, m Model, risk, room float64) float64 {
	o := m.At(risk, 0)
	return r.Highest(lossless, roomOf(room), r.Safest(lossless, o, roomOf(room), r.Sustained(0))) * o.Margin()
}

// withAndWithout checks that the fitted model keeps a risk, and that it does not without one of its parameters.
func withAndWithout(t *testing.T, risk float64, remove func(*Model), broken func(Model) float64) {
	t.Helper()
	without := Fitted
	remove(&without)
	if with, without := broken(Fitted), broken(without); with > risk || without <= risk {
		t.Errorf("at a risk of %.3f, %.3f of the years broke with the parameter and %.3f without", risk, with, without)
	}
}

// brokenShare is the share of all pairs of a record and a fresh year in which the year breaks the record's promise.
func brokenShare(records []*Record, fresh *Record, m Model, risk, room float64) float64 {
	allowed, broken := fresh.HighestByYear(lossless, roomOf(room), 1), 0
	for _, r := range records {
		floor := promise(r, m, risk, room)
		broken += floats.Count(func(allowed float64) bool { return allowed < floor }, allowed)
	}
	return float64(broken) / float64(len(records)*len(allowed))
}

func TestSpreadKeepsTheRiskOfASingleYear(t *testing.T) {
	var records []*Record
	for seed := range uint64(40) {
		records = append(records, mustLay(t, synthetic(1, seed, nil), node.Store{}))
	}
	fresh := mustLay(t, synthetic(40, 99, nil), node.Store{})
	withAndWithout(t, 0.05, func(m *Model) { m.Spread = 0 }, func(m Model) float64 { return brokenShare(records, fresh, m, 0.05, 30) })
}

func TestStormCoversASpellLongerThanAnyOnRecord(t *testing.T) {
	// Each recorded year has three black days in a row, and a fresh one has five.
	black := func(hours int) node.Harvest {
		h := synthetic(20, 1, nil).Scaled(50)
		for year := range 20 {
			clear(h.Stretches[0].Energy[(year*365+20)*24:][:hours])
		}
		return h
	}
	records, fresh := []*Record{mustLay(t, black(72), node.Store{})}, mustLay(t, black(120), node.Store{})
	withAndWithout(t, 0.05, func(m *Model) { m.Storm = 0 }, func(m Model) float64 { return brokenShare(records, fresh, m, 0.05, 1) })
}

func TestWinterCoversAColderOneThanAShortRecordHas(t *testing.T) {
	store := node.Store{ChargeAbove: new(0.0)}
	// Two weeks of the recorded year stay just above the limit, and those of the fresh one just under.
	coldSpell := func(degrees float64) *Record {
		h := synthetic(1, 1, nil).Scaled(20)
		h.Stretches[0].Temperature = slices.Concat(slices.Repeat([]float64{degrees}, 14*24), slices.Repeat([]float64{15}, 351*24))
		return mustLay(t, h, store)
	}
	records, fresh := []*Record{coldSpell(0.3)}, coldSpell(-0.3)
	withAndWithout(t, 0.05, func(m *Model) { m.Winter = 0 }, func(m Model) float64 { return brokenShare(records, fresh, m, 0.05, 10) })
}

func TestDriftCoversASiteWhoseYearsAreAllAlike(t *testing.T) {
	// The store carries 1 W through the night. In the fresh years the first hour of the day falls short of that.
	steady := func(dawn float64) *Record {
		h := synthetic(2, 1, nil)
		h.Stretches[0].Energy = slices.Repeat(slices.Concat(make([]float64, 6), []float64{dawn}, slices.Repeat([]float64{9}, 11), make([]float64, 6)), 730)
		return mustLay(t, h, node.Store{})
	}
	records, fresh := []*Record{steady(9)}, steady(0.99)
	withAndWithout(t, 0.05, func(m *Model) { m.Drift = 0 }, func(m Model) float64 { return brokenShare(records, fresh, m, 0.05, 12) })
}

func TestTailKeepsASmallRisk(t *testing.T) {
	const trials, years, risk = 40000, 16, 0.01
	withAndWithout(t, risk*1.1, func(m *Model) { m.Tail = 1e6 }, func(m Model) float64 {
		m.Storm = 0
		random, o, broken := rand.New(rand.NewPCG(1, 1)), m.At(risk, 0), 0
		e := evidence{years: make([]float64, years)}
		for range trials {
			for i := range e.years {
				e.years[i] = 50 + 5*random.NormFloat64()
			}
			if 50+5*random.NormFloat64() > o.predict(e, 0) {
				broken++
			}
		}
		return float64(broken) / trials
	})
}

func TestTheCurveRisesWhereAMeanPlusASpreadWouldFall(t *testing.T) {
	// One winter has a month of frost, which no panel shortens. In the others a smaller drain needs less.
	h := synthetic(5, 1, nil)
	h.Stretches[0].Temperature = slices.Repeat([]float64{10}, len(h.Stretches[0].Energy))
	floats.AddConst(-30, h.Stretches[0].Temperature[(365+180)*24:][:30*24])
	r := mustLay(t, h, node.Store{ChargeAbove: new(0.0)})
	c := &curve{Record: r, Conditions: lossless, outlook: Fitted.At(0.001, 0), rising: map[int]float64{}}
	var plain, rising []float64
	for point := -40; point < 0; point++ {
		plain, rising = append(plain, c.outlook.predict(evidence{years: c.years(r, point)}, 0)), append(rising, c.at(point))
	}
	if slices.IsSorted(plain) || !slices.IsSorted(rising) {
		t.Errorf("the plain prediction should fall somewhere, and the curve nowhere:\n%.1f\n%.1f", plain, rising)
	}
}

func TestAShiftIsFoundAndPlannedFor(t *testing.T) {
	for name, c := range map[string]struct {
		brightness func(int) float64
		want       Shift
	}{
		"a step down": {func(year int) float64 { return 1 - 0.2*float64(year/14) }, Shift{2015, -0.2, false}},
		"a step up":   {func(year int) float64 { return 1 + 0.25*float64(min(1, year/6)) }, Shift{2007, 0.25, false}},
		"a trend":     {func(year int) float64 { return math.Exp(-0.03 * float64(year)) }, Shift{2011, -0.26, true}},
	} {
		r := mustLay(t, synthetic(20, 1, c.brightness), node.Store{})
		if s := r.Shift; s == nil || math.Abs(float64(s.Year-c.want.Year)) > 2 || math.Abs(s.Change-c.want.Change) > 0.05 || s.Gradual != c.want.Gradual {
			t.Errorf("%s: got %+v", name, s)
		} else if darker := min(c.brightness(3), c.brightness(16)); !c.want.Gradual {
			// It plans as if all years had been as dark.
			want := promise(mustLay(t, synthetic(20, 1, func(int) float64 { return darker }), node.Store{}), Fitted, 0.2, 30)
			if got := promise(r, Fitted, 0.2, 30); math.Abs(got/want-1) > 0.03 {
				t.Errorf("%s: a floor of %v, and %v if all years are dark", name, got, want)
			}
		}
	}
	found := 0
	for seed := range uint64(30) {
		if mustLay(t, synthetic(12, seed, nil), node.Store{}).Shift != nil {
			found++
		}
	}
	if found > 1 {
		t.Errorf("%d of 30 steady records have a shift", found)
	}
}

// Synthetic days bring 1 Wh in the long run. A store that evens out whole years can promise no more.
func TestMeanMarginKeepsTheRiskOfARecordOfBrightYears(t *testing.T) {
	const records, risk = 60, 0.2
	random, over := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range uint64(records) {
		r := mustLay(t, synthetic(3, seed, func(int) float64 { return 1 + 0.05*random.NormFloat64() }), node.Store{})
		if r.Sustained(0)*r.MeanMargin(Fitted.At(risk, 0)) > 1.0/24 {
			over++
		}
	}
	if share := float64(over) / records; share > 1.25*risk || share < risk/4 {
		t.Errorf("at a risk of %v, %d of %d records promise more than the site's true mean", risk, over, records)
	}
}

// 1.746 is the tabulated one-sided 5% point of Student's t with 16 degrees of freedom.
func TestALongRecordGivesTheTextbookPredictionBound(t *testing.T) {
	// Seventeen years with a mean of 50 days and a standard deviation of 5.
	years := append(slices.Repeat([]float64{45, 55}, 8), 50)
	o := Model{Tail: 16, Drift: 0.03}.At(0.05, 0.04)
	if got, want := o.predict(evidence{years: years}, 0), 50+1.746*5*math.Sqrt(1+1.0/17); math.Abs(got-want) > 0.005 {
		t.Errorf("a new year needs %v days, want %v", got, want)
	}
	// Independent errors of 3% and 4% make one of 5%.
	if got, want := o.Margin(), math.Exp(-1.746*0.05); math.Abs(got-want) > 1e-4 {
		t.Errorf("the margin is %v, want %v", got, want)
	}
}

func TestAPowerPathIsNotCountedOnForTheLeak(t *testing.T) {
	// In a month of frost the sun feeds the load, and the store alone feeds the leak.
	h := synthetic(1, 1, nil).Scaled(20)
	h.Stretches[0].Temperature = slices.Repeat([]float64{15}, 365*24)
	floats.AddConst(-30, h.Stretches[0].Temperature[180*24:][:30*24])
	store, drain := node.Store{ChargeAbove: new(0.0), PowerPath: true}, Drain{Draw: 0.01, Leak: 0.02}
	room := mustLay(t, h, store).Predicted(lossless, Fitted.At(0.5, 0), drain)
	holds := func(room float64) bool { return survives(h, store, 1, Duty{Drain: drain, Room: room}, 0, 0) }
	if !holds(room*1.001) || holds(room*0.98) {
		t.Errorf("the predicted %v Wh are not what the one recorded year needs", room)
	}
}
