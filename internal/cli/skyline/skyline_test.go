package skyline

import (
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/trace"
)

// A synthetic skyline, with heights of 1.5 in the north, 12 in the east, 25.5 in
// the south and 4 in the west, in PVGIS's layouts.
const (
	pvgisRows = "-180.0\t\t1.5\t\t-180.0\t\t0.0\t\t-180.0\t\t0.0\n-90.0\t\t12.0\t\t-73.0\t\t0.0\t\t-107.0\t\t16.0\n0.0\t\t25.5\t\t0.0\t\t21.0\t\t0.0\t\t68.0\n" +
		"90.0\t\t4.0\t\t73.0\t\t0.0\t\t107.0\t\t16.0\n180.0\t\t1.5\t\t180.0\t\t0.0\t\t180.0\t\t0.0\n"
	pvgisCSV = "Latitude (deg.): 45.500\nLongitude (deg.): -8.250\n\nA\t\tH_hor\t\tA_sun(w)\t\tH_sun(w)\t\tA_sun(s)\t\tH_sun(s)\n" + pvgisRows +
		"\nA: Azimuth (0 = S, 90 = W, -90 = E) (degree)\nH_hor: Horizon height (degree)\n\nPVGIS (c) European Union, 2001-2025"
	pvgisJSON = `{"inputs": {"location": {"latitude": 45.5, "longitude": -8.25, "elevation": 250.0}}, "outputs": {"horizon_profile": [{"A": -180.0, "H_hor": 1.5},
		{"A": -90.0, "H_hor": 12}, {"A": 0.0, "H_hor": 25.5}, {"A": 90.0, "H_hor": 4}, {"A": 180.0, "H_hor": 1.5}], "winter_solstice": [{"A_sun(w)": 0, "H_sun(w)": 21}]}}`
)

var layouts = map[string]string{
	"PVGIS's CSV":              pvgisCSV,
	"PVGIS's JSON":             pvgisJSON,
	"PVGIS's basic text":       pvgisRows,
	"PVGIS's through a sheet":  strings.NewReplacer("\t", ";", ".5", ",5", ".0", ",0").Replace(pvgisCSV),
	"PVGIS's with commas":      strings.ReplaceAll(pvgisCSV, "\t", ","),
	"PVGIS's with spaces":      strings.ReplaceAll(pvgisCSV, "\t", " "),
	"PVGIS's upload":           "1.5\n12\n25.5\n4\n",
	"PVGIS's upload in a line": "1.5,12,25.5,4",
	"no header":                "0,1.5\n90,12\n180,25.5\n270,4\n",
	"a title and comments":     "Our meadow\nazimuth (deg), height (deg)\n# from a phone\n0, 1.5\n90, 12 # oaks\n\n180, 25.5\n270, 4\n",
	"spaces and degree signs":  "0°  1.5°\n90° 12°\n180° 25.5°\n270° 4°",
	"decimal commas":           "Azimut;Höhe\n0;1,5\n90;12\n180;25,5\n270;4",
	"and spaces":               "0 1,5\n90 12\n180 25,5\n270 4",
	"and quotes":               "\"0\",\"1,5\"\n90,12\n180,\"25,5\"\n270,4",
	"height first":             "elevation,azimuth\n1.5,0\n12,90\n25.5,180\n4,270",
	"an index column":          "n,horizon_azimuth,horizon_elevation\n1,0,1.5\n2,90,12\n3,180,25.5\n4,270,4",
	"a column of notes":        "azimuth,height,note\n0,1.5,\n90,12,old oaks\n180,25.5,barn\n270,4",
	"out of order":             "180,25.5\n270,4\n360,1.5\n90,12",
	"south is named as zero":   "azimuth (0 = south),height\n-90,12\n0,25.5\n90,4\n180,1.5",
}

func TestEveryLayoutGivesTheSameSkyline(t *testing.T) {
	for name, text := range layouts {
		profile, err := Parse("sky.txt", text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		s := astro.Skyline{Points: profile.Points}
		if got := [4]float64{s.Height(0), s.Height(90), s.Height(180), s.Height(270)}; got != [4]float64{1.5, 12, 25.5, 4} {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestRefusalsNameTheLineAndTheRemedy(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "sky.txt: no skyline was found",
		"-90,5\n0,10\n90,5":                   "sky.txt:1: an azimuth of -90 is not from 0 to 360",
		"A,H_hor\n0,5\n270,5":                 "sky.txt:3: an azimuth of 270 is not from -180 to 180",
		"5,0\n10,120\n5,240":                  "sky.txt:2: a height of 120",
		"0,5\n120,NaN\n240,5":                 "sky.txt:2: a height of NaN",
		"0,5\n12O,5\n240,5":                   `sky.txt:2: "12O" is not a number`,
		"0,5\n120,5\nl80,5":                   `sky.txt:3: "l80" is not a number`,
		"azimuth,height\nn/a,5\n120,5\n240,5": `sky.txt:2: "n/a" is not a number`,
		"0,5\n120\n240,5":                     "sky.txt:2: it has not as many numbers as sky.txt:1",
		"0,5\nand then\n240,5":                "sky.txt:2: text stands between",
		"0,5,1\n120,5,1":                      "sky.txt:1: cannot tell the azimuth and the height",
		"135,20\n180,30\n225,20":              "nothing is said of the 270 degrees",
		"180,15":                              "nothing is said of the 360 degrees",
		"12,5\n14,2\n9,8":                     "nothing is said of",
		`{"outputs": {"hourly": []}}`:         "no outputs.horizon_profile",
		`{"outputs": {"horizon_profile": [{`:  "download the horizon profile",
		`{"outputs": {"horizon_profile": [{"A": 0}]}}`: "point 1 lacks A or H_hor",
		strings.Repeat("5\n", 4000):                    "at most 3601 points",
		strings.Repeat("5,", 400_000):                  "at most 3601 points",
		strings.Repeat(" ", MostBytes+1):               "at most 1 MiB",
	} {
		if _, err := Parse("sky.txt", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestAProfileOfAnotherPlaceIsNoticed(t *testing.T) {
	for _, text := range []string{pvgisCSV, pvgisJSON} {
		profile, _ := Parse("sky.txt", text)
		if near, far := profile.Elsewhere("sky.txt", &trace.Position{Latitude: 45.3, Longitude: -8}), profile.Elsewhere("sky.txt", &trace.Position{Latitude: 52}); near != "" || !strings.Contains(far, "45.500°N 8.250°W") {
			t.Errorf("near %q, far %q", near, far)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range layouts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if profile, err := Parse("sky.txt", text); err == nil {
			if err := (&astro.Skyline{Points: profile.Points}).Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}
