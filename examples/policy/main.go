// Policy scores a power manager of your own against the guard and the clairvoyant bound.
//
//	go run ./examples/policy WEATHER...
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// proportional draws in proportion to the charge: nothing when the store is empty,
// and the mean harvest when it is half full.
type proportional struct{ meanHarvest float64 }

// Budget is the one method of a node.Policy. It returns watts.
func (p proportional) Budget(s node.State) float64 {
	return 2 * p.meanHarvest * s.Charge / s.Capacity
}

// newProportional is shown the training years, and nothing later.
func newProportional(past node.Harvest, _ node.Node) (node.Policy, error) {
	return proportional{past.MeanPower()}, nil
}

func main() {
	record, err := trace.ReadFiles(os.Args[1:], trace.Options{})
	if err == nil {
		err = score(os.Stdout, plan.Weather{Record: record})
	}
	if err != nil {
		log.Fatal(err)
	}
}

func score(w io.Writer, weather plan.Weather) error {
	hardware := plan.Ideal(0.5, 20)
	hardware.Load.Max = 0.1
	comparison, err := plan.Compare(context.Background(), plan.CompareRequest{
		Weather: weather, Hardware: hardware, Policies: []string{"guard"},
		Contenders: []plan.Contender{{Name: "proportional", Interval: 24 * time.Hour, New: newProportional}},
	})
	if err != nil {
		return err
	}
	for _, s := range comparison.Scores {
		fmt.Fprintf(w, "%-12s  lowest day %5.1f mW  utility %6.0f  outage %g h\n", s.Name, s.MinMW, s.Utility, s.OutageHours)
	}
	for _, warning := range comparison.Warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
	return nil
}
