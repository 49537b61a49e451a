package plots

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/trace"
)

// Trace shows a record as it was read: its course with the gaps, its seasons,
// and for steps within the day, when in the day its values come. A wrong unit,
// time zone or sensor shows at a glance.
func Trace(record *trace.Record) Figure {
	summary := record.Summarize()
	name := map[trace.Kind]string{
		trace.Irradiation:      "Sunlight",
		trace.PlaneIrradiation: "Sunlight on the tilted plane",
		trace.Energy:           "Harvest",
		trace.Illuminance:      "Indoor light",
		trace.WindSpeed:        "Wind speed",
	}[record.Kind]
	if record.Position != nil {
		name += " at " + record.Position.String()
	}
	if record.Typical {
		name += ", typical year"
	}
	panels := []chart.Panel{traceCourse(record, summary)}
	if len(summary.Months) == 12 && len(summary.Days) > 0 {
		panels = append(panels, traceSeasons(summary))
	}
	if record.Step <= 3*time.Hour && len(summary.Days) >= traceFewDays {
		panels = append(panels, traceHours(record, summary))
	}
	return Figure{chart.Figure{Title: name, Panels: panels}}
}

// traceFewDays is the length under which a record is drawn sample by sample.
const traceFewDays = 14

func traceLevelAxis(summary trace.Summary) chart.Axis {
	return chart.Axis{Label: strings.Replace(summary.Unit, "m2", "m²", 1), Zero: true}
}

// traceRate returns the unit of a sample's mean rate, and the factor that gives it.
func traceRate(record *trace.Record) (string, float64) {
	switch record.Kind {
	case trace.Illuminance:
		return "lux", 1
	case trace.WindSpeed:
		return "m/s", 1
	case trace.Energy:
		return "W", 1 / record.Step.Hours()
	}
	return "W/m²", 1 / record.Step.Hours()
}

// traceFilled returns the times of the filled samples' middles, and their values.
func traceFilled(record *trace.Record) (times []time.Time, values []float64) {
	for _, s := range record.Stretches {
		for i, filled := range s.Filled {
			if filled {
				times, values = append(times, s.Start.Add(time.Duration(i)*record.Step+record.Step/2)), append(values, s.Values[i])
			}
		}
	}
	return times, values
}

func traceCourse(record *trace.Record, summary trace.Summary) chart.Panel {
	line := chart.Line{Color: chart.Blue, Width: 0.6}
	filled := chart.Points{Label: "gap filled", Color: chart.Vermilion, Radius: 1.8}
	panel := chart.Panel{Title: "Each day", X: chart.Axis{Scale: chart.Date}, Y: traceLevelAxis(summary)}
	filledTimes, filledValues := traceFilled(record)
	if len(summary.Days) < traceFewDays {
		unit, rate := traceRate(record)
		panel.Title, panel.Y.Label, line.Steps, line.Width = "Each sample", unit, true, 0
		for _, s := range record.Stretches {
			line.X = append(line.X, chart.Times(s.Start, record.Step, len(s.Values)+1)...)
			for _, v := range s.Values {
				line.Y = append(line.Y, v*rate)
			}
			line.Y = append(line.Y, math.NaN())
		}
		for i, t := range filledTimes {
			filled.X, filled.Y = append(filled.X, chart.Time(t)), append(filled.Y, filledValues[i]*rate)
		}
	} else {
		filled.Label = "day with a filled gap"
		for i, d := range summary.Days {
			if i > 0 && d.Start.Sub(summary.Days[i-1].Start) > 24*time.Hour {
				line.X, line.Y = append(line.X, chart.Time(d.Start)), append(line.Y, math.NaN())
			}
			line.X, line.Y = append(line.X, chart.Time(d.Start)), append(line.Y, d.Mean)
			touched := false
			for ; len(filledTimes) > 0 && filledTimes[0].Sub(d.Start) < 24*time.Hour; filledTimes = filledTimes[1:] {
				touched = !filledTimes[0].Before(d.Start)
			}
			if touched {
				filled.X, filled.Y = append(filled.X, chart.Time(d.Start)), append(filled.Y, d.Mean)
			}
		}
	}
	panel.Layers = []chart.Layer{line}
	if filled.X != nil {
		panel.Layers = append(panel.Layers, filled)
	}
	return panel
}

func traceSeasons(summary trace.Summary) chart.Panel {
	const days = 365
	band := chart.Band{Label: "lowest to highest day", X: chart.Sequence(1, 1, days+1), Steps: true, Color: chart.Blue}
	band.Low, band.High = traceBlank(days), traceBlank(days)
	for _, d := range summary.Days {
		i := min(d.Start.YearDay(), days) - 1
		if math.IsNaN(band.Low[i]) {
			band.Low[i], band.High[i] = d.Mean, d.Mean
		}
		band.Low[i], band.High[i] = min(band.Low[i], d.Mean), max(band.High[i], d.Mean)
	}
	means := chart.Line{Label: "monthly mean", Steps: true, Color: chart.Black}
	for _, m := range summary.Months {
		means.X, means.Y = append(means.X, float64(time.Date(2001, m.Month, 1, 0, 0, 0, 0, time.UTC).YearDay())), append(means.Y, m.Mean)
	}
	means.X = append(means.X, days+1)
	panel := chart.Panel{Title: "Through the year", X: chart.Axis{Scale: chart.DayOfYear}, Y: traceLevelAxis(summary)}
	// With under two years, most dates have a single day and so no range.
	if len(summary.Days) >= 2*days {
		panel.Layers = append(panel.Layers, band)
	}
	panel.Layers = append(panel.Layers, means)
	return panel
}

func traceBlank(n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = math.NaN()
	}
	return values
}

// traceHours maps the mean of the measured samples by date and time of day.
func traceHours(record *trace.Record, summary trace.Summary) chart.Panel {
	const mostColumns, oneDay = 120, 24 * time.Hour
	origin := summary.Days[0].Start
	days := int(summary.Days[len(summary.Days)-1].Start.Sub(origin)/oneDay) + 1
	daysInColumn := (days + mostColumns - 1) / mostColumns
	columns := (days + daysInColumn - 1) / daysInColumn
	rowLength := max(record.Step, time.Hour)
	rows := int((oneDay + rowLength - 1) / rowLength)
	unit, rate := traceRate(record)
	heat := chart.HeatMap{Label: unit, X: chart.Times(origin, time.Duration(daysInColumn)*oneDay, columns+1), Y: chart.Sequence(0, rowLength.Hours(), rows+1)}
	counts := make([]int, columns*rows)
	for range columns {
		heat.Z = append(heat.Z, traceBlank(rows))
	}
	for _, s := range record.Stretches {
		for i, v := range s.Values {
			since := s.Start.Sub(origin) + time.Duration(i)*record.Step + record.Step/2
			column, row := int(since/oneDay)/daysInColumn, int(since%oneDay/rowLength)
			if since < 0 || column >= columns || s.Filled != nil && s.Filled[i] {
				continue
			}
			n, cell := &counts[column*rows+row], &heat.Z[column][row]
			if *n++; *n == 1 {
				*cell = 0
			}
			*cell += (v*rate - *cell) / float64(*n)
		}
	}
	return chart.Panel{Title: "Through the day", X: chart.Axis{Scale: chart.Date},
		Y: chart.Axis{Label: fmt.Sprintf("Hour (%s)", origin.Location())}, Layers: []chart.Layer{heat}}
}
