package fair

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestDynamicMatchesBruteForce(t *testing.T) {
	r := seeded(1)
	solved := 0
	for trial := range 1500 {
		n, alpha := wholeNode(r, 1+r.IntN(5), 7), alphas[r.IntN(len(alphas))]
		if trial%2 == 1 {
			// It falls, but too gently for a fuller store to end a slot emptier.
			n.Curve = Curve{{0, 0.2 + 0.8*r.Float64()}, {0.4, 1}, {1, 0.71}}
		}
		best := worstScore
		everySchedule(n, func(use []float64) {
			if s := scoreOf(alpha, use); s.beats(best) {
				best = s
			}
		})
		got, err := Dynamic(n, alpha, Grid{Quantum: 1})
		if best == worstScore {
			if !errors.Is(err, ErrUnreachable) {
				t.Fatalf("%+v has no schedule, but got %v, %v", n, got, err)
			}
			continue
		}
		if err != nil || !scoreOf(alpha, got.Use).equals(best) {
			t.Fatalf("%+v, alpha %g: got %v, %v; the best scores %v", n, alpha, got.Use, err, best)
		}
		checkFeasible(t, n, got)
		solved++
	}
	if solved < 1000 {
		t.Errorf("only %d cases had a schedule", solved)
	}
}

// Jagged curves and large offers make the values anything but concave.
func TestDynamicMatchesThePlainProgramAndHoldsOffTheGrid(t *testing.T) {
	r := seeded(2)
	for range 300 {
		n := realNode(r, 1+r.IntN(12))
		n.Curve, n.Final = jaggedCurve(r), n.Final/2
		quantum := n.Capacity / float64(5+r.IntN(150))
		want := plainProgram(nodeStage(newAxis(n.Store, quantum), 0.5, len(n.Harvest)), n, Node{Harvest: n.Harvest})
		got, err := Dynamic(n, 0.5, Grid{Quantum: quantum})
		if math.IsInf(want, -1) && errors.Is(err, ErrUnreachable) {
			continue
		}
		if err != nil || !near(scoreOf(0.5, got.Use).utility/math.Sqrt(n.Capacity), want, 1e-7) {
			t.Fatalf("%+v: got %v, %v; want a utility of %g", n, got.Use, err, want)
		}
		checkFeasible(t, n, got)
	}
}

func sorted(values []float64) []float64 { return slices.Sorted(slices.Values(values)) }

// With up to four slots and energies in dozens, the real optimum is whole.
func TestExactIsLexicographicallyBest(t *testing.T) {
	r := seeded(3)
	for range 60 {
		n := wholeNode(r, 1+r.IntN(4), 2)
		n.Capacity, n.Initial, n.Final = 12*n.Capacity, 12*n.Initial, 12*n.Final
		floats.Scale(12, n.Harvest)
		var best []float64
		everySchedule(n, func(use []float64) {
			if s := sorted(use); slices.Compare(s, best) > 0 {
				best = s
			}
		})
		if got := must(Exact(n)); !floats.EqualApprox(sorted(got.Use), best, 1e-9) {
			t.Fatalf("%+v: got %v, want %v in some order", n, got.Use, best)
		}
	}
}

func TestLemma1EveryAlphaGivesTheMaxMinSchedule(t *testing.T) {
	r := seeded(4)
	for range 100 {
		n := wholeNode(r, 1+r.IntN(6), 6)
		exact := must(Exact(n))
		checkFeasible(t, n, exact)
		for _, alpha := range []float64{0.25, 0.5, 1, 2, MaxAlpha} {
			// Sixtieths hold any whole energy shared among up to six slots.
			got := must(Dynamic(n, alpha, Grid{Quantum: 1.0 / 60}))
			if !floats.EqualApprox(got.Use, exact.Use, 1e-9) {
				t.Fatalf("%+v, alpha %g: got %v, want %v", n, alpha, got.Use, exact.Use)
			}
		}
	}
}

func TestFillConvergesToExact(t *testing.T) {
	r := seeded(5)
	for range 100 {
		n := realNode(r, 1+r.IntN(16))
		exact := must(Exact(n))
		checkFeasible(t, n, exact)
		for _, quantum := range []float64{0.3, 0.03, 0.003} {
			got := must(Fill(n, Grid{Quantum: quantum}))
			checkFeasible(t, n, got)
			if off := floats.Distance(got.Use, exact.Use, math.Inf(1)); off > 2*quantum {
				t.Fatalf("%+v: %g from the exact use at a quantum of %g", n, off, quantum)
			}
		}
	}
}

func TestLemma2TheShortcutsAreOptimal(t *testing.T) {
	r := seeded(6)
	held, heldForTotal := 0, 0
	for range 2000 {
		n := realNode(r, 1+r.IntN(6))
		n.Capacity, n.Initial, n.Final = n.Capacity+2, n.Initial+1, n.Final+1
		exact := must(Exact(n))
		got, err := Constant(n)
		even := (floats.Sum(n.Harvest) + n.Initial - n.Final) / float64(len(n.Harvest))
		if isEven := near(slices.Min(exact.Use), even, 1e-9); isEven != (err == nil) {
			t.Fatalf("%+v: the optimum is %v, but the LS conditions say %v", n, exact.Use, err)
		}
		if err == nil {
			held++
			if !floats.EqualApprox(got.Use, exact.Use, 1e-9) {
				t.Fatalf("%+v: got %v, want %v", n, got.Use, exact.Use)
			}
		}

		// LS-gen must hold exactly when LS does wherever the total falls.
		everywhere := true
		for slot := range n.Harvest {
			moved := n
			moved.Harvest = make([]float64, len(n.Harvest))
			moved.Harvest[slot] = floats.Sum(n.Harvest)
			_, err := Constant(moved)
			everywhere = everywhere && err == nil
		}
		if _, err := ConstantForTotal(n); (err == nil) != everywhere {
			t.Fatalf("%+v: LS holds for every profile: %v; LS-gen says %v", n, everywhere, err)
		} else if err == nil {
			heldForTotal++
		}
	}
	if heldForTotal < 200 || held <= heldForTotal || held > 1990 {
		t.Errorf("the cases are one-sided: LS held in %d and LS-gen in %d", held, heldForTotal)
	}
}

func TestThePrintedLSGenConditionsAreTooWeak(t *testing.T) {
	// 3 >= 4 (1 - 1/4) on both sides, yet 1 a slot leaves nothing for the last.
	n := Node{Store: Store{Capacity: 6}, Harvest: []float64{0, 0, 0, 4}, Initial: 3, Final: 3}
	if _, err := ConstantForTotal(n); !errors.Is(err, ErrSmallStore) {
		t.Errorf("got %v, want ErrSmallStore", err)
	}
	if got := must(Exact(n)).Use; !floats.EqualApprox(got, []float64{0.75, 0.75, 0.75, 0.75}, 1e-12) {
		t.Errorf("the optimum is %v", got)
	}
}

func TestResultsDoNotDependOnTheUnit(t *testing.T) {
	n := Node{Store: Store{Capacity: 5}, Harvest: []float64{0, 3, 7, 0, 1}, Initial: 1, Final: 2}
	for _, unit := range []float64{1e-15, 1e-6, 1e12} {
		m := Node{Store: Store{Capacity: 5 * unit}, Harvest: slices.Clone(n.Harvest), Initial: unit, Final: 2 * unit}
		floats.Scale(unit, m.Harvest)
		for _, got := range []Schedule{must(Exact(m)), must(Dynamic(m, 2, Grid{})), must(Fill(m, Grid{}))} {
			floats.Scale(1/unit, got.Use)
			if want := must(Exact(n)).Use; !floats.EqualApprox(got.Use, want, 1e-9) {
				t.Errorf("in units of %g: got %v, want %v", unit, got.Use, want)
			}
		}
	}
}

func TestDynamicOwnsUpToRounding(t *testing.T) {
	n := Node{Store: Store{Capacity: 10}, Harvest: []float64{1.5, 0.5, 2}, Initial: 5}
	if got := must(Dynamic(n, 1, Grid{Quantum: 1})).Uncounted; !near(got, 0.25, 1e-12) {
		t.Errorf("one of four units is lost, but Uncounted is %g", got)
	}
}

func TestAHugeGridIsRefusedWithAQuantumThatFits(t *testing.T) {
	n := realNode(seeded(7), 500)
	l := Link{n, n, Radio{2, 1}}
	outcomes := []LinkOutcome{{0, 1, 1}, {2, 0, 1}}
	for name, solve := range map[string]func(Grid) error{
		"Dynamic":     func(g Grid) error { _, err := Dynamic(n, 1, g); return err },
		"Fill":        func(g Grid) error { _, err := Fill(n, g); return err },
		"DynamicLink": func(g Grid) error { _, err := DynamicLink(l, 1, g); return err },
		"FillLink":    func(g Grid) error { _, err := FillLink(l, g); return err },
		"SolvePolicy": func(g Grid) error { _, err := SolvePolicy(n.Store, []Outcome{{0, 1}, {0.1, 1}}, 0.5, g); return err },
		"SolveLinkPolicy": func(g Grid) error {
			_, err := SolveLinkPolicy(n.Store, n.Store, l.Radio, outcomes, 0.5, g)
			return err
		},
	} {
		for _, quantum := range []float64{1e-8, 1e-300} {
			var refusal *GridError
			if err := solve(Grid{Quantum: quantum}); !errors.As(err, &refusal) || refusal.Fits <= quantum {
				t.Errorf("%s at %g: got %v", name, quantum, err)
			}
		}
	}

	// Solving on the suggested grid would take minutes, so ask the gate alone.
	costOf := programCost(n, n)
	var refusal *GridError
	if _, err := (Grid{Quantum: 1e-7}).choose(n.Capacity, 1, costOf); !errors.As(err, &refusal) {
		t.Fatal(err)
	}
	printed := must(strconv.ParseFloat(strconv.FormatFloat(refusal.Fits, 'g', 3, 64), 64))
	if _, err := (Grid{Quantum: printed}).choose(n.Capacity, 1, costOf); err != nil {
		t.Errorf("the suggested quantum is refused: %v", err)
	}
	if _, err := (Grid{Quantum: 0.9 * printed}).choose(n.Capacity, 1, costOf); err == nil {
		t.Error("the suggested quantum is needlessly coarse")
	}
}

func TestProgressRisesToOne(t *testing.T) {
	n := Node{Store: Store{Capacity: 5}, Harvest: []float64{0, 3, 7, 0, 1}, Initial: 1, Final: 2}
	for name, solve := range map[string]func(Grid){
		"Dynamic":     func(g Grid) { must(Dynamic(n, 1, g)) },
		"Fill":        func(g Grid) { must(Fill(n, g)) },
		"SolvePolicy": func(g Grid) { must(SolvePolicy(n.Store, []Outcome{{0, 1}, {2, 1}}, 0.5, g)) },
		"ExactLink":   func(g Grid) { exactLink(t, Link{n, n, Radio{2, 1}}, 1, g.Progress) },
	} {
		var shares []float64
		solve(Grid{Quantum: 0.1, Progress: func(share float64) { shares = append(shares, share) }})
		if len(shares) < 3 || !slices.IsSorted(shares) || shares[0] < 0 || shares[len(shares)-1] != 1 {
			t.Errorf("%s reports %v", name, shares)
		}
	}
}

func TestBadNodesAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Node){
		"capacity is NaN":     func(n *Node) { n.Capacity = math.NaN() },
		"harvest is empty":    func(n *Node) { n.Harvest = nil },
		"harvest 2 is -1":     func(n *Node) { n.Harvest[1] = -1 },
		"harvest 1 is +Inf":   func(n *Node) { n.Harvest[0] = math.Inf(1) },
		"initial charge must": func(n *Node) { n.Initial = 11 },
		"final charge must":   func(n *Node) { n.Final = math.NaN() },
		"ends 40% full":       func(n *Node) { n.Final = 5 },
	} {
		n := Node{Store: Store{Capacity: 10}, Harvest: []float64{1, 2}, Initial: 1}
		spoil(&n)
		_, exact := Exact(n)
		_, dynamic := Dynamic(n, 1, Grid{})
		_, fill := Fill(n, Grid{})
		_, constant := Constant(n)
		_, link := Decoupled(Link{n, n, Radio{1, 1}}, 1, Grid{})
		for _, err := range []error{exact, dynamic, fill, constant, link} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
	n := Node{Store: Store{Capacity: 10, Curve: CapacitorCurve()}, Harvest: []float64{1}}
	if _, err := Exact(n); !errors.Is(err, errNonlinear) {
		t.Errorf("Exact with a curve: %v", err)
	}
	for _, alpha := range []float64{-1, MaxAlpha + 1, math.NaN(), math.Inf(1)} {
		if _, err := Dynamic(n, alpha, Grid{}); err == nil {
			t.Errorf("alpha %g is accepted", alpha)
		}
	}
	for _, n.Curve = range []Curve{{}, {{0, 1}}, {{0.1, 1}, {1, 1}}, {{0, 1.1}, {1, 1}}, {{0, 1}, {0, 1}, {1, 1}}, {{0, math.NaN()}, {1, 1}}} {
		if _, err := Dynamic(n, 1, Grid{}); err == nil {
			t.Errorf("the curve %v is accepted", n.Curve)
		}
	}
}

func TestCurveInterpolates(t *testing.T) {
	c := Curve{{0, 0.2}, {0.5, 1}, {0.75, 0.5}, {1, 0}}
	for charge, want := range map[float64]float64{0: 0.2, 0.25: 0.6, 0.5: 1, 0.625: 0.75, 0.875: 0.25, 1: 0} {
		if got := c.at(charge); !near(got, want, 1e-12) {
			t.Errorf("at %g: got %g, want %g", charge, got, want)
		}
	}
}
