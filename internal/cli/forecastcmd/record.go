package forecastcmd

import (
	"errors"
	"slices"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

func readRecord(in *command.Invocation) (*experiment.Record, error) {
	record, err := readAnyUnit(in)
	if err != nil {
		return nil, err
	}
	step, err := experiment.Step(record)
	if err != nil {
		return nil, err
	}
	if step%record.Step != 0 {
		in.Warnf(notice.Doubtful, "", "samples every %s are spread over steps of %s; that smooths them and lowers every error a little",
			quantity.Span(record.Step), quantity.Span(step))
	}
	if record.Typical {
		in.Warnf(notice.Doubtful, "", "this is a typical year, put together from months of several, not weather as it happened")
	}
	harvester, err := inputs.Harvester(in, record)
	if err != nil {
		return nil, err
	}
	r, err := experiment.NewRecord(record, harvester)
	if err != nil {
		return nil, inputs.WithHarvesterRemedy(err)
	}
	if r.Filled {
		in.Warnf(notice.Repaired, "",
			"forecasting does not use filled samples: predictors do not see them, and no interval with one is scored")
	}
	return r, nil
}

// readAnyUnit reads a column that has no unit as light: an error in percent is the
// same for anything that the harvest is proportional to. Tasks need real energy.
func readAnyUnit(in *command.Invocation) (*trace.Record, error) {
	record, err := inputs.ReadWeather(in, in.Files)
	if !errors.Is(err, trace.ErrNoUnit) || in.Text("study") == "tasks" || slices.Contains(in.Files, "-") {
		return record, err
	}
	in.Values["unit"] = command.Value{Text: "lux"}
	if record, again := inputs.ReadWeather(in, in.Files); again == nil {
		in.Warnf(notice.Assumed, "unit",
			"the values have no unit, so the harvest is taken to be proportional to them; if they are wind speeds, give --unit m/s")
		return record, nil
	}
	return nil, err
}
