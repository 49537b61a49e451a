package trace

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Options settle what a file leaves open. The zero value suits a provider's download.
type Options struct {
	Latitude  *float64  // degrees north; overrides the file's
	Longitude *float64  // degrees east; overrides the file's
	From, To  time.Time // first and last date to keep; zero for no limit
	Column    string    // name of the value column
	Unit      string    // unit of the value column; overrides the file's
	Stdin     io.Reader // what the path "-" reads; nil for os.Stdin
}

var (
	positionLine = regexp.MustCompile(`latitude:? +(-?[\d.]+) +longitude:? +(-?[\d.]+)|utc_offset_seconds.*\n(-?[\d.]+),(-?[\d.]+)`)
	unitLine     = regexp.MustCompile(`(?m)^(?:allsky_sfc_sw_dwn|swv_dwn) .*\((.*)\)`)
	headerLine   = regexp.MustCompile(`(?m)^(lat,lon,year|year[, ]|time,|date,|station;|# stn,).*$`)
)

// ReadFiles reads daily weather into a record. The path "-" is standard input.
func ReadFiles(paths []string, opts Options) (*Record, error) {
	if len(paths) != 1 {
		return nil, errors.New("give exactly one weather file")
	}
	var raw []byte
	var err error
	switch {
	case paths[0] != "-":
		raw, err = os.ReadFile(paths[0])
	case opts.Stdin != nil:
		raw, err = io.ReadAll(opts.Stdin)
	default:
		raw, err = io.ReadAll(os.Stdin)
	}
	if err != nil {
		return nil, err
	}
	text := strings.ToLower(string(raw))
	at := headerLine.FindStringIndex(text)
	if at == nil {
		return nil, fmt.Errorf("%s: no header such as date,ghi (kWh/m2)", paths[0])
	}
	header := text[at[0]:at[1]]
	split := func(line string) []string {
		fields := strings.Fields(line)
		if i := strings.IndexAny(header, ",;"); i >= 0 {
			fields = strings.Split(line, header[i:i+1])
		}
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		return fields
	}
	names := split(header)
	find := func(wanted ...string) int {
		return slices.IndexFunc(names, func(name string) bool {
			name, _, _ = strings.Cut(name, " (")
			return slices.Contains(wanted, name)
		})
	}
	record := &Record{Format: "table", Kind: Irradiation, Step: 24 * time.Hour}
	if m := positionLine.FindStringSubmatch(text[:at[0]]); m != nil {
		record.Position = &Position{parseNumber(m[1] + m[3]), parseNumber(m[2] + m[4])}
	} else if strings.Contains(text[at[1]:], "\n  260,") {
		record.Position = &Position{52.1, 5.18}
	}
	if opts.Latitude != nil && opts.Longitude != nil {
		record.Position = &Position{*opts.Latitude, *opts.Longitude}
	}
	value := find("allsky_sfc_sw_dwn", "swv_dwn", "shortwave_radiation_sum", "srad", "gre000d0", "q", "ghi", "harvest")
	if opts.Column != "" {
		value = find(strings.ToLower(opts.Column))
	}
	if value < 0 {
		return nil, fmt.Errorf("%s: no column of sunlight or harvest; name it with --column", paths[0])
	}
	_, unit, _ := strings.Cut(strings.TrimSuffix(names[value], ")"), " (")
	if m := unitLine.FindStringSubmatch(text[:at[0]]); m != nil {
		unit = m[1]
	}
	degree := 1.0
	switch names[value] {
	case "q":
		unit, degree = "j/cm2", 0.1
	case "gre000d0":
		unit = "w/m2"
	}
	if opts.Unit != "" {
		unit = strings.ToLower(opts.Unit)
	}
	unit = strings.NewReplacer("^", "", "²", "2", "/day", "", "-hr", "h").Replace(unit)
	scale, ok := map[string]float64{"kwh/m2": 1000, "wh/m2": 1, "mj/m2": 1e6 / 3600, "j/cm2": 1e4 / 3600, "w/m2": 24, "wh": 1}[unit]
	if !ok {
		return nil, fmt.Errorf("%s: unknown unit %q; give one with --unit", paths[0], unit)
	}
	if unit == "wh" {
		record.Kind = Energy
	}
	year, month, day, yearDay, daylight := find("year"), find("mo"), find("dy"), find("doy", "yday"), find("dayl")
	date := find("date", "time", "termin", "yyyymmdd")
	mean, low, high := find("t2m", "tg", "tre200d0", "temperature_2m_mean"), find("t2m_min", "tn", "tmin", "tre200dn", "temperature_2m_min"), find("t2m_max", "tx", "tmax", "tre200dx", "temperature_2m_max")
	var last time.Time
	for line := range strings.Lines(text[at[1]:]) {
		row := split(line)
		if len(row) != len(names) {
			continue
		}
		var t time.Time
		switch {
		case date >= 0:
			digits := strings.ReplaceAll(row[date], "-", "")
			if t, err = time.Parse("20060102", digits[:min(8, len(digits))]); err != nil {
				return nil, fmt.Errorf("%s: %q is not a date", paths[0], row[date])
			}
		case year >= 0 && yearDay >= 0:
			t = time.Date(int(parseNumber(row[year])), 1, int(parseNumber(row[yearDay])), 0, 0, 0, 0, time.UTC)
		case year >= 0 && month >= 0 && day >= 0:
			t = time.Date(int(parseNumber(row[year])), time.Month(parseNumber(row[month])), int(parseNumber(row[day])), 0, 0, 0, 0, time.UTC)
		default:
			return nil, fmt.Errorf("%s: no date column", paths[0])
		}
		v := parseNumber(row[value]) * scale
		if daylight >= 0 {
			v *= parseNumber(row[daylight]) / 86400
		}
		if !(v >= 0) || t.Before(opts.From) || !opts.To.IsZero() && t.After(opts.To) {
			continue
		}
		if len(record.Stretches) == 0 || t.Sub(last) > 6*record.Step {
			record.Stretches = append(record.Stretches, Stretch{Start: t})
			last = t.Add(-record.Step)
		}
		s := &record.Stretches[len(record.Stretches)-1]
		for ; last.Before(t); last = last.Add(record.Step) {
			if last.Add(record.Step).Before(t) {
				s.Values = append(s.Values, min(v, s.Values[len(s.Values)-1]))
			} else {
				s.Values = append(s.Values, v)
			}
			if low < 0 || high < 0 {
				continue
			}
			celsius := func(column int) float64 {
				if strings.HasSuffix(names[column], "f)") {
					return (parseNumber(row[column]) - 32) / 1.8
				}
				return parseNumber(row[column]) * degree
			}
			lo, hi := celsius(low), celsius(high)
			mid := (lo + hi) / 2
			if mean >= 0 && celsius(mean) > -90 {
				mid = celsius(mean)
			}
			if n := len(s.Temperature); n > 0 && !(lo > -90 && hi > -90) {
				mid, lo, hi = s.Temperature[n-1], s.TemperatureMin[n-1], s.TemperatureMax[n-1]
			}
			if !(lo > -90 && hi > -90) {
				return nil, fmt.Errorf("%s: no temperature on %s", paths[0], t.Format(time.DateOnly))
			}
			s.Temperature, s.TemperatureMin, s.TemperatureMax = append(s.Temperature, mid), append(s.TemperatureMin, lo), append(s.TemperatureMax, hi)
		}
	}
	if len(record.Stretches) == 0 {
		return nil, fmt.Errorf("%s: no samples", paths[0])
	}
	return record, nil
}

func parseNumber(s string) float64 {
	v, err := strconv.ParseFloat(s, 64)
	if err != nil || math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}
