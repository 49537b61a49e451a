package trace

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/notice"
)

// All weather in these tests is synthetic, except in real_test.go.
var (
	site     = Position{Latitude: 47.25, Longitude: 11.5}
	siteZone = time.FixedZone("", 3600)
	atSite   = Options{Latitude: &site.Latitude, Longitude: &site.Longitude}
)

const oneDay = 24 * time.Hour

func date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func localMidnight(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, siteZone)
}

// light is the site's irradiation in Wh/m², under a sky that changes daily and is the same each year.
func light(start time.Time, length time.Duration) float64 {
	t := start.Add(length / 2).In(siteZone)
	clearness := 0.3 + 0.04*float64((t.Day()*7+int(t.Month())*3)%11)
	return math.Round(clearness * astro.Extraterrestrial(start, length, site.Latitude, site.Longitude))
}

func hourlyLight(start time.Time) float64 { return light(start, time.Hour) }
func dailyLight(start time.Time) float64  { return light(start, oneDay) }

// rows writes a line for each of n steps.
func rows(start time.Time, step time.Duration, n int, line func(time.Time) string) string {
	var text strings.Builder
	for i := range n {
		if l := line(start.Add(time.Duration(i) * step)); l != "" {
			text.WriteString(l + "\n")
		}
	}
	return text.String()
}

func plainDaily(start time.Time, days int) string {
	return "date,ghi (kWh/m2)\n" + rows(start, oneDay, days, func(t time.Time) string {
		return fmt.Sprintf("%s,%g", t.Format(time.DateOnly), dailyLight(t)/1000)
	})
}

// plainHourly stamps the start of each hour on a zone's clock, without naming the zone.
func plainHourly(start time.Time, days int, zone *time.Location) string {
	return "time,ghi (W/m2)\n" + rows(start, time.Hour, 24*days, func(t time.Time) string {
		return fmt.Sprintf("%s,%g", t.In(zone).Format("2006-01-02 15:04"), hourlyLight(t))
	})
}

func read(text string, opts Options) (*Record, error) {
	opts.Stdin = strings.NewReader(text)
	return ReadFiles([]string{"-"}, opts)
}

func mustRead(t testing.TB, text string, opts Options) *Record {
	t.Helper()
	record, err := read(text, opts)
	if err != nil {
		t.Fatal(err)
	}
	checkInvariants(t, record)
	for _, n := range record.Notices {
		wantClassified(t, n)
	}
	return record
}

func readAll(t *testing.T, opts Options, texts ...string) (*Record, error) {
	t.Helper()
	var paths []string
	dir := t.TempDir()
	for i, text := range texts {
		paths = append(paths, filepath.Join(dir, fmt.Sprintf("%d.csv", i+1)))
		if err := os.WriteFile(paths[i], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return ReadFiles(paths, opts)
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err != nil {
		wantClassified(t, notice.Of(err))
	}
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

func wantRefusal(t *testing.T, text string, opts Options, parts ...string) {
	t.Helper()
	_, err := read(text, opts)
	wantError(t, err, parts...)
}

func wantWarning(t *testing.T, r *Record, part string) {
	t.Helper()
	if !slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, part) }) {
		t.Errorf("warnings %q, want one with %q", r.Warnings, part)
	}
}

func wantValues(t *testing.T, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }) {
		t.Errorf("values %.6g, want %.6g", got[:min(len(got), 30)], want[:min(len(want), 30)])
	}
}

// wantSiteLight requires one stretch whose every sample is the site's light at its instant.
func wantSiteLight(t *testing.T, r *Record, start time.Time, step time.Duration, n int) {
	t.Helper()
	s := r.Stretches[0]
	if len(r.Stretches) != 1 || r.Step != step || !s.Start.Equal(start) || len(s.Values) != n || s.Filled != nil {
		t.Fatalf("%d stretches, the first %d × %v from %v, filled %v; want %d × %v from %v", len(r.Stretches), len(s.Values), r.Step, s.Start, s.Filled != nil, n, step, start)
	}
	for i, v := range s.Values {
		at := start.Add(time.Duration(i) * step)
		if want := light(at, step); math.Abs(v-want) > 1e-3 {
			t.Fatalf("%v has %g Wh/m², want %g", at, v, want)
		}
	}
}

// checkInvariants holds a record to what its type promises.
func checkInvariants(t testing.TB, r *Record) {
	t.Helper()
	if r.Step <= 0 || len(r.Stretches) == 0 || r.Kind == "" {
		t.Fatalf("step %v, %d stretches, kind %q", r.Step, len(r.Stretches), r.Kind)
	}
	var end time.Time
	for _, s := range r.Stretches {
		if len(s.Values) == 0 || !s.Start.After(end) || s.Filled != nil && len(s.Filled) != len(s.Values) {
			t.Fatalf("the stretch from %v is empty, out of order or ill marked", s.Start)
		}
		end = s.Start.Add(time.Duration(len(s.Values)) * r.Step)
		if (s.Beam == nil) != (s.Diffuse == nil) || (s.TemperatureMin == nil) != (s.TemperatureMax == nil) || s.TemperatureMin != nil && s.Temperature == nil {
			t.Fatal("optional columns are not set together")
		}
		for c, column := range [][]float64{s.Values, s.Beam, s.Diffuse, s.Temperature, s.TemperatureMin, s.TemperatureMax} {
			if column != nil && len(column) != len(s.Values) {
				t.Fatalf("column %d has %d values beside %d", c, len(column), len(s.Values))
			}
			for _, v := range column {
				if math.IsNaN(v) || math.IsInf(v, 0) || c < 3 && v < 0 {
					t.Fatalf("column %d has the value %g", c, v)
				}
			}
		}
	}
}
