package fair

import (
	"fmt"
	"math"
	"testing"
)

// syntheticDay is twelve hours of light, half a sine that peaks at the given hour.
// The store holds half of the day's harvest, and starts and ends half full.
func syntheticDay(slots int, noon float64, curve Curve) Node {
	n := Node{Store: Store{Capacity: 1, Curve: curve}, Initial: 0.5, Final: 0.5}
	for i := range slots {
		hour := (float64(i) + 0.5) * 24 / float64(slots)
		n.Harvest = append(n.Harvest, max(0, math.Cos((hour-noon)*math.Pi/12))*2*math.Pi/float64(slots))
	}
	return n
}

var benchStores = []struct {
	name  string
	curve Curve
}{{"linear", nil}, {"capacitor", CapacitorCurve()}}

// Exact is meant to be at least 100 times as fast as Fill here.
func BenchmarkLinearNode(b *testing.B) {
	n := syntheticDay(48, 12, nil)
	b.Run("exact", func(b *testing.B) {
		for b.Loop() {
			must(Exact(n))
		}
	})
	b.Run("fill", func(b *testing.B) {
		for b.Loop() {
			must(Fill(n, Grid{Quantum: n.Capacity / 1000}))
		}
	})
}

// compare times a method beside the paper's plain form of it.
func compare(b *testing.B, name string, fast, plain func()) {
	for i, run := range []func(){fast, plain} {
		b.Run(name+[]string{"/fast", "/plain"}[i], func(b *testing.B) {
			for b.Loop() {
				run()
			}
		})
	}
}

func BenchmarkDynamic(b *testing.B) {
	for _, store := range benchStores {
		for _, levels := range []float64{1000, 10000} {
			n := syntheticDay(48, 12, store.curve)
			compare(b, fmt.Sprintf("%s/%g", store.name, levels),
				func() { must(Dynamic(n, 0.5, Grid{Quantum: 1 / levels})) },
				func() { plainProgram(nodeStage(newAxis(n.Store, 1/levels), 0.5, 48), n, Node{Harvest: n.Harvest}) })
		}
	}
}

func BenchmarkDynamicLink(b *testing.B) {
	const slots, quantum = 24, 0.01
	for _, store := range benchStores {
		l := Link{syntheticDay(slots, 9, store.curve), syntheticDay(slots, 15, store.curve), Radio{2, 1}}
		compare(b, store.name,
			func() { must(DynamicLink(l, 0.5, Grid{Quantum: quantum})) },
			func() {
				plainProgram(linkStage(newAxis(l.U.Store, quantum), newAxis(l.V.Store, quantum), l.Radio, 0.5, slots), l.U, l.V)
			})
	}
}

func BenchmarkExactLink(b *testing.B) {
	l := Link{syntheticDay(24, 9, nil), syntheticDay(24, 15, nil), Radio{2, 1}}
	for _, alpha := range []float64{0.5, maxMin} {
		b.Run(fmt.Sprint(alpha), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := ExactLink(l, alpha, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkPolicy(b *testing.B) {
	// Eleven equally likely harvests of up to a quarter of the store.
	var outcomes []Outcome
	var alone, pairs []LinkOutcome
	for i := range 11 {
		d := float64(i) / 40
		outcomes, alone = append(outcomes, Outcome{d, 1}), append(alone, LinkOutcome{d, 0, 1})
		pairs = append(pairs, LinkOutcome{d, float64(3*i%11) / 40, 1})
	}
	for _, store := range benchStores {
		s, radio := Store{Capacity: 1, Curve: store.curve}, Radio{2, 1}
		compare(b, "node/"+store.name,
			func() { must(SolvePolicy(s, outcomes, 0.5, Grid{Quantum: 0.001})) },
			func() { plainIterate(nodeStage(newAxis(s, 0.001), 0.5, 1), alone, 0.5) })
		compare(b, "link/"+store.name,
			func() { must(SolveLinkPolicy(s, s, radio, pairs, 0.5, Grid{Quantum: 0.025})) },
			func() { plainIterate(linkStage(newAxis(s, 0.025), newAxis(s, 0.025), radio, 0.5, 1), pairs, 0.5) })
	}
}
