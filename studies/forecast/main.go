// Forecast sets the results of Cammarano, Petrioli and Spenza, "Online Energy
// Harvesting Prediction in Environmentally-Powered Wireless Sensor Networks",
// beside sunfloor's:
//
//	go run ./studies/forecast SUN INDOOR
//
// The two files hold sunlight and indoor light, at a step that divides 10 minutes.
package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/forecast"
	forecasting "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/notice"
)

func main() {
	study.Main("forecast SUN INDOOR", 2, func(files []string) error { return reproduce(context.Background(), os.Stdout, files[0], files[1]) })
}

const (
	slots = 48
	panel = 0.136 // W: the 8 cm² at 17% in the middle of Figure 9
)

// horizons are the paper's, but for 5 minutes, which 10-minute samples cannot check.
var horizons = []time.Duration{10 * time.Minute, 20 * time.Minute, 30 * time.Minute, time.Hour, 2 * time.Hour}

// tableII is the paper's.
var tableII = []struct {
	predictor                     string
	slots, multiplications, bytes int
	madp                          float64
}{
	{"pro-energy-vlt", 32, 793, 1344, 12.67},
	{"pro-energy", slots, 1083, 2592, 12.88},
	{"wcma", slots, 335, 1732, 13.51},
	{"aewma", slots, 3694, 96, 13.05},
	{"ewma", slots, 94, 96, 31.85},
}

// gains are those that Sections V-B and V-C state, by which one predictor's error
// lies under another's, from the worst horizon to the best.
var gains = []struct {
	indoors                 bool
	better, worse, reported string
}{
	{false, "pro-energy-vlt", "pro-energy", "3% to 40%"},
	{true, "pro-energy-vlt", "pro-energy", "1% to 25%"},
	{true, "pro-energy", "ewma", "32% to 48%"},
	{true, "pro-energy", "aewma", "9% to 15%"},
	{true, "pro-energy", "wcma", "1% to 17%"},
	{true, "pro-energy", "suncast", "50% to 60%"},
}

func reproduce(ctx context.Context, w io.Writer, sunPath, indoorPath string) error {
	sun, err := readStudy(sunPath)
	if err != nil {
		return err
	}
	indoor, err := readStudy(indoorPath)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "# Cammarano, Petrioli and Spenza: Pro-Energy\n\nThe paper's traces from Rome, Oak Ridge and New York are not among ours. "+
		"%s stands in for its sun,\nand %s for its indoor light. Errors are MADP, in percent.\n", filepath.Base(sunPath), filepath.Base(indoorPath))
	if err := printTableII(ctx, w, sun); err != nil {
		return err
	}
	if err := printGains(ctx, w, sun, indoor); err != nil {
		return err
	}
	return printTasks(ctx, w, sun)
}

// An experiment remembers its runs, since the tables share some.
type experiment struct {
	forecasting.Study
	runs map[runKey]forecasting.Run
}

type runKey struct {
	predictor string
	slots     int
	published bool
}

func readStudy(path string) (experiment, error) {
	record, harvester, err := study.ReadLight(path, panel)
	if err != nil {
		return experiment{}, err
	}
	laidOut, err := forecasting.NewRecord(record, harvester)
	warn := func(warnings ...notice.Notice) {
		fmt.Fprintln(os.Stderr, path+":", strings.Join(notice.Messages(warnings), "; "))
	}
	return experiment{forecasting.Study{Record: laidOut, Warn: warn}, map[runKey]forecasting.Run{}}, err
}

func (s experiment) run(ctx context.Context, key runKey) (forecasting.Run, error) {
	if _, done := s.runs[key]; !done {
		s.Published = key.published
		result, err := s.Errors(ctx, s.Predictors([]string{key.predictor}), horizons, []int{key.slots})
		if err != nil {
			return forecasting.Run{}, err
		}
		s.runs[key] = result.Predictors[0]
	}
	return s.runs[key], nil
}

func printTableII(ctx context.Context, w io.Writer, sun experiment) error {
	fmt.Fprint(w, "\nTable II, on the sun. Our error is the mean over 10 minutes to 2 hours ahead.\n\n")
	study.Header(w, "predictor", "slots", "error: published / ours", "ours, not tuned", "multiplications a day", "bytes")
	for _, row := range tableII {
		tuned, err := sun.run(ctx, runKey{row.predictor, row.slots, false})
		if err != nil {
			return err
		}
		untuned, err := sun.run(ctx, runKey{row.predictor, row.slots, true})
		if err != nil {
			return err
		}
		study.Row(w, row.predictor, fmt.Sprint(row.slots), fmt.Sprintf("%.1f / %.1f", row.madp, stat.Mean(tuned.MADP, nil)), fmt.Sprintf("%.1f", stat.Mean(untuned.MADP, nil)),
			fmt.Sprintf("%d / %.0f", row.multiplications, *tuned.Multiplications), fmt.Sprintf("%d / %d", row.bytes, *tuned.Bytes))
	}
	fmt.Fprintln(w, "\nWhy they differ: the weather is another site's, and the paper tunes on the days that it scores, while we tune on the first third\n"+
		"and score the rest. Pro-Energy never scales a stored day to today's light, as AEWMA and WCMA do. Costs follow the tuned parameters.")
	return nil
}

func printGains(ctx context.Context, w io.Writer, sun, indoor experiment) error {
	fmt.Fprint(w, "\nFigures 6 and 7: how much lower one predictor's error is than another's, over the horizons. Under zero it is higher.\n\n")
	study.Header(w, "light", "predictor", "against", "published", "ours")
	for _, g := range gains {
		s, light := sun, "sun"
		if g.indoors {
			s, light = indoor, "indoor"
		}
		better, err := s.run(ctx, runKey{g.better, slots, false})
		if err != nil {
			return err
		}
		worse, err := s.run(ctx, runKey{g.worse, slots, false})
		if err != nil {
			return err
		}
		ours := make([]int, len(horizons))
		for h := range ours {
			ours[h] = int(math.Round(100 * (1 - better.MADP[h]/worse.MADP[h])))
		}
		study.Row(w, light, g.better, g.worse, g.reported, fmt.Sprintf("%d%% to %d%%", slices.Min(ours), slices.Max(ours)))
	}
	fmt.Fprintln(w, "\nWhy they differ: the same reasons. Also, the paper's gains from variable slots include a horizon of 5 minutes, and our SunCast is a\n"+
		"reading of its description.")
	return nil
}

func printTasks(ctx context.Context, w io.Writer, sun experiment) error {
	// The command's defaults: 50 F at 2.5 V, and a Telos B with its radio on.
	n := forecast.TaskNode{
		Capacity: 50 * 2.5 * 2.5 / 2 / 3600, Leak: 0.1, Reconnect: 0.1, IdlePower: 1e-4, TaskPower: 0.065,
		TaskInterval: time.Hour, TaskLength: 30 * time.Minute, Seed: 1,
	}
	sizes := []float64{0.25, 0.5, 1, 2, 4}
	tasks, err := sun.Tasks(ctx, sun.Predictors([]string{"pro-energy"})[0], n, slots, sizes)
	if err != nil {
		return err
	}
	completed, alive := map[forecast.Strategy]float64{}, map[forecast.Strategy]float64{}
	for _, o := range tasks.Results {
		completed[o.Strategy] += float64(o.Completed)
		alive[o.Strategy] += 100 * o.Availability / float64(len(sizes))
	}
	more := func(a, b forecast.Strategy) string { return fmt.Sprintf("%+.0f%%", 100*(completed[a]/completed[b]-1)) }
	fmt.Fprint(w, "\nFigure 9: costly tasks, over panels of 2 to 32 cm².\n\n")
	study.Header(w, "", "published", "ours")
	study.Row(w, "tasks completed, predictive against conservative", "+50%", more(forecast.Predictive, forecast.Conservative))
	study.Row(w, "the same, greedy against predictive", "almost +10%", more(forecast.Greedy, forecast.Predictive))
	study.Row(w, "time alive, conservative", "near 100%", fmt.Sprintf("%.0f%%", alive[forecast.Conservative]))
	study.Row(w, "time alive, greedy", "under 60% up to 8 cm²", fmt.Sprintf("%.0f%%", alive[forecast.Greedy]))
	fmt.Fprintln(w, "\nWhy they differ: the paper gives no figures for its tasks, so ours are synthetic.")
	return nil
}
