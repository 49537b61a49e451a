package missionscmd

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/notice"
)

const noSolver = "none"

func solverFlags() []command.Option {
	return command.Group("Solver",
		command.TextFlag("solver", "", "clp, cbc, glpsol, the `PATH` of one, or none for the built-in one (default: the first on PATH, else none)"),
		command.DurationFlag("time-limit", "5min", "for the solver, on each scenario"))
}

// solverOptions finds a solver, and warns if it cannot do what was asked.
func solverOptions(in *command.Invocation) mip.Options {
	options := mip.Options{Solver: mip.Solver(in.Text("solver")), Exact: in.On("exact"), TimeLimit: in.Duration("time-limit")}
	var err error
	switch options.Solver {
	case noSolver:
		if options.Solver = ""; options.Exact {
			in.Warnf(notice.Ignored, "exact", "the built-in solver cannot do --exact, so only the relaxation is solved")
		}
	case "":
		if options.Solver, err = mip.FindSolver(options.Exact); err != nil && options.Exact {
			options.Solver, _ = mip.FindSolver(false) // or the built-in one
			options.Exact = false
			in.Warnf(notice.Ignored, "exact",
				"only the relaxation is solved, since --exact needs a solver on PATH: install CBC (coinor-cbc) or GLPK (glpk-utils)")
		}
	}
	return options
}

func solverName(options mip.Options) string { return cmp.Or(options.Solver.Name(), noSolver) }

func describeProof(proof mip.Proof, solver string) string {
	if solver == noSolver {
		solver = "the built-in solver"
	}
	switch proof {
	case mip.Relaxation:
		return fmt.Sprintf("linear relaxation by %s, rechecked", solver)
	case mip.BranchAndBound:
		return "branch and bound by " + solver
	}
	return "from each node's energy in all"
}

// withStages shows the progress of a bracket, and passes on its warnings.
func withStages(in *command.Invocation, options mip.Options, bound func(context.Context, mip.Options) (*mip.Bracket, error)) (*mip.Bracket, error) {
	display := newStageDisplay(in, options.TimeLimit)
	options.Progress = display.begin
	bracket, err := bound(in.Ctx, options)
	if display.stop(); err == nil {
		in.WarnAs(notice.Doubtful, bracket.Warnings)
	}
	return bracket, err
}

// A stageDisplay shows the stage of a job that cannot say how far it has come,
// and the seconds used of its limit.
type stageDisplay struct {
	stages chan string
	done   chan struct{}
}

func newStageDisplay(in *command.Invocation, limit time.Duration) stageDisplay {
	d := stageDisplay{make(chan string), make(chan struct{})}
	go func() {
		defer close(d.done)
		started, ticker, bar := time.Now(), time.NewTicker(time.Second), in.Progress("")
		defer ticker.Stop()
		for {
			select {
			case stage, open := <-d.stages:
				if bar.Stop(); !open {
					return
				}
				bar = in.Progress(stage + "; seconds")
			case <-ticker.C:
				bar.Update(int(min(time.Since(started), limit).Seconds()), int(limit.Seconds()))
			}
		}
	}()
	return d
}

func (d stageDisplay) begin(stage string) { d.stages <- stage }

func (d stageDisplay) stop() {
	close(d.stages)
	<-d.done
}
