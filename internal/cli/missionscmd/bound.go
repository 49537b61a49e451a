package missionscmd

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/mission"
)

func missionsBound() *command.Command {
	return &command.Command{
		Name:    "bound",
		Summary: "bracket the profit of the best schedule",
		Args:    "DIR",
		About: "The upper bound comes from the linear relaxation, solved by Clp, CBC or GLPK on PATH, or else\n" +
			"by the built-in solver. The lower end is a schedule that has passed a replay. Both know all\n" +
			"missions and weather in advance, and leave out the capacitor's leakage.",
		Example: "sunfloor missions bound field --weather site.csv --panel 12mW --battery 150J --threshold 0%\n" +
			"sunfloor missions bound small --exact --time-limit 30s --csv schedule.csv",
		Flags: commandFlags(nil, []command.Option{
			command.SwitchFlag("exact", "go on to branch and bound, which finishes only on small scenarios"),
			command.CSVFlag("the schedule"),
			programFlag("also write the program to a `FILE` ending in .lp or .mps"),
		}, solverFlags(), missionFlags()),
		Run: runMissionsBound,
	}
}

type missionBracket struct {
	command.Envelope
	MaxProfit      float64   `json:"max_profit"`
	UpperBound     float64   `json:"upper_bound"`
	ScheduleProfit float64   `json:"schedule_profit"`
	Gap            float64   `json:"gap"`
	Optimal        bool      `json:"optimal"`
	Proof          mip.Proof `json:"proof"`
	Solver         string    `json:"solver"`
	File           string    `json:"file,omitempty"`
	missionSetup
}

func (r *missionBracket) Summarize(w io.Writer) {
	r.describe(w)
	printProfit(w, "Maximum profit", r.MaxProfit, r.MaxProfit, "every mission fully served")
	printProfit(w, "Upper bound", r.UpperBound, r.MaxProfit, describeProof(r.Proof, r.Solver))
	printProfit(w, "Schedule", r.ScheduleProfit, r.MaxProfit, "replayed without leakage")
	if r.Optimal {
		fmt.Fprintln(w, "\nThe schedule is optimal.")
	} else {
		fmt.Fprintf(w, "\nThe optimum lies between the two, which are %.2f%% apart.\n", math.Ceil(1e4*r.Gap)/100)
	}
	if r.File != "" {
		fmt.Fprintf(w, "The program is in %s.\n", r.File)
	}
}

func printProfit(w io.Writer, label string, profit, most float64, note string) {
	fmt.Fprintf(w, "%-16s %12.7g  %5.1f%%  %s\n", label, profit, 100*experiment.Share(profit, most), note)
}

func runMissionsBound(in *command.Invocation) error {
	setup, problem, program, err := newProgram(in)
	if err != nil {
		return err
	}
	options, file := solverOptions(in), in.Text("out")
	bracket, err := withStages(in, options, program.Bound)
	if err != nil {
		return err
	}
	if err := in.Write(programFile(file, program), scheduleFile(in.Text("csv"), problem.Scenario, bracket.Schedule)); err != nil {
		return err
	}
	return in.Print(&missionBracket{
		MaxProfit: problem.Scenario.MaxProfit(), UpperBound: bracket.UpperBound, ScheduleProfit: bracket.ScheduleProfit,
		Gap: bracket.Gap(), Optimal: bracket.Gap() == 0, Proof: bracket.Proof, Solver: solverName(options),
		File: file, missionSetup: setup,
	})
}

func scheduleFile(path string, s mission.Scenario, schedule []mission.Assignment) safefile.File {
	// A late start must equal the end of another mission to the last digit.
	exact := func(hours float64) string { return strconv.FormatFloat(hours, 'f', -1, 64) }
	return command.CSVFile(path, []string{"node", "mission", "start_h", "end_h"}, func(add command.AddRow) {
		for _, a := range schedule {
			m := s.Missions[a.Mission]
			add(csvcell.Text(s.Nodes[a.Node].ID), csvcell.Text(m.ID), exact(a.Start), exact(m.End))
		}
	})
}
