package baseline_test

import (
	"fmt"
	"log"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon/baseline"
	"github.com/sunfloor/sunfloor/node"
)

// A store of 50 Wh adds 0.5 Wh to each of 100 winter days. LT-DPM draws that much
// in summer too.
func ExampleNewLTDPM() {
	var estimate astro.Year
	for day := range estimate {
		if estimate[day] = 5; day < 100 {
			estimate[day] = 1
		}
	}
	n := node.Node{Store: node.Store{Capacity: 50}, Load: node.Load{Max: 0.2}}
	policy, err := baseline.NewLTDPM(estimate, n)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f Wh a day\n", 24*policy.Budget(node.State{Day: 180, Charge: 50, Capacity: 50}))
	// Output: 1.50 Wh a day
}
