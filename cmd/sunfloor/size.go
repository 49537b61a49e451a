package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

func sizeCommand() *command {
	return &command{
		name: "size", args: "[WEATHER...]",
		summary: "find the battery and panel that carry a load",
		about: "With --panel it finds the least battery, with --battery the least panel, and with neither the curve\n" +
			"of one against the other. With both it checks the design. Exits 3 if the load cannot be carried.",
		example: "sunfloor size cambridge.csv --panel 2W --tilt best --load 40mW --voltage 3.7V\n" +
			"sunfloor size cambridge.csv --sleep 10uA@3.3V --active 40mA@3.3V --awake 3s --period 5min --panel-price 6 --battery-price 0.8",
		flags: append(sizeFlags(), textFlag("out", "", "write report.html into this `DIR`"),
			csvFlag("the curve of panel against battery"), plotFlag("that curve")),
		run: runSize,
	}
}

func sizeFlags() []option {
	return slices.Concat(dutyFlags("the mean power that the node needs"),
		[]option{
			batteryFlag(),
			amountFlag("voltage", "", "the battery's voltage, to state it in mAh too", "VOLTAGE", quantity.Voltage),
			tableUnitFlag(),
			numberFlag("panel-price", "", "`PRICE` of one watt of panel"),
			numberFlag("battery-price", "", "`PRICE` of one watt-hour of battery"),
		},
		withBestTilt(hardwareFlags()), termsFlags(), siteFlags())
}

type sizeResult struct {
	envelope
	*plan.Sizing
	Files []string `json:"files"`
}

func (r *sizeResult) summarize(w io.Writer) {
	printStatement(w, r.Statement())
	for _, listing := range r.Tables() {
		printListing(w, listing)
	}
	if len(r.Files) > 0 {
		fmt.Fprintln(w)
		printWritten(w, r.Files)
	}
}

func (in *invocation) sizeRequest() (request plan.SizeRequest, err error) {
	request = plan.SizeRequest{
		BestTilt:     in.text("tilt") == "best",
		TableUnit:    lut.Unit(in.text("table-unit")),
		Curve:        in.given("out") || in.given("csv") || in.given("plot"),
		PanelPrice:   in.number("panel-price"),
		BatteryPrice: in.number("battery-price"),
		Voltage:      cmp.Or(in.number("voltage"), quantity.StatedVoltage(in.text("battery"))),
	}
	if request.Load, err = in.load(); err != nil {
		return request, err
	}
	if request.Load == 0 {
		return request, in.usageError("give a load above zero, like --load 40mW, or as --sleep, --active, --awake and --period")
	}
	if (request.PanelPrice > 0) != (request.BatteryPrice > 0) {
		return request, in.usageError("give both --panel-price and --battery-price above zero, or neither")
	}
	if request.Load < in.number("sleep") || (in.given("max-load") && request.Load > in.number("max-load")) {
		return request, in.usageError("the load must lie between --sleep and --max-load")
	}
	for _, name := range []string{"panel", "battery"} {
		if in.given(name) && in.number(name) == 0 {
			return request, in.usageError("--" + name + " must be above zero; leave it out to have it found")
		}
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

func runSize(in *invocation) error {
	request, err := in.sizeRequest()
	if err != nil {
		return err
	}
	sizing, err := plan.Size(request)
	if err != nil {
		return withRemedy(err, in.files)
	}
	in.warn(sizing.Warnings...)
	sizing.Warnings = in.warnings
	if in.given("csv") && len(sizing.Curve) == 0 {
		return in.usageError("--csv writes the curve of panel against battery, and this weather has none")
	}
	files := []safefile.File{
		csvFile(in.text("csv"), []string{"panel_w", "battery_wh", "price"}, func(yield func([]string) bool) {
			for _, d := range sizing.Curve {
				if !yield([]string{csvNumber(d.Panel), csvNumber(d.Battery), csvNumber(d.Price)}) {
					return
				}
			}
		}),
		plotFile(in.text("plot"), func() plots.Figure { return plots.SizingCurve(sizing) }),
	}
	if in.given("out") {
		files = append(files, in.reportFile(plots.SizeReport(sizing, in.reproduction(), in.planLine(sizing))))
	}
	if err := in.write(files...); err != nil {
		return err
	}
	if err := in.print(&sizeResult{Sizing: sizing, Files: pathsOf(files)}); err != nil || sizing.Carries {
		return err
	}
	return unmet(fmt.Errorf("the design's floor of %s is under the load; it takes a battery of %s", quantity.Down(sizing.FloorMW/1000, "W"), quantity.Up(sizing.Battery, "Wh")))
}

// planLine is the command line that plans the sized design.
func (in *invocation) planLine(sizing *plan.Sizing) string {
	planning := *in
	planning.path = []string{"sunfloor", "plan"}
	planning.settings = slices.DeleteFunc(slices.Clone(in.settings), func(s setting) bool {
		return !slices.Contains(optionNames(planFlags()), s.name)
	})
	for _, found := range []struct {
		name, unit string
		amount     float64
	}{{"panel", "W", sizing.Panel}, {"battery", "Wh", sizing.Battery}} {
		if !in.given(found.name) && found.amount > 0 {
			planning.settings = append(planning.settings, setting{name: found.name, text: strconv.FormatFloat(found.amount, 'f', -1, 64) + found.unit})
		}
	}
	return planning.reproduction()
}
