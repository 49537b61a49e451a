package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/internal/wrap"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

// A compareResult has the same keys for one site as for many.
type compareResult struct {
	envelope
	Policies  []siteScore      `json:"policies"`
	Standings []plan.Standing  `json:"standings"`
	Sites     plan.Comparisons `json:"sites"`
	Files     []string         `json:"files"`
}

type siteScore struct {
	Site string `json:"site"`
	plan.Score
}

func (r *compareResult) summarize(w io.Writer) {
	s := r.Sites.Statement()
	fmt.Fprintln(w, wrap.Hanging(s.Answer, "", "", lineWidth))
	for _, detail := range s.Details {
		fmt.Fprintln(w, wrap.Hanging(detail, "  ", "  ", lineWidth))
	}
	for _, listing := range r.Sites.Tables() {
		printListing(w, listing)
	}
	fmt.Fprintln(w)
	printLabelled(w, "Replayed", s.Replayed)
	printLabelled(w, "Estimated", s.Estimated)
	printLabelled(w, "Assumed", s.Assumed...)
	printWritten(w, r.Files)
}

func (in *invocation) finishCompare(sites plan.Comparisons) error {
	if in.given("plot-sweep") && len(sites.SweepStandings()) == 0 || in.given("plot-estimate") && sites[0].Estimator == nil {
		return errors.New("--plot-sweep and --plot-estimate need an estimator; use a record of two years or more, or give --omega")
	}
	r := &compareResult{Standings: sites.Standings(), Sites: sites}
	for _, c := range sites {
		for _, score := range c.Scores {
			r.Policies = append(r.Policies, siteScore{c.Site.Name, score})
		}
	}
	files := []safefile.File{
		in.reportFile(plots.CompareReport(sites, in.warnings, in.reproduction())),
		scoresFile(in.text("csv"), sites),
		plotFile(in.text("plot"), func() plots.Figure { return plots.AgainstBound(sites) }),
		plotFile(in.text("plot-use"), func() plots.Figure { return plots.PolicyRuns(sites[0], in.chosenPolicies(sites[0])...) }),
		plotFile(in.text("plot-estimate"), func() plots.Figure { return plots.Estimate(sites[0]) }),
		plotFile(in.text("plot-sweep"), func() plots.Figure { return plots.IntervalSweep(sites) }),
	}
	if err := in.write(files...); err != nil {
		return err
	}
	r.Files = pathsOf(files)
	return in.print(r)
}

// chosenPolicies names all that ran if the user chose them, and otherwise none.
func (in *invocation) chosenPolicies(c *plan.Comparison) (names []string) {
	for _, s := range c.Scores {
		if in.given("policies") {
			names = append(names, s.Name)
		}
	}
	return names
}

// scoresFile has a row for each policy and each interval of the sweep, at each site.
func scoresFile(path string, sites plan.Comparisons) safefile.File {
	optional := func(x *float64) string {
		if x == nil {
			return ""
		}
		return csvNumber(*x)
	}
	var rows [][]string
	for _, c := range sites {
		add := func(name, interval string, m plan.Metrics, heldBack *float64) {
			rows = append(rows, []string{csvText(c.Site.Name), csvText(name), interval, c.Scored.From, c.Scored.To,
				csvNumber(m.MinMW), csvNumber(m.MeanMW), csvNumber(m.Utility), csvNumber(m.OutageHours), csvNumber(m.SpilledWh),
				optional(m.MinRatio), optional(m.UtilityRatio), optional(heldBack)})
		}
		for _, s := range c.Scores {
			add(s.Name, "", s.Metrics, s.HeldBack)
		}
		for _, p := range c.Sweep {
			add("sweep", strconv.Itoa(p.IntervalDays), p.Metrics, &p.HeldBack)
		}
	}
	return csvFile(path, []string{"site", "name", "interval_days", "scored_from", "scored_to", "min_mw", "mean_mw", "utility",
		"outage_hours", "spilled_wh", "min_ratio", "utility_ratio", "held_back"}, slices.Values(rows))
}
