package mip_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/mission"
)

// A node with energy for two hours should let the first mission pass. A solver
// from FindSolver would tighten the bound on a larger problem.
func Example() {
	program, err := mip.New(mission.Problem{
		Scenario: mission.Scenario{
			Nodes: []mission.Node{{ID: "ridge"}},
			Missions: []mission.Mission{
				{ID: "routine", Start: 0, End: 2, Profit: 1, Demand: 1},
				{ID: "alarm", Start: 5, End: 7, Profit: 10, Demand: 1},
			},
		},
		Hardware: mission.Hardware{Battery: 0.02, Active: 0.01},
	})
	if err != nil {
		log.Fatal(err)
	}
	bracket, err := program.Bound(context.Background(), mip.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v earns %.0f; none earns over %.0f\n", bracket.Schedule, bracket.ScheduleProfit, bracket.UpperBound)
	// Output: [{Node:0 Mission:1 Start:5}] earns 20; none earns over 20
}
