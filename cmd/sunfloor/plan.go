package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

func planCommand() *command {
	return &command{
		name: "plan", args: "[WEATHER...]",
		summary: "find the power that a node can count on, and write its firmware table",
		about: "Finds the floor, builds the table and replays it through every hour of the weather. Writes\n" +
			"report.html, plan.json, sunfloor_lut.h and sunfloor_lut.go. Exits 3 if the floor is under --load.",
		example: "sunfloor plan cambridge.csv --panel 0.5W --tilt 60 --battery 3000mAh@3.7V --out out",
		flags: append(planFlags(), plotFlag("harvest, use and charge over time"),
			figureFlag("plot-table", "the table as a heat map"), figureFlag("plot-charge", "the charge by day of the year")),
		run: func(in *invocation) error { return runPlan(in, true) },
	}
}

// leastTableBytes holds one row with the ramp and the floor.
const leastTableBytes = 12

func planFlags() []option {
	return slices.Concat(
		[]option{batteryFlag(), textFlag("out", "out", "write the files into this `DIR`")},
		withBestTilt(hardwareFlags()), dutyFlags("the power that the node needs"), termsFlags(),
		[]option{
			choiceFlag("controller", string(plan.Guard), "the policy in the table", string(plan.Guard), string(plan.FiniteHorizon)),
			countFlag("table-bytes", strconv.Itoa(lut.DefaultBytes), "the largest size of the table"),
			tableUnitFlag(),
			textFlag("name", "sunfloor", "`PREFIX` of the generated files and C names, and the Go package"),
		},
		siteFlags())
}

func tableUnitFlag() option {
	return choiceFlag("table-unit", string(lut.Microwatt), "the table's unit", string(lut.Microwatt), string(lut.Nanowatt))
}

type planResult struct {
	envelope
	plan.Summary
	Files []string `json:"files"`
}

func (r *planResult) summarize(w io.Writer) {
	printStatement(w, r.Statement())
	printWritten(w, r.Files)
}

func (in *invocation) planRequest() (request plan.Request, err error) {
	request = plan.Request{
		BestTilt:   in.text("tilt") == "best",
		Controller: plan.Controller(in.text("controller")),
		TableBytes: in.count("table-bytes"),
		TableUnit:  lut.Unit(in.text("table-unit")),
		Firmware:   plan.Firmware{Name: in.text("name"), Active: in.number("active"), AwakeSeconds: in.duration("awake").Seconds()},
	}
	if !in.given("battery") {
		return request, in.usageError("give --battery, such as 10Wh or 3000mAh@3.7V")
	}
	if request.TableBytes < leastTableBytes || in.text("out") == "" {
		return request, in.usageError(fmt.Sprintf("--table-bytes must be at least %d, and --out must name a folder", leastTableBytes))
	}
	if err := (lut.Source{Name: request.Firmware.Name}).Validate(); err != nil {
		return request, badUsage(fmt.Errorf("--name: %w", err))
	}
	if request.Controller == plan.FiniteHorizon {
		request.Omega = in.optional("omega")
	} else if in.given("omega") && (len(in.files) > 0 || in.given("monthly")) {
		in.warn("--omega is ignored: the guard takes the light from the weather itself")
	}
	if request.Terms, err = in.terms(); err != nil {
		return request, err
	}
	if request.Weather, err = in.siteWeather(in.files); err != nil {
		return request, err
	}
	request.Hardware, err = in.hardware(request.Weather.Record)
	return request, err
}

func runPlan(in *invocation, withReport bool) error {
	load, err := in.load()
	if err != nil {
		return err
	}
	request, err := in.planRequest()
	if err != nil {
		return err
	}
	made, err := plan.Make(request)
	if err != nil {
		return withRemedy(err, in.files)
	}
	in.warn(made.Warnings...)
	files := tableFiles(in.text("out"), &made.Plan)
	if withReport {
		made.Warnings = in.warnings // the report gives the reader's too
		files = append([]safefile.File{
			in.reportFile(plots.PlanReport(made, in.reproduction())),
			{Path: filepath.Join(in.text("out"), "plan.json"), Write: made.WriteJSON},
		}, files...)
	}
	files = append(files,
		plotFile(in.text("plot"), func() plots.Figure { return plots.Replay(made) }),
		plotFile(in.text("plot-table"), func() plots.Figure { return plots.Table(&made.Plan) }),
		plotFile(in.text("plot-charge"), func() plots.Figure {
			return plots.ChargeByDayOfYear(made.Run.Days, made.Hardware.Node().Store.Aged())
		}))
	if err := in.finishPlan(&made.Plan, files); err != nil {
		return err
	}
	if made.Floor() < load*(1-1e-12) {
		return unmet(fmt.Errorf("the floor of %s is under the load of %s; sunfloor size finds the battery or panel that carries it",
			quantity.Down(made.Floor(), "W"), quantity.Up(load, "W")))
	}
	return nil
}

func tableFiles(folder string, p *plan.Plan) []safefile.File {
	source := p.Source()
	stem := filepath.Join(folder, source.Name+"_lut")
	return []safefile.File{
		{Path: stem + ".h", Write: func(w io.Writer) error { return p.Table.WriteC(w, source) }},
		{Path: stem + ".go", Write: func(w io.Writer) error { return p.Table.WriteGo(w, source) }},
	}
}

func (in *invocation) finishPlan(p *plan.Plan, files []safefile.File) error {
	if err := in.write(files...); err != nil {
		return err
	}
	r := &planResult{Summary: p.Summary, Files: pathsOf(files)}
	return in.print(r)
}
