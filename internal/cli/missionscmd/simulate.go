package missionscmd

import (
	"fmt"
	"io"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/plots"
)

func missionsSimulate() *command.Command {
	return &command.Command{
		Name:    "simulate",
		Summary: "run EN-MASSE, three other bidding schemes, and your own",
		Args:    "DIR...",
		About: "Each scheme runs on each scenario. Several folders, or --seeds, give means with 95% intervals.\n" +
			"Only a --strict run is sure to stay under the result of missions bound.",
		Example: "sunfloor missions simulate field --weather site.csv --panel 12mW --battery 150J --plot days.svg\n" +
			"sunfloor missions simulate field --strict --seeds 10 --program 'mine=python3 bidder.py'",
		Flags: commandFlags(nil, []command.Option{
			command.PlotFlag("profit and batteries over time"),
			command.FigureFlag("plot-totals", "profit in all, by day and by source of energy"),
			command.CSVFlag("each scheme's days"),
		}, simulationFlags()),
		Run: runMissionsSimulate,
	}
}

type schemeProfit struct {
	Name   mission.Scheme `json:"name"`
	Profit float64        `json:"profit"`
	Share  float64        `json:"share"` // of the maximum profit
	// Half the width of the 95% intervals; null for one run.
	ProfitMargin     *float64 `json:"profit_margin"`
	ShareMargin      *float64 `json:"share_margin"`
	NodesWithBattery float64  `json:"nodes_with_battery"`
	Dropouts         float64  `json:"dropouts"`
	// A day's share of its maximum profit: the mean and the standard deviation over the days.
	DailyMean      float64         `json:"daily_share_mean"`
	DailyDeviation float64         `json:"daily_share_deviation"`
	Sources        mission.Sources `json:"share_by_source"`
}

func schemeProfits(summaries []mission.Summary, runs int) []schemeProfit {
	var profits []schemeProfit
	for _, s := range summaries {
		p := schemeProfit{
			Name: s.Scheme, Profit: s.Profit.Mean, Share: s.Share.Mean, Dropouts: s.Dropouts, NodesWithBattery: 1,
			DailyMean: s.DailyMean, DailyDeviation: s.DailyDeviation, Sources: s.Sources,
		}
		if runs > 1 {
			p.ProfitMargin, p.ShareMargin = &s.Profit.Margin, &s.Share.Margin
		}
		if len(s.Days) > 0 {
			p.NodesWithBattery = s.Days[len(s.Days)-1].NodesWithBattery
		}
		profits = append(profits, p)
	}
	return profits
}

func shareWithMargin(share float64, margin *float64) string {
	if margin == nil {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.1f%% ±%.1f", 100*share, 100**margin)
}

func describeRuns(w io.Writer, runs int, strict bool) {
	if runs > 1 {
		fmt.Fprintf(w, "Means of %d runs, with 95%% intervals.\n", runs)
	}
	if !strict {
		fmt.Fprintln(w, "Without --strict, a scheme may pass the upper bound.")
	}
}

type missionSimulation struct {
	command.Envelope
	MaxProfit float64        `json:"max_profit"`
	Schemes   []schemeProfit `json:"schemes"`
	Runs      int            `json:"runs"`
	Strict    bool           `json:"strict"`
	LongTerm  bool           `json:"long_term"`
	missionSetup
}

func (r *missionSimulation) Summarize(w io.Writer) {
	r.describe(w)
	width := 22
	for _, s := range r.Schemes {
		width = max(width, len(s.Name))
	}
	fmt.Fprintf(w, "%-*s %12s %13s %19s %9s\n", width, "scheme", "profit", "of maximum", "nodes with battery", "dropouts")
	for _, s := range r.Schemes {
		fmt.Fprintf(w, "%-*s %12.7g %13s %18.0f%% %9.0f\n", width, s.Name, s.Profit, shareWithMargin(s.Share, s.ShareMargin), 100*s.NodesWithBattery, s.Dropouts)
	}
	fmt.Fprintf(w, "\n%-*s %14s %10s %8s %20s\n", width, "earned with", "direct harvest", "capacitor", "battery", "day-to-day deviation")
	for _, s := range r.Schemes {
		fmt.Fprintf(w, "%-*s %13.1f%% %9.1f%% %7.1f%% %13.1f points\n", width, s.Name, 100*s.Sources.Direct, 100*s.Sources.Capacitor, 100*s.Sources.Battery, 100*s.DailyDeviation)
	}
	fmt.Fprintf(w, "\nThe maximum, with every mission fully served, is %.7g.\n", r.MaxProfit)
	describeRuns(w, r.Runs, r.Strict)
}

func runMissionsSimulate(in *command.Invocation) error {
	setup, study, err := newSimulation(in, newMissionSetup)
	if err != nil {
		return err
	}
	bar := in.Progress("simulating")
	outcome, err := study.Simulate(in.Ctx, bar.Counter(study.Runs()*len(study.Schemes())))
	if bar.Stop(); err != nil {
		return err
	}
	warnOfOutcome(in, outcome)
	if err := in.Write(
		in.PlotFile("plot", func() plots.Figure { return plots.MissionDays(outcome.Schemes) }),
		in.PlotFile("plot-totals", func() plots.Figure { return plots.MissionTotals(outcome.Schemes) }),
		missionDaysFile(in.Text("csv"), outcome.Schemes),
	); err != nil {
		return err
	}
	return in.Print(&missionSimulation{
		MaxProfit: outcome.MaxProfit, Schemes: schemeProfits(outcome.Schemes, study.Runs()), Runs: study.Runs(),
		Strict: study.Strict, LongTerm: outcome.LongTerm, missionSetup: setup,
	})
}

func missionDaysFile(path string, summaries []mission.Summary) safefile.File {
	header := []string{"scheme", "day", "profit", "max_profit", "nodes_with_battery", "battery_left"}
	return command.CSVFile(path, header, func(add command.AddRow) {
		for _, s := range summaries {
			for day, d := range s.Days {
				add(csvcell.Text(string(s.Scheme)), strconv.Itoa(day+1), csvcell.Number(d.Profit), csvcell.Number(d.MaxProfit),
					csvcell.Number(d.NodesWithBattery), csvcell.Number(d.BatteryLeft))
			}
		}
	})
}
