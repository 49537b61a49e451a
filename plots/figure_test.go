package plots

import (
	"bytes"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

func TestRenderInTheFormatOfAPath(t *testing.T) {
	for path, magic := range map[string]string{"a.svg": "<svg", "b.c/a.PNG": "\x89PNG", "a.pdf": "%PDF", "a.csv": "panel,"} {
		format, err := FormatOf(path)
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		if err := (Figure{}).Render(&out, format); err != nil || !bytes.HasPrefix(out.Bytes(), []byte(magic)) {
			t.Errorf("%s: error %v, start %.8q", path, err, out.Bytes())
		}
	}
	for _, path := range []string{"svg", "a.jpg", "a.svg/b", ""} {
		if _, err := FormatOf(path); err == nil {
			t.Errorf("FormatOf(%q) gave no error", path)
		}
	}
	if err := (Figure{}).Render(&bytes.Buffer{}, "gif"); err == nil {
		t.Error("an unknown format gave no error")
	}
}

func TestStyleSetsTheSizeOfEachFormat(t *testing.T) {
	plain := Figure{chart.Figure{Title: "Its own", Panels: []chart.Panel{{Layers: []chart.Layer{chart.Rule{Label: "floor", At: 1}}}}}}
	rendered := func(s Style, format Format) string {
		var out strings.Builder
		f, err := plain.Styled(s)
		if err == nil {
			err = f.Render(&out, format)
		}
		if err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	column := Style{Width: 252, Height: 144, FontSize: 8, Title: new("")}
	// The text is drawn at 10 units, so 315 units to 252 points make it 8 points.
	if svg := rendered(column, SVG); !strings.Contains(svg, `width="252pt" height="144pt" viewBox="0 0 315 180"`) || strings.Contains(svg, "Its own") {
		t.Errorf("got %.300s", svg)
	}
	if pdf := rendered(column, PDF); !strings.Contains(pdf, "/MediaBox [0 0 252.00 144.00]") {
		t.Error("the PDF has another size")
	}
	if image, err := png.DecodeConfig(strings.NewReader(rendered(column, PNG))); err != nil || image.Width != 1050 || image.Height != 600 {
		t.Errorf("the PNG has %d by %d pixels (%v)", image.Width, image.Height, err)
	}
	if svg := rendered(Style{FontSize: 20, Title: new("Mine")}, SVG); !strings.Contains(svg, `width="640pt"`) || !strings.Contains(svg, ">Mine</text>") {
		t.Errorf("got %.300s", svg)
	}
	if !strings.Contains(rendered(Style{}, SVG), "Its own") {
		t.Error("the zero style changed the title")
	}
	for _, unfit := range []Style{{Width: 10}, {Height: 1e9}, {Width: math.NaN()}, {FontSize: -1}} {
		if _, err := plain.Styled(unfit); err == nil {
			t.Errorf("%+v was accepted", unfit)
		}
	}
}
