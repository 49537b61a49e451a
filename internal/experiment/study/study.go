// Package study holds what the backtests share: the sites of a folder of weather,
// cut into the years that a method sees and the years that it is judged on.
// Open sites.go first.
package study

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/trace"
)

// Main runs a study on the arguments after its flags, of which it needs at least so many.
func Main(usage string, least int, run func(args []string) error) {
	log.SetFlags(0)
	if flag.Parse(); flag.NArg() < least {
		log.Fatal("usage: ", usage)
	}
	if err := run(flag.Args()); err != nil {
		log.Fatal(err)
	}
}

// OnSites is Main for a study of one folder's sites.
func OnSites(run func(w io.Writer, sites []Site) error) {
	Main("name a folder of weather, with a site in each file", 1, func(args []string) error {
		sites, err := Sites(args[0])
		if err != nil {
			return err
		}
		return run(os.Stdout, sites)
	})
}

// Years returns the first and last calendar year of a record. A sample belongs to
// the year of its middle.
func Years(r *trace.Record) (first, last int) {
	s := r.Stretches[len(r.Stretches)-1]
	return r.Stretches[0].Start.Add(r.Step / 2).Year(), s.Start.Add(time.Duration(len(s.Values))*r.Step - r.Step/2).Year()
}

// Cut returns the part of a record from the start of one year to the end of another.
func Cut(r *trace.Record, first, last int) *trace.Record {
	return compare.CutRecord(r, func(s trace.Stretch) (from, to int) {
		index := func(year int) int {
			since := time.Date(year, 1, 1, 0, 0, 0, 0, s.Start.Location()).Sub(s.Start)
			// A sample whose middle is exactly midnight belongs to the new year, as in Years.
			return int((since + r.Step/2 - time.Nanosecond) / r.Step)
		}
		return index(first), index(last + 1)
	})
}

// Each runs a trial on every site, on all cores, and returns the results in order.
func Each[Result any](sites []Site, trial func(Site) (Result, error)) ([]Result, error) {
	return parallel.Map(context.Background(), sites, func(_ context.Context, site Site) (Result, error) {
		result, err := trial(site)
		if err != nil {
			err = fmt.Errorf("%s: %w", site.Name, err)
		}
		return result, err
	})
}

// Median returns the middle of some values, or the mean of the middle two; NaN for none.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// Header starts a Markdown table.
func Header(w io.Writer, cells ...string) {
	Row(w, cells...)
	fmt.Fprintln(w, strings.Repeat("|---", len(cells))+"|")
}

// Row prints a row of a Markdown table.
func Row(w io.Writer, cells ...string) { fmt.Fprintln(w, "| "+strings.Join(cells, " | ")+" |") }

// Share words a count out of a total.
func Share(count, total int) string {
	if total == 0 {
		return "none judged"
	}
	return fmt.Sprintf("%d of %d (%.1f%%)", count, total, 100*float64(count)/float64(total))
}
