package plan_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// A policy of your own, on two synthetic years of 2.4 Wh a day. It learns the mean
// harvest from the first, and is scored on the second.
func ExampleCompare() {
	days := trace.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
	for range 730 {
		days.Values = append(days.Values, 2.4)
	}
	hardware := plan.Ideal(0, 87.6)
	hardware.Load.Max = 0.2
	cautious := func(past node.Harvest, _ node.Node) (node.Policy, error) {
		budget := 0.9 * past.MeanPower()
		return node.PolicyFunc(func(node.State) float64 { return budget }), nil
	}
	c, err := plan.Compare(context.Background(), plan.CompareRequest{
		Weather:    plan.Weather{Record: &trace.Record{Kind: trace.Energy, Step: 24 * time.Hour, Stretches: []trace.Stretch{days}}},
		Hardware:   hardware,
		Policies:   []string{plan.Clairvoyant},
		Contenders: []plan.Contender{{Name: "cautious", New: cautious}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range c.Scores {
		fmt.Printf("%s: %.0f mW from %s\n", s.Name, s.MinMW, c.Scored.From)
	}
	// Output:
	// clairvoyant: 110 mW from 2002-01-01
	// cautious: 90 mW from 2002-01-01
}
