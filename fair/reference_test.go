package fair

import (
	"math"
	"math/rand/v2"
	"testing"
)

// This file holds what the tests check against: the model restated, exhaustive
// search, and the paper's algorithms without any speed-up.

var alphas = []float64{0, 0.5, 1, 2}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 2011)) }

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func near(a, b, tolerance float64) bool {
	return a == b || math.Abs(a-b) <= tolerance*max(1, math.Abs(b))
}

// wholeNode has whole energies, so that a quantum of 1 rounds nothing.
func wholeNode(r *rand.Rand, slots, maxCapacity int) Node {
	capacity := 1 + r.IntN(maxCapacity)
	n := Node{Store: Store{Capacity: float64(capacity)}, Initial: float64(r.IntN(capacity + 1))}
	reach := int(n.Initial)
	for range slots {
		q := r.IntN(capacity+2) * r.IntN(3) / 2
		n.Harvest, reach = append(n.Harvest, float64(q)), reach+q
	}
	n.Final = float64(r.IntN(min(reach, capacity) + 1))
	return n
}

// realNode has nights, overflows, and now and then an empty start or a full end.
func realNode(r *rand.Rand, slots int) Node {
	n := Node{Store: Store{Capacity: 0.5 + 8*r.Float64()}}
	n.Initial = n.Capacity * min(1, max(0, 1.4*r.Float64()-0.2))
	reach := n.Initial
	for range slots {
		q := max(0, 3*r.Float64()-1)
		n.Harvest, reach = append(n.Harvest, q), reach+q
	}
	n.Final = min(reach, n.Capacity) * min(1, max(0, 1.4*r.Float64()-0.2))
	return n
}

func jaggedCurve(r *rand.Rand) Curve {
	return Curve{{0, r.Float64()}, {0.1 + 0.3*r.Float64(), r.Float64()}, {0.5 + 0.4*r.Float64(), r.Float64()}, {1, r.Float64()}}
}

func randomRadio(r *rand.Rand) Radio {
	return []Radio{{1, 1}, {3, 1}, {1, 2}, {0.2, 0.21}, {10, 0.5}}[r.IntN(5)]
}

// checkFeasible holds a schedule to (1) and (3) to (7).
func checkFeasible(t *testing.T, n Node, s Schedule) {
	t.Helper()
	slack := 1e-9 * n.Capacity
	level := n.Initial
	for i, use := range s.Use {
		if !(use >= 0 && use <= level+slack) || !near(s.Level[i], level, 1e-9) {
			t.Fatalf("slot %d spends %g of %g, reported as %g, in %+v", i, use, level, s.Level[i], n)
		}
		level = min(level-use+n.intake(n.Harvest[i], level), n.Capacity)
	}
	if len(s.Use) != len(n.Harvest) || level < n.Final-slack {
		t.Fatalf("%d slots end at %g in %+v", len(s.Use), level, n)
	}
}

func checkLinkFeasible(t *testing.T, l Link, r Rates) {
	t.Helper()
	checkFeasible(t, l.U, r.U)
	checkFeasible(t, l.V, r.V)
	for i, ru := range r.FromU {
		rv, tx, rx := r.FromV[i], l.Radio.Transmit, l.Radio.Receive
		if !(ru >= 0 && rv >= 0) || !near(tx*ru+rx*rv, r.U.Use[i], 1e-8) || !near(tx*rv+rx*ru, r.V.Use[i], 1e-8) {
			t.Fatalf("slot %d: rates %g and %g do not cost %g and %g in %+v", i, ru, rv, r.U.Use[i], r.V.Use[i], l)
		}
	}
}

// A score ranks schedules: by fewest values of utility -Inf, then by the utility of the rest.
type score struct {
	idle    int
	utility float64
}

var worstScore = score{idle: math.MaxInt}

func scoreOf(alpha float64, lists ...[]float64) (s score) {
	for _, values := range lists {
		for _, x := range values {
			if x < 1e-9 && alpha >= 1 {
				s.idle++
			} else {
				s.utility += utility(x, alpha)
			}
		}
	}
	return s
}

func (s score) beats(o score) bool {
	return s.idle < o.idle || s.idle == o.idle && s.utility > o.utility
}

func (s score) equals(o score) bool { return s.idle == o.idle && near(s.utility, o.utility, 1e-7) }

// everySchedule visits each feasible use in whole units, with the intake rounded down.
func everySchedule(n Node, visit func(use []float64)) {
	use := make([]float64, len(n.Harvest))
	var extend func(i int, level float64)
	extend = func(i int, level float64) {
		if i == len(use) {
			if level >= n.Final {
				visit(use)
			}
			return
		}
		for s := 0.0; s <= level; s++ {
			use[i] = s
			extend(i+1, min(level-s+math.Floor(n.intake(n.Harvest[i], level)+1e-9), n.Capacity))
		}
	}
	extend(0, n.Initial)
}

// plainImprove is the paper's inner loop: every spending at every level.
func plainImprove(s *stage, value []float64, choice []int32, next []float64, intakeU, intakeV []int32) {
	for state := range value {
		bu, bv := s.pair(int32(state))
		best, reach := math.Inf(-1), bu+int(intakeU[bu])
		for sv := 0; sv <= bv; sv++ {
			future := next[min(bv-sv+int(intakeV[bv]), s.v.top)*s.width:][:s.width]
			for su, reward := range s.reward[sv*s.width:][:bu+1] {
				if h := reward + future[min(reach-su, len(future)-1)]; h > best {
					best, choice[state] = h, int32(sv*s.width+su)
				}
			}
		}
		value[state] = best
	}
}

// plainProgram is TFR or LTFR as printed. It returns h(0, B₀).
func plainProgram(s *stage, u, v Node) float64 {
	value, next, choice := make([]float64, s.states()), make([]float64, s.states()), make([]int32, s.states())
	for state := range next {
		if bu, bv := s.pair(int32(state)); bu < s.u.up(u.Final) || bv < s.v.up(v.Final) {
			next[state] = math.Inf(-1)
		}
	}
	intakeU, intakeV := make([]int32, s.u.top+1), make([]int32, s.v.top+1)
	for i := len(u.Harvest) - 1; i >= 0; i-- {
		s.u.intakes(intakeU, u.Harvest[i])
		s.v.intakes(intakeV, v.Harvest[i])
		plainImprove(s, value, choice, next, intakeU, intakeV)
		value, next = next, value
	}
	return next[s.v.down(v.Initial)*s.width+s.u.down(u.Initial)]
}

// plainIterate repeats (16) or (18) over every spending, to the same stopping bound
// as iterate, for an alpha under 1. It returns the mean reward.
func plainIterate(s *stage, outcomes []LinkOutcome, alpha float64) float64 {
	c, _ := newChain(s, outcomes)
	it := iteration{chain: c, alpha: alpha, rates: 1, value: make([]float64, s.states()), next: make([]float64, s.states())}
	for {
		for state := range it.next {
			bu, bv := s.pair(int32(state))
			it.next[state] = math.Inf(-1)
			for sv := 0; sv <= bv; sv++ {
				for su := 0; su <= bu; su++ {
					it.next[state] = max(it.next[state], s.reward[sv*s.width+su]+it.expected(bu, bv, bu-su, bv-sv))
				}
			}
		}
		if low, high := it.settle(); it.equivalent(high) <= it.equivalent(low)*(1+PolicyTolerance) {
			return low
		}
	}
}
