package inputs

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/skyline"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// panelFlags say how the panel is mounted, and what keeps light from it.
func panelFlags() []command.Option {
	usual := node.NewPanel(1)
	return []command.Option{
		tiltFlag(),
		command.DegreesFlag("azimuth", "", "where the panel faces; 180 is south (default: the equator)", 0, 360),
		horizonFlag(),
		command.ShareFlag("horizon-passes", "0%", "light that gets through the skyline; about 50% for bare trees"),
		command.ChoiceFlag("snow", "auto", "cover the panel and the ground with the weather's snow", "auto", "none"),
		command.ShareFlag("panel-loss", quantity.Percent(usual.Loss), "output lost to dirt, wiring and age"),
		command.ShareFlag("dim-loss", quantity.Percent(usual.DimLoss), "efficiency lost in a dim light of 200 W/m2"),
		command.ShareFlag("heat-loss", quantity.Percent(usual.HeatLoss), "power lost for each degree of the cells over 25 C, and won under it"),
		command.ChoiceFlag("glancing", "auto", "take off the light that glances off the glass", "auto", "none"),
		command.ShareFlag("albedo", quantity.Percent(usual.Albedo), "light that the bare ground reflects"),
		command.NumberFlag("lux-per-watt", "300", "lux of 1 W/m2, for indoor light; daylight has about 120"),
	}
}

func tiltFlag() command.Option {
	o := command.DegreesFlag("tilt", "0", "the panel's angle from horizontal", 0, 90)
	angle := o.Parse
	o.Parse = func(text string) (command.Value, error) {
		if text == "best" {
			return command.Value{}, errors.New("only a plan or a sizing seeks the best tilt; give the angle that it found, like --tilt 60")
		}
		return angle(text)
	}
	return o
}

var anAngle = regexp.MustCompile(`^[-+]?[\d.,]+\s*(°|deg|degrees)?$`)

func horizonFlag() command.Option {
	o := command.DegreesFlag("horizon", "", "the skyline: its height all round, or a file of azimuths and heights, such as PVGIS's", 0, 90)
	angle := o.Parse
	o.Placeholder, o.IsInput = "DEGREES|FILE", func(text string) bool { return !anAngle.MatchString(text) }
	o.Parse = func(text string) (command.Value, error) {
		if anAngle.MatchString(text) {
			return angle(text)
		}
		return command.Value{}, nil
	}
	return o
}

// applyPanel returns a panel with the panelFlags that were given, and warns of
// those that a record of light makes pointless.
func applyPanel(in *command.Invocation, p node.Panel, record *trace.Record) (node.Panel, error) {
	unused := unusedPanelFlags(record)
	given := func(name string) bool {
		if unused[name] != "" {
			in.Ignore(unused[name], name)
		}
		return in.Given(name) && unused[name] == ""
	}
	for _, f := range []struct {
		name  string
		field *float64
	}{{"tilt", &p.Tilt}, {"panel-loss", &p.Loss}, {"dim-loss", &p.DimLoss}, {"heat-loss", &p.HeatLoss}, {"albedo", &p.Albedo}} {
		if given(f.name) {
			*f.field = in.Number(f.name)
		}
	}
	if given("lux-per-watt") {
		if p.LuxPerWatt = in.Number("lux-per-watt"); p.LuxPerWatt == 0 {
			return p, notice.New(notice.Invalid, "lux-per-watt", "--lux-per-watt must be above zero")
		}
	}
	p.LuxPerWatt = p.For(record).LuxPerWatt // so that a plan stores the lamp that it was made for
	if given("azimuth") {
		p.Azimuth = in.Optional("azimuth")
	}
	if given("snow") {
		p.Snow = in.Text("snow") == "auto"
	}
	if given("glancing") {
		p.Glancing = in.Text("glancing") == "auto"
	}
	if given("horizon") {
		var err error
		if p.Skyline, err = readSkyline(in, record.Position); err != nil {
			return p, notice.New(notice.Unreadable, "horizon", "%w", err)
		}
		in.Warn(p.Notices(record)...)
	}
	if given("horizon-passes") {
		if p.Skyline != nil {
			p.Skyline = &astro.Skyline{Points: p.Skyline.Points, Passes: in.Number("horizon-passes")}
		} else if !in.Given("horizon") {
			return p, in.UsageError("horizon-passes", "--horizon-passes needs a skyline; give --horizon too")
		}
	}
	return p, nil
}

// unusedPanelFlags returns, for each flag that means nothing with a record of light, why not.
func unusedPanelFlags(record *trace.Record) map[string]string {
	unused := map[string]string{}
	add := func(reason string, names ...string) {
		for _, name := range names {
			unused[name] = reason
		}
	}
	plane := "the file's light is already on the plane that it was measured on"
	if record.Plane != nil {
		plane = fmt.Sprintf("the file's light is already on a plane tilted %g degrees toward azimuth %g", record.Plane.Tilt, record.Plane.Azimuth)
	}
	switch record.Kind {
	case trace.Illuminance:
		add(plane, "tilt", "azimuth", "albedo")
		add("the file holds indoor light", "horizon", "horizon-passes", "snow", "dim-loss", "heat-loss")
	case trace.PlaneIrradiation:
		add(plane, "azimuth", "albedo")
		// Where the file does not name its plane, the tilt still says how snow slides.
		if record.Plane != nil || !node.NewPanel(1).For(record).Snow {
			add(plane, "tilt")
		}
		fallthrough
	default:
		add("the file holds sunlight, not lux", "lux-per-watt")
	}
	return unused
}

// readSkyline returns the skyline of --horizon, which is nil for a height of zero.
func readSkyline(in *command.Invocation, site *trace.Position) (*astro.Skyline, error) {
	path := in.Text("horizon")
	if anAngle.MatchString(path) {
		if in.Number("horizon") == 0 {
			return nil, nil
		}
		return &astro.Skyline{Points: []astro.SkylinePoint{{Height: in.Number("horizon")}}}, nil
	}
	if file, err := os.Stat(path); err == nil && file.Size() > skyline.MostBytes {
		return nil, skyline.TooLarge(path)
	}
	text, err := textfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("--horizon takes an angle, like 15, or a file: %w", err)
	}
	profile, err := skyline.Parse(path, text)
	if err != nil {
		return nil, err
	}
	if warning := profile.Elsewhere(path, site); warning != "" {
		in.Warnf(notice.Doubtful, "horizon", "%s", warning)
	}
	return &astro.Skyline{Points: profile.Points}, nil
}

// WithBestTilt lets --tilt be "best", which reads as zero.
func WithBestTilt(flags []command.Option) []command.Option {
	tilt := &flags[slices.Index(command.OptionNames(flags), "tilt")]
	angle := tilt.Parse
	tilt.Help += ", or best for the worst season"
	tilt.Parse = func(text string) (command.Value, error) {
		if text == "best" {
			return command.Value{}, nil
		}
		return angle(text)
	}
	return flags
}

// PanelLosses words all that a panel loses of a record's light, such as "10%,
// and more to heat and snow".
func PanelLosses(p node.Panel, record *trace.Record) string {
	p = p.For(record)
	causes := prose.Said(prose.If(p.Glancing, "glancing light"), prose.If(p.DimLoss > 0, "dim light"),
		prose.If(p.HeatLoss > 0, "heat"), prose.If(p.Snow, "snow"), prose.If(p.Skyline != nil, "the skyline"))
	return quantity.Percent(p.Loss) + prose.If(len(causes) > 0, ", and more to "+prose.List(causes))
}
