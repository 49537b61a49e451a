package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

func compareCommand() *command {
	const week = 7 * 24 * time.Hour
	hardware, site := hardwareFlags(), siteFlags()
	maxLoad := &hardware[slices.Index(optionNames(hardware), "max-load")]
	*maxLoad = powerFlag("max-load", "", "the draw at a duty cycle of 100%, which caps every policy").required()
	site[slices.Index(optionNames(site), "omega")].help = "share of the sunlight above the atmosphere that is lost (default: fitted to the first year)"
	return &command{
		name: "compare", args: "[WEATHER...]",
		summary: "score the guard and the published policies against the clairvoyant bound",
		about: "Trains each policy on the first half of the weather, and scores all of them and the bound on the\n" +
			"second, hour by hour with the same hardware. The policies are\n" +
			strings.Join(plan.PolicyNames()[:7], ", ") + ",\n" + strings.Join(plan.PolicyNames()[7:], ", ") + " (the number is the minimum duty in percent).",
		example: "sunfloor compare cambridge.csv --panel 0.5W --battery 20Wh --max-load 60mW --out out\n" +
			"sunfloor compare weather/* --each --panel 0.5W --battery 20Wh --max-load 60mW --csv scores.csv",
		flags: slices.Concat([]option{batteryFlag().required()}, hardware, []option{
			switchFlag("each", "take each file, or each folder of files, as a site of its own"),
			dateFlag("score-from", "first day to score; policies learn from those before (default: the middle, in whole years)"),
			textFlag("policies", "", "`LIST` of the policies to run (default: all)"),
			inputFlag("use", "also score the use in this `FILE`, with a header like date,use (Wh)"),
			textFlag("use-column", "use", "`NAME` or number of its column"),
			textFlag("use-unit", "", "`UNIT` of that column, such as Wh or mW"),
			shareFlag("initial", "100%", "charge at the start, and after each gap"),
			shareFlag("risk", "5%", "the guard's accepted chance that a new year breaks its floor"),
			durationFlag("interval", "7d", "the finite-horizon scheme's control interval, in whole days"),
			{name: "window", fallback: "364d", placeholder: "DURATION", help: "its window W, in whole weeks; 0d keeps the estimate static", parse: func(text string) (value, error) {
				window, err := quantity.Duration(text)
				if err == nil && window%week != 0 {
					err = fmt.Errorf("%s is not a whole number of weeks; write it like 63d or 364d", text)
				}
				return value{integer: int(window / week)}, err
			}},
			shareFlag("hold-back", "", "share of the store hidden from fhc, lt-dpm and preact; 0% is as published (default: fitted to the training years)"),
			switchFlag("sweep", "also score the finite-horizon scheme at each of --intervals"),
			listFlag("intervals", "1d,7d,14d,28d,42d,56d", "the sweep's control intervals", func(text string) (float64, error) {
				interval, err := quantity.Duration(text)
				return float64(interval), err
			}),
			csvFlag("the scores"), textFlag("out", "", "write report.html into this `DIR`"),
			plotFlag("the policies against the bound"), figureFlag("plot-use", "use and charge of several policies"),
			figureFlag("plot-estimate", "estimate, scaling and real harvest"), figureFlag("plot-sweep", "the sweep"),
		}, site),
		run: runCompare,
	}
}

func runCompare(in *invocation) error {
	groups, err := in.compareSites()
	if err != nil {
		return err
	}
	progress := in.progress("sites")
	defer progress.stop()
	var sites plan.Comparisons
	for i, files := range groups {
		// Each site's warnings are gathered apart, so that they can name it.
		site, label := *in, ""
		site.warnings, site.stderr = nil, io.Discard
		c, err := site.compareAt(files)
		if len(groups) > 1 {
			label = in.compareSiteName(i) + ": "
		}
		for _, warning := range site.warnings {
			in.warn(label + warning)
		}
		if err != nil {
			return err
		}
		if in.on("each") {
			c.Site.Name = in.compareSiteName(i)
		}
		sites = append(sites, c)
		if i+1 < len(groups) {
			progress.update(i+1, len(groups))
		}
	}
	progress.stop()
	return in.finishCompare(sites)
}

// compareSites returns the files of each site.
func (in *invocation) compareSites() ([][]string, error) {
	if !in.on("each") {
		return [][]string{in.files}, nil
	}
	if len(in.files) == 0 {
		return nil, in.usageError("--each needs weather files")
	}
	for _, name := range []string{"site", "use", "plot-use", "plot-estimate"} {
		if in.given(name) && (len(in.files) > 1 || name == "site") {
			return nil, in.usageError(fmt.Sprintf("--%s is for one site; leave out --each", name))
		}
	}
	if len(in.files) > 1 && (in.given("lat") || in.given("lon")) {
		in.warn("--lat and --lon put every site at the same place")
	}
	var groups [][]string
	for _, path := range in.files {
		entries, err := os.ReadDir(path)
		if err != nil {
			groups = append(groups, []string{path}) // the reader says what is wrong with it
			continue
		}
		var files []string
		for _, entry := range entries {
			if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				files = append(files, filepath.Join(path, entry.Name()))
			}
		}
		if files == nil {
			return nil, fmt.Errorf("%s has no files; name a folder that holds one site's weather", path)
		}
		groups, in.inputs = append(groups, files), append(in.inputs, files...)
	}
	return groups, nil
}

// compareSiteName is the name of an argument, or its whole path if another has that name too.
func (in *invocation) compareSiteName(index int) string {
	name := stem(in.files[index])
	for other, path := range in.files {
		if other != index && stem(path) == name {
			return in.files[index]
		}
	}
	return name
}

func (in *invocation) compareAt(files []string) (*plan.Comparison, error) {
	request := plan.CompareRequest{ScoreFrom: in.date("score-from"), Initial: in.number("initial"), Risk: in.number("risk"),
		Omega: in.optional("omega"), Window: new(in.count("window")), Interval: in.duration("interval"), HoldBack: in.optional("hold-back")}
	// To the library a zero means the default, which a user who wrote 0 did not ask for.
	if request.Initial == 0 || request.Risk == 0 || request.Interval == 0 {
		return nil, in.usageError("--initial, --risk and --interval must be above zero")
	}
	if in.given("policies") {
		for name := range strings.SplitSeq(in.text("policies"), ",") {
			request.Policies = append(request.Policies, strings.TrimSpace(name))
		}
	}
	if in.on("sweep") || in.given("intervals") || in.given("plot-sweep") {
		for _, interval := range slices.Compact(slices.Sorted(slices.Values(in.numbers("intervals")))) {
			request.Sweep = append(request.Sweep, time.Duration(interval))
		}
	}
	var err error
	if request.Weather, err = in.siteWeather(files); err != nil {
		if strings.Contains(err.Error(), "cannot be joined") && !in.on("each") {
			err = fmt.Errorf("%w, or give --each to compare them as separate sites", err)
		}
		return nil, err
	}
	if request.Hardware, err = in.hardware(request.Weather.Record); err != nil {
		return nil, err
	}
	if err := request.Validate(); err != nil {
		return nil, in.usageError(err.Error())
	}
	if request.Uses, err = in.readUse(request.Weather.Record); err != nil {
		return nil, err
	}
	c, err := plan.Compare(in.ctx, request)
	if err == nil {
		in.warn(c.Warnings...)
		return c, nil
	} else if errors.Is(err, plan.ErrUseIncomplete) {
		return nil, fmt.Errorf("%s: %w; complete the file, or score fewer days with --score-from and --to", in.text("use"), errors.Unwrap(err))
	}
	if err = withRemedy(err, files); len(files) > 0 && !strings.HasPrefix(err.Error(), files[0]) {
		err = fmt.Errorf("%s: %w", strings.Join(files, ", "), err)
	}
	return nil, err
}

// readUse reads --use. Its times are on the weather's clock unless they say otherwise.
func (in *invocation) readUse(weather *trace.Record) ([]plan.Use, error) {
	path := in.text("use")
	if path == "" {
		return nil, nil
	}
	zone, err := parseZone(in.text("tz"))
	if zone == nil {
		zone = weather.Stretches[0].Start.Location()
	}
	record, readErr := trace.ReadFiles([]string{path}, trace.Options{Column: in.text("use-column"), Unit: in.text("use-unit"), Zone: zone,
		DateOrder: trace.DateOrder(in.text("date-order")), Decimal: trace.Decimal(in.text("decimal")), Stdin: in.stdin})
	ownFlags := strings.NewReplacer("--column", "--use-column", "--unit", "--use-unit", "ghi (kWh/m2)", "use (Wh)",
		", or treat such rows as missing with --skip-bad", "")
	if err := errors.Join(err, readErr); err != nil {
		return nil, errors.New(ownFlags.Replace(err.Error()))
	}
	if record.Kind != trace.Energy {
		return nil, fmt.Errorf("%s: the use is in %s; give it as an energy or a power, such as Wh or mW", path, record.Unit)
	}
	for _, warning := range record.Warnings {
		// A steady use is no fault, as a steady sensor would be.
		if !strings.Contains(warning, "stays the same") {
			in.warn(ownFlags.Replace(warning))
		}
	}
	name := stem(path)
	if name == "" || name == plan.Clairvoyant || slices.Contains(plan.PolicyNames(), name) {
		name = "your " + filepath.Base(path)
	}
	return []plan.Use{{Name: name, Record: record}}, nil
}
