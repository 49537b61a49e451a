package comparecmd

import (
	"io"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

// A compareResult has the same keys for one site as for many.
type compareResult struct {
	command.Envelope
	Policies  []siteScore      `json:"policies"`
	Standings []plan.Standing  `json:"standings"`
	Sites     plan.Comparisons `json:"sites"`
	Files     []string         `json:"files"`
}

type siteScore struct {
	Site string `json:"site"`
	plan.Score
}

func (r *compareResult) Summarize(w io.Writer) {
	command.PrintStatement(w, r.Sites.Statement(), r.Sites.Tables()...)
	command.PrintWritten(w, r.Files)
}

func finishCompare(in *command.Invocation, sites plan.Comparisons) error {
	if in.Given("plot-sweep") && len(sites.SweepStandings()) == 0 || in.Given("plot-estimate") && sites[0].Estimator == nil {
		return notice.New(notice.Invalid, "plot-sweep",
			"--plot-sweep and --plot-estimate need an estimator; use a record of two years or more, or give --omega")
	}
	r := &compareResult{Standings: sites.Standings(), Sites: sites}
	for _, c := range sites {
		for _, score := range c.Scores {
			r.Policies = append(r.Policies, siteScore{c.Site.Name, score})
		}
	}
	files := []safefile.File{
		in.ReportFile(plots.CompareReport(sites, notice.Messages(in.Notices), in.Reproduction())),
		scoresFile(in.Text("csv"), sites),
		in.PlotFile("plot", func() plots.Figure { return plots.AgainstBound(sites) }),
		in.PlotFile("plot-use", func() plots.Figure { return plots.PolicyRuns(sites[0], chosenPolicies(in, sites[0])...) }),
		in.PlotFile("plot-estimate", func() plots.Figure { return plots.Estimate(sites[0]) }),
		in.PlotFile("plot-sweep", func() plots.Figure { return plots.IntervalSweep(sites) }),
	}
	if err := in.Write(files...); err != nil {
		return err
	}
	r.Files = command.PathsOf(files)
	return in.Print(r)
}

// chosenPolicies names all that ran if the user chose them, and otherwise none.
func chosenPolicies(in *command.Invocation, c *plan.Comparison) (names []string) {
	for _, s := range c.Scores {
		if in.Given("policies") {
			names = append(names, s.Name)
		}
	}
	return names
}

// scoresFile has a row for each policy and each interval of the sweep, at each site.
func scoresFile(path string, sites plan.Comparisons) safefile.File {
	header := []string{"site", "name", "interval_days", "scored_from", "scored_to", "min_mw", "mean_mw", "utility",
		"outage_hours", "spilled_wh", "min_ratio", "utility_ratio", "held_back"}
	number, optional := csvcell.Number, command.CSVOptional
	return command.CSVFile(path, header, func(add command.AddRow) {
		for _, c := range sites {
			row := func(name, interval string, m plan.Metrics, heldBack *float64) {
				add(csvcell.Text(c.Site.Name), csvcell.Text(name), interval, c.Scored.From, c.Scored.To,
					number(m.MinMW), number(m.MeanMW), number(m.Utility), number(m.OutageHours), number(m.SpilledWh),
					optional(m.MinRatio), optional(m.UtilityRatio), optional(heldBack))
			}
			for _, s := range c.Scores {
				row(s.Name, "", s.Metrics, s.HeldBack)
			}
			for _, p := range c.Sweep {
				row("sweep", strconv.Itoa(p.IntervalDays), p.Metrics, &p.HeldBack)
			}
		}
	})
}
