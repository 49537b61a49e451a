package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// darkestFortnights returns the mean of each winter's darkest fortnight.
func darkestFortnights(p node.Panel, record *trace.Record) (float64, error) {
	yield, dates, err := dailyYield(p, record)
	var darkest []float64
	for i, date := range dates {
		if date.Month() == time.July && date.Day() == 1 && i+365 <= len(yield) {
			darkest = append(darkest, slices.Min(runs(yield[i:i+365], fortnight)))
		}
	}
	return sum(darkest) / float64(len(darkest)), err
}

func ring(height float64) *astro.Skyline {
	return &astro.Skyline{Points: []astro.SkylinePoint{{Height: height}}}
}

// printEffects turns each effect on alone.
func printEffects(w io.Writer, folder string) error {
	names := []string{"power-cambridge.csv", "knmi-de-bilt.txt", "meteoswiss-basel.csv", "power-irkutsk.csv"}
	records := make([]*trace.Record, len(names))
	for i, name := range names {
		var err error
		if records[i], err = trace.ReadFiles([]string{filepath.Join(folder, "daily", name)}, trace.Options{Latitude: latitudes[name]}); err != nil {
			return err
		}
	}
	usual := node.NewPanel(1)
	study.Header(w, append([]string{"change in the darkest fortnight"}, names...)...)
	for _, effect := range []struct {
		name  string
		panel node.Panel
	}{
		{"dim light", node.Panel{DimLoss: usual.DimLoss}},
		{"glancing light", node.Panel{Glancing: true}},
		{"cold cells", node.Panel{HeatLoss: usual.HeatLoss}},
		{"snow", node.Panel{Snow: true}},
		{"skyline of 15 degrees", node.Panel{Skyline: ring(15)}},
		{"skyline of 25 degrees", node.Panel{Skyline: ring(25)}},
	} {
		effect.panel.Peak, effect.panel.Tilt, effect.panel.Albedo = 1, steepTilt, grass
		row := []string{effect.name}
		for _, record := range records {
			with, err := darkestFortnights(effect.panel, record)
			if err != nil {
				return err
			}
			without, err := darkestFortnights(node.Panel{Peak: 1, Tilt: steepTilt, Albedo: grass}, record)
			if err != nil {
				return err
			}
			row = append(row, fmt.Sprintf("%+.0f%%", 100*(with/without-1)))
		}
		study.Row(w, row...)
	}
	return nil
}

// latitudes are those that the files lack.
var latitudes = map[string]*float64{"meteoswiss-basel.csv": new(47.541), "se-deg": new(64.182), "outlook": new(51.48), "kellogg": new(42.41), "irkutsk": new(52.289)}

// printSnow gives the share of the light from December to February that snow on
// the panel takes, with the ground's reflection left out.
func printSnow(w io.Writer, folder string) error {
	tilts := []float64{0, 30, 60, 90}
	study.Header(w, "winter's light lost to snow", "flat", "30 degrees", "60 degrees", "upright")
	for _, name := range []string{"kellogg", "outlook", "irkutsk", "se-deg"} {
		record, err := trace.ReadFiles([]string{filepath.Join(folder, "sites", name+".csv.gz")}, trace.Options{Latitude: latitudes[name]})
		if err != nil {
			return err
		}
		row := []string{name}
		for _, tilt := range tilts {
			var winter [2]float64
			for i, snow := range []bool{false, true} {
				// Snow cannot make ground of this albedo any brighter.
				yield, dates, err := dailyYield(node.Panel{Peak: 1, Tilt: tilt, Albedo: 0.6, Snow: snow}, record)
				if err != nil {
					return err
				}
				for d, date := range dates {
					if date.Month()%12 <= 2 {
						winter[i] += yield[d]
					}
				}
			}
			row = append(row, fmt.Sprintf("%.0f%%", 100*(1-winter[1]/winter[0])))
		}
		study.Row(w, row...)
	}
	return nil
}

// printWithEffects compares daily with hourly light through the whole of a panel.
// It uses the split as fitted to these very sites, so it shows only how the other
// models pass its errors on.
func printWithEffects(w io.Writer, years []*year) error {
	study.Header(w, "darkest fortnight, daily over hourly, with the usual cells", "median", "lowest", "highest")
	for i, skyline := range []*astro.Skyline{nil, ring(10)} {
		p := node.NewPanel(1)
		p.Tilt, p.Snow, p.Skyline = steepTilt, false, skyline
		var ratios []float64
		for _, y := range years {
			if !y.fitted || math.IsNaN(y.darkest(y.truth)) {
				continue
			}
			var darkest [2]float64
			for j, record := range []*trace.Record{byDay(y.record), y.record} {
				yield, _, err := dailyYield(p, record)
				if err != nil {
					return err
				}
				darkest[j] = slices.Min(fortnights(yield))
			}
			ratios = append(ratios, darkest[0]/darkest[1])
		}
		study.Row(w, []string{"open sky", "skyline of 10 degrees"}[i],
			fmt.Sprintf("%.2f", study.Median(ratios)), fmt.Sprintf("%.2f", slices.Min(ratios)), fmt.Sprintf("%.2f", slices.Max(ratios)))
	}
	return nil
}
