package fair_test

import (
	"fmt"
	"log"
	"math"

	"github.com/sunfloor/sunfloor/fair"
)

// The store holds 6 J and must last two dark slots and then the first bright one,
// whose harvest arrives only at its end.
func ExampleExact() {
	schedule, err := fair.Exact(fair.Node{
		Store:   fair.Store{Capacity: 6},
		Harvest: []float64{0, 0, 5, 5, 0, 0},
		Initial: 3,
		Final:   1,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("use   %.1f\nlevel %.1f\n", schedule.Use, schedule.Level)
	// Output:
	// use   [1.0 1.0 1.0 4.0 2.5 2.5]
	// level [3.0 2.0 1.0 5.0 6.0 3.5 1.0]
}

func ExampleDecoupled() {
	store := fair.Store{Capacity: 4}
	link := fair.Link{
		U:     fair.Node{Store: store, Harvest: []float64{0, 4, 0, 0}, Initial: 1},
		V:     fair.Node{Store: store, Harvest: []float64{0, 0, 4, 0}, Initial: 3},
		Radio: fair.Radio{Transmit: 0.006, Receive: 0.004},
	}
	maxMin := math.Inf(1)
	decoupled, err := fair.Decoupled(link, maxMin, fair.Grid{})
	if err != nil {
		log.Fatal(err)
	}
	best, _, err := fair.ExactLink(link, maxMin, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("decoupled %.0f\noptimum   %.0f\n", decoupled.FromU, best.FromU)
	fmt.Printf("short by %.0f%%\n", 100*decoupled.Shortfall(best, maxMin))
	// Output:
	// decoupled [50 50 100 200]
	// optimum   [50 50 200 200]
	// short by 50%
}

func ExampleSolvePolicy() {
	// Half of the slots, at random, bring 4 J.
	outcomes := []fair.Outcome{{Harvest: 0, Weight: 1}, {Harvest: 4, Weight: 1}}
	policy, err := fair.SolvePolicy(fair.Store{Capacity: 8}, outcomes, 0.5, fair.Grid{Quantum: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("use by level %.0f\nworth a steady %.2f J a slot\n", policy.Use, policy.Average.Earned)
	// Output:
	// use by level [0 1 1 1 1 2 2 3 4]
	// worth a steady 1.76 J a slot
}
