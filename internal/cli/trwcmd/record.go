package trwcmd

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/trw"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plots"
	"github.com/sunfloor/sunfloor/trw"
)

// recordFlags are those that make sense only with weather.
func recordFlags() []command.Option {
	return []command.Option{
		command.PowerFlag("load", "", "the node's mean draw, such as 40mW or 1.2Wh/d (default: the optimal load for --battery)"),
		command.ChoiceFlag("fit", string(trw.Counted), "how the trinomial walk follows from the surplus", string(trw.Counted), string(trw.Matched)),
		command.EnergyFlag("dull", "", "harvest under which a day is dull (default: a day's load)"),
		command.CountFlag("lags", "20", "lags of the dull days' autocorrelation"),
		command.CountFlag("seed", "1", "seed of the generated traces"),
		command.CSVFlag("the real and the generated charge"),
		command.PlotFlag("days lost against the battery"),
		command.FigureFlag("plot-dull", "the dull days' autocorrelation and bursts"),
		command.FigureFlag("plot-traces", "the generated traces and their errors"),
		command.FigureFlag("plot-optimum", "pi_opt against load and battery"),
	}
}

func runOnRecord(in *command.Invocation) error {
	if !in.Given("load") && !in.Given("battery") {
		return in.UsageError("load", "give --load, --battery or both")
	}
	for _, name := range []string{"csv", "plot-traces", "plot-optimum"} {
		if in.Given(name) && !in.Given("battery") {
			return in.UsageError(name, "--%s needs --battery", name)
		}
	}
	if in.Count("lags") > experiment.MostLags {
		return in.UsageError("lags", "--lags %d is over the limit of %d, ten years", in.Count("lags"), experiment.MostLags)
	}
	record, panel, err := readDays(in)
	if err != nil {
		return err
	}
	request := experiment.Request{
		Record: record, Name: in.Files[0], Load: 24 * in.Number("load"), Battery: in.Number("battery"), States: in.Number("states"),
		Target: in.Number("target"), Fit: trw.Method(in.Text("fit")), Delta: in.Number("delta"), Dull: in.Number("dull"), Lags: in.Count("lags"),
		Seed: uint64(in.Count("seed")), NeedTraces: in.Given("csv") || in.Given("plot-traces"),
	}
	report, err := experiment.Compare(request)
	in.Warn(report.Warnings...)
	if err != nil {
		return err
	}
	if err := writeFiles(in, request, report); err != nil {
		return err
	}
	if err := in.Print(&recordResult{Report: report, panel: panel}); err != nil {
		return err
	}
	if in.Given("load") && report.Sizes == nil {
		return notice.New(notice.Unmet, "load",
			"no battery sustains a load of %s a day on a mean harvest of %s; lower --load or enlarge the panel",
			quantity.WattHours(report.Load), quantity.WattHours(report.MeanHarvest))
	}
	return nil
}

// readDays also words the panel, if the weather needs one.
func readDays(in *command.Invocation) (days experiment.Record, panel string, err error) {
	record, err := inputs.ReadWeather(in, in.Files)
	if err != nil {
		return days, panel, err
	}
	step, err := experiment.Step(record.Step)
	if err != nil {
		return days, panel, fmt.Errorf("%s: %w", in.Files[0], err)
	}
	harvest, err := inputs.Harvest(in, record, step)
	if err != nil {
		return days, panel, err
	}
	if days, err = experiment.NewRecord(harvest); err != nil {
		return days, panel, fmt.Errorf("%s: %w", in.Files[0], err)
	}
	const fewYears = 5
	if record.Typical {
		in.Warnf(notice.Doubtful, "", "a typical year has no bad winter, so these batteries are too small for real ones")
	} else if len(days.Days) < fewYears*365 {
		in.Warnf(notice.Doubtful, "", "the record has only %d days; under %d years it is unlikely to hold a bad winter",
			len(days.Days), fewYears)
	}
	harvester, err := inputs.Harvester(in, record)
	if p := harvester.Panel; p.Peak > 0 {
		panel = fmt.Sprintf("The panel gives %s at its peak, is tilted by %g degrees and loses %s.", quantity.Watts(p.Peak), p.Tilt, inputs.PanelLosses(p, record))
	}
	return days, panel, err
}

func writeFiles(in *command.Invocation, r experiment.Request, report *experiment.Report) error {
	v := report.Validation
	header := []string{"date", "real"}
	for _, t := range v.Traces {
		header = append(header, t.Name)
	}
	rows := func(add command.AddRow) {
		for i, charge := range v.Real {
			row := []string{r.Dates[v.Start+i].Format(time.DateOnly), csvcell.Number(charge)}
			for _, t := range v.Traces {
				row = append(row, csvcell.Number(t.Charge[i]))
			}
			add(row...)
		}
	}
	return in.Write(
		command.CSVFile(in.Text("csv"), header, rows),
		in.PlotFile("plot", func() plots.Figure { return plots.WalkLosses(r.Days, report.Load, r.Target) }),
		in.PlotFile("plot-dull", func() plots.Figure { return plots.DullDays(report.Dullness) }),
		in.PlotFile("plot-traces", func() plots.Figure { return plots.WalkTraces(v) }),
		in.PlotFile("plot-optimum", func() plots.Figure { return plots.WalkOptimum(r.Days, r.Battery, r.Fit, r.Delta) }),
	)
}
