package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/plot/vg"
)

func render(t testing.TB, draw func(io.Writer) error) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := draw(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// texts parses an SVG and returns its text.
func texts(t *testing.T, svg []byte) []string {
	t.Helper()
	var found []string
	for d := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return found
		}
		if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			found = append(found, string(text))
		}
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	heat := gallery()["heat"].Panels[0]
	other := Panel{Layers: []Layer{HeatMap{X: []float64{0, 1}, Y: []float64{0}, Z: [][]float64{{1}, {2}}}}}
	f := Figure{Title: "λ µ", Width: 240, Height: 300, Panels: []Panel{heat, other, other, gallery()["grid"].Panels[0]}}
	for name, draw := range map[string]func(io.Writer) error{"<svg": f.SVG, "\x89PNG": f.PNG, "%PDF": f.PDF} {
		first := render(t, draw)
		if !bytes.HasPrefix(first, []byte(name)) {
			t.Errorf("%q: starts with %q", name, first[:8])
		}
		for range 5 {
			if !bytes.Equal(first, render(t, draw)) {
				t.Fatalf("%q differs between runs", name)
			}
		}
		if bytes.Contains(first, []byte(time.Now().Format("D:2006"))) {
			t.Errorf("%q holds today's date", name)
		}
	}
}

func TestFortyYearsStaySmall(t *testing.T) {
	for name, f := range gallery() {
		if size := len(render(t, f.SVG)); size > 60_000 {
			t.Errorf("%s takes %d bytes", name, size)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const name = `</svg><script>"&*/ ]]> $x^2$ (\`
	f := Figure{Title: name, Panels: []Panel{{
		Title: name, X: Axis{Label: name, Categories: []string{name}}, Y: Axis{Label: name},
		Layers: []Layer{Rule{Label: name}, Rule{Label: "a\x00\xff\n😀"}},
	}}}
	others := slices.DeleteFunc(texts(t, render(t, f.SVG)), func(s string) bool { return s != name })
	if len(others) != 7 { // the title counts twice
		t.Errorf("the name stands whole %d times, want 7", len(others))
	}
	render(t, f.PDF)
}

func TestOddDataDraws(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	series := [][]float64{
		nil, {0}, {5}, {3, 3, 3}, {nan, nan}, {1, nan, 2, inf, -inf}, {-1, 0, 1}, {3, 1, 2},
		{1, 1 + 1e-15}, {1, 1 + 1e-8}, {-math.MaxFloat64, math.MaxFloat64}, {1e-320, 2e-320}, {1e-140, 1e140}, {-2e11, 2e11},
	}
	rng := rand.New(rand.NewPCG(1, 1))
	pick := func() []float64 { return series[rng.IntN(len(series))] }
	one := func() float64 { return append(slices.Clone(pick()), 0)[0] }
	axis := func() Axis { return Axis{Scale: Scale(rng.IntN(5)), Min: one(), Max: one(), Zero: rng.IntN(2) == 0} }
	notANumber := regexp.MustCompile(`NaN|Inf`)
	embedded := regexp.MustCompile(`base64,[^"]*`)
	for i := range 420 {
		flag := rng.IntN(2) == 0
		layers := []Layer{
			Line{X: pick(), Y: pick(), Steps: flag, Markers: !flag, Width: one(), Dash: Dashed},
			Points{X: pick(), Y: pick(), Low: pick(), High: pick()},
			Band{X: pick(), Low: pick(), High: pick(), Steps: flag},
			Bars{Horizontal: flag, Series: []BarSeries{{Values: pick(), Low: pick(), High: pick()}}},
			Rule{At: one(), Vertical: flag},
			HeatMap{X: pick(), Y: pick(), Z: [][]float64{pick(), pick()}, Scale: Scale(rng.IntN(2))},
			nil,
		}
		panel := Panel{X: axis(), Y: axis(), Layers: layers[i%len(layers):][:1]}
		f := Figure{Width: 200, Height: 90, Panels: []Panel{panel}}
		svg := render(t, f.SVG)
		texts(t, svg)
		svg = append(svg, render(t, f.CSV)...)
		if notANumber.Match(embedded.ReplaceAll(svg, nil)) {
			t.Fatalf("%+v gives\n%s", panel, svg)
		}
		if i%20 == 0 {
			render(t, f.PNG)
			render(t, f.PDF)
		}
	}
	for _, draw := range []func(io.Writer) error{Figure{}.SVG, Figure{}.PNG, Figure{}.PDF} {
		render(t, draw)
	}
}

func TestThinningKeepsEveryColumnsExtremes(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var line []vg.Point
	for i := range 20000 {
		line = append(line, vg.Point{X: vg.Length(i) / 100, Y: vg.Length(rng.NormFloat64())})
	}
	extremes := func(line []vg.Point) (lows, highs [200]vg.Length) {
		for _, p := range line {
			lows[int(p.X)], highs[int(p.X)] = min(lows[int(p.X)], p.Y), max(highs[int(p.X)], p.Y)
		}
		return lows, highs
	}
	thinned := thin(line)
	lows, highs := extremes(line)
	if l, h := extremes(thinned); l != lows || h != highs || len(thinned) > 402 {
		t.Errorf("%d points left, extremes kept: %v, %v", len(thinned), l == lows, h == highs)
	}
}

func TestTicks(t *testing.T) {
	date := func(y, m, d int) float64 { return Time(time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)) }
	for _, c := range []struct {
		axis Axis
		want string
	}{
		{Axis{Min: -0.1, Max: 0.3}, "-0.1|0|0.1|0.2|0.3"},
		{Axis{Scale: Percent, Max: 0.012}, "0%|0.5%|1%"},
		{Axis{Scale: Log, Min: 0.01, Max: 100}, "0.01|0.1|1|10|100"},
		{Axis{Scale: DayOfYear, Min: 32, Max: 121}, "Feb|Mar|Apr|May"},
		{Axis{Scale: Date, Min: date(1984, 3, 1), Max: date(2024, 1, 1)}, "1990|2000|2010|2020"},
		{Axis{Scale: Date, Min: date(2020, 1, 1), Max: date(2020, 12, 31)}, "Jan 2020|Apr 2020|Jul 2020|Oct 2020"},
		{Axis{Scale: Date, Min: date(2020, 2, 29), Max: date(2020, 3, 1)}, "29 Feb 2020|06:00|12:00|18:00|1 Mar"},
	} {
		var labels []string
		for _, tick := range (ruler{Axis: c.axis}).ticks(5) {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if got := strings.Join(labels, "|"); got != c.want {
			t.Errorf("%+v: got %s, want %s", c.axis, got, c.want)
		}
	}
}

// BenchmarkSixFigures draws as much as a report does.
func BenchmarkSixFigures(b *testing.B) {
	figures := gallery()
	for b.Loop() {
		size := 0
		for _, f := range figures {
			size += len(render(b, f.SVG)) + len(render(b, f.SVG))
		}
		b.ReportMetric(float64(size), "bytes")
	}
}

func TestSVGTextKeepsItsWidthInAnyFont(t *testing.T) {
	f := gallery()["heat"]
	f.Title = "mm <text "
	svg := string(render(t, f.SVG))
	if texts, held := strings.Count(svg, "<text "), strings.Count(svg, "<text textLength="); texts == 0 || held != texts {
		t.Errorf("%d of %d texts are held to a width", held, texts)
	}
	// Liberation Sans has an m of 1706 units in 2048, and the title has 13 points.
	f.Title = "mmmm"
	if !regexp.MustCompile(`textLength="43\.3"[^>]*>mmmm<`).Match(render(t, f.SVG)) {
		t.Error("the title is not 43.3 points wide")
	}
}
