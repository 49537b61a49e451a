package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/plan"
)

// cells are a policy's median shares of the bound, and its sites with outages.
func cells(standings []plan.Standing, name string) []string {
	i := slices.IndexFunc(standings, func(s plan.Standing) bool { return s.Name == name })
	if i < 0 {
		return []string{"-", "-", "-"}
	}
	median := func(s *plan.Spread) string {
		if s == nil {
			return "-"
		}
		return fmt.Sprintf("%.2f", s.Median)
	}
	return []string{median(standings[i].MinRatio), median(standings[i].UtilityRatio), fmt.Sprint(standings[i].OutageSites)}
}

const differences = `
Why they differ:
- We lack the paper's ten records, so these %d sites stand in. It chose g(t) on the years that it scored; ours sees only the earlier half.
- Our hourly simulation stops a node that plans to run its store empty, so those policies are shown a smaller store. Without that:
%s- The paper's EWMA and WCMA stay near their minimum duty. Ours spend the whole predicted harvest, and so have more utility.
- The minimum of a -30 policy is its minimum duty, which follows from how the load was sized.
`

func printTableIII(w io.Writer, published, whole plan.Comparisons) {
	fmt.Fprint(w, "## Buchli, Kumar and Thiele\n\n### Table III\n\nMedian shares of the bound, with the published settings. Outages counts sites.\n\n")
	study.Header(w, "policy", "paper's min", "paper's utility", "min", "utility", "outages")
	for _, name := range plan.PolicyNames() {
		paper := []string{"", ""}
		if row, ok := tableIII[name]; ok {
			paper = []string{fmt.Sprintf("%.2f", medianShare(row.min, paperBound.min)), fmt.Sprintf("%.2f", medianShare(row.utility, paperBound.utility))}
		}
		study.Row(w, slices.Concat([]string{name}, paper, cells(published.Standings(), name))...)
	}
	stopped := ""
	for _, s := range whole.Standings() {
		stopped += fmt.Sprintf("  - %s has outages at %d sites\n", s.Name, s.OutageSites)
	}
	fmt.Fprintf(w, differences, len(published), stopped)
}

func printSweep(w io.Writer, published plan.Comparisons) {
	fmt.Fprint(w, "\n### Figure 2: the control interval\n\n")
	study.Header(w, "interval", "min", "utility", "outages")
	standings := published.SweepStandings()
	for _, s := range standings {
		study.Row(w, append([]string{s.Name}, cells(standings, s.Name)...)...)
	}
	fmt.Fprintln(w, "\nThe paper only draws these, and finds that both fall as the interval grows. Here each interval has its own share held back.")
}

func printTuned(w io.Writer, paper, small plan.Comparisons) {
	fmt.Fprint(w, "\n### Tuned rivals\n\n")
	study.Header(w, "policy", "paper's hardware: min", "utility", "outages", "small node: min", "utility", "outages")
	for _, name := range plan.PolicyNames() {
		study.Row(w, slices.Concat([]string{name}, cells(paper.Standings(), name), cells(small.Standings(), name))...)
	}
}

// printPromises says where the guard broke its floor, and how near the bound is to a known policy.
func printPromises(w io.Writer, hardware string, sites plan.Comparisons) {
	var broken []string
	var hindsight []float64
	for _, c := range sites {
		if c.GuardFloorMW != nil && compare.DaysUnder(c.Scores[1].Days, *c.GuardFloorMW/1000) > 0 {
			broken = append(broken, fmt.Sprintf("%s (kept %.0f%% of it)", c.Site.Name, 100*c.Scores[1].MinMW / *c.GuardFloorMW))
		}
		if bound := c.Scores[0].MinMW; bound > 0 {
			hindsight = append(hindsight, c.HindsightMW/bound)
		}
	}
	fmt.Fprintf(w, "\nOn the %s the guard broke its floor at %d of %d sites.\n", hardware, len(broken), len(sites))
	for _, site := range broken {
		fmt.Fprintln(w, "-", site)
	}
	if hindsight != nil {
		fmt.Fprintf(w, "\nThe best constant load in hindsight is %.2f to %.2f of the bound, with a median of %.2f.\n", slices.Min(hindsight), slices.Max(hindsight), study.Median(hindsight))
	}
}
