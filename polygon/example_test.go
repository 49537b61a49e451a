package polygon_test

import (
	"fmt"
	"log"

	"github.com/sunfloor/sunfloor/polygon"
)

// Two bright days, three dull ones and a bright one. The store is full when the
// dull spell begins and empty when it ends.
func Example() {
	var solver polygon.Solver
	var best polygon.Schedule
	err := solver.Solve(&best, polygon.Problem{
		Harvest:  []float64{6, 5, 1, 0, 1, 7},
		Capacity: 4,
		Initial:  2,
		Final:    2,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("use:   ", best.Use)
	fmt.Println("charge:", best.Charge)
	// Output:
	// use:    [4.5 4.5 2 2 2 5]
	// charge: [2 3.5 4 3 1 0 2]
}

func ExampleSolver_SolvePeriodic() {
	var solver polygon.Solver
	var best polygon.Schedule
	if err := solver.SolvePeriodic(&best, polygon.Problem{Harvest: []float64{6, 5, 1, 0, 1, 7}, Capacity: 4}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", best.Use)
	// Output: [4.67 4.67 2.00 2.00 2.00 4.67]
}

// A charge under 4 is spent on the two dull steps; what is over 4 is shared by
// all four.
func ExampleSolver_FirstUse() {
	var solver polygon.Solver
	curve, err := solver.FirstUse(nil, polygon.Problem{Harvest: []float64{1, 0, 4, 1}, Capacity: 6})
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range curve {
		fmt.Printf("charge %g: use %g\n", b.Charge, b.Use)
	}
	// Output:
	// charge 0: use 0.5
	// charge 4: use 2.5
	// charge 6: use 3
}
