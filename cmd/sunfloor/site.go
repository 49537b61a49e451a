package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plan"
)

// siteFlags give a site's weather: from files, or synthetic from mean values.
func siteFlags() []option {
	return slices.Concat(weatherFlags(), []option{
		textFlag("site", "", "the site's `NAME` in reports (default: the file's name)"),
		textFlag("monthly", "", "with no file: a `LIST` of twelve mean daily irradiations from January, like 0.7,1.3,...,0.5kWh/m2"),
		numberFlag("omega", "", "share of the sunlight above the atmosphere that is lost; with no file, it sets the synthetic weather"),
		countFlag("seed", "1", "seed of the synthetic weather"),
	})
}

// siteWeather reads the files, or makes synthetic weather if there are none.
func (in *invocation) siteWeather(files []string) (weather plan.Weather, err error) {
	synthetic := len(files) == 0
	switch {
	case !synthetic && in.given("monthly"):
		return weather, in.usageError("give a weather file or --monthly, not both")
	case !synthetic:
		if in.given("seed") {
			in.warn("--seed is ignored: it is for synthetic weather")
		}
		weather.Name = stem(files[0])
		weather.Record, err = in.readWeather(files)
	case !in.given("lat") || (!in.given("monthly") && !in.given("omega")):
		return weather, in.usageError("name a weather file, or give --lat with --monthly or --omega")
	case in.given("from") || in.given("to"):
		return weather, in.usageError("--from and --to choose days of a file, and the weather is synthetic")
	case in.given("monthly"):
		weather, err = in.monthlyWeather()
	default:
		if weather, err = plan.FromOmega(in.number("lat"), in.optional("lon"), in.number("omega"), uint64(in.count("seed"))); err != nil {
			return weather, badUsage(fmt.Errorf("--omega: %w", err))
		}
	}
	if in.given("site") {
		weather.Name = in.text("site")
	}
	return weather, err
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

var irradiationText = regexp.MustCompile(`(?i)^(.*?)\s*(kWh|Wh|MJ)/m(?:2|²|\^2)(?:/d(?:ay)?)?$`)

// monthlyWeather takes the unit from each value, else from the last, else from --unit.
func (in *invocation) monthlyWeather() (plan.Weather, error) {
	const example = "write it like --monthly 0.7,1.3,2.3,3.6,4.6,5,4.8,4.1,2.9,1.7,0.9,0.5kWh/m2"
	texts := strings.Split(in.text("monthly"), ",")
	var monthly [12]float64
	if len(texts) != len(monthly) {
		return plan.Weather{}, badUsage(fmt.Errorf("--monthly has %d values, not twelve; %s", len(texts), example))
	}
	unit := in.text("unit")
	if last := irradiationText.FindStringSubmatch(texts[11]); last != nil {
		unit = last[2] + "/m2"
	}
	for month, text := range texts {
		parts := irradiationText.FindStringSubmatch(text)
		if parts == nil {
			parts = irradiationText.FindStringSubmatch(text + " " + unit)
		}
		if parts == nil {
			return plan.Weather{}, badUsage(fmt.Errorf("--monthly has no unit of kWh/m2, Wh/m2 or MJ/m2; %s", example))
		}
		number, err := quantity.Number(parts[1])
		if err != nil {
			return plan.Weather{}, badUsage(fmt.Errorf("--monthly: %w; %s", err, example))
		}
		monthly[month] = number * map[string]float64{"kwh": 1000, "wh": 1, "mj": 1e6 / 3600}[strings.ToLower(parts[2])]
	}
	weather, err := plan.FromMonthly(in.number("lat"), in.optional("lon"), monthly, uint64(in.count("seed")))
	if err != nil {
		return weather, fmt.Errorf("--monthly: %w; check the unit, the sign of --lat, and that the list starts in January", err)
	}
	return weather, nil
}

// withRemedy adds to an error of package plan the files that it is about, what to
// do about it, and its exit status.
func withRemedy(err error, files []string) error {
	source := "the synthetic weather"
	if len(files) > 0 {
		source = strings.Join(files, ", ")
	}
	switch {
	case errors.Is(err, horizon.ErrShortRecord):
		return fmt.Errorf("%s: %w; use a longer record, or --lat with --monthly", source, err)
	case errors.Is(err, horizon.ErrNoHarvest):
		return fmt.Errorf("%s: %w; check --column, and which way the panel faces", source, err)
	case errors.Is(err, plan.ErrNoFloor), errors.Is(err, plan.ErrUnsustainable):
		return unmet(err)
	}
	return withHarvesterRemedy(err)
}
