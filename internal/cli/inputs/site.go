package inputs

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
)

// SiteFlags give a site's weather: from files, or synthetic from mean values.
func SiteFlags() []command.Option {
	return slices.Concat(WeatherFlags(), command.Group("Site",
		command.TextFlag("site", "", "the site's `NAME` in reports (default: the file's name)"),
		command.TextFlag("monthly", "", "with no file: a `LIST` of twelve mean daily irradiations from January, like 0.7,1.3,...,0.5kWh/m2"),
		command.NumberFlag("omega", "", "share of the sunlight above the atmosphere that is lost; with no file, it sets the synthetic weather"),
		command.CountFlag("seed", "1", "seed of the synthetic weather"),
	))
}

// SiteWeather reads the files, or makes synthetic weather if there are none.
func SiteWeather(in *command.Invocation, files []string) (weather plan.Weather, err error) {
	synthetic := len(files) == 0
	switch {
	case !synthetic && in.Given("monthly"):
		return weather, in.UsageError("monthly", "give a weather file or --monthly, not both")
	case !synthetic:
		in.Ignore("it is for synthetic weather", "seed")
		weather.Name = Stem(files[0])
		weather.Record, err = ReadWeather(in, files)
	case !in.Given("lat") || (!in.Given("monthly") && !in.Given("omega")):
		return weather, in.UsageError("lat", "name a weather file, or give --lat with --monthly or --omega")
	case in.Given("from") || in.Given("to"):
		return weather, in.UsageError(cmp.Or(prose.If(in.Given("from"), "from"), "to"),
			"--from and --to choose days of a file, and the weather is synthetic")
	case in.Given("monthly"):
		weather, err = monthlyWeather(in)
	default:
		if weather, err = plan.FromOmega(in.Number("lat"), in.Optional("lon"), in.Number("omega"), uint64(in.Count("seed"))); err != nil {
			return weather, command.BadFlag("omega", err)
		}
	}
	if in.Given("site") {
		weather.Name = in.Text("site")
	}
	return weather, err
}

func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

var irradiationText = regexp.MustCompile(`(?i)^(.*?)\s*(kWh|Wh|MJ)/m(?:2|²|\^2)(?:/d(?:ay)?)?$`)

// monthlyWeather takes the unit from each value, else from the last, else from --unit.
func monthlyWeather(in *command.Invocation) (plan.Weather, error) {
	const example = "write it like --monthly 0.7,1.3,2.3,3.6,4.6,5,4.8,4.1,2.9,1.7,0.9,0.5kWh/m2"
	texts := strings.Split(in.Text("monthly"), ",")
	var monthly [12]float64
	if len(texts) != len(monthly) {
		return plan.Weather{}, command.BadUsage(notice.New(notice.Invalid, "monthly", "--monthly has %d values, not twelve; %s",
			len(texts), example))
	}
	unit := in.Text("unit")
	if last := irradiationText.FindStringSubmatch(texts[11]); last != nil {
		unit = last[2] + "/m2"
	}
	for month, text := range texts {
		parts := irradiationText.FindStringSubmatch(text)
		if parts == nil {
			parts = irradiationText.FindStringSubmatch(text + " " + unit)
		}
		if parts == nil {
			return plan.Weather{}, command.BadUsage(notice.New(notice.Invalid, "monthly",
				"--monthly has no unit of kWh/m2, Wh/m2 or MJ/m2; %s", example))
		}
		number, err := quantity.Number(parts[1])
		if err != nil {
			return plan.Weather{}, command.BadFlag("monthly", fmt.Errorf("%w; %s", err, example))
		}
		monthly[month] = number * map[string]float64{"kwh": 1000, "wh": 1, "mj": 1e6 / 3600}[strings.ToLower(parts[2])]
	}
	weather, err := plan.FromMonthly(in.Number("lat"), in.Optional("lon"), monthly, uint64(in.Count("seed")))
	if err != nil {
		return weather, notice.New(notice.Invalid, "monthly",
			"--monthly: %w; check the unit, the sign of --lat, and that the list starts in January", err)
	}
	return weather, nil
}

// WithRemedy adds to an error of package plan what to do about it, and the files if the record is at fault.
func WithRemedy(err error, files []string) error {
	setting, remedy := recordRemedy(err)
	if remedy == "" {
		return WithHarvesterRemedy(err)
	}
	return notice.New(notice.Unreadable, setting, "%s: %w; %s", cmp.Or(strings.Join(files, ", "), "the synthetic weather"), err, remedy)
}

// WithFilesAndRemedy is WithRemedy that names the files whatever is at fault, for a command with several sites.
func WithFilesAndRemedy(err error, files []string) error {
	if _, remedy := recordRemedy(err); remedy == "" && len(files) > 0 {
		err = fmt.Errorf("%s: %w", strings.Join(files, ", "), err)
	}
	return WithRemedy(err, files)
}

func recordRemedy(err error) (setting, remedy string) {
	switch {
	case errors.Is(err, horizon.ErrShortRecord):
		return "monthly", "use a record of a year or more. " +
			"Outdoors --lat with --monthly also works, and indoors sunfloor fair takes a shorter one"
	case errors.Is(err, horizon.ErrNoHarvest):
		return "column", "check --column, --horizon, and which way the panel faces"
	}
	return "", ""
}
