package missionscmd

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/notice"
)

func missionsGenerate() *command.Command {
	return &command.Command{
		Name:    "generate",
		Summary: "draw a synthetic scenario",
		About: "Nodes and missions are spread evenly at random over a square. Missions arrive as a Poisson\n" +
			"process, with exponential duration, profit and demand. The defaults are La Porta et al.'s.",
		Example: "sunfloor missions generate --nodes 200 --rate 4 --days 30 --seed 7 --out field",
		Flags: []command.Option{
			command.TextFlag("out", "", "write nodes.csv and missions.csv into this `DIR`").Required(),
			command.CountFlag("nodes", "500", "number of nodes"),
			command.NumberFlag("rate", "20", "missions an hour"),
			command.AmountFlag("days", "120", "days for which missions arrive", "NUMBER", func(text string) (float64, error) {
				return quantity.Number(strings.TrimSuffix(text, "d"))
			}),
			command.CountFlag("seed", "1", "the same seed gives the same files"),
			command.AmountFlag("field", "400m", "side of the square", "LENGTH", quantity.Length),
			command.DurationFlag("mean-duration", "1h", "of a mission"),
			command.NumberFlag("mean-profit", "10", "of a mission, per hour"),
			command.NumberFlag("mean-demand", "2", "of a mission; a node offers a utility of at most 1"),
		},
		Run: runMissionsGenerate,
	}
}

type generatedScenario struct {
	command.Envelope
	Dir       string  `json:"dir"`
	Nodes     int     `json:"nodes"`
	Missions  int     `json:"missions"`
	MaxProfit float64 `json:"max_profit"`
}

func (r *generatedScenario) Summarize(w io.Writer) {
	fmt.Fprintf(w, "Wrote a synthetic scenario to %s: %d nodes and %d missions, worth %.6g if all are fully served.\n", r.Dir, r.Nodes, r.Missions, r.MaxProfit)
}

func runMissionsGenerate(in *command.Invocation) error {
	dir := in.Text("out")
	s, err := mission.Recipe{
		Nodes: in.Count("nodes"), Rate: in.Number("rate"), Lifetime: 24 * in.Number("days"), Field: in.Number("field"),
		MeanDuration: in.Duration("mean-duration").Hours(), MeanProfit: in.Number("mean-profit"), MeanDemand: in.Number("mean-demand"),
	}.Generate(uint64(in.Count("seed")))
	if err != nil {
		return command.BadUsage(err)
	}
	if err := s.Validate(); err != nil {
		in.Warnf(notice.Doubtful, "", "the other missions commands will refuse this scenario as it is: %v", err)
	}
	table := filepath.Join(dir, mission.UtilitiesFile)
	if _, err := os.Stat(table); err == nil {
		return fmt.Errorf("%s belongs to another scenario and would be applied to this one; choose another folder", table)
	}
	nodes := func(add command.AddRow) {
		for _, n := range s.Nodes {
			add(n.ID, csvcell.Number(n.X), csvcell.Number(n.Y))
		}
	}
	missions := func(add command.AddRow) {
		for _, m := range s.Missions {
			add(m.ID, csvcell.Number(m.Start), csvcell.Number(m.End), csvcell.Number(m.X), csvcell.Number(m.Y),
				csvcell.Number(m.Profit), csvcell.Number(m.Demand))
		}
	}
	if err := in.Write(
		command.CSVFile(filepath.Join(dir, mission.NodesFile), []string{"id", "x_m", "y_m"}, nodes),
		command.CSVFile(filepath.Join(dir, mission.MissionsFile), []string{"id", "start_h", "end_h", "x_m", "y_m", "profit", "demand"}, missions),
	); err != nil {
		return err
	}
	return in.Print(&generatedScenario{Dir: dir, Nodes: len(s.Nodes), Missions: len(s.Missions), MaxProfit: s.MaxProfit()})
}
