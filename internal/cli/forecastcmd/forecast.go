// Package forecastcmd is the forecast command: four studies of short-term
// predictors, each with its flags, words, table and figure. internal/experiment/forecast
// does the computing. Open forecast.go first.
package forecastcmd

import (
	"maps"
	"slices"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/plots"
)

// A study is one of the questions that the forecast command can answer.
type study struct {
	flags func() []command.Option // those that only this study reads
	run   func(*command.Invocation, experiment.Study, []program.Program) (studyResult, error)
}

type studyResult interface {
	command.Result
	table() (header []string, rows [][]string)
	figure() plots.Figure
}

var studies = map[string]study{
	"horizons": {horizonStudyFlags, runHorizonStudy},
	"slots":    {slotStudyFlags, runSlotStudy},
	"daily":    {func() []command.Option { return nil }, runDailyStudy},
	"tasks":    {taskStudyFlags, runTaskStudy},
}

// The paper's harvesters. Errors in percent do not depend on their size.
var harvesterDefaults = map[string]string{"panel": "136mW", "turbine": "5cm"}

// Command returns the forecast command.
func Command() *command.Command {
	flags := command.Group("The study",
		command.ChoiceFlag("study", "horizons", "what to measure", "horizons", "slots", "daily", "tasks"),
		command.CountFlag("tune-days", "", "the first `N` days tune the parameters, and the rest are scored (default: a third, at most a year)"),
		command.SwitchFlag("published", "tune nothing: use the published parameters, and our defaults where there are none"),
	)
	for _, o := range slices.Concat(
		command.Group("The study", append(horizonStudyFlags(), slotStudyFlags()...)...), inputs.ProgramFlags("a predictor"),
		command.Group("Tasks", taskStudyFlags()...), inputs.WeatherFlags(), inputs.HarvesterFlags(),
	) {
		if fallback, ok := harvesterDefaults[o.Name]; ok {
			o.Fallback = fallback
		}
		if !slices.Contains(command.OptionNames(flags), o.Name) {
			flags = append(flags, o)
		}
	}
	return &command.Command{
		Name:    "forecast",
		Summary: "compare short-term predictors of the harvest on a record of sun, wind or indoor light",
		Args:    "FILE...",
		About: `Each predictor is tuned on the early days of the record and scored on the later ones, by its absolute
error in percent of the harvest (MADP). The studies are
  horizons  the error from 5 minutes to 2 hours ahead, with each predictor's memory and arithmetic
  slots     the same for several numbers of slots a day
  daily     the error a day ahead, with and without separate weekdays and weekends
  tasks     what prediction gains a supercapacitor node that is offered costly tasks`,
		Example: `sunfloor forecast logger.csv --plot errors.svg
sunfloor forecast logger.csv --study slots --horizons 10min,1h --predictors pro-energy,pro-energy-vlt
sunfloor forecast station.txt --study tasks --panel 100mW --battery 25F@2.7V
sunfloor forecast logger.csv --program 'mine=python3 predictor.py'`,
		Flags: append(flags, command.CSVFlag("the results"), command.PlotFlag("the results")),
		Run:   run,
	}
}

func run(in *command.Invocation) error {
	name := in.Text("study")
	own := command.OptionNames(studies[name].flags())
	for _, other := range slices.Sorted(maps.Keys(studies)) {
		for _, o := range studies[other].flags() {
			if !slices.Contains(own, o.Name) {
				in.Ignore("--study "+name+" does not use it", o.Name)
			}
		}
	}
	if in.Given("tune-days") && in.Count("tune-days") < forecast.MinEarlyDays {
		return in.UsageError("tune-days", "--tune-days must be at least %d", forecast.MinEarlyDays)
	}
	programs, err := inputs.Programs(in, append(allNames(), experiment.Smoothing, experiment.SmoothingSplitWeek)...)
	if err != nil {
		return err
	}
	record, err := readRecord(in)
	if err != nil {
		return err
	}
	bar := in.Progress("tuning and scoring predictors")
	s := experiment.Study{Record: record, TuneDays: in.Count("tune-days"), Published: in.On("published"), Warn: in.Warn, Progress: bar.Update}
	r, err := studies[name].run(in, s, programs)
	bar.Stop()
	if err != nil {
		return err
	}
	header, rows := r.table()
	table := command.CSVFile(in.Text("csv"), header, func(add command.AddRow) {
		for _, row := range rows {
			add(row...)
		}
	})
	if err := in.Write(table, in.PlotFile("plot", r.figure)); err != nil {
		return err
	}
	return in.Print(r)
}
