package providers

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

var _ = register(format{name: "nasa-power", describe: describePOWER, json: powerTables, unusable: unusablePOWER})

var powerColumns = map[string]meaning{
	"allskysfcswdwn":  {role: vocab.GlobalRole},
	"allskysfcswdni":  {role: vocab.BeamRole},
	"allskysfcswdiff": {role: vocab.DiffuseRole},
	"t2m":             {vocab.TemperatureRole, "C"},
	"t2mmin":          {vocab.MinimumRole, "C"},
	"t2mmax":          {vocab.MaximumRole, "C"},
	"prectot":         {role: vocab.PrecipitationRole},
	"prectotcorr":     {role: vocab.PrecipitationRole},
	"snodp":           {role: vocab.SnowDepthRole},
	"ws2m":            {role: vocab.WindRole},
	"ws10m":           {role: vocab.WindRole},
	"ws50m":           {role: vocab.WindRole},
}

// parameterNote matches a line such as "T2M  MERRA-2 Temperature at 2 Meters (C)".
var parameterNote = regexp.MustCompile(`(?m)^\s*(\w+) .*\(([^()\n]*)\)\s*$`)

// describePOWER reads NASA POWER's daily and hourly point data. Units depend on
// the "community" chosen for the download, so they come only from the header.
// An hour is stamped at its start, in UTC or in the zone of the nearest 15° meridian.
func describePOWER(t *tables.Table, l *Layout) bool {
	notes := t.Notes()
	if !strings.Contains(notes, "nasa/power") && !strings.Contains(notes, "-begin header-") || l.has("swvdwn") {
		return false
	}
	l.define(powerColumns)
	l.takeParameterUnits(t)
	l.Position = positionIn(notes)
	switch {
	case strings.Contains(notes, " in utc"):
		l.Zone = time.UTC
	case strings.Contains(notes, " in lst") && l.Position != nil:
		l.Zone = stamps.FixedZone(stamps.MeridianOffset(l.Position.Longitude))
	}
	return true
}

// takeParameterUnits reads NASA's list of parameters above the header.
func (l *Layout) takeParameterUnits(t *tables.Table) {
	for _, cells := range t.Preamble {
		m := parameterNote.FindStringSubmatch(strings.Join(cells, " "))
		if m == nil {
			continue
		}
		if i := l.find(vocab.KeyOf(m[1])); i >= 0 {
			if l.Columns[i].Unit = m[2]; strings.EqualFold(m[2], "MJ/hr") {
				l.Columns[i].Unit = "MJ/m^2/hr" // hourly agricultural data leaves out the area
			}
		}
	}
}

// powerFeature is the GeoJSON feature that holds POWER's series, each a map from time to value.
type powerFeature struct {
	Geometry   struct{ Coordinates []jsonCell }
	Properties struct {
		Parameter map[string]map[string]jsonCell
	}
}

type powerJSON struct {
	powerFeature
	Features []powerFeature // the old layout
	Header   struct {
		TimeStandard string `json:"time_standard"`
	}
	Parameters           map[string]struct{ Units string }
	ParameterInformation map[string]struct{ Units string } // the old layout
}

var errMonthlyPOWER = fmt.Errorf("this is NASA POWER's monthly data or climatology; %w", tables.ErrMonthly)

func unusablePOWER(start string) error {
	if strings.Contains(start, "nasa/power") && strings.Contains(start, "jan,feb,") {
		return errMonthlyPOWER
	}
	return nil
}

func powerTables(document []byte) ([]jsonTable, error) {
	d := decodeJSON[powerJSON](document)
	feature := d.powerFeature
	if len(d.Features) > 0 {
		feature = d.Features[0]
	}
	series, place := feature.Properties.Parameter, feature.Geometry.Coordinates
	if len(series) == 0 || len(place) < 2 {
		return nil, nil
	}
	names := slices.Sorted(maps.Keys(series))
	times := slices.Sorted(maps.Keys(series[names[0]]))
	switch {
	case len(d.Features) > 1:
		return nil, errors.New("this is NASA POWER's data for a region: download that of a single point")
	case len(times) > 0 && len(times[0]) < len("20240131"):
		return nil, errMonthlyPOWER
	}
	notes := []string{"NASA/POWER in " + d.Header.TimeStandard, fmt.Sprintf("Latitude %s Longitude %s", place[1], place[0])}
	for _, name := range names {
		notes = append(notes, fmt.Sprintf("%s  (%s)", name, d.Parameters[name].Units+d.ParameterInformation[name].Units))
	}
	return []jsonTable{{notes, append([]string{"time"}, names...), len(times), func(row, column int) string {
		if column == 0 {
			return times[row]
		}
		return string(series[names[column-1]][times[row]])
	}}}, nil
}
