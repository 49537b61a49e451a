package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/sky"
	"github.com/sunfloor/sunfloor/trace"
)

const (
	steepTilt, grass = 60, 0.2
	// leastLight is the Wh/m² a day under which a fortnight counts as polar night.
	// The files round each hour to a whole number, so a ratio would mean nothing.
	leastLight = 5
	// hopefulWeight makes too much light cost the fit more than too little.
	hopefulWeight = 5
)

// A year is an hourly typical year with beam and diffuse light, summed by day.
type year struct {
	name            string
	record          *trace.Record
	hourly          trace.Stretch
	mount           sky.Mount
	surface         *sky.Surface
	days            []*sky.Day
	global, diffuse []float64
	truth           []float64 // on the plane, from the hourly beam and diffuse
	fitted          bool      // takes part in the fit
}

func readYear(path string, fitted bool) (*year, error) {
	record, err := trace.ReadFiles([]string{path}, trace.Options{})
	if err != nil {
		return nil, err
	}
	s := record.Stretches[0]
	if s.Beam == nil || len(s.Values) < 365*24 {
		return nil, fmt.Errorf("%s is not a year of hourly beam and diffuse light", path)
	}
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	y := &year{name: name, record: record, hourly: s, fitted: fitted}
	place := *record.Position
	y.mount = sky.Mount{Latitude: place.Latitude, Longitude: place.Longitude, Tilt: steepTilt, Azimuth: 180}
	y.surface = y.mount.Surface()
	for d := range 365 {
		y.days = append(y.days, y.surface.Day(s.Start.AddDate(0, 0, d).Add(day/2).YearDay()))
		y.global, y.diffuse = append(y.global, sum(s.Values[24*d:24*d+24])), append(y.diffuse, sum(s.Diffuse[24*d:24*d+24]))
	}
	y.truth = y.fromHours(y.surface, func(start time.Time, i int) sky.Light {
		return y.surface.FromComponents(start, time.Hour, s.Values[i], s.Beam[i], s.Diffuse[i])
	})
	return y, nil
}

// fromHours returns the light on the plane by day, given that of each hour.
func (y *year) fromHours(surface *sky.Surface, light func(start time.Time, i int) sky.Light) []float64 {
	days := make([]float64, len(y.days))
	for i := range 24 * len(days) {
		onGlass, _ := surface.Total(light(y.hourly.Start.Add(time.Duration(i)*time.Hour), i), grass)
		days[i/24] += onGlass
	}
	return days
}

func (y *year) fromHourlyGlobal(lowSun sky.LowSun) []float64 {
	mount := y.mount
	mount.LowSun = lowSun
	surface := mount.Surface()
	return y.fromHours(surface, func(start time.Time, i int) sky.Light {
		return surface.FromGlobal(start, time.Hour, y.hourly.Values[i])
	})
}

// fromDays returns the light on the plane, given each day's diffuse part.
func (y *year) fromDays(diffuse func(d int) float64) []float64 {
	days := make([]float64, len(y.days))
	var hours [24]sky.Light
	for d := range days {
		y.days[d].Spread(y.global[d], diffuse(d), &hours)
		for _, light := range hours {
			onGlass, _ := y.surface.Total(light, grass)
			days[d] += onGlass
		}
	}
	return days
}

func (y *year) fromDailyGlobal(lowSun sky.LowSun) []float64 {
	return y.fromDays(func(d int) float64 { return lowSun.Diffuse(y.days[d], y.global[d]) })
}

// misfit is the mean error, as a logarithm, of the darkest sixth of the year's
// fortnights outside polar night.
func (y *year) misfit(days []float64) float64 {
	got, want := fortnights(days), fortnights(y.truth)
	lit := slices.DeleteFunc(slices.Sorted(slices.Values(want)), func(light float64) bool { return light < leastLight*fortnight })
	const judged = 60
	total := 0.0
	for i := range want {
		if want[i] >= lit[0] && want[i] < lit[judged] {
			off := math.Log(got[i] / want[i])
			total += max(hopefulWeight*off, -off)
		}
	}
	return total / judged
}

// darkest returns the darkest fortnight of some days over the true darkest, or NaN in polar night.
func (y *year) darkest(days []float64) float64 {
	want := slices.Min(fortnights(y.truth))
	if want < leastLight*fortnight {
		return math.NaN()
	}
	return slices.Min(fortnights(days)) / want
}

// A fit holds each year's misfit at each point of a grid.
type fit struct {
	grid    []sky.LowSun
	misfits map[*year][]float64
}

func newFit(years []*year, method func(*year, sky.LowSun) []float64) fit {
	f := fit{misfits: map[*year][]float64{}}
	for twentieths := 6; twentieths <= 18; twentieths++ {
		for _, fade := range []float64{2, 3, 4, 5, 6, 8, 10} {
			f.grid = append(f.grid, sky.LowSun{Glow: float64(twentieths) / 20, Fade: fade})
		}
	}
	for _, y := range years {
		if !y.fitted {
			continue
		}
		for _, lowSun := range f.grid {
			f.misfits[y] = append(f.misfits[y], y.misfit(method(y, lowSun)))
		}
	}
	return f
}

// best returns the point that suits the years best, leaving one of them out.
func (f fit) best(years []*year, leftOut *year) sky.LowSun {
	totals := make([]float64, len(f.grid))
	for _, y := range years {
		for i := range totals {
			if y.fitted && y != leftOut {
				totals[i] += f.misfits[y][i]
			}
		}
	}
	return f.grid[slices.Index(totals, slices.Min(totals))]
}

func readYears(folder string) ([]*year, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "northern", "*.gz"))
	if err != nil || paths == nil {
		return nil, fmt.Errorf("%s has no northern typical years", folder)
	}
	northern := len(paths)
	for _, name := range []string{"hourly/open-meteo-jutland.csv", "typical/amsterdam.epw", "typical/pvgis-piedmont.csv", "typical/tmy3-greensboro.csv"} {
		paths = append(paths, filepath.Join(folder, name))
	}
	years := make([]*year, len(paths))
	for i, path := range paths {
		if years[i], err = readYear(path, i < northern); err != nil {
			return nil, err
		}
	}
	return years, nil
}

// printSplit scores each site with figures fitted to the other northern sites.
func printSplit(w io.Writer, folder string) error {
	years, err := readYears(folder)
	if err != nil {
		return err
	}
	daily, hourly := newFit(years, (*year).fromDailyGlobal), newFit(years, (*year).fromHourlyGlobal)
	fmt.Fprintf(w, "Fitted to all northern sites: daily %v, hourly %v. In use: %v and %v.\n\n", daily.best(years, nil), hourly.best(years, nil), sky.Daily, sky.Hourly)
	methods := []string{"without the glow", "with the glow", "with daily diffuse", "hourly global"}
	study.Header(w, append([]string{"darkest fortnight (year)", "fit without it"}, methods...)...)
	darkest, annual := make([][]float64, len(methods)), make([][]float64, len(methods))
	for _, y := range years {
		lowSun := daily.best(years, y)
		row := []string{y.name, fmt.Sprint(lowSun)}
		for m, days := range [][]float64{y.fromDailyGlobal(sky.LowSun{Fade: 1}), y.fromDailyGlobal(lowSun), y.fromDays(func(d int) float64 { return y.diffuse[d] }), y.fromHourlyGlobal(hourly.best(years, y))} {
			dark, total := y.darkest(days), sum(days)/sum(y.truth)
			row = append(row, strings.Replace(fmt.Sprintf("%.2f (%.3f)", dark, total), "NaN", "polar night", 1))
			if annual[m] = append(annual[m], math.Abs(total-1)); y.fitted && !math.IsNaN(dark) {
				darkest[m] = append(darkest[m], dark)
			}
		}
		study.Row(w, row...)
	}
	summary := []string{"north: median, lowest, highest (all: mean error)", ""}
	for m, ratios := range darkest {
		summary = append(summary, fmt.Sprintf("%.2f, %.2f, %.2f (%.1f%%)", study.Median(ratios), slices.Min(ratios), slices.Max(ratios), 100*sum(annual[m])/float64(len(years))))
	}
	study.Row(w, summary...)
	fmt.Fprintln(w)
	return printWithEffects(w, years)
}
