package faircmd

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plots"
)

func budgetCommand() *command.Command {
	return &command.Command{
		Name:    "budget",
		Summary: "a record's daily light, its daily profile, and the bit rate that it pays for",
		Args:    "FILE...",
		About: "Sums up the record's whole days, as the paper's Table II does. Without --panel the cell is the\n" +
			"paper's: 10 cm2 at 1%, with no further loss.",
		Example: "sunfloor fair budget office.tsv --unit lux --plot budget.png",
		Flags: slices.Concat(command.Group("Budget",
			command.DurationFlag("step", "", "the length of the profile's slots (default: 30min, or the file's step if longer)"),
			command.EnergyFlag("bit", "1nJ", "the cost of a bit"),
		), []command.Option{
			command.CSVFlag("the daily profile"),
			command.PlotFlag("each day's total and the daily profile"),
		}, inputs.HarvesterFlags(), inputs.WeatherFlags()),
		Run: func(in *command.Invocation) error { return (&run{Invocation: in}).budget() },
	}
}

type budgetResult struct {
	common
	Days    int          `json:"days"`
	Light   *lightBudget `json:"light"` // null unless the record holds light
	Mean    float64      `json:"mean_wh_day"`
	Dev     float64      `json:"deviation_wh_day"`
	Lowest  float64      `json:"lowest_wh_day"`
	BitRate float64      `json:"rate_bit_s"`

	Profile    []float64 `json:"profile_wh"`
	ProfileDev []float64 `json:"profile_deviation_wh"`

	first, last time.Time
}

type lightBudget struct {
	Mean       float64   `json:"mean_j_cm2_day"`
	Dev        float64   `json:"deviation_j_cm2_day"`
	Profile    []float64 `json:"profile_j_cm2"`
	ProfileDev []float64 `json:"profile_deviation_j_cm2"`
}

func (f *run) budget() error {
	if f.Number("bit") == 0 {
		return f.UsageError("bit", "--bit must be above zero")
	}
	record, err := inputs.ReadWeather(f.Invocation, f.Files)
	if err != nil {
		return err
	}
	step, err := f.step(max(30*time.Minute, record.Step))
	if err != nil {
		return err
	}
	harvester, err := inputs.Harvester(f.Invocation, record)
	if err != nil {
		return err
	}
	light := isLight(record)
	if light && !f.Given("panel") {
		harvester.Panel = f.papersCell(harvester.Panel)
	}
	harvest, err := f.gather(record, harvester, step)
	if err != nil {
		return err
	}
	f.assumeHarvester(record, harvester)
	f.assume(f.Text("bit") + " a bit, no other draw, and a store large enough to even out the days")
	b, err := experiment.NewBudget(harvest, step)
	if err != nil {
		return err
	}
	if len(b.Starts) == 1 {
		f.Warnf(notice.Doubtful, "", "the record holds one whole day, so the deviations are given as zero")
	}

	r := &budgetResult{
		common: common{Step: step.Seconds(), Assumed: f.assumed},
		Days:   len(b.Starts), Mean: b.Mean, Dev: b.Deviation, Lowest: b.Lowest(), BitRate: fair.BitRate(b.Mean, f.Number("bit")),
		Profile: b.Profile, ProfileDev: b.ProfileDeviation, first: b.Starts[0], last: b.Starts[len(b.Starts)-1],
	}
	header, columns := []string{"time", "harvest (Wh)", "harvest deviation (Wh)"}, [][]float64{b.Profile, b.ProfileDeviation}
	if light {
		var joules experiment.Budget
		if b, joules, err = experiment.LightBudget(record, harvester.Panel, step); err != nil {
			return err
		}
		r.Light = &lightBudget{joules.Mean, joules.Deviation, joules.Profile, joules.ProfileDeviation}
		header, columns = append(header, "light (J/cm2)", "light deviation (J/cm2)"), append(columns, joules.Profile, joules.ProfileDeviation)
	}
	err = f.Write(
		command.CSVFile(f.Text("csv"), header, numberRows(len(b.Profile), slotTime(experiment.Period{Step: step}), columns...)),
		f.PlotFile("plot", func() plots.Figure { return plots.FairBudget(b.Starts, b.Totals, b.Budget, light) }))
	if err != nil {
		return err
	}
	return f.Print(r)
}

// papersCell puts the paper's cell in a panel's place. It keeps only the losses that were given.
func (f *run) papersCell(p node.Panel) node.Panel {
	f.assume("the paper's cell of 10 cm2 at 1% (--panel gives your own)")
	p.Peak, p.Snow, p.Glancing = experiment.PapersCell, p.Snow && f.Given("snow"), p.Glancing && f.Given("glancing")
	for flag, loss := range map[string]*float64{"panel-loss": &p.Loss, "dim-loss": &p.DimLoss, "heat-loss": &p.HeatLoss} {
		if !f.Given(flag) {
			*loss = 0
		}
	}
	return p
}

func (r *budgetResult) Summarize(w io.Writer) {
	joules := energyUnit{"J", experiment.JoulesPerWh}
	rows := []string{fmt.Sprintf("Whole days\t%d, from %s to %s", r.Days, r.first.Format(time.DateOnly), r.last.Format(time.DateOnly))}
	if r.Light != nil {
		rows = append(rows, fmt.Sprintf("Light\t%s J/cm2 a day, deviation %s", quantity.Digits(r.Light.Mean), quantity.Digits(r.Light.Dev)))
	}
	r.printRows(w, append(rows,
		fmt.Sprintf("Harvest\t%s a day (%s), deviation %s, lowest day %s", joules.down(r.Mean), quantity.Down(r.Mean/24, "W"), joules.up(r.Dev), joules.down(r.Lowest)),
		"Bit rate\t"+bitRate(r.BitRate)+" around the clock")...)
}
