// Package tracecmd is the trace command, which shows what was understood of weather
// files, plots them or writes them as a plain table. Start with trace.go.
package tracecmd

import (
	"fmt"
	"io"
	"text/tabwriter"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/plots"
	"github.com/sunfloor/sunfloor/trace"
)

func Command() *command.Command {
	return &command.Command{
		Name:    "trace",
		Summary: "show what was understood of weather files, plot it or convert it",
		Args:    "FILE...",
		About: "Reads files as every other command does, and shows the format, the columns that were used, place, span,\n" +
			"step, gaps, monthly means and the darkest spells. Files of weather services, crop models and loggers\n" +
			"are recognised by their content; any other table needs a time column and a column of values.\n" +
			"Several files are joined into one record, and - is standard input.",
		Example: "sunfloor trace POWER_Point_Daily.csv --plot site.png\n" +
			"sunfloor trace logger.xlsx --column Solar --unit W/m2 --tz Europe/Zurich --lat 46.5 --lon 8 --csv clean.csv",
		Flags: append(inputs.WeatherFlags(), command.CSVFlag("the record"), command.PlotFlag("the record")),
		Run:   runTrace,
	}
}

func runTrace(in *command.Invocation) error {
	record, err := inputs.ReadWeather(in, in.Files)
	if err != nil {
		return err
	}
	err = in.Write(
		safefile.File{Path: in.Text("csv"), Write: record.WriteCSV},
		in.PlotFile("plot", func() plots.Figure { return plots.Trace(record) }))
	if err != nil {
		return err
	}
	return in.Print(newTraceResult(record))
}

// Describe writes what the command prints about a record.
func Describe(w io.Writer, record *trace.Record) { newTraceResult(record).Summarize(w) }

type traceResult struct {
	command.Envelope
	Format      string     `json:"format"`
	Kind        trace.Kind `json:"kind"`
	Column      string     `json:"column"`
	Unit        string     `json:"unit"`
	Latitude    *float64   `json:"latitude"`
	Longitude   *float64   `json:"longitude"`
	Tilt        *float64   `json:"tilt"`
	Azimuth     *float64   `json:"azimuth"`
	Typical     bool       `json:"typical"`
	Temperature bool       `json:"has_temperature"`
	Components  bool       `json:"has_beam_and_diffuse"`

	First   string     `json:"first"`
	Last    string     `json:"last"`
	Step    float64    `json:"step_s"`
	Samples int        `json:"samples"`
	Missing int        `json:"missing"`
	Filled  int        `json:"filled"`
	LeftOut int        `json:"left_out"`
	Gaps    []traceGap `json:"gaps"`

	MeanLight *float64     `json:"mean_kwh_m2_day"`
	Mean      float64      `json:"mean"`
	MeanUnit  string       `json:"mean_unit"` // also of the monthly means and the spells
	Monthly   [12]*float64 `json:"monthly"`
	Darkest   []traceSpell `json:"darkest"`

	MeanTemperature *float64     `json:"mean_temperature_c"`
	Extras          []traceExtra `json:"extras"`
}

type traceExtra struct {
	Quantity string  `json:"quantity"`
	Column   string  `json:"column"`
	Unit     string  `json:"unit"`
	Mean     float64 `json:"mean"`
	MeanUnit string  `json:"mean_unit"`
}

type traceGap struct {
	First string `json:"first"`
	Last  string `json:"last"`
}

type traceSpell struct {
	Days  int     `json:"days"`
	First string  `json:"first"`
	Mean  float64 `json:"mean"`
}

func newTraceResult(record *trace.Record) *traceResult {
	s := record.Summarize()
	layout := time.RFC3339
	if record.Step >= 24*time.Hour {
		layout = time.DateOnly
	}
	r := &traceResult{
		Format: record.Format, Kind: record.Kind, Column: record.Column, Unit: record.Unit, Typical: record.Typical,
		Temperature: record.Stretches[0].Temperature != nil, Components: record.Stretches[0].Beam != nil,
		First: s.First.Format(layout), Last: s.Last.Format(layout), Step: record.Step.Seconds(),
		Samples: s.Samples, Missing: s.Filled + s.LeftOut, Filled: s.Filled, LeftOut: s.LeftOut,
		Mean: s.Mean, MeanUnit: s.Unit, Gaps: []traceGap{}, Darkest: []traceSpell{}, Extras: []traceExtra{},
	}
	if r.Temperature {
		r.MeanTemperature = &s.MeanTemperature
	}
	for _, extra := range record.Extras {
		r.Extras = append(r.Extras, traceExtra(extra))
	}
	if record.Kind.IsSunlight() {
		r.MeanLight = &r.Mean
	}
	if p := record.Position; p != nil {
		r.Latitude, r.Longitude = &p.Latitude, &p.Longitude
	}
	if p := record.Plane; p != nil {
		r.Tilt, r.Azimuth = &p.Tilt, &p.Azimuth
	}
	for _, gap := range s.Gaps {
		r.Gaps = append(r.Gaps, traceGap{gap.From.Format(layout), gap.To.Add(-record.Step).Format(layout)})
	}
	for _, month := range s.Months {
		r.Monthly[month.Month-1] = &month.Mean
	}
	for _, spell := range s.Darkest {
		r.Darkest = append(r.Darkest, traceSpell{spell.Days, spell.Start.Format(time.DateOnly), spell.Mean})
	}
	return r
}

func (r *traceResult) Summarize(w io.Writer) {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "Format\t%s\n", r.Format)
	fmt.Fprintf(out, "Values\t%s, from %q in %s\n", r.meaning(), r.Column, r.Unit)
	for i, extra := range r.Extras {
		fmt.Fprintf(out, "%s\t%s, from %q in %s: mean %s %s\n", map[bool]string{true: "Also"}[i == 0], extra.Quantity, extra.Column, extra.Unit, quantity.Digits(extra.Mean), extra.MeanUnit)
	}
	if r.Latitude != nil {
		fmt.Fprintf(out, "Place\t%v\n", trace.Position{Latitude: *r.Latitude, Longitude: *r.Longitude})
	} else {
		fmt.Fprintln(out, "Place\tnot in the file; --lat and --lon give it")
	}
	typical := ""
	if r.Typical {
		typical = ", a typical year: it has no bad winter in it"
	}
	fmt.Fprintf(out, "Span\t%s to %s%s\n", r.First, r.Last, typical)
	fmt.Fprintf(out, "Step\t%s\n", quantity.Span(time.Duration(r.Step*float64(time.Second))))
	fmt.Fprintf(out, "Samples\t%d present, %d missing", r.Samples, r.Missing)
	if r.Missing > 0 {
		fmt.Fprintf(out, " (%d filled, %d left out)", r.Filled, r.LeftOut)
	}
	fmt.Fprintln(out)
	const mostGaps = 10
	for _, gap := range r.Gaps[:min(len(r.Gaps), mostGaps)] {
		fmt.Fprintf(out, "Gap\t%s to %s\n", gap.First, gap.Last)
	}
	if more := len(r.Gaps) - mostGaps; more > 0 {
		fmt.Fprintf(out, "\tand %d more; --json lists all\n", more)
	}
	fmt.Fprintf(out, "Mean\t%s %s over the samples present\n", quantity.Digits(r.Mean), r.MeanUnit)
	out.Flush()
	r.summarizeSeasons(w)
}

func (r *traceResult) meaning() string {
	plane := "a tilted plane"
	if r.Tilt != nil {
		plane = fmt.Sprintf("a plane with tilt %g° and azimuth %g°", *r.Tilt, *r.Azimuth)
	}
	return map[trace.Kind]string{
		trace.Irradiation:      "sunlight on a horizontal plane",
		trace.PlaneIrradiation: "sunlight on " + plane,
		trace.Energy:           "a harvester's output",
		trace.Illuminance:      "indoor light",
		trace.WindSpeed:        "wind speed",
	}[r.Kind]
}

func (r *traceResult) summarizeSeasons(w io.Writer) {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	var names, means string
	for i, mean := range r.Monthly {
		if mean != nil {
			names, means = names+time.Month(i + 1).String()[:3]+"\t", means+quantity.Digits(*mean)+"\t"
		}
	}
	fmt.Fprintf(out, "\nMonthly means (%s)\n%s\n%s\n", r.MeanUnit, names, means)
	if len(r.Darkest) > 0 {
		adjective := map[bool]string{false: "Darkest", true: "Calmest"}[r.Kind == trace.WindSpeed]
		fmt.Fprintf(out, "\n%s spells (%s)\ndays\tfrom\tmean\t\n", adjective, r.MeanUnit)
	}
	for _, spell := range r.Darkest {
		fmt.Fprintf(out, "%d\t%s\t%s\t\n", spell.Days, spell.First, quantity.Digits(spell.Mean))
	}
	out.Flush()
}
