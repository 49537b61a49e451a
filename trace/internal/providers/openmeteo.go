package providers

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

var _ = register(format{name: "open-meteo", describe: describeOpenMeteo, json: openMeteoTables, unusable: unusableOpenMeteo})

// describeOpenMeteo reads Open-Meteo's daily, hourly and 15-minute data. All
// rows share one offset from UTC, even in a zone with daylight saving. Radiation
// is the mean of the interval before its stamp; wind, and radiation called
// "instant", are readings at the stamp.
func describeOpenMeteo(t *tables.Table, l *Layout) bool {
	if t.Below("utcoffsetseconds") == "" {
		return false
	}
	for i := range l.Columns {
		c := &l.Columns[i]
		mean, instant := strings.CutSuffix(c.Key, "instant")
		if instant || c.Role == vocab.WindRole {
			l.Readings = append(l.Readings, i)
		}
		if instant && l.has(mean) || strings.HasPrefix(c.Key, "rain") { // its rain leaves out the snow
			c.Role = vocab.NoRole
		}
	}
	l.severalTables = true
	l.Position = parsePosition(t.Below("latitude"), t.Below("longitude"))
	l.Zone, l.Stamp = zoneAhead(t.Below("utcoffsetseconds"), stamps.Second), atEnd
	return true
}

// firstSuitableTable passes over the tables of a download until one has the column wanted.
func firstSuitableTable(t *tables.Table, l *Layout, w Request) (*tables.Table, *Layout, error) {
	lines, preamble, seen := t.Lines, t.Preamble, slices.Clone(t.Labels)
	const mostTables = 4 // current, 15-minute, hourly and daily
	for read := 1; !slices.ContainsFunc(l.Columns, w.Suits); {
		next, ok := lines.Next()
		if !ok || read == mostTables {
			return nil, nil, notice.New(notice.Unreadable, "column", "the column wanted is not there: "+
				"download shortwave_radiation or shortwave_radiation_sum, or give --column one of %s", phrase.Listed(seen))
		}
		if !strings.HasPrefix(strings.ToLower(strings.TrimLeft(next.Text, `"`)), "time") {
			continue
		}
		lines.Ahead = append([]textfile.Line{next}, lines.Ahead...)
		if h, ok := tables.FindHeader(lines.Peek(), w.TimeColumn); ok {
			t = tables.NewTable(lines, h, nil)
			t.Preamble = preamble
			l, seen = describeTable(t, nil, nil), append(seen, t.Labels...)
		} else {
			lines.Next()
		}
		read++
	}
	return t, l, nil
}

type openMeteoJSON struct {
	Latitude, Longitude jsonCell
	Offset              jsonCell `json:"utc_offset_seconds"`

	Minutely      map[string][]jsonCell `json:"minutely_15"`
	Hourly, Daily map[string][]jsonCell
	MinutelyUnits map[string]string `json:"minutely_15_units"`
	HourlyUnits   map[string]string `json:"hourly_units"`
	DailyUnits    map[string]string `json:"daily_units"`
}

const severalPlaces = "this is Open-Meteo's data for several places: download one place at a time"

func unusableOpenMeteo(start string) error {
	if lines := strings.SplitN(start, "\n", 4); len(lines) == 4 && strings.HasPrefix(start, "location_id,latitude") && strings.HasPrefix(lines[2], "1,") {
		return errors.New(severalPlaces)
	}
	return nil
}

func openMeteoTables(document []byte) ([]jsonTable, error) {
	places := append(decodeJSON[[]openMeteoJSON](document), decodeJSON[openMeteoJSON](document))
	d := places[0]
	if d.Offset == "" {
		return nil, nil
	} else if len(places) > 2 {
		return nil, errors.New(severalPlaces)
	}
	notes := []string{"latitude\tlongitude\tutc_offset_seconds", fmt.Sprintf("%s\t%s\t%s", d.Latitude, d.Longitude, d.Offset)}
	var found []jsonTable
	add := func(series map[string][]jsonCell, units map[string]string) {
		names, labels, rows := []string{"time"}, []string{"time"}, len(series["time"])
		for _, name := range slices.Sorted(maps.Keys(series)) {
			if name != "time" {
				names, labels = append(names, name), append(labels, fmt.Sprintf("%s (%s)", name, units[name]))
				rows = min(rows, len(series[name])) // past a short column the rest cannot be trusted
			}
		}
		if rows > 0 {
			found = append(found, jsonTable{notes, labels, rows, func(row, column int) string { return string(series[names[column]][row]) }})
			notes = nil
		}
	}
	add(d.Minutely, d.MinutelyUnits)
	add(d.Hourly, d.HourlyUnits)
	add(d.Daily, d.DailyUnits)
	return found, nil
}
