package deploy

import (
	"io"
	"path/filepath"
	"slices"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

func PlanCommand() *command.Command {
	return &command.Command{
		Name: "plan", Args: "[WEATHER...]",
		Summary: "find the power that a node can count on, and write its firmware table",
		About: "Finds the floor, builds the table and replays it through every hour of the weather. Writes\n" +
			"report.html, plan.json, sunfloor_lut.h and sunfloor_lut.go. Exits 3 if the floor is under --load.",
		Example: "sunfloor plan cambridge.csv --panel 0.5W --tilt 60 --battery 3000mAh@3.7V --out out",
		Flags: append(PlanFlags(), command.PlotFlag("harvest, use and charge over time"),
			command.FigureFlag("plot-table", "the table as a heat map"), command.FigureFlag("plot-charge", "the charge by day of the year")),
		Run: func(in *command.Invocation) error { return runPlan(in, true) },
	}
}

// PlanFlags are those of plan and lut, and the page's fields.
func PlanFlags() []command.Option {
	return command.First(slices.Concat(
		[]command.Option{inputs.BatteryFlag(), command.TextFlag("out", "out", "write the files into this `DIR`")},
		inputs.WithBestTilt(inputs.HardwareFlags()), inputs.DutyFlags("the power that the node needs"), inputs.TermsFlags(),
		command.Group("Firmware",
			command.ChoiceFlag("controller", string(plan.Guard), "the policy in the table", string(plan.Guard), string(plan.FiniteHorizon)),
		), firmwareFlags(),
		inputs.SiteFlags()), "panel", "tilt", "battery", "charger", "load")
}

func tableUnitFlag() command.Option {
	return command.ChoiceFlag("table-unit", string(lut.Microwatt), "the table's unit", string(lut.Microwatt), string(lut.Nanowatt))
}

type planResult struct {
	command.Envelope
	plan.Summary
	*plan.Advice          // nil for a stored plan
	Files        []string `json:"files"`

	statement plan.Statement
}

func (r *planResult) Summarize(w io.Writer) {
	command.PrintStatement(w, r.statement)
	command.PrintWritten(w, r.Files)
}

// PlanRequest reads PlanFlags. It asks for the weather only once the other flags are known to be sound.
func PlanRequest(in *command.Invocation, weather func() (plan.Weather, error)) (request plan.Request, err error) {
	request = plan.Request{
		BestTilt:   in.Text("tilt") == "best",
		Controller: plan.Controller(in.Text("controller")),
	}
	if !in.Given("battery") {
		return request, in.UsageError("battery", "give --battery, such as 10Wh or 3000mAh@3.7V")
	}
	if err := applyFirmware(in, &request); err != nil {
		return request, err
	}
	if request.Controller == plan.FiniteHorizon {
		request.Omega = in.Optional("omega")
	} else if len(in.Files) > 0 || in.Given("monthly") {
		in.Ignore("the guard takes the light from the weather itself", "omega")
	}
	if request.Terms, err = inputs.Terms(in); err != nil {
		return request, err
	}
	if request.Weather, err = weather(); err != nil {
		return request, err
	}
	request.Follower = inputs.Follower{In: in, Record: request.Weather.Record}
	request.Hardware, err = inputs.Hardware(in, request.Weather.Record)
	return request, err
}

// MakePlan passes on the plan's warnings, and gives the plan all those of the invocation for its report.
func MakePlan(in *command.Invocation, request plan.Request) (*plan.Result, error) {
	made, err := plan.MakeContext(in.Ctx, request)
	if err != nil {
		return nil, inputs.WithRemedy(err, in.Files)
	}
	in.Warn(made.Notices...)
	made.Notices, made.Warnings = in.Notices, notice.Messages(in.Notices)
	return made, nil
}

// PlanFiles are the report, plan.json and the table's sources.
func PlanFiles(in *command.Invocation, made *plan.Result) []safefile.File {
	return append([]safefile.File{
		in.ReportFile(plots.PlanReport(made, in.Reproduction())),
		{Path: filepath.Join(in.Text("out"), "plan.json"), Write: made.WriteJSON},
	}, sourceFiles(in, &made.Plan)...)
}

func runPlan(in *command.Invocation, withReport bool) error {
	load, err := inputs.Load(in)
	if err != nil {
		return err
	}
	request, err := PlanRequest(in, func() (plan.Weather, error) { return inputs.SiteWeather(in, in.Files) })
	if err != nil {
		return err
	}
	made, err := MakePlan(in, request)
	if err != nil {
		return err
	}
	files := sourceFiles(in, &made.Plan)
	if withReport {
		files = PlanFiles(in, made)
	}
	files = append(files,
		in.PlotFile("plot", func() plots.Figure { return plots.Replay(made) }),
		in.PlotFile("plot-table", func() plots.Figure { return plots.Table(&made.Plan) }),
		in.PlotFile("plot-charge", func() plots.Figure {
			return plots.ChargeByDayOfYear(made.Run.Days, made.Hardware.Node().Store.Aged())
		}))
	if err := printPlan(in, &planResult{Summary: made.Summary, Advice: &made.Advice, statement: made.Statement()}, files); err != nil {
		return err
	}
	if !made.Verdict(load).Carries() {
		return notice.New(notice.Unmet, "load",
			"the floor of %s is under the load of %s; sunfloor size finds the battery or panel that carries it",
			quantity.Down(made.Floor(), "W"), quantity.Up(load, "W"))
	}
	return nil
}

func printPlan(in *command.Invocation, r *planResult, files []safefile.File) error {
	if err := in.Write(files...); err != nil {
		return err
	}
	r.Files = command.PathsOf(files)
	return in.Print(r)
}
