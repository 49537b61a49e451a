package trace

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/unpack"
)

func TestFilesJoinInAnyOrder(t *testing.T) {
	start := localMidnight(2021, time.May, 1)
	part := func(first, days int, zone *time.Location) string {
		return "time,ghi (W/m2)\n" + rows(start.AddDate(0, 0, first), time.Hour, 24*days, func(t time.Time) string {
			return fmt.Sprintf("%s,%g", t.In(zone).Format(time.RFC3339), hourlyLight(t))
		})
	}
	r, err := readAll(t, Options{}, part(4, 2, siteZone), part(0, 3, siteZone), part(2, 2, time.UTC))
	must(t, err)
	wantSiteLight(t, r, start, time.Hour, 6*24)
	wantWarning(t, r, "24 rows with the same time")

	realYear := func(year int) string {
		return epwPreamble + hours(func(t time.Time, ghi float64) string { return epwRow(year, t, ghi) })
	}
	if r, err = readAll(t, Options{}, realYear(2018), realYear(2019)); err != nil || r.Typical || len(r.Stretches) != 2 {
		t.Errorf("two real years as EPW give %+v, %v", r, err)
	}
}

func TestFilesThatDoNotBelongTogether(t *testing.T) {
	daily := plainDaily(firstDate, 3)
	for want, texts := range map[string][]string{
		"one kind":      {daily, harvestDays("1")},
		"one step":      {daily, plainHourly(firstHour, 2, siteZone)},
		"one place":     {"Lat 47 Lon 11\n" + daily, "Lat 50 Lon 11\n" + plainDaily(date(2002, 1, 1), 3)},
		"stands alone":  {daily, "month,day,ghi (kWh/m2)\n1,1,1\n1,2,1\n"},
		"2.csv:3: the":  {harvestDays("1", "2"), harvestDays("1", "3")},
		"what zone its": {plainHourly(firstHour, 1, siteZone), "time,ghi (W/m2)\n2002-01-01T12:00Z,1\n2002-01-01T13:00Z,1\n"},
		"out of step":   {"time,lux\n2002-01-01 12:00,1\n2002-01-01 13:00,1\n", "time,lux\n2002-01-02 12:30,1\n2002-01-02 13:30,1\n"},
	} {
		_, err := readAll(t, Options{}, texts...)
		wantError(t, err, "1.csv", "2.csv", want)
	}
}

func TestBadFilesNameLineAndCause(t *testing.T) {
	good := harvestDays("1", "2")
	packed := gzipped(t, plainDaily(firstDate, 300))
	for text, want := range map[string]string{
		"":                    "empty",
		"date,harvest (Wh)\n": "no rows",
		"<!DOCTYPE html>":     "web page",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\r\x00\x00": "not a text file",
		`{"messages":["bad request"]}`:            "no series",
		"{\n\"a\":\n[1,":                          "line 3",
		packed[:len(packed)/2]:                    "cut short",
		zipped(t, "a", good, "b", good):           "holds 2 files",
		"YEAR,JAN,FEB,DEC\n2020,1,2,3\n":          "--monthly",
		harvestDays("", "NA"):                     "every value",
		harvestDays("1", "inf"):                   `:3: "inf" in "harvest (Wh)" is not a number`,
		harvestDays("1", "1e300"):                 ":3: 1e+300 Wh",
		harvestDays("1", "2,5"):                   ":3: the row has 3 cells",
		good + "2021-02-30,3\n":                   `:4: "2021-02-30" is not a date`,
		good + "oops,3\n2021-01-04,4\n":           `:4: "oops" is not a date`,
		good + strings.Repeat("Jän,3\n", 9):       `:4: "Jän" is not a date`,
		good + "2021-01-02,3\n":                   ":4: the time is the same as at standard input:3",
		good + "2021-01-03T00:00Z,3\n":            ":4:",
		good + "2021-01-03,\"3\n":                 ":4: a quotation mark",
		"date,harvest (V)\n2021-01-01,1\n":        "--column",
		"date,lux\n13/01/2021,1\n01/14/2021,1\n":  ":3:",
		"time,lux\n2021-01-01 12:00,1\n":          "single time",
	} {
		wantRefusal(t, text, Options{}, "standard input", want)
	}
	_, err := ReadFiles([]string{t.TempDir()}, Options{})
	wantError(t, err, "folder")
	_, err = ReadFiles([]string{"absent.csv"}, Options{})
	wantError(t, err, "absent.csv: ")
}

func TestBadOptions(t *testing.T) {
	for flag, opts := range map[string]Options{
		"--lat":        {Latitude: new(math.NaN())},
		"--lon":        {Longitude: new(400.0)},
		"--to":         {From: date(2021, 2, 1), To: date(2021, 1, 1)},
		"--unit":       {Unit: "furlong"},
		"--stamp":      {Stamp: "late"},
		"--date-order": {DateOrder: "ymd"},
		"--decimal":    {Decimal: "."},
		"--column":     {Column: "ghi"},
	} {
		wantRefusal(t, harvestDays("1"), opts, flag)
	}
	wantRefusal(t, plainHourly(firstHour, 1, siteZone), Options{Latitude: &site.Latitude}, "--lon")
}

// endless repeats a byte for ever, so only a limit can end its reading.
type endless byte

func (b endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(b)
	}
	return len(p), nil
}

func TestLimits(t *testing.T) {
	for want, in := range map[string]io.Reader{
		":3: the line is longer": io.MultiReader(strings.NewReader(harvestDays("1")), endless('7')),
		"20 million lines":       endless('\n'),
		"200 years":              strings.NewReader("date,lux\n1801-01-01,1\n2021-01-01,1\n"),
		"1000 columns":           strings.NewReader("date" + strings.Repeat(",a", 1000) + "\n2021-01-01,1\n"),
		"20 million samples": strings.NewReader("time,lux\n" + rows(date(2021, 1, 1), 4*oneDay, 100, func(t time.Time) string {
			return fmt.Sprintf("%d,1\n%d,1\n%d,1", t.Unix(), t.Unix()+1, t.Unix()+2)
		})),
	} {
		_, err := ReadFiles([]string{"-"}, Options{Stdin: in})
		wantError(t, err, "limit", want)
	}
	_, err := io.Copy(io.Discard, &unpack.Meter{In: endless('7'), Limit: 1 << 20})
	if err == nil || !strings.Contains(err.Error(), "the limit is 1 MiB") {
		t.Errorf("got %v", err)
	}

	sparse := filepath.Join(t.TempDir(), "huge.csv")
	must(t, os.WriteFile(sparse, nil, 0o600))
	if err := os.Truncate(sparse, unpack.MaxFileBytes+1); err != nil {
		t.Skip("no sparse files here:", err)
	}
	_, err = ReadFiles([]string{sparse}, Options{})
	wantError(t, err, "too large")
}

func TestMoreRowsThanABlock(t *testing.T) {
	const n = 2*samples.BlockRows + 5
	r, err := ReadFiles([]string{"-"}, Options{Stdin: minuteRows(n)})
	must(t, err)
	s := r.Stretches[0]
	if len(s.Values) != n || len(s.Temperature) != n {
		t.Fatalf("%d values and %d temperatures, want %d", len(s.Values), len(s.Temperature), n)
	}
	for i, v := range s.Values {
		if math.Abs(v*60-float64(i%500)) > 1e-9 || s.Temperature[i] != float64(i%30) {
			t.Fatalf("row %d has %g W/m² and %g °C", i, v*60, s.Temperature[i])
		}
	}
}

func roundTrip(t *testing.T, r *Record) {
	t.Helper()
	var text bytes.Buffer
	must(t, r.WriteCSV(&text))
	back := mustRead(t, text.String(), Options{})
	if back.Kind != r.Kind || back.Step != r.Step || back.Typical != r.Typical || len(back.Stretches) != len(r.Stretches) ||
		!reflect.DeepEqual(back.Position, r.Position) || !reflect.DeepEqual(back.Plane, r.Plane) {
		t.Fatalf("%s at %v on %v in %d stretches of step %v, typical %v; want %s at %v on %v in %d of %v, %v", back.Kind, back.Position, back.Plane,
			len(back.Stretches), back.Step, back.Typical, r.Kind, r.Position, r.Plane, len(r.Stretches), r.Step, r.Typical)
	}
	for i, want := range r.Stretches {
		got := back.Stretches[i]
		if got.Start.String() != want.Start.String() || !slices.Equal(got.Filled, want.Filled) {
			t.Errorf("starts at %v, want %v; or other samples are filled", got.Start, want.Start)
		}
		wantValues(t, got.Values, want.Values...)
		wantValues(t, got.Temperature, want.Temperature...)
		wantValues(t, got.TemperatureMin, want.TemperatureMin...)
		water := func(s Stretch) string {
			return fmt.Sprint(s.Precipitation, s.Snowfall, s.SnowDepth, s.DailyDiffuse, s.Diffuse)
		}
		if water(got) != water(want) || back.Shaded != r.Shaded || back.RatedPower != r.RatedPower {
			t.Error("precipitation, snow, diffuse light or what the provider said differs")
		}
		if !slices.EqualFunc(got.Beam, want.Beam, func(a, b float64) bool { return math.Abs(a-b) <= 1e-5*b }) {
			t.Error("the beam differs")
		}
	}
}

func TestCSVReadsBack(t *testing.T) {
	for _, f := range slices.Concat(hourlyFiles(), dailyFiles()) {
		t.Run(f.name, func(t *testing.T) { roundTrip(t, mustRead(t, f.text, atSite)) })
	}
	roundTrip(t, mustRead(t, "date,harvest (kWh)\n2021-01-01,9.999\n2021-01-03,2\n2021-01-04,2\n2021-02-01,3\n", Options{}))
}

// Whatever rows are absent, the others keep their time and value, every slot is
// accounted for, and nothing filled is above the values it was taken from.
func TestGapsProperty(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		must(t, flag.Set("rapid.seed", "1"))
	}
	rapid.Check(t, func(rt *rapid.T) {
		step := rapid.SampledFrom([]time.Duration{10 * time.Minute, time.Hour, oneDay}).Draw(rt, "step")
		start, slot, highest := date(2021, 6, 1), 0, 0.0
		want := map[int64]float64{}
		var lines []string
		for range rapid.IntRange(1, 4).Draw(rt, "runs") {
			if slot > 0 {
				slot += rapid.IntRange(0, 1000).Draw(rt, "gap")
			}
			for _, v := range rapid.SliceOfN(rapid.Float64Range(0, 90), 5, 40).Draw(rt, "values") {
				at := start.Add(time.Duration(slot) * step)
				want[at.Unix()], highest, slot = v, max(highest, v), slot+1
				lines = append(lines, fmt.Sprintf("%s,%g", at.Format(time.RFC3339), v))
			}
		}
		r, err := read("time,wind (m/s)\n"+strings.Join(rapid.Permutation(lines).Draw(rt, "order"), "\n"), Options{})
		if err != nil {
			rt.Fatal(err)
		}
		if s := r.Summarize(); s.Samples != len(want) || s.Samples+s.Filled+s.LeftOut != slot {
			rt.Fatalf("%d + %d + %d samples, want %d of %d", s.Samples, s.Filled, s.LeftOut, len(want), slot)
		}
		for _, s := range r.Stretches {
			for i, v := range s.Values {
				measured, ok := want[s.Start.Add(time.Duration(i)*step).Unix()]
				if filled := s.Filled != nil && s.Filled[i]; filled == ok || ok && v != measured || v > highest {
					rt.Fatalf("sample %d from %v is %g, filled %v; the file has %g, %v", i, s.Start, v, filled, measured, ok)
				}
			}
		}
	})
}

func TestSummary(t *testing.T) {
	s := mustRead(t, "date,ghi (kWh/m2)\n2021-01-29,4\n2021-01-30,0.5\n2021-01-31,3\n2021-02-01,1\n2021-02-02,1\n2021-02-03,2\n2021-03-01,0.75\n", Options{}).Summarize()
	if want := []MonthLevel{{time.January, 2.5}, {time.February, 4.0 / 3}, {time.March, 0.75}}; !slices.Equal(s.Months, want) {
		t.Errorf("months %v, want %v", s.Months, want)
	}
	// Three days across the gap would be darker, but they do not follow one another.
	if want := []Spell{{date(2021, 1, 30), 1, 0.5}, {date(2021, 2, 1), 3, 4.0 / 3}}; !slices.Equal(s.Darkest, want) {
		t.Errorf("darkest %v, want %v", s.Darkest, want)
	}
	if want := []Gap{{date(2021, 2, 4), date(2021, 3, 1)}}; !slices.Equal(s.Gaps, want) || s.LeftOut != 25 || s.Mean != 1.75 {
		t.Errorf("gaps %v with %d days, mean %g", s.Gaps, s.LeftOut, s.Mean)
	}
}
