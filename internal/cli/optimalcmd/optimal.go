// Package optimalcmd is the optimal command: flags in, and the best use of a known
// harvest out. internal/experiment/optimal does the computing. Open optimal.go first.
package optimalcmd

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/experiment/optimal"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plots"
	"github.com/sunfloor/sunfloor/polygon"
	"github.com/sunfloor/sunfloor/trace"
)

// Command returns the optimal command.
func Command() *command.Command {
	return &command.Command{
		Name:    "optimal",
		Summary: "find the best use of a harvest that is known in advance",
		Args:    "FILE...",
		About: "Finds the use in each step that makes the least use as large as possible, and wastes nothing.\n" +
			"No node knows its weather in advance, so this is a bound to compare with; sunfloor plan gives\n" +
			"a power to count on. All of --battery is usable, and the store is lossless unless an efficiency is given.",
		Example: "sunfloor optimal POWER_Point_Daily.csv --panel 0.5W --battery 10Wh --from 2001-07-01 --to 2003-06-30 --plot best.png\n" +
			"sunfloor optimal harvest.csv --battery 4Wh --periodic --csv best.csv",
		Flags: slices.Concat(command.Group("The problem",
			command.EnergyFlag("battery", "", "the store's usable energy, such as 10Wh or 3000mAh@3.7V").Required(),
			command.ChargeFlag("initial", "50%", "charge at the start, as an energy or a percentage"),
			command.ChargeFlag("final", "", "charge at the end (default: the initial charge)"),
			command.SwitchFlag("periodic", "let the record repeat for ever, ending at the charge that it starts with"),
			command.DurationFlag("step", "", "how long each use lasts, such as 1h or 7d (default: the file's step)"),
			command.ShareFlag("charge-efficiency", "100%", "share of the harvest that is stored"),
			command.ShareFlag("discharge-efficiency", "100%", "share of the stored energy that reaches the load"),
		), command.Group("Method",
			command.ChoiceFlag("method", exactMethod, "how to solve", exactMethod, iterativeMethod),
			command.EnergyFlag("tolerance", "", "for iterative, stop when a sweep moves the path less than this (default: 1e-13 of all the energy)"),
			command.CountFlag("max-sweeps", "", "for iterative, give up after this many sweeps (default: about ten seconds' worth)"),
		), []command.Option{
			command.CSVFlag("harvest, use and charge in each step"),
			command.PlotFlag("the harvesting polygon, the use and the charge"),
		}, inputs.HarvesterFlags(), inputs.WeatherFlags()),
		Run: run,
	}
}

const (
	exactMethod     = "exact"
	iterativeMethod = "iterative"
)

func run(in *command.Invocation) error {
	if err := checkFlags(in); err != nil {
		return err
	}
	problem, err := readStore(in)
	if err != nil {
		return err
	}
	harvester, err := readHarvest(in, &problem)
	if err != nil {
		return err
	}
	s, err := solve(in, problem)
	if err != nil {
		return err
	}
	r := newResult(in.Text("method"), s, harvester)
	err = in.Write(
		command.CSVFile(in.Text("csv"), header, r.rows),
		in.PlotFile("plot", func() plots.Figure { return plots.Polygon(s.Lossless, s.Schedule, s.Start, s.Step) }))
	if err != nil {
		return err
	}
	return in.Print(r)
}

func checkFlags(in *command.Invocation) error {
	for _, name := range []string{"charge-efficiency", "discharge-efficiency"} {
		if loss := 1 - in.Number(name); loss >= 1 {
			return in.UsageError(name, "--%s must be more than 0%%", name)
		}
	}
	if in.Given("step") && in.Duration("step") == 0 {
		return in.UsageError("step", "--step must be longer than zero")
	}
	if in.On("periodic") {
		in.Ignore("with --periodic the charge starts and ends where it is best", "initial", "final")
	}
	for _, name := range []string{"tolerance", "max-sweeps"} {
		switch {
		case !in.Given(name):
		case in.Text("method") != iterativeMethod:
			in.Ignore("it belongs to --method iterative", name)
		case in.Number(name) == 0 && in.Count(name) == 0:
			return in.UsageError(name, "--%s must be more than zero", name)
		}
	}
	return nil
}

// readStore returns the problem without its harvest.
func readStore(in *command.Invocation) (p optimal.Problem, err error) {
	p = optimal.Problem{
		Capacity: in.Number("battery"), Periodic: in.On("periodic"),
		ChargeLoss: 1 - in.Number("charge-efficiency"), DischargeLoss: 1 - in.Number("discharge-efficiency"),
	}
	if p.Periodic {
		return p, nil
	}
	p.Initial, err = in.Charge("initial", p.Capacity)
	if p.Final = p.Initial; err == nil && in.Given("final") {
		p.Final, err = in.Charge("final", p.Capacity)
	}
	return p, err
}

// readHarvest gives the problem its harvest, and words what gathered it.
func readHarvest(in *command.Invocation, p *optimal.Problem) (string, error) {
	record, err := inputs.ReadWeather(in, in.Files)
	if err != nil {
		return "", err
	}
	if err := optimal.CheckRecord(record, in.Duration("step")); err != nil {
		return "", err
	}
	harvest, err := inputs.Harvest(in, record, in.Duration("step"))
	if err != nil {
		return "", err
	}
	if left := p.SetHarvest(record, harvest); left > 0 {
		in.Warnf(notice.Repaired, "step", "the record's last %s is left out: it does not fill a step of %s",
			quantity.Span(left), quantity.Span(p.Step))
	}
	harvester, err := inputs.Harvester(in, record)
	return describeHarvester(harvester, record), err
}

// describeHarvester is empty if the file holds the harvest itself.
func describeHarvester(h node.Harvester, record *trace.Record) string {
	switch {
	case h.Turbine.Diameter > 0:
		return fmt.Sprintf("a turbine %s m across, taking %s of the wind's power", quantity.Digits(h.Turbine.Diameter), quantity.Percent(h.Turbine.Efficiency))
	case h.Panel.Tilt > 0:
		return fmt.Sprintf("a panel of %s, tilted %g°, losing %s", quantity.Watts(h.Panel.Peak), h.Panel.Tilt, inputs.PanelLosses(h.Panel, record))
	case h.Panel.Peak > 0:
		return fmt.Sprintf("a panel of %s, losing %s", quantity.Watts(h.Panel.Peak), inputs.PanelLosses(h.Panel, record))
	}
	return ""
}

func solve(in *command.Invocation, p optimal.Problem) (*optimal.Solution, error) {
	s, err := optimal.Solve(p)
	if e, ok := errors.AsType[*polygon.UnreachableError](err); ok {
		return nil, notice.New(notice.Invalid, "final",
			"a final charge of %s is out of reach: even with no load the store gets only to %s; lower --final or raise --initial",
			quantity.Up(e.Required, "Wh"), quantity.Down(e.Reachable, "Wh"))
	}
	if err != nil || in.Text("method") != iterativeMethod {
		return s, err
	}
	err = s.Relax(in.Number("tolerance"), in.Count("max-sweeps"))
	if e, ok := errors.AsType[*polygon.NotConvergedError](err); ok {
		return nil, notice.New(notice.Invalid, "method",
			"the iterative method had not settled after %d sweeps; use --method exact, or raise --max-sweeps or --tolerance", e.Sweeps)
	}
	if err == nil && s.Iteration.Rough {
		in.Warnf(notice.Doubtful, "tolerance", "the sweeps stopped early: a step's use is off by up to %s; "+
			"lower --tolerance or use --method exact", quantity.WattHours(s.Iteration.Error))
	}
	return s, err
}
