// Trw measures how well each Markov model sizes a battery, on a folder of weather
// records with one site to a file:
//
//	go run ./studies/trw DIR
//
// It exits 1 if the seasonal chain misses its target.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"text/tabwriter"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/trw"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
	"github.com/sunfloor/sunfloor/trw"
)

const (
	lostTarget = 0.01
	// factorTarget is how far the chain's battery may be from the record's at the median site.
	factorTarget = 1.3
)

var (
	loadShares = []float64{0.40, 0.55, 0.70}
	models     = []string{"binomial", "trinomial", "seasonal", "record"}
)

func main() { study.OnSites(run) }

// An outcome is one model's result at one site and load.
type outcome struct {
	ratio     float64 // its battery over the record's, from the whole record
	heldRatio float64 // its battery from the first half over the second half's own
	heldLost  float64 // the share of the second half's days that this battery loses
}

func run(out io.Writer, records []study.Site) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "site\tload\trecord (days of load)\tbinomial\ttrinomial\tseasonal\theld out: seasonal\tlost")
	sites := make([][][]outcome, len(loadShares)) // by load, site and model
	for _, site := range records {
		days, err := dailyHarvest(site.Whole)
		if err != nil {
			return err
		}
		for i, share := range loadShares {
			needed, o, err := measure(days, share)
			if err != nil {
				return fmt.Errorf("%s: %w", site.Name, err)
			}
			fmt.Fprintf(table, "%s\t%.0f%%\t%.2f\t%s\t%s\t%s\t%s\t%.2f%%\n",
				site.Name, 100*share, needed, cell(o[0].ratio), cell(o[1].ratio), cell(o[2].ratio), cell(o[2].heldRatio), 100*o[2].heldLost)
			sites[i] = append(sites[i], o)
		}
	}
	return errors.Join(table.Flush(), summarize(out, sites))
}

func dailyHarvest(record *trace.Record) ([]trw.Day, error) {
	harvest, err := node.Harvester{Panel: node.Panel{Peak: 1}}.Harvest(record, 24*time.Hour)
	if err != nil {
		return nil, err
	}
	days, err := experiment.NewRecord(harvest)
	return days.Days, err
}

// size returns the battery by each of the models, in their order.
func size(days []trw.Day, load float64) ([]float64, error) {
	s, err := trw.Size(days, load, lostTarget)
	return []float64{s.Binomial.Capacity, s.Trinomial.Capacity, s.Seasonal.Capacity, s.Record.Capacity},
		errors.Join(err, s.Binomial.Err, s.Trinomial.Err, s.Seasonal.Err)
}

// measure returns the record's battery in days of load, and each model's outcome.
func measure(days []trw.Day, share float64) (float64, []outcome, error) {
	load := 0.0
	for _, d := range days {
		load += share * d.Harvest / float64(len(days))
	}
	first, second := days[:len(days)/2], days[len(days)/2:]
	whole, err1 := size(days, load)
	planned, err2 := size(first, load)
	hindsight, err3 := size(second, load)
	if err := errors.Join(err1, err2, err3); err != nil {
		return 0, nil, err
	}
	record := len(models) - 1
	outcomes := make([]outcome, len(models))
	for m := range outcomes {
		lost, err := trw.Replay(second, load, planned[m])
		if err != nil {
			return 0, nil, err
		}
		outcomes[m] = outcome{ratio(whole[m], whole[record]), ratio(planned[m], hindsight[record]), lost}
	}
	return whole[record] / load, outcomes, nil
}

// ratio is NaN where neither needs a battery, which says nothing about a model.
func ratio(battery, needed float64) float64 { return battery / needed }

// cell words a ratio, which has no value where the record needs no battery.
func cell(ratio float64) string {
	if math.IsNaN(ratio) || math.IsInf(ratio, 0) {
		return "-"
	}
	return fmt.Sprintf("%.2f", ratio)
}

// factors returns how many times too large or too small each ratio is, in order.
func factors(ratios []float64) []float64 {
	var out []float64
	for _, r := range ratios {
		if !math.IsNaN(r) {
			out = append(out, max(r, 1/r))
		}
	}
	slices.Sort(out)
	return out
}

func summarize(out io.Writer, sites [][][]outcome) error {
	fmt.Fprintf(out, "\nFactor off the record's battery for %g%% of days lost, at the median of the sites where either needs one.\n", 100*lostTarget)
	fmt.Fprintln(out, "Held out: sized on the first half, judged on the second.")
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "load\tmodel\tsites\tfactor\theld out: sites\tfactor\tmedian lost\tmean lost\tmost lost")
	var missed error
	for i, share := range loadShares {
		for m, model := range models {
			var ratios, heldRatios, lost []float64
			for _, site := range sites[i] {
				ratios, heldRatios = append(ratios, site[m].ratio), append(heldRatios, site[m].heldRatio)
				lost = append(lost, 100*site[m].heldLost)
			}
			own, held := factors(ratios), factors(heldRatios)
			fmt.Fprintf(table, "%.0f%%\t%s\t%d\t%.2f\t%d\t%.2f\t%.2f%%\t%.2f%%\t%.2f%%\n",
				100*share, model, len(own), study.Median(own), len(held), study.Median(held), study.Median(lost), stat.Mean(lost, nil), slices.Max(lost))
			if model == "seasonal" && study.Median(own) > factorTarget {
				missed = errors.Join(missed, fmt.Errorf("at a load of %.0f%% the seasonal chain is off by %.2f; the target is %g", 100*share, study.Median(own), factorTarget))
			}
		}
	}
	return errors.Join(table.Flush(), missed)
}
