package missionscmd

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/plots"
)

// The names of the bounds, which stand beside those of the schemes.
const (
	scheduleName = "schedule"
	upperName    = "upper-bound"
	idealName    = "ideal-capacitor"
)

type missionSweep struct {
	command.Envelope
	Over   string              `json:"over"`
	Unit   string              `json:"unit"`
	Points []missionSweepPoint `json:"points"`
	Runs   int                 `json:"runs"`
	Strict bool                `json:"strict"`
	missionSetup
}

type missionSweepPoint struct {
	Value   float64        `json:"value"`
	Weather string         `json:"weather,omitempty"`
	Schemes []schemeProfit `json:"schemes"`
	Bounds  []boundShare   `json:"bounds,omitempty"`
}

type boundShare struct {
	Name        string   `json:"name"`
	Share       float64  `json:"share"`
	ShareMargin *float64 `json:"share_margin"`
	Seconds     *float64 `json:"seconds,omitempty"` // of the processor
}

func newSweepPoint(point plots.MissionPoint, weather string, runs int) missionSweepPoint {
	p := missionSweepPoint{Value: point.Value, Weather: weather, Schemes: schemeProfits(point.Schemes, runs)}
	bound := func(name string, e mission.Estimate) boundShare {
		share := boundShare{Name: name, Share: e.Mean}
		if runs > 1 {
			share.ShareMargin = &e.Margin
		}
		return share
	}
	if b := point.Bounds; b != nil {
		upper, ideal := bound(upperName, b.Upper), bound(idealName, b.Ideal)
		if b.Seconds != nil {
			upper.Seconds, ideal.Seconds = &b.Seconds.Real, &b.Seconds.Ideal
		}
		p.Bounds = []boundShare{bound(scheduleName, b.Schedule), upper, ideal}
	}
	return p
}

// shares lists the schemes and then the bounds.
func (p *missionSweepPoint) shares() []boundShare {
	var shares []boundShare
	for _, s := range p.Schemes {
		shares = append(shares, boundShare{Name: string(s.Name), Share: s.Share, ShareMargin: s.ShareMargin})
	}
	return append(shares, p.Bounds...)
}

func (r *missionSweep) timed() bool {
	bounds := r.Points[0].Bounds
	return len(bounds) > 0 && bounds[len(bounds)-1].Seconds != nil
}

func (r *missionSweep) Summarize(w io.Writer) {
	r.describe(w)
	fmt.Fprintf(w, "Share of the maximum profit as %s varies:\n", r.Over)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	if r.weatherVaries {
		fmt.Fprint(table, "\t")
	}
	fmt.Fprintf(table, "%s\t", r.Unit)
	for _, s := range r.Points[0].shares() {
		fmt.Fprintf(table, "%s\t", s.Name)
	}
	for _, p := range r.Points {
		if fmt.Fprintln(table); r.weatherVaries {
			fmt.Fprintf(table, "%s\t%.0f\t", p.Weather, p.Value)
		} else {
			fmt.Fprintf(table, "%.6g\t", p.Value)
		}
		for _, s := range p.shares() {
			if fmt.Fprint(table, shareWithMargin(s.Share, s.ShareMargin)); s.Seconds != nil {
				fmt.Fprintf(table, " in %.2f s", *s.Seconds)
			}
			fmt.Fprint(table, "\t")
		}
	}
	fmt.Fprint(table, "\n\n")
	table.Flush()
	describeRuns(w, r.Runs, r.Strict)
}

func (r *missionSweep) file(path string) safefile.File {
	// The last two columns are there only if they have something to say.
	row := func(weather, seconds string, cells ...string) []string {
		if r.weatherVaries {
			cells = append(cells, weather)
		}
		if r.timed() {
			cells = append(cells, seconds)
		}
		return cells
	}
	header := row("file", "seconds", fmt.Sprintf("%s (%s)", r.Over, r.Unit), "name", "share", "share_margin")
	return command.CSVFile(path, header, func(add command.AddRow) {
		for _, p := range r.Points {
			for _, s := range p.shares() {
				add(row(csvcell.Text(p.Weather), command.CSVOptional(s.Seconds),
					csvcell.Number(p.Value), csvcell.Text(s.Name), csvcell.Number(s.Share), command.CSVOptional(s.ShareMargin))...)
			}
		}
	})
}
