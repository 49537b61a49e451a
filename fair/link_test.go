package fair

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

var maxMin = math.Inf(1)

func exactLink(t *testing.T, l Link, alpha float64, progress func(float64)) Rates {
	t.Helper()
	r, gap, err := ExactLink(l, alpha, progress)
	if err != nil || gap > 1e-6 {
		t.Fatalf("%+v, alpha %g: gap %g, %v", l, alpha, gap, err)
	}
	checkLinkFeasible(t, l, r)
	return r
}

func realLink(r *rand.Rand, slots int) Link {
	return Link{realNode(r, slots), realNode(r, slots), randomRadio(r)}
}

func TestOneSlotMatchesAScanOfTheRates(t *testing.T) {
	r := seeded(10)
	for range 300 {
		radio, alpha, su, sv := randomRadio(r), alphas[r.IntN(len(alphas))], 0.1+r.Float64(), 0.1+r.Float64()
		ru, rv := newSplitter(radio, alpha).bits(su, sv)
		if u, v := radio.costs(ru, rv); u > su+1e-9 || v > sv+1e-9 {
			t.Fatalf("%+v: %g and %g cost more than %g and %g", radio, ru, rv, su, sv)
		}
		got := scoreOf(alpha, []float64{ru, rv + 1e-12})
		for step := range 501 {
			x := float64(step) / 500 * min(su/radio.Transmit, sv/radio.Receive)
			y := max(0, min((su-radio.Transmit*x)/radio.Receive, (sv-radio.Receive*x)/radio.Transmit))
			if s := scoreOf(alpha, []float64{x, y}); s.beats(got) && !s.equals(got) {
				t.Fatalf("%+v, alpha %g, energies %g and %g: %g and %g beat %g and %g", radio, alpha, su, sv, x, y, ru, rv)
			}
		}
	}
}

func TestDynamicLinkMatchesBruteForce(t *testing.T) {
	r := seeded(11)
	for trial := range 300 {
		slots, alpha := 1+r.IntN(3), alphas[r.IntN(len(alphas))]
		l := Link{wholeNode(r, slots, 5), wholeNode(r, slots, 5), randomRadio(r)}
		if trial%2 == 1 {
			l.U.Curve, l.V.Curve = Curve{{0, 0.6}, {0.4, 1}, {1, 0.71}}, Curve{{0, 1}, {1, 0.6}}
		}
		best := worstScore
		everySchedule(l.U, func(u []float64) {
			everySchedule(l.V, func(v []float64) {
				rates := l.ratesWithin(Schedule{Use: u}, Schedule{Use: v}, alpha)
				if s := scoreOf(alpha, rates.FromU, rates.FromV); s.beats(best) {
					best = s
				}
			})
		})
		got, err := DynamicLink(l, alpha, Grid{Quantum: 1})
		if best == worstScore && errors.Is(err, ErrUnreachable) {
			continue
		}
		if err != nil || !scoreOf(alpha, got.FromU, got.FromV).equals(best) {
			t.Fatalf("%+v, alpha %g: got %+v, %v; the best scores %v", l, alpha, got, err, best)
		}
		checkLinkFeasible(t, l, got)
	}
}

func TestDynamicLinkMatchesThePlainProgram(t *testing.T) {
	r := seeded(12)
	for range 60 {
		l := realLink(r, 1+r.IntN(6))
		l.U.Curve, l.V.Curve, l.U.Final, l.V.Final = jaggedCurve(r), jaggedCurve(r), l.U.Final/4, l.V.Final/4
		s := linkStage(newAxis(l.U.Store, 0.25), newAxis(l.V.Store, 0.25), l.Radio, 0.5, len(l.U.Harvest))
		want := plainProgram(s, l.U, l.V) * math.Sqrt(s.scale/l.Radio.exchange())
		got, err := DynamicLink(l, 0.5, Grid{Quantum: 0.25})
		if math.IsInf(want, -1) && errors.Is(err, ErrUnreachable) {
			continue
		}
		if err != nil || !near(scoreOf(0.5, got.FromU, got.FromV).utility, want, 1e-7) {
			t.Fatalf("%+v: got %+v, %v; want a utility of %g", l, got, err, want)
		}
		checkLinkFeasible(t, l, got)
	}
}

func TestFillLinkConvergesToExactLink(t *testing.T) {
	r := seeded(13)
	for range 150 {
		l := realLink(r, 1+r.IntN(12))
		exact := exactLink(t, l, maxMin, nil)
		for _, quantum := range []float64{0.1, 0.002} {
			got := must(FillLink(l, Grid{Quantum: quantum}))
			checkLinkFeasible(t, l, got)
			// A remainder that one run of slots cannot use may all go to its neighbour.
			if off := floats.Distance(got.U.Use, exact.U.Use, math.Inf(1)); off > quantum*float64(len(got.FromU)) {
				t.Fatalf("%+v: %g from the exact use at a quantum of %g", l, off, quantum)
			}
		}
	}
}

// Two nodes alike have nothing to trade, so the taut string solves their link.
func TestExactLinkOfTwinsIsExact(t *testing.T) {
	r := seeded(14)
	for range 60 {
		n := realNode(r, 1+r.IntN(40))
		l, want := Link{n, n, randomRadio(r)}, must(Exact(n)).Use
		for _, alpha := range []float64{0.5, 1, maxMin} {
			if got := exactLink(t, l, alpha, nil).V.Use; !floats.EqualApprox(got, want, 1e-3) {
				t.Fatalf("%+v, alpha %g: got %v, want %v", l, alpha, got, want)
			}
		}
	}
}

func TestNothingBeatsExactLink(t *testing.T) {
	r := seeded(15)
	worst := 0.0
	for range 200 {
		l := realLink(r, 1+r.IntN(30))
		alpha := []float64{0, 0.5, 1, 2, maxMin}[r.IntN(5)]
		best, decoupled := exactLink(t, l, alpha, nil), must(Decoupled(l, alpha, Grid{}))
		checkLinkFeasible(t, l, decoupled)
		for _, rival := range []Rates{decoupled, exactLink(t, l, maxMin, nil), exactLink(t, l, 0.7, nil)} {
			if short := rival.Shortfall(best, alpha); !(short >= -1e-6) {
				t.Fatalf("%+v, alpha %g: a rival falls short by %g", l, alpha, short)
			}
		}
		worst = max(worst, decoupled.Shortfall(best, alpha))
	}
	if worst < 0.05 {
		t.Errorf("decoupling never lost more than %g, so the cases are too easy", worst)
	}
}

func TestDynamicLinkConvergesToExactLink(t *testing.T) {
	r := seeded(16)
	for range 20 {
		slots := 2 + r.IntN(3)
		l := Link{wholeNode(r, slots, 3), wholeNode(r, slots, 3), randomRadio(r)}
		short := must(DynamicLink(l, 0.5, Grid{Quantum: 1.0 / 24})).Shortfall(exactLink(t, l, 0.5, nil), 0.5)
		if !(short >= -1e-6 && short < 0.005) {
			t.Fatalf("%+v: the grid falls short by %g", l, short)
		}
	}
}

func TestLemma3DecouplingIsOptimalWithLargeStores(t *testing.T) {
	r := seeded(17)
	for range 60 {
		l := realLink(r, 1+r.IntN(10))
		for _, n := range []*Node{&l.U, &l.V} {
			n.Capacity, n.Initial, n.Final = 80, 30, 29
			must(Constant(*n))
		}
		for _, alpha := range []float64{0.5, 1, 2, maxMin} {
			if short := must(Decoupled(l, alpha, Grid{})).Shortfall(exactLink(t, l, alpha, nil), alpha); math.Abs(short) > 1e-6 {
				t.Fatalf("%+v, alpha %g: decoupling falls short by %g", l, alpha, short)
			}
		}
	}
}

func TestAStoreThatNeverFillsCostsNoPrecision(t *testing.T) {
	n := Node{Store: Store{Capacity: 1e15}, Harvest: []float64{0, 0, 5, 5, 0, 0}, Initial: 3, Final: 1}
	l, want := Link{n, n, Radio{1, 1}}, []float64{1, 1, 1, 3, 3, 3}
	for _, got := range []Schedule{must(Exact(n)), must(Fill(n, Grid{Quantum: 0.5})), exactLink(t, l, maxMin, nil).U, exactLink(t, l, 1, nil).V} {
		if !floats.EqualApprox(got.Use, want, 1e-6) {
			t.Errorf("got %v, want %v", got.Use, want)
		}
	}
	if _, err := Constant(n); !errors.Is(err, ErrSmallStore) {
		t.Errorf("LS: got %v", err)
	}
}

func TestShortfall(t *testing.T) {
	both := func(rates ...float64) Rates { return Rates{FromU: rates, FromV: slices.Clone(rates)} }
	for _, c := range []struct {
		ours, best  Rates
		alpha, want float64
	}{
		{both(3, 6), both(4, 8), 0.5, 0.25},
		{both(0, 1, 4), both(0, 4, 4), 1, 0.5},
		{both(0, 9), both(1, 1), 1, 1},
		{both(1, 3, 9), both(1, 4, 4), maxMin, 0.25},
		{both(0, 0), both(0, 0), 2, 0},
	} {
		if got := c.ours.Shortfall(c.best, c.alpha); !near(got, c.want, 1e-12) {
			t.Errorf("%v against %v at alpha %g: got %g, want %g", c.ours.FromU, c.best.FromU, c.alpha, got, c.want)
		}
	}
}

func TestBadLinksAreRefused(t *testing.T) {
	n := Node{Store: Store{Capacity: 2}, Harvest: []float64{1, 1}}
	short := Node{Store: Store{Capacity: 2}, Harvest: []float64{1}}
	for _, l := range []Link{{n, short, Radio{1, 1}}, {n, n, Radio{1, 0}}, {n, n, Radio{math.NaN(), 1}}, {n, n, Radio{1, 1e-9}}, {n, Node{Harvest: n.Harvest}, Radio{1, 1}}} {
		_, _, exact := ExactLink(l, 1, nil)
		_, dynamic := DynamicLink(l, 1, Grid{})
		_, fill := FillLink(l, Grid{})
		_, decoupled := Decoupled(l, 1, Grid{})
		if slices.Contains([]error{exact, dynamic, fill, decoupled}, nil) {
			t.Errorf("%+v is accepted", l)
		}
	}
}
