package missionscmd

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plots"
)

// A parameter is something that a sweep can vary.
type parameter struct {
	label, unit string
	perUnit     float64 // turns what read returns into the unit
	read        func(string) (float64, error)
	field       func(*experiment.Study) *float64
}

// overWeather takes files for values, and stands each at its mean harvest.
const overWeather = "weather"

var parameters = map[string]parameter{
	"lifetime":  {"Lifetime", "days", 1.0 / 24, hours, func(s *experiment.Study) *float64 { return &s.Lifetime }},
	"active":    {"Power while serving", "mW", 1e3, quantity.Power, func(s *experiment.Study) *float64 { return &s.Hardware.Active }},
	"capacitor": {"Capacitor", "J", 3600, quantity.Energy, func(s *experiment.Study) *float64 { return &s.Hardware.Capacitor }},
	"battery":   {"Battery", "J", 3600, quantity.Energy, func(s *experiment.Study) *float64 { return &s.Hardware.Battery }},
	"rate":      {"Arrival rate", "missions/h", 1, quantity.Number, func(s *experiment.Study) *float64 { return &s.Rate }},
	overWeather: {label: "Mean harvest", unit: "J/day", perUnit: 3600},
}

func hours(text string) (float64, error) {
	duration, err := quantity.Duration(text)
	return duration.Hours(), err
}

func missionsSweep() *command.Command {
	return &command.Command{
		Name:    "sweep",
		Summary: "compare the schemes, and the bounds, as one figure varies",
		Args:    "DIR...",
		About: "Runs missions simulate for each value. The sensing cost is part of active. Another rate, or a\n" +
			"lifetime beyond the scenario's, needs new missions and so --seeds. The values of weather are\n" +
			"files, or quoted patterns.",
		Example: "sunfloor missions sweep field --over capacitor --values 45J,90J,180J --bounds --weather site.csv --panel 12mW --plot sweep.svg\n" +
			"sunfloor missions sweep field --over rate --values 2,4,8 --seeds 5\n" +
			"sunfloor missions sweep field --over weather --values north.csv,south.csv --panel 12mW --start 2010-01-01",
		Flags: commandFlags([]string{"over", "values"}, []command.Option{
			command.ChoiceFlag("over", "", "what to vary", slices.Sorted(maps.Keys(parameters))...).Required(),
			command.TextFlag("values", "", "its values as a `LIST`, such as 30d,60d,120d").Required().Repeated(),
			command.SwitchFlag("bounds", "add the upper bounds for the real and for an ideal capacitor; implies --strict"),
			command.SwitchFlag("timing", "add the processor time of each bound, which differs from run to run; implies --bounds"),
			command.PlotFlag("each scheme against the bounds"), command.CSVFlag("the table"),
		}, solverFlags(), simulationFlags()),
		Run: runMissionsSweep,
	}
}

func runMissionsSweep(in *command.Invocation) error {
	over, values := in.Text("over"), strings.Split(in.Text("values"), ",")
	setUp, makeStep := newMissionSetup, amountStep
	switch {
	case len(values) > experiment.MaxSteps:
		return in.UsageError("values", "--values has %d values, and the limit is %d", len(values), experiment.MaxSteps)
	case over == "rate" && !in.Given("seeds"):
		return in.UsageError("seeds", "another rate needs new missions: give --seeds, such as --seeds 5")
	case over == overWeather && in.Given("weather"):
		return in.UsageError("weather", "--over weather takes its files from --values, so leave out --weather")
	case over == overWeather:
		setUp, makeStep = setupWithoutWeather, weatherStep
	}
	setup, study, err := newSimulation(in, setUp)
	if err != nil {
		return err
	}
	swept, steps := parameters[over], make([]experiment.Step, len(values))
	for i, text := range values {
		steps[i].Study = *study
		if err := makeStep(in, &setup, &steps[i], text); err != nil {
			return err
		}
		steps[i].Value *= swept.perUnit
	}
	var bounds *mip.Options
	if in.On("bounds") || in.On("timing") {
		bounds = new(solverOptions(in))
	}

	bar := in.Progress("sweeping")
	points, err := experiment.Sweep(in.Ctx, steps, bounds, bar.Counter)
	if bar.Stop(); err != nil {
		return err
	}
	r := &missionSweep{Over: over, Unit: swept.unit, Runs: study.Runs(), Strict: study.Strict || bounds != nil, missionSetup: setup}
	var drawn []plots.MissionPoint
	for _, p := range points {
		if warnOfOutcome(in, p.Outcome); p.Bounds != nil {
			in.WarnAs(notice.Doubtful, p.Bounds.Warnings)
		}
		point := plottedPoint(p, in.On("timing"))
		drawn, r.Points = append(drawn, point), append(r.Points, newSweepPoint(point, p.Label, r.Runs))
	}
	figure := in.PlotFile("plot", func() plots.Figure {
		return plots.MissionSweep(fmt.Sprintf("%s (%s)", swept.label, swept.unit), drawn)
	})
	if err := in.Write(figure, r.file(in.Text("csv"))); err != nil {
		return err
	}
	return in.Print(r)
}

func amountStep(in *command.Invocation, _ *missionSetup, step *experiment.Step, text string) (err error) {
	over := in.Text("over")
	step.Value, err = parameters[over].read(text)
	if err == nil && step.Value <= 0 && (over == "rate" || over == "lifetime") {
		err = fmt.Errorf("%s must be above 0", text)
	}
	if *parameters[over].field(&step.Study) = step.Value; err == nil {
		err = step.Hardware.Validate()
	}
	if err != nil {
		return command.BadFlag("values", err)
	}
	for i, scenario := range step.Scenarios {
		const lastDay = 24 // missions need not arrive up to the last minute
		if over == "lifetime" && step.Seeds == 0 && step.Value > scenario.Hours()+lastDay {
			return notice.New(notice.Invalid, "seeds", "%s has missions for %.4g days only, not for %s: give --seeds to draw more",
				in.Files[i], scenario.Hours()/24, text)
		}
	}
	return nil
}

func weatherStep(in *command.Invocation, shared *missionSetup, step *experiment.Step, file string) error {
	own := *shared
	if err := own.addWeather(in, []string{file}); err != nil {
		return notice.New(notice.Unreadable, "values", "--values %s: %w", file, err)
	}
	step.Supply, shared.weatherVaries = own.supply, true
	if err := step.Check(); err != nil {
		return notice.New(notice.Unreadable, "values", "--values %s: %w", file, err)
	}
	step.Value, step.Label = step.DailyHarvest(), file
	return nil
}

func plottedPoint(p experiment.Point, timed bool) plots.MissionPoint {
	point := plots.MissionPoint{Value: p.Value, Schemes: p.Schemes}
	if b := p.Bounds; b != nil {
		point.Bounds = &plots.MissionBounds{Schedule: b.Schedule, Upper: b.Upper, Ideal: b.Ideal}
		if timed {
			point.Bounds.Seconds = &plots.MissionSeconds{Real: b.Seconds, Ideal: b.IdealSeconds}
		}
	}
	return point
}
