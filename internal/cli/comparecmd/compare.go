// Package comparecmd is the command "sunfloor compare". It turns flags into a
// plan.CompareRequest for each site, and writes what comes back. Start with compare.go.
package comparecmd

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// Command returns the command.
func Command() *command.Command {
	hardware, site := inputs.HardwareFlags(), inputs.SiteFlags()
	maxLoad := &hardware[slices.Index(command.OptionNames(hardware), "max-load")]
	*maxLoad = command.PowerFlag("max-load", "", "the draw at a duty cycle of 100%, which caps every policy").Required()
	site[slices.Index(command.OptionNames(site), "omega")].Help = "share of the sunlight above the atmosphere that is lost (default: fitted to the first year)"
	return &command.Command{
		Name: "compare", Args: "[WEATHER...]",
		Summary: "score the guard and the published policies against the clairvoyant bound",
		About: "Trains each policy on the first half of the weather, and scores all of them and the bound on the\n" +
			"second, hour by hour with the same hardware. The policies are\n" +
			prose.Hanging(strings.Join(plan.PolicyNames(), ", ")+". A number is the minimum duty in percent; -fit has a fitted one.", "", "", command.LineWidth),
		Example: "sunfloor compare cambridge.csv --panel 0.5W --battery 20Wh --max-load 60mW --out out\n" +
			"sunfloor compare weather/* --each --panel 0.5W --battery 20Wh --max-load 60mW --csv scores.csv\n" +
			"sunfloor compare cambridge.csv --panel 0.5W --battery 20Wh --max-load 60mW --program 'mine=python3 policy.py'",
		Flags: command.First(slices.Concat([]command.Option{inputs.BatteryFlag().Required()}, scoringFlags(), rivalFlags(), ownFlags(), []command.Option{
			command.CSVFlag("the scores"), command.TextFlag("out", "", "write report.html into this `DIR`"),
			command.PlotFlag("the policies against the bound"), command.FigureFlag("plot-use", "use and charge of several policies"),
			command.FigureFlag("plot-estimate", "estimate, scaling and real harvest"), command.FigureFlag("plot-sweep", "the sweep"),
		}, hardware, site), "panel", "battery", "max-load", "out", "csv"),
		Run: runCompare,
	}
}

func scoringFlags() []command.Option {
	return command.Group("What is scored",
		command.SwitchFlag("each", "take each file, or each folder of files, as a site of its own"),
		command.DateFlag("score-from", "first day to score; policies learn from those before (default: the middle, in whole years)"),
		command.TextFlag("policies", "", "`LIST` of the policies to run (default: all)").Repeated(),
		command.ShareFlag("initial", "100%", "charge at the start, and after each gap"),
		command.ShareFlag("risk", "5%", "the guard's accepted chance that a new year breaks its floor"))
}

func rivalFlags() []command.Option {
	const day, week = 24 * time.Hour, 7 * 24 * time.Hour
	interval := command.DurationFlag("interval", "7d", "the finite-horizon scheme's control interval, in whole days")
	// For plan it is the time between two calls of the table.
	interval.Disowns = func(v command.Value) bool { return v.Duration < day }
	return command.Group("Rivals",
		command.SwitchFlag("published", "give the rivals their published settings, in place of tuning them on the training years"),
		command.ShareFlag("hold-back", "", "share of the store hidden from fhc, lt-dpm and preact; 0% hides none (default: fitted to the training years)"),
		interval,
		command.Option{Name: "window", Placeholder: "DURATION", Help: "its window W, in whole weeks; 0d keeps the estimate static (default: tuned, or 364d with --published)", Parse: func(text string) (command.Value, error) {
			window, err := quantity.Duration(text)
			if err == nil && window%week != 0 {
				err = fmt.Errorf("%s is not a whole number of weeks; write it like 63d or 364d", text)
			}
			return command.Value{Integer: int(window / week)}, err
		}},
		command.SwitchFlag("sweep", "also score the finite-horizon scheme at each of --intervals"),
		command.ListFlag("intervals", "1d,7d,14d,28d,42d,56d", "the sweep's control intervals", func(text string) (float64, error) {
			interval, err := quantity.Duration(text)
			return float64(interval), err
		}))
}

func runCompare(in *command.Invocation) error {
	groups, err := siteFiles(in)
	if err != nil {
		return err
	}
	progress := in.Progress("sites")
	defer progress.Stop()
	var sites plan.Comparisons
	for i, files := range groups {
		// Each site's warnings are gathered apart, so that they can name it.
		site, label := *in, ""
		site.Notices, site.Stderr = nil, io.Discard
		c, err := compareAt(&site, files)
		if len(groups) > 1 {
			label = distinctName(in.Files, i) + ": "
		}
		for _, warning := range site.Notices {
			in.Warnf(warning.Kind, warning.Setting, "%s%s", label, warning.Message)
		}
		if failed, ok := errors.AsType[*program.Error](err); ok {
			return fmt.Errorf("%s%w", label, failed)
		} else if err != nil {
			return err
		}
		if in.On("each") {
			c.Site.Name = distinctName(in.Files, i)
		}
		for k := range c.Scores {
			if len(groups) > 1 {
				c.Scores[k].Days = nil // only a single site's are drawn, and many would fill the memory
			}
		}
		sites = append(sites, c)
		if i+1 < len(groups) {
			progress.Update(i+1, len(groups))
		}
	}
	progress.Stop()
	return finishCompare(in, sites)
}

func compareAt(in *command.Invocation, files []string) (*plan.Comparison, error) {
	request := plan.CompareRequest{ScoreFrom: in.Date("score-from"), Initial: in.Number("initial"), Risk: in.Number("risk"),
		Omega: in.Optional("omega"), Interval: in.Duration("interval"), HoldBack: in.Optional("hold-back"), TuneRivals: !in.On("published"), Uses: namedUses(in)}
	if in.Given("window") {
		request.Window = new(in.Count("window"))
	}
	// To the library a zero means the default, which a user who wrote 0 did not ask for.
	if zero := in.FirstZero("initial", "risk", "interval"); zero != "" {
		return nil, in.UsageError(zero, "--initial, --risk and --interval must be above zero")
	}
	if in.Given("policies") {
		for name := range strings.SplitSeq(in.Text("policies"), ",") {
			request.Policies = append(request.Policies, strings.TrimSpace(name))
		}
	}
	if in.On("sweep") || in.Given("intervals") || in.Given("plot-sweep") {
		for _, interval := range slices.Compact(slices.Sorted(slices.Values(in.Numbers("intervals")))) {
			request.Sweep = append(request.Sweep, time.Duration(interval))
		}
	}
	var err error
	if request.Weather, err = inputs.SiteWeather(in, files); err != nil {
		if errors.Is(err, trace.ErrCannotJoin) && !in.On("each") {
			err = notice.New(notice.Unreadable, "each", "%w, or give --each to compare them as separate sites", err)
		}
		return nil, err
	}
	if request.Hardware, err = inputs.Hardware(in, request.Weather.Record); err != nil {
		return nil, err
	}
	if request.Contenders, err = contenders(in, request.Weather.Record.Position); err != nil {
		return nil, err
	}
	if err := request.Validate(); err != nil {
		return nil, in.UsageError(notice.Of(err).Setting, "%w", err)
	}
	for i, path := range in.Texts("use") {
		if request.Uses[i].Record, err = readUse(in, path, request.Weather.Record); err != nil {
			return nil, err
		}
	}
	c, err := plan.Compare(in.Ctx, request)
	if err == nil {
		in.Warn(c.Notices...)
		return c, nil
	}
	if failed, ok := errors.AsType[compare.UseError](err); ok && errors.Is(err, plan.ErrUseIncomplete) {
		// The user knows the use by its path.
		i := slices.IndexFunc(request.Uses, func(u plan.Use) bool { return u.Name == failed.Name })
		return nil, notice.New(notice.Unreadable, "use", "%s: %w; complete the file, or score fewer days with --score-from and --to",
			in.Texts("use")[i], failed.Cause)
	}
	return nil, inputs.WithFilesAndRemedy(err, files)
}
