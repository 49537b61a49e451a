package providers

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

var _ = register(format{name: "pvgis", describe: describePVGIS, json: pvgisTables, unusable: unusablePVGIS})

var (
	pvgisSlope   = keyedNumber("slope")
	pvgisAzimuth = keyedNumber("azimuth")
	pvgisPower   = keyedNumber("nominal power of the pv system")
	pvgisOffset  = regexp.MustCompile(`irradiance time offset \(h\)[ :]*` + numberPattern)
)

// describePVGIS reads the typical years and hourly series of the European
// Commission's PVGIS. Rows are readings at a moment in UTC. A series has the
// light on the plane that was asked for, whole or in three parts.
func describePVGIS(t *tables.Table, l *Layout) bool {
	at := func(label string) int {
		return slices.IndexFunc(l.Columns, func(c vocab.Column) bool { return vocab.Fold(c.Label) == vocab.Fold(label) })
	}
	beam, diffuse, reflected := at("Gb(i)"), at("Gd(i)"), at("Gr(i)")
	inParts := at("G(i)") < 0 && beam >= 0 && diffuse >= 0 && reflected >= 0
	if at("G(h)") < 0 && at("G(i)") < 0 && !inParts {
		return false
	}
	l.define(map[string]meaning{
		"gh":    {vocab.GlobalRole, "W/m2"},
		"gi":    {vocab.PlaneRole, "W/m2"},
		"gbn":   {vocab.BeamRole, "W/m2"},
		"gdh":   {vocab.DiffuseRole, "W/m2"},
		"p":     {vocab.OutputRole, "W"},
		"t2m":   {vocab.TemperatureRole, "C"},
		"ws10m": {vocab.WindRole, "m/s"},
	})
	if inParts {
		l.Columns[beam] = vocab.Column{Index: beam, Label: "Gb(i)+Gd(i)+Gr(i)", Key: "g", Unit: "W/m2", Role: vocab.PlaneRole}
		l.Derived = beam
		l.Derive = func(value float64, cell func(int) float64) float64 { return value + cell(diffuse) + cell(reflected) }
	}
	notes := t.Notes()
	l.Position, l.Zone, l.Stamp = positionIn(notes), time.UTC, atMiddle
	l.OftenMixed = at("G(h)") >= 0
	l.Shaded = !strings.Contains(notes, "horizon: false") // the CSV does not say, and PVGIS includes it unless told not to
	l.takeIrradianceOffset(notes)
	slope, okSlope := findNumber(pvgisSlope, notes)
	azimuth, okAzimuth := findNumber(pvgisAzimuth, notes)
	if okSlope && okAzimuth {
		l.Plane = newOrientation(slope, math.Mod(azimuth+180, 360)) // PVGIS counts from south
	}
	// A tracker has a dash for each angle that moves.
	l.Tracking = l.Plane == nil && strings.Contains(notes, "slope")
	if l.Flat() && inParts {
		l.Columns[diffuse].Role, l.Columns[diffuse].Unit = vocab.DiffuseRole, "W/m2"
	}
	kilowatts, _ := findNumber(pvgisPower, notes)
	l.RatedPower = 1000 * kilowatts
	return true
}

// takeIrradianceOffset applies PVGIS's note on how long after its stamp the satellite saw the place.
func (l *Layout) takeIrradianceOffset(notes string) bool {
	hours, ok := findNumber(pvgisOffset, notes)
	if !ok || math.Abs(hours) > 1 {
		return false
	}
	delay := stamps.RoundTo(int64(hours*float64(stamps.Hour)), stamps.Minute)
	l.Stamp, l.Retime = atMiddle, func(t int64) int64 { return t + delay }
	return true
}

type pvgisJSON struct {
	Inputs struct {
		Location struct {
			Latitude, Longitude jsonCell
			Offset              jsonCell `json:"irradiance_time_offset"`
		}
		Meteo struct {
			Horizon jsonCell `json:"use_horizon"`
		} `json:"meteo_data"`
		Mounting map[string]struct{ Slope, Azimuth struct{ Value jsonCell } } `json:"mounting_system"`
		Module   struct {
			PeakPower jsonCell `json:"peak_power"`
		} `json:"pv_module"`
	}
	Outputs struct {
		Hourly  []map[string]jsonCell
		Typical []map[string]jsonCell `json:"tmy_hourly"`
	}
}

const (
	hourlyPVGIS  = "on its page choose \"Hourly data\", or \"TMY\""
	meansOfPVGIS = "these are PVGIS's monthly or average results, which hide the dull spells that empty a battery: " + hourlyPVGIS
)

var pvgisMeans = regexp.MustCompile(`h\((h|i|i_opt)\)_m|\be_d\s+e_m\b|\be_lost_d\b|(?m:^time\(utc[-+]?\d*\)\s+g\(i\).*\n\d\d:\d\d\s)`)

func unusablePVGIS(start string) error {
	switch {
	case pvgisMeans.MatchString(start):
		return errors.New(meansOfPVGIS)
	case strings.Contains(start, "h_hor") && strings.Contains(start, "a_sun"):
		return notice.New(notice.Unreadable, "horizon", "this is PVGIS's skyline, which belongs to --horizon; for weather, %s", hourlyPVGIS)
	}
	return nil
}

func pvgisTables(document []byte) ([]jsonTable, error) {
	d := decodeJSON[pvgisJSON](document)
	rows, in := slices.Concat(d.Outputs.Hourly, d.Outputs.Typical), d.Inputs
	switch {
	case len(rows) == 0 && in.Location.Latitude != "":
		return nil, errors.New(meansOfPVGIS)
	case len(rows) == 0:
		return nil, nil
	}
	lines := []string{
		fmt.Sprintf("Latitude %s Longitude %s", in.Location.Latitude, in.Location.Longitude),
		fmt.Sprintf("Irradiance Time Offset (h): %s", in.Location.Offset),
		fmt.Sprintf("Horizon: %s", in.Meteo.Horizon),
		fmt.Sprintf("Nominal power of the PV system: %s", in.Module.PeakPower),
	}
	if fixed, ok := in.Mounting["fixed"]; ok {
		lines = append(lines, fmt.Sprintf("Slope: %s", fixed.Slope.Value), fmt.Sprintf("Azimuth: %s", fixed.Azimuth.Value))
	} else if len(in.Mounting) > 0 {
		lines = append(lines, "Slope: -")
	}
	return []jsonTable{recordTable(rows, lines...)}, nil
}
