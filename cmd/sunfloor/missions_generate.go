package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/mission"
)

func missionsGenerate() *command {
	return &command{
		name:    "generate",
		summary: "draw a synthetic scenario",
		about: "Nodes and missions are spread evenly at random over a square. Missions arrive as a Poisson\n" +
			"process, with exponential duration, profit and demand. The defaults are La Porta et al.'s.",
		example: "sunfloor missions generate --nodes 200 --rate 4 --days 30 --seed 7 --out field",
		flags: []option{
			textFlag("out", "", "write nodes.csv and missions.csv into this `DIR`").required(),
			countFlag("nodes", "500", "number of nodes"),
			numberFlag("rate", "20", "missions an hour"),
			amountFlag("days", "120", "days for which missions arrive", "NUMBER", func(text string) (float64, error) {
				return quantity.Number(strings.TrimSuffix(text, "d"))
			}),
			countFlag("seed", "1", "the same seed gives the same files"),
			amountFlag("field", "400m", "side of the square", "LENGTH", quantity.Length),
			durationFlag("mean-duration", "1h", "of a mission"),
			numberFlag("mean-profit", "10", "of a mission, per hour"),
			numberFlag("mean-demand", "2", "of a mission; a node offers a utility of at most 1"),
		},
		run: runMissionsGenerate,
	}
}

type generatedScenario struct {
	envelope
	Dir       string  `json:"dir"`
	Nodes     int     `json:"nodes"`
	Missions  int     `json:"missions"`
	MaxProfit float64 `json:"max_profit"`
}

func (r *generatedScenario) summarize(w io.Writer) {
	fmt.Fprintf(w, "Wrote a synthetic scenario to %s: %d nodes and %d missions, worth %.6g if all are fully served.\n", r.Dir, r.Nodes, r.Missions, r.MaxProfit)
}

func runMissionsGenerate(in *invocation) error {
	dir := in.text("out")
	s, err := mission.Recipe{
		Nodes: in.count("nodes"), Rate: in.number("rate"), Lifetime: 24 * in.number("days"), Field: in.number("field"),
		MeanDuration: in.duration("mean-duration").Hours(), MeanProfit: in.number("mean-profit"), MeanDemand: in.number("mean-demand"),
	}.Generate(uint64(in.count("seed")))
	if err != nil {
		return badUsage(err)
	}
	table := filepath.Join(dir, mission.UtilitiesFile)
	if _, err := os.Stat(table); err == nil {
		return fmt.Errorf("%s belongs to another scenario and would be applied to this one; choose another folder", table)
	}
	nodes := func(yield func([]string) bool) {
		for _, n := range s.Nodes {
			if !yield([]string{n.ID, csvNumber(n.X), csvNumber(n.Y)}) {
				return
			}
		}
	}
	missions := func(yield func([]string) bool) {
		for _, m := range s.Missions {
			if !yield([]string{m.ID, csvNumber(m.Start), csvNumber(m.End), csvNumber(m.X), csvNumber(m.Y), csvNumber(m.Profit), csvNumber(m.Demand)}) {
				return
			}
		}
	}
	if err := in.write(
		csvFile(filepath.Join(dir, mission.NodesFile), []string{"id", "x_m", "y_m"}, nodes),
		csvFile(filepath.Join(dir, mission.MissionsFile), []string{"id", "start_h", "end_h", "x_m", "y_m", "profit", "demand"}, missions),
	); err != nil {
		return err
	}
	return in.print(&generatedScenario{Dir: dir, Nodes: len(s.Nodes), Missions: len(s.Missions), MaxProfit: s.MaxProfit()})
}
