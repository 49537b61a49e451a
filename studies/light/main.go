// Command light prints the tables of docs/evidence/light.md: how well daily light
// is split at low sun, what each effect takes from the darkest fortnight, and how
// the whole compares with measured winters.
//
//	go run ./studies/light DATA [split|effects|snow|measured]...
package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

func main() { study.Main("light FOLDER [split] [effects] [snow] [measured]", 1, run) }

func run(args []string) error {
	w := os.Stdout
	for _, table := range []struct {
		name  string
		print func(w io.Writer, folder string) error
	}{{"split", printSplit}, {"effects", printEffects}, {"snow", printSnow}, {"measured", printMeasured}} {
		if len(args) == 1 || slices.Contains(args[1:], table.name) {
			if err := table.print(w, args[0]); err != nil {
				return err
			}
			fmt.Fprintln(w)
		}
	}
	return nil
}

const (
	day       = 24 * time.Hour
	fortnight = 14
)

// dailyYield returns the energy that a tracker takes from a panel on each day of
// a record, with the days' dates.
func dailyYield(p node.Panel, record *trace.Record) (yield []float64, dates []time.Time, err error) {
	harvest, err := node.Harvester{Panel: p}.Harvest(record, time.Hour)
	for date, energy := range harvest.Daily(func(node.Span, time.Duration) bool { return true }) {
		yield, dates = append(yield, energy), append(dates, date)
	}
	return yield, dates, err
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// runs returns the sum of each run of so many days.
func runs(days []float64, length int) []float64 {
	sums := make([]float64, len(days)-length+1)
	for i := range sums {
		sums[i] = sum(days[i : i+length])
	}
	return sums
}

// fortnights returns the sum of the 14 days from each day of a year, whose end
// joins its start.
func fortnights(year []float64) []float64 {
	return runs(slices.Concat(year, year[:fortnight-1]), fortnight)
}
