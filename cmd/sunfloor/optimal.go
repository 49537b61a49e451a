package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plots"
	"github.com/sunfloor/sunfloor/polygon"
)

func optimalCommand() *command {
	return &command{
		name:    "optimal",
		summary: "find the best use of a harvest that is known in advance",
		args:    "FILE...",
		about: "Finds the use in each step that makes the least use as large as possible, and wastes nothing.\n" +
			"No node knows its weather in advance, so this is a bound to compare with; sunfloor plan gives\n" +
			"a power to count on. All of --battery is usable, and the store is lossless unless an efficiency is given.",
		example: "sunfloor optimal POWER_Point_Daily.csv --panel 0.5W --battery 10Wh --from 2001-07-01 --to 2003-06-30 --plot best.png\n" +
			"sunfloor optimal harvest.csv --battery 4Wh --periodic --csv best.csv",
		flags: slices.Concat([]option{
			energyFlag("battery", "", "the store's usable energy, such as 10Wh or 3000mAh@3.7V").required(),
			chargeFlag("initial", "50%", "charge at the start, as an energy or a percentage"),
			chargeFlag("final", "", "charge at the end (default: the initial charge)"),
			switchFlag("periodic", "let the record repeat for ever, ending at the charge that it starts with"),
			durationFlag("step", "", "how long each use lasts, such as 1h or 7d (default: the file's step)"),
			shareFlag("charge-efficiency", "100%", "share of the harvest that is stored"),
			shareFlag("discharge-efficiency", "100%", "share of the stored energy that reaches the load"),
			choiceFlag("method", exactMethod, "how to solve", exactMethod, iterativeMethod),
			energyFlag("tolerance", "", "for iterative, stop when a sweep moves the path less than this (default: 1e-13 of all the energy)"),
			countFlag("max-sweeps", "", "for iterative, give up after this many sweeps (default: about ten seconds' worth)"),
			csvFlag("harvest, use and charge in each step"),
			plotFlag("the harvesting polygon, the use and the charge"),
		}, harvesterFlags(), weatherFlags()),
		run: runOptimal,
	}
}

const (
	exactMethod     = "exact"
	iterativeMethod = "iterative"
)

// An optimum is a problem and its schedule in energy delivered to the load, in
// which a store with losses is a lossless one with less harvest and capacity.
type optimum struct {
	start     time.Time
	step      time.Duration
	harvest   []float64 // before the store's losses
	harvester node.Harvester
	store     node.Store
	problem   polygon.Problem
	schedule  polygon.Schedule
}

// stored turns energy at the load back into energy in the store.
func (o *optimum) stored(delivered float64) float64 {
	if delivered >= o.problem.Capacity && delivered > 0 {
		return o.store.Capacity
	}
	return delivered / (1 - o.store.DischargeLoss)
}

// moment names the start of step t.
func (o *optimum) moment(t int) string {
	layout := time.RFC3339Nano
	if o.step%(24*time.Hour) == 0 && o.start.Format(time.TimeOnly) == "00:00:00" {
		layout = time.DateOnly
	}
	return afterSteps(o.start, t, o.step).Format(layout)
}

// afterSteps counts in seconds, because a Duration holds under three centuries.
func afterSteps(start time.Time, steps int, step time.Duration) time.Time {
	seconds, nanoseconds := int64(steps)*int64(step/time.Second), int64(steps)*int64(step%time.Second)
	return time.Unix(start.Unix()+seconds, int64(start.Nanosecond())+nanoseconds).In(start.Location())
}

func runOptimal(in *invocation) error {
	o, err := in.optimalProblem()
	if err != nil {
		return err
	}
	if err := in.solveExactly(o); err != nil {
		return err
	}
	var iteration *optimalIteration
	if in.text("method") == iterativeMethod {
		if iteration, err = in.solveIteratively(o); err != nil {
			return err
		}
	}
	result := newOptimalResult(in, o, iteration)
	err = in.write(
		csvFile(in.text("csv"), optimalHeader, result.rows),
		plotFile(in.text("plot"), func() plots.Figure { return plots.Polygon(o.problem, o.schedule, o.start, o.step) }))
	if err != nil {
		return err
	}
	return in.print(result)
}

func (in *invocation) optimalProblem() (*optimum, error) {
	o := &optimum{store: node.Store{
		Capacity:      in.number("battery"),
		ChargeLoss:    1 - in.number("charge-efficiency"),
		DischargeLoss: 1 - in.number("discharge-efficiency"),
	}}
	if err := in.checkOptimalFlags(); err != nil {
		return nil, err
	}
	delivered := 1 - o.store.DischargeLoss
	o.problem.Capacity = o.store.Capacity * delivered
	if !in.on("periodic") {
		initial, err := in.charge("initial", o.store.Capacity)
		final := initial
		if err == nil && in.given("final") {
			final, err = in.charge("final", o.store.Capacity)
		}
		if err != nil {
			return nil, err
		}
		o.problem.Initial, o.problem.Final = initial*delivered, final*delivered
	}
	if err := in.readOptimalHarvest(o); err != nil {
		return nil, err
	}
	o.problem.Harvest = make([]float64, len(o.harvest))
	for t, energy := range o.harvest {
		o.problem.Harvest[t] = energy * (1 - o.store.ChargeLoss) * delivered
	}
	return o, nil
}

func (in *invocation) checkOptimalFlags() error {
	for _, name := range []string{"charge-efficiency", "discharge-efficiency"} {
		if loss := 1 - in.number(name); loss >= 1 {
			return in.usageError("--" + name + " must be more than 0%")
		}
	}
	if in.given("step") && in.duration("step") == 0 {
		return in.usageError("--step must be longer than zero")
	}
	for _, name := range []string{"initial", "final"} {
		if in.on("periodic") && in.given(name) {
			in.warn("--" + name + " is ignored: with --periodic the charge starts and ends where it is best")
		}
	}
	for _, name := range []string{"tolerance", "max-sweeps"} {
		switch {
		case !in.given(name):
		case in.text("method") != iterativeMethod:
			in.warn("--" + name + " is ignored: it belongs to --method iterative")
		case in.number(name) == 0 && in.count(name) == 0:
			return in.usageError("--" + name + " must be more than zero")
		}
	}
	return nil
}

func (in *invocation) readOptimalHarvest(o *optimum) error {
	record, err := in.readWeather(in.files)
	if err != nil {
		return err
	}
	// The charge cannot be followed through a gap, and to close one up would
	// join seasons that do not belong together.
	first := record.Stretches[0]
	end := afterSteps(first.Start, len(first.Values), record.Step)
	if len(record.Stretches) > 1 {
		return fmt.Errorf("the record has a gap from %s until %s, and the optimum needs every step; choose a part without gaps with --from and --to (sunfloor trace lists them)",
			end.Format(time.DateOnly), record.Stretches[1].Start.Format(time.DateOnly))
	}
	harvest, err := in.harvest(record, in.duration("step"))
	if err != nil {
		return err
	}
	o.harvester = in.harvester(record)
	o.start, o.step, o.harvest = harvest.Stretches[0].Start, harvest.Step, harvest.Stretches[0].Energy
	if left := end.Sub(afterSteps(first.Start, len(o.harvest), o.step)); left > 0 {
		in.warn(fmt.Sprintf("the record's last %s is left out: it does not fill a step of %s", quantity.Span(left), quantity.Span(o.step)))
	}
	return nil
}

func (in *invocation) solveExactly(o *optimum) error {
	var solver polygon.Solver
	solve := solver.Solve
	if in.on("periodic") {
		solve = solver.SolvePeriodic
	}
	err := solve(&o.schedule, o.problem)
	if e, ok := errors.AsType[*polygon.UnreachableError](err); ok {
		return fmt.Errorf("a final charge of %s is out of reach: even with no load the store gets only to %s; lower --final or raise --initial",
			quantity.Up(o.stored(e.Required), "Wh"), quantity.Down(o.stored(e.Reachable), "Wh"))
	}
	return err
}

// optimalIteration says how the iterative method fared.
type optimalIteration struct {
	Sweeps int     `json:"sweeps"`
	Error  float64 `json:"use_error_wh"` // the most that a step's use differs from the exact one
}

// solveIteratively replaces the exact schedule, which it uses to judge its own:
// a small last sweep does not mean a small error.
func (in *invocation) solveIteratively(o *optimum) (*optimalIteration, error) {
	const (
		tolerance    = 1e-13 // of the path's height: some hundred times its rounding
		pointUpdates = 2e9   // about ten seconds
		notable      = 1e-3  // an error that shows in three digits
	)
	height := o.problem.Capacity
	for _, energy := range o.problem.Harvest {
		height += energy
	}
	relaxation := polygon.Relaxation{
		Tolerance: max(tolerance*height, math.SmallestNonzeroFloat64),
		MaxSweeps: int(pointUpdates / float64(len(o.harvest)+2)),
	}
	if in.given("tolerance") {
		relaxation.Tolerance = in.number("tolerance")
	}
	if in.given("max-sweeps") {
		relaxation.MaxSweeps = in.count("max-sweeps")
	}
	solve := relaxation.Solve
	if in.on("periodic") {
		solve = relaxation.SolvePeriodic
	}
	exact := slices.Clone(o.schedule.Use)
	sweeps, err := solve(&o.schedule, o.problem)
	if e, ok := errors.AsType[*polygon.NotConvergedError](err); ok {
		return nil, fmt.Errorf("the iterative method had not settled after %d sweeps; use --method exact, or raise --max-sweeps or --tolerance", e.Sweeps)
	} else if err != nil {
		return nil, err
	}
	iteration := &optimalIteration{Sweeps: sweeps}
	for t, use := range o.schedule.Use {
		iteration.Error = max(iteration.Error, math.Abs(use-exact[t]))
	}
	if iteration.Error > notable*max(slices.Min(exact), notable*slices.Max(exact)) {
		in.warn(fmt.Sprintf("the sweeps stopped early: a step's use is off by up to %s; lower --tolerance or use --method exact", quantity.WattHours(iteration.Error)))
	}
	return iteration, nil
}
