package missionscmd

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/notice"
)

func missionsScore() *command.Command {
	return &command.Command{
		Name:    "score",
		Summary: "check a finished schedule against the rules, and score it",
		Args:    "DIR",
		About: "The schedule has the columns node and mission, and start_h for a node that joins late, as\n" +
			"missions bound --csv writes them. It is replayed by the rules of the bound. One that breaks\n" +
			"a rule gives its line, and exit status 3.",
		Example: "sunfloor missions score field --schedule mine.csv --weather site.csv --panel 12mW --battery 150J --bounds",
		Flags: commandFlags([]string{"schedule"}, []command.Option{
			command.InputFlag("schedule", "the schedule, a CSV `FILE`").Required(),
			command.SwitchFlag("bounds", "add the upper bound"),
		}, solverFlags(), missionFlags(), []command.Option{leakageFlag("none")}),
		Run: runMissionsScore,
	}
}

type scheduleScore struct {
	command.Envelope
	Profit      float64 `json:"profit"`
	MaxProfit   float64 `json:"max_profit"`
	Share       float64 `json:"share"`
	Assignments int     `json:"assignments"`
	*scoreBound
	missionSetup
}

type scoreBound struct {
	UpperBound   float64   `json:"upper_bound"`
	ShareOfBound float64   `json:"share_of_bound"`
	Proof        mip.Proof `json:"proof"`
	Solver       string    `json:"solver"`
}

func (r *scheduleScore) Summarize(w io.Writer) {
	r.describe(w)
	printProfit(w, "Maximum profit", r.MaxProfit, r.MaxProfit, "every mission fully served")
	if r.scoreBound != nil {
		printProfit(w, "Upper bound", r.UpperBound, r.MaxProfit, describeProof(r.Proof, r.Solver))
	}
	printProfit(w, "Your schedule", r.Profit, r.MaxProfit, fmt.Sprintf("assignments: %d", r.Assignments))
	fmt.Fprintln(w, "\nThe schedule keeps every rule.")
	if r.scoreBound != nil {
		fmt.Fprintf(w, "It earns %.1f%% of the upper bound.\n", 100*r.ShareOfBound)
	}
}

func runMissionsScore(in *command.Invocation) error {
	setup, problem, err := newMissionProblem(in)
	if err != nil {
		return err
	}
	score, err := problem.ReplayFile(in.Text("schedule"))
	if _, broken := errors.AsType[*mission.RuleError](err); broken {
		return notice.New(notice.Unmet, "schedule", "%w", err)
	} else if err != nil {
		return err
	}
	in.WarnAs(notice.Repaired, score.Warnings)
	most := problem.Scenario.MaxProfit()
	r := &scheduleScore{Profit: score.Profit, MaxProfit: most, Share: experiment.Share(score.Profit, most), Assignments: len(score.Schedule), missionSetup: setup}
	if in.On("bounds") {
		options := solverOptions(in)
		bracket, err := withStages(in, options, func(ctx context.Context, options mip.Options) (*mip.Bracket, error) {
			return experiment.Bracket(ctx, problem, options)
		})
		if err != nil {
			return err
		}
		r.scoreBound = &scoreBound{bracket.UpperBound, experiment.Share(score.Profit, bracket.UpperBound), bracket.Proof, solverName(options)}
	}
	return in.Print(r)
}
