package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

func printMeasured(w io.Writer, folder string) error {
	if err := printFoulum(w, filepath.Join(folder, "deployed")); err != nil {
		return err
	}
	fmt.Fprintln(w)
	return printSandia(w, filepath.Join(folder, "deployed"))
}

// rowsOf returns a CSV file's rows under its header.
func rowsOf(path string) ([][]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 {
		return nil, fmt.Errorf("%s is no table: %v", path, err)
	}
	return rows[1:], nil
}

// number reads a cell; the loggers leave it empty when there is no current.
func number(cell string) float64 {
	value, _ := strconv.ParseFloat(cell, 64)
	return value
}

// byDay sums a record of hours into whole days, as most users have their weather.
func byDay(hourly *trace.Record) *trace.Record {
	daily := *hourly
	daily.Step, daily.Stretches = day, nil
	for _, s := range hourly.Stretches {
		var days trace.Stretch
		for _, span := range (node.Stretch{Start: s.Start, Energy: s.Values}).Days(time.Hour) {
			if !span.Whole(time.Hour) {
				continue
			}
			if days.Values == nil {
				days.Start = span.Date
			}
			days.Values = append(days.Values, sum(s.Values[span.From:span.To]))
			if s.Precipitation != nil {
				days.Precipitation = append(days.Precipitation, sum(s.Precipitation[span.From:span.To]))
			}
			air := s.Temperature[span.From:span.To]
			days.Temperature = append(days.Temperature, sum(air)/24)
			days.TemperatureMin, days.TemperatureMax = append(days.TemperatureMin, slices.Min(air)), append(days.TemperatureMax, slices.Max(air))
		}
		daily.Stretches = append(daily.Stretches, days)
	}
	return &daily
}

// foulum returns what is predicted for the tilted array at Foulum over what it
// gave: for the season, and for the lowest and highest run of seven days.
func foulum(folder string, p node.Panel, daily bool) (season, lowest, highest float64, err error) {
	weather, err := trace.ReadFiles([]string{filepath.Join(folder, "foulum-weather.csv.gz")},
		trace.Options{Column: "glorad", Unit: "W/m2", Latitude: new(56.497), Longitude: new(9.584)})
	if err != nil {
		return 0, 0, 0, err
	}
	if daily {
		weather = byDay(weather)
	}
	rows, err := rowsOf(filepath.Join(folder, "foulum-pv-daily.csv"))
	if err != nil {
		return 0, 0, 0, err
	}
	p.Tilt, p.Azimuth = 25, new(184.0)
	yield, dates, err := dailyYield(p, weather)
	if err != nil {
		return 0, 0, 0, err
	}
	first := slices.IndexFunc(dates, func(date time.Time) bool { return date.Format(time.DateOnly) == rows[0][0] })
	if first < 0 || first+len(rows) > len(yield) {
		return 0, 0, 0, fmt.Errorf("the weather of Foulum does not cover the array's days")
	}
	predicted, measured := yield[first:first+len(rows)], make([]float64, len(rows))
	for i, row := range rows {
		measured[i] = number(row[1])
	}
	weeks := runs(predicted, 7)
	for i, week := range runs(measured, 7) {
		weeks[i] /= week
	}
	return sum(predicted) / sum(measured), slices.Min(weeks), slices.Max(weeks), nil
}

func printFoulum(w io.Writer, folder string) error {
	noSnow := node.NewPanel(1)
	noSnow.Snow = false
	study.Header(w, "Foulum, predicted over measured", "season", "lowest week", "highest week")
	for _, c := range []struct {
		name  string
		panel node.Panel
		daily bool
	}{
		{"a flat loss of 15%", node.Panel{Peak: 1, Albedo: grass, Loss: 0.15}, false},
		{"without snow", noSnow, false},
		{"defaults, hourly weather", node.NewPanel(1), false},
		{"defaults, daily weather", node.NewPanel(1), true},
	} {
		season, lowest, highest, err := foulum(folder, c.panel, c.daily)
		if err != nil {
			return err
		}
		study.Row(w, c.name, fmt.Sprintf("%.2f", season), fmt.Sprintf("%.2f", lowest), fmt.Sprintf("%.2f", highest))
	}
	return nil
}

// sandia returns the record of the light on Sandia's array, and each day's output
// over its rating.
func sandia(folder string) (*trace.Record, []float64, error) {
	const rating, aDay = 4 * 18 * 340, 96 // watts; quarter hours
	rows, err := rowsOf(filepath.Join(folder, "sandia-snow.csv"))
	if err != nil {
		return nil, nil, err
	}
	falls, err := rowsOf(filepath.Join(folder, "sandia-snowfall.csv"))
	if err != nil {
		return nil, nil, err
	}
	if len(rows) != aDay*len(falls) {
		return nil, nil, fmt.Errorf("the two files of Sandia cover different days")
	}
	s, output := trace.Stretch{Start: time.Date(2022, 1, 5, 0, 0, 0, 0, time.UTC)}, make([]float64, len(falls))
	for i, row := range rows {
		s.Values, s.Temperature = append(s.Values, max(0, number(row[1]))/4), append(s.Temperature, number(row[6]))
		s.Snowfall = append(s.Snowfall, number(falls[i/aDay][1])/10/aDay)
		output[i/aDay] += number(row[2]) * number(row[3]) / 4 / rating
	}
	return &trace.Record{Kind: trace.PlaneIrradiation, Step: day / aDay, Stretches: []trace.Stretch{s}}, output, nil
}

// printSandia tries several tilts, since the data do not state the array's.
func printSandia(w io.Writer, folder string) error {
	record, measured, err := sandia(folder)
	if err != nil {
		return err
	}
	light, dates, err := dailyYield(node.Panel{Peak: 1}, record)
	if err != nil {
		return err
	}
	row := func(name string, cell func(d int) string) []string {
		cells := []string{name}
		for d := range dates {
			cells = append(cells, cell(d))
		}
		return cells
	}
	perLight := func(name string, output []float64) {
		study.Row(w, row(name, func(d int) string { return fmt.Sprintf("%.2f", output[d]/light[d]) })...)
	}
	study.Header(w, row("Sandia, output per unit of light", func(d int) string { return dates[d].Format("2 Jan") })...)
	perLight("measured", measured)
	for _, tilt := range []float64{20, 35, 50} {
		p := node.NewPanel(1)
		p.Tilt = tilt
		predicted, _, err := dailyYield(p, record)
		if err != nil {
			return err
		}
		perLight(fmt.Sprintf("predicted at %g degrees", tilt), predicted)
	}
	return nil
}
