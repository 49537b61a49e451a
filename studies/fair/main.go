// Fair sets the results of Gorlatova, Wallwater and Zussman, "Networking
// Low-Power Energy Harvesting Devices: Measurements and Algorithms", beside
// sunfloor's:
//
//	go run ./studies/fair FILE...
//
// Each file holds indoor light or sunlight, at a step that divides an hour.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/fair"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	forecasting "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

func main() {
	study.Main("fair FILE...", 1, func(files []string) error { return reproduce(context.Background(), os.Stdout, files) })
}

// A setup is a row of the paper's Table II.
type setup struct {
	name            string
	mean, deviation float64 // J/cm² a day
	rate            float64 // kbit/s
}

var tableII = []setup{
	{"L-1", 1.3, 0.72, 1.5}, {"L-2", 1.28, 0.76, 1.5}, {"L-3", 63, 48, 72}, {"L-4", 9.2, 6.9, 7.9},
	{"L-5", 12.3, 8.3, 13.9}, {"L-6", 97.3, 64.4, 112.3}, {"O-1", 1517, 787, 1750}, {"O-2", 1407, 773, 1600},
}

const bitCost = 1e-9 // J

// kilobits is the rate that a day's light, in J/cm², pays for by the paper's footnote 1.
func kilobits(light float64) float64 {
	const area, efficiency = 10, 0.01
	return fair.BitRate(light*area*efficiency, bitCost) / 1000
}

// The paper gives no stores for its links. These are in mean days' harvests.
var storeSizes = []float64{0.25, 0.5, 1, 2}

// A standIn is our side of the figures, from one record.
type standIn struct {
	name    string
	indoors bool
	light   experiment.Budget
	daily   *forecasting.Daily
	// shortfalls are those of decoupled rate control, for each of storeSizes.
	shortfalls []float64
}

func reproduce(ctx context.Context, w io.Writer, paths []string) error {
	var standIns []standIn
	for _, path := range paths {
		s, err := measure(ctx, path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		standIns = append(standIns, s)
	}
	fmt.Fprint(w, "# Gorlatova, Wallwater and Zussman: time-fair allocation\n\n"+
		"The paper's traces from offices in New York and from two weather stations are not among ours. The files named below stand in.\n")
	printBudgets(w, standIns)
	printDayAhead(w, standIns)
	printLinks(w, standIns)
	return nil
}

func measure(ctx context.Context, path string) (s standIn, err error) {
	record, cell, err := study.ReadLight(path, experiment.PapersCell)
	if err != nil {
		return s, err
	}
	s = standIn{name: filepath.Base(path), indoors: record.Kind == trace.Illuminance}
	if _, s.light, err = experiment.LightBudget(record, cell.Panel, time.Hour); err != nil {
		return s, err
	}
	laidOut, err := forecasting.NewRecord(record, cell)
	if err != nil {
		return s, err
	}
	// The warnings tell of days left out for their gaps, which sunfloor forecast shows.
	if s.daily, err = (forecasting.Study{Record: laidOut, Warn: func(...notice.Notice) {}}).Daily(ctx); err != nil {
		return s, err
	}
	s.shortfalls, err = decouplingShortfalls(record, cell)
	return s, err
}

// decouplingShortfalls plans a link for the mean day, with the peer's light six hours late.
func decouplingShortfalls(record *trace.Record, cell node.Harvester) (shortfalls []float64, err error) {
	const step, delay, alpha = time.Hour, 6, 0.5
	harvest, err := cell.Harvest(record, min(step, record.Step))
	if err != nil {
		return nil, err
	}
	meanDay, err := experiment.MeanDay([]node.Harvest{harvest}, step)
	if err != nil {
		return nil, err
	}
	ofU := meanDay.Energies[0]
	ofV := slices.Concat(ofU[len(ofU)-delay:], ofU[:len(ofU)-delay])
	for _, size := range storeSizes {
		capacity := size * floats.Sum(ofU)
		end := func(harvest []float64) fair.Node {
			return fair.Node{Store: fair.Store{Capacity: capacity}, Harvest: harvest, Initial: capacity / 2, Final: capacity / 2}
		}
		cost := bitCost / experiment.JoulesPerWh
		plan, err := experiment.PlanLink(fair.Link{U: end(ofU), V: end(ofV), Radio: fair.Radio{Transmit: cost, Receive: cost}}, experiment.Exact, alpha, step, fair.Grid{})
		if err != nil {
			return nil, err
		}
		shortfalls = append(shortfalls, *plan.Decoupled.Shortfall)
	}
	return shortfalls, nil
}
