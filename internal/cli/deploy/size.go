package deploy

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

func SizeCommand() *command.Command {
	return &command.Command{
		Name: "size", Args: "[WEATHER...]",
		Summary: "find the battery and panel that carry a load",
		About: "With --panel it finds the least battery, with --battery the least panel, and with neither the\n" +
			"cheapest pair. With both it checks the design. Exits 3 if the load cannot be carried.",
		Example: "sunfloor size cambridge.csv --panel 2W --tilt best --load 40mW --voltage 3.7V\n" +
			"sunfloor size cambridge.csv --sleep 10uA@3.3V --active 40mA@3.3V --awake 3s --period 5min --panel-price 6 --battery-price 0.8",
		Flags: append(sizeFlags(), command.TextFlag("out", "", "write report.html into this `DIR`"),
			command.CSVFlag("the curve of panel against battery"), command.PlotFlag("that curve")),
		Run: runSize,
	}
}

func sizeFlags() []command.Option {
	return command.First(slices.Concat(inputs.DutyFlags("the mean power that the node needs"),
		command.Group("Load", command.SwitchFlag("always-on", "the load is fixed and reads no table, as in a repeater")),
		[]command.Option{inputs.BatteryFlag()}, command.Group("Firmware", tableUnitFlag()),
		command.Group("Prices",
			command.NumberFlag("panel-price", "", "`PRICE` of one watt of panel (default: 2, in US dollars)"),
			command.NumberFlag("battery-price", "", "`PRICE` of one watt-hour of battery (default: the chemistry's, such as 0.5 for li-ion)")),
		inputs.WithBestTilt(inputs.HardwareFlags()), inputs.TermsFlags(), inputs.SiteFlags()), "load", "panel", "tilt", "battery", "charger")
}

type sizeResult struct {
	command.Envelope
	*plan.Sizing
	Files []string `json:"files"`
}

func (r *sizeResult) Summarize(w io.Writer) {
	command.PrintStatement(w, r.Statement())
	for _, listing := range r.Tables() {
		command.PrintListing(w, listing)
	}
	if len(r.Files) > 0 {
		fmt.Fprintln(w)
		command.PrintWritten(w, r.Files)
	}
}

func sizeRequest(in *command.Invocation) (request plan.SizeRequest, err error) {
	request = plan.SizeRequest{
		BestTilt:     in.Text("tilt") == "best",
		TableUnit:    lut.Unit(in.Text("table-unit")),
		Curve:        in.Given("out") || in.Given("csv") || in.Given("plot"),
		PanelPrice:   in.Number("panel-price"),
		BatteryPrice: in.Number("battery-price"),
	}
	if request.Load, err = inputs.Load(in); err != nil {
		return request, err
	}
	if request.Load == 0 {
		return request, in.UsageError("load", "give a load above zero, like --load 40mW, or as --sleep, --active, --awake and --period")
	}
	if request.Load < in.Number("sleep") || (in.Given("max-load") && request.Load > in.Number("max-load")) {
		return request, in.UsageError("load", "the load must lie between --sleep and --max-load")
	}
	for _, name := range []string{"panel", "battery", "panel-price", "battery-price"} {
		if in.Given(name) && in.Number(name) == 0 {
			return request, in.UsageError(name, "--%s must be above zero; else leave it out", name)
		}
	}
	if request.Terms, err = inputs.Terms(in); err != nil {
		return request, err
	}
	request.Terms.AlwaysOn = in.On("always-on")
	if request.Weather, err = inputs.SiteWeather(in, in.Files); err != nil {
		return request, err
	}
	request.Follower = inputs.Follower{In: in, Record: request.Weather.Record}
	request.Hardware, err = inputs.Hardware(in, request.Weather.Record)
	if !in.Given("panel") {
		request.Hardware.Harvester.Panel.Peak = 0 // it is sought, even if the file is of a system with a size
	}
	if rate := request.Hardware.Chemistry.FrostRate; err == nil && rate > 0 && inputs.FrostInAmperes(in) {
		in.Warnf(notice.Assumed, "frost-current", "the frost current is taken to grow with the battery, so with another size "+
			"that is named here, give it as --frost-current %.3gC", rate)
	}
	request.Voltage = request.Hardware.Voltage
	return request, err
}

func runSize(in *command.Invocation) error {
	request, err := sizeRequest(in)
	if err != nil {
		return err
	}
	sizing, err := plan.SizeContext(in.Ctx, request)
	if err != nil {
		return inputs.WithRemedy(err, in.Files)
	}
	in.Warn(sizing.Notices...)
	sizing.Notices, sizing.Warnings = in.Notices, notice.Messages(in.Notices)
	if in.Given("csv") && len(sizing.Curve) == 0 {
		return in.UsageError("csv", "--csv writes the curve of panel against battery, and this weather has none")
	}
	files := []safefile.File{
		command.CSVFile(in.Text("csv"), []string{"panel_w", "battery_wh", "price"}, func(add command.AddRow) {
			for _, d := range sizing.Curve {
				add(csvcell.Number(d.Panel), csvcell.Number(d.Battery), csvcell.Number(d.Price))
			}
		}),
		in.PlotFile("plot", func() plots.Figure { return plots.SizingCurve(sizing) }),
	}
	if in.Given("out") {
		files = append(files, in.ReportFile(plots.SizeReport(sizing, in.Reproduction(), planLine(in, sizing))))
	}
	if err := in.Write(files...); err != nil {
		return err
	}
	if err := in.Print(&sizeResult{Sizing: sizing, Files: command.PathsOf(files)}); err != nil || sizing.Carries {
		return err
	}
	remedy := "a larger panel"
	if sizing.Battery > 0 {
		remedy = "a battery of " + quantity.Up(sizing.Battery, "Wh")
	}
	return notice.New(notice.Unmet, "load", "the design's floor of %s is under the load; it takes %s",
		quantity.Down(sizing.FloorMW/1000, "W"), remedy)
}

// planLine is the command line that plans the sized design.
func planLine(in *command.Invocation, sizing *plan.Sizing) string {
	planning := *in
	planning.Path = []string{"sunfloor", "plan"}
	planning.Settings = slices.DeleteFunc(slices.Clone(in.Settings), func(s command.Setting) bool {
		return !slices.Contains(command.OptionNames(PlanFlags()), s.Name)
	})
	for _, found := range []struct {
		name, unit string
		amount     float64
	}{{"panel", "W", sizing.Panel}, {"battery", "Wh", sizing.Battery}} {
		if !in.Given(found.name) && found.amount > 0 {
			planning.Settings = append(planning.Settings, command.Setting{Name: found.name, Text: strconv.FormatFloat(found.amount, 'f', -1, 64) + found.unit})
		}
	}
	return planning.Reproduction()
}
