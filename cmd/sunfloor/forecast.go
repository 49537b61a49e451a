package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/sunfloor/sunfloor/plots"
)

// A study is one of the questions that the forecast command can answer.
type study struct {
	flags func() []option // those that only this study reads
	run   func(*invocation, *harvestRecord) (studyResult, error)
}

type studyResult interface {
	result
	table() (header []string, rows [][]string)
	figure() plots.Figure
}

var studies = map[string]study{
	"horizons": {horizonStudyFlags, runHorizonStudy},
	"slots":    {slotStudyFlags, runSlotStudy},
	"daily":    {func() []option { return nil }, runDailyStudy},
	"tasks":    {taskStudyFlags, runTaskStudy},
}

// The paper's harvesters. Errors in percent do not depend on their size.
var forecastDefaults = map[string]string{"panel": "136mW", "turbine": "5cm"}

func forecastCommand() *command {
	flags := []option{
		choiceFlag("study", "horizons", "what to measure", "horizons", "slots", "daily", "tasks"),
		countFlag("tune-days", "", "the first `N` days tune the parameters, and the rest are scored (default: a third, at most a year)"),
	}
	for _, o := range slices.Concat(horizonStudyFlags(), slotStudyFlags(), taskStudyFlags(), weatherFlags(), harvesterFlags()) {
		if fallback, ok := forecastDefaults[o.name]; ok {
			o.fallback = fallback
		}
		if !slices.Contains(optionNames(flags), o.name) {
			flags = append(flags, o)
		}
	}
	return &command{
		name:    "forecast",
		summary: "compare short-term predictors of the harvest on a record of sun, wind or indoor light",
		args:    "FILE...",
		about: `Each predictor is tuned on the early days of the record and scored on the later ones, by its absolute
error in percent of the harvest (MADP). The studies are
  horizons  the error from 5 minutes to 2 hours ahead, with each predictor's memory and arithmetic
  slots     the same for several numbers of slots a day
  daily     the error a day ahead, with and without separate weekdays and weekends
  tasks     what prediction gains a supercapacitor node that is offered costly tasks`,
		example: `sunfloor forecast logger.csv --plot errors.svg
sunfloor forecast logger.csv --study slots --horizons 10min,1h --predictors pro-energy,pro-energy-vlt
sunfloor forecast station.txt --study tasks --panel 100mW --battery 25F@2.7V`,
		flags: append(flags, csvFlag("the results"), plotFlag("the results")),
		run:   runForecast,
	}
}

func runForecast(in *invocation) error {
	name := in.text("study")
	own := optionNames(studies[name].flags())
	for _, other := range slices.Sorted(maps.Keys(studies)) {
		for _, o := range studies[other].flags() {
			if in.given(o.name) && !slices.Contains(own, o.name) {
				in.warn(fmt.Sprintf("--%s is ignored: --study %s does not use it", o.name, name))
			}
		}
	}
	record, err := in.readHarvestRecord()
	if err != nil {
		return err
	}
	r, err := studies[name].run(in, record)
	if err != nil {
		return err
	}
	header, rows := r.table()
	if err := in.write(csvFile(in.text("csv"), header, slices.Values(rows)), plotFile(in.text("plot"), r.figure)); err != nil {
		return err
	}
	return in.print(r)
}
