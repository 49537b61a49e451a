package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strconv"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/plots"
)

func missionsSimulate() *command {
	return &command{
		name:    "simulate",
		summary: "run EN-MASSE and three other bidding schemes",
		args:    "DIR...",
		about: "Each scheme runs on each scenario. Several folders, or --seeds, give means with 95% intervals.\n" +
			"Only a --strict run is sure to stay under the result of missions bound.",
		example: "sunfloor missions simulate field --weather site.csv --panel 12mW --battery 150J --plot days.svg\n" +
			"sunfloor missions simulate field --strict --seeds 10",
		flags: slices.Concat([]option{plotFlag("profit and batteries over time"), csvFlag("each scheme's days")}, simulationFlags()),
		run:   runMissionsSimulate,
	}
}

func simulationFlags() []option {
	return append([]option{
		switchFlag("strict", "keep to the program's rules, so that its bound applies"),
		countFlag("seeds", "", "in place of each scenario, run this many whose missions are drawn at random from its own"),
		countFlag("seed", "1", "the first of those seeds"),
		shareFlag("acceptance", "", "share of the missions in its range that a node expects to serve (default: 10%; 5% for energy-lifetime-aware)"),
		switchFlag("no-long-term", "turn off EN-MASSE's long-term predictor"),
		leakageFlag(),
	}, missionFlags()...)
}

// A missionStudy is the scenarios that were named, and how to run them.
type missionStudy struct {
	missionSetup
	scenarios []mission.Scenario
	options   mission.Options
	seeds     int
	firstSeed uint64
}

const maxMissionSeeds = 1000

func (in *invocation) missionStudy() (*missionStudy, error) {
	switch {
	case len(in.files) == 0:
		return nil, in.usageError("name a scenario folder")
	case in.given("acceptance") && in.number("acceptance") == 0:
		return nil, in.usageError("--acceptance must be above 0%")
	case in.given("seeds") && (in.count("seeds") < 1 || in.count("seeds") > maxMissionSeeds):
		return nil, in.usageError(fmt.Sprintf("--seeds must be from 1 to %d", maxMissionSeeds))
	}
	setup, err := in.missionSetup()
	if err != nil {
		return nil, err
	}
	study := &missionStudy{
		missionSetup: setup, seeds: in.count("seeds"), firstSeed: uint64(in.count("seed")),
		options: mission.Options{Strict: in.on("strict"), Acceptance: in.number("acceptance"), NoLongTerm: in.on("no-long-term")},
	}
	for _, dir := range in.files {
		scenario, err := in.readScenario(dir)
		if err != nil {
			return nil, err
		}
		study.scenarios = append(study.scenarios, scenario)
	}
	return study, nil
}

func (s *missionStudy) runs() int { return len(s.scenarios) * max(s.seeds, 1) }

// problem returns one of the runs. A rate or lifetime of zero keeps the
// scenario's own, and another rate needs seeds.
func (s *missionStudy) problem(run int, rate, lifetime float64) (mission.Problem, error) {
	scenario := s.scenarios[run%len(s.scenarios)]
	lifetime = cmp.Or(lifetime, scenario.Hours())
	if s.seeds == 0 || len(scenario.Missions) == 0 {
		return s.missionSetup.problem(scenario.Until(lifetime)), nil
	}
	scenario, err := scenario.Redraw(s.firstSeed+uint64(run), cmp.Or(rate, float64(len(scenario.Missions))/scenario.Hours()), lifetime)
	return s.missionSetup.problem(scenario), err
}

// simulateMissions runs every scheme on every run, and calls done after each.
func (in *invocation) simulateMissions(study *missionStudy, rate, lifetime float64, done func()) ([]mission.Result, error) {
	schemes := mission.Schemes()
	results := make([]mission.Result, study.runs()*len(schemes))
	group, ctx := errgroup.WithContext(in.ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range results {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			problem, err := study.problem(i/len(schemes), rate, lifetime)
			if err == nil {
				results[i], err = problem.Simulate(schemes[i%len(schemes)], study.options)
				results[i].Schedule = nil // large, and not shown
				done()
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	lacksHistory := func(r mission.Result) bool { return r.Scheme == mission.ENMASSE && !r.LongTerm && len(r.Days) > 31 }
	if in.given("weather") && !study.options.NoLongTerm && slices.ContainsFunc(results, lacksHistory) {
		in.warn("EN-MASSE ran without its long-term predictor, which needs the same months from another year: give more weather, or --no-long-term")
	}
	return results, nil
}

// counter returns a function that moves a progress display on by one.
func (p *progress) counter(total int) func() {
	var done atomic.Int64
	return func() { p.update(int(done.Add(1)), total) }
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
}

func schemeProfits(summaries []mission.Summary, runs int) []schemeProfit {
	var profits []schemeProfit
	for _, s := range summaries {
		p := schemeProfit{Name: s.Scheme, Profit: s.Profit.Mean, Share: s.Share.Mean, Dropouts: s.Dropouts, NodesWithBattery: 1}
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
	envelope
	MaxProfit float64        `json:"max_profit"`
	Schemes   []schemeProfit `json:"schemes"`
	Runs      int            `json:"runs"`
	Strict    bool           `json:"strict"`
	LongTerm  bool           `json:"long_term"`
	missionSetup
}

func (r *missionSimulation) summarize(w io.Writer) {
	r.describe(w)
	fmt.Fprintf(w, "%-22s %12s %13s %19s %9s\n", "scheme", "profit", "of maximum", "nodes with battery", "dropouts")
	for _, s := range r.Schemes {
		fmt.Fprintf(w, "%-22s %12.7g %13s %18.0f%% %9.0f\n", s.Name, s.Profit, shareWithMargin(s.Share, s.ShareMargin), 100*s.NodesWithBattery, s.Dropouts)
	}
	fmt.Fprintf(w, "\nThe maximum, with every mission fully served, is %.7g.\n", r.MaxProfit)
	describeRuns(w, r.Runs, r.Strict)
}

func runMissionsSimulate(in *invocation) error {
	study, err := in.missionStudy()
	if err != nil {
		return err
	}
	bar := in.progress("simulating")
	results, err := in.simulateMissions(study, 0, in.duration("lifetime").Hours(), bar.counter(study.runs()*len(mission.Schemes())))
	if bar.stop(); err != nil {
		return err
	}
	summaries := mission.Summarize(results)
	r := &missionSimulation{
		Schemes: schemeProfits(summaries, study.runs()), Runs: study.runs(), Strict: study.options.Strict,
		LongTerm: results[0].LongTerm, missionSetup: study.missionSetup,
	}
	for i, result := range results {
		r.MaxProfit += (result.MaxProfit - r.MaxProfit) / float64(i+1)
	}
	figure := plotFile(in.text("plot"), func() plots.Figure { return plots.MissionDays(summaries) })
	if err := in.write(figure, missionDaysFile(in.text("csv"), summaries)); err != nil {
		return err
	}
	return in.print(r)
}

func missionDaysFile(path string, summaries []mission.Summary) safefile.File {
	header := []string{"scheme", "day", "profit", "max_profit", "nodes_with_battery", "battery_left"}
	return csvFile(path, header, func(yield func([]string) bool) {
		for _, s := range summaries {
			for day, d := range s.Days {
				if !yield([]string{string(s.Scheme), strconv.Itoa(day + 1), csvNumber(d.Profit), csvNumber(d.MaxProfit), csvNumber(d.NodesWithBattery), csvNumber(d.BatteryLeft)}) {
					return
				}
			}
		}
	})
}
