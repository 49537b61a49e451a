package plots

import (
	"time"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/polygon"
)

// Polygon shows a problem's harvesting polygon with the taut string through it,
// and under it the use and the charge that follow. Energies are in watt-hours,
// and the steps begin at start. The figure is blank unless s is a schedule for p.
func Polygon(p polygon.Problem, s polygon.Schedule, start time.Time, step time.Duration) Figure {
	steps := len(p.Harvest)
	if steps == 0 || step <= 0 || len(s.Use) != steps || len(s.Charge) != steps+1 {
		return Figure{}
	}
	times := chart.Times(start, step, steps+1)
	lower, upper := polygonWall(p.Lower, 0, steps), polygonWall(p.Upper, p.Capacity, steps)
	date := chart.Axis{Scale: chart.Date}
	harvest := polygonPower(p.Harvest, times, step, 1)
	harvest.Label = "harvest"
	var eachStep []chart.Layer
	// Over more than a few weeks the daily swings would fill the panel.
	if perDay := int(24 * time.Hour / step); perDay > 1 && 24*time.Hour%step == 0 && steps > 30*perDay {
		eachStep = append(eachStep, chart.Undrawn{Label: harvest.Label, X: times[:steps], Y: harvest.Y})
		harvest = polygonPower(p.Harvest, times, step, perDay)
		harvest.Label = "harvest, mean of each day"
	}
	harvest.Color, harvest.Width = chart.Orange, 0.6
	use := polygonPower(s.Use, times, step, 1)
	use.Label, use.Color = "use", chart.Black
	return Figure{chart.Figure{Title: "The best use of a known harvest", ShareX: true, Panels: []chart.Panel{
		polygonTube(p, s, times, lower, upper),
		{X: date, Y: chart.Axis{Label: "Power (mW)", Zero: true}, Layers: append([]chart.Layer{harvest, use}, eachStep...)},
		{X: date, Y: chart.Axis{Label: "Charge (Wh)", Zero: true}, Weight: 0.7, Layers: []chart.Layer{
			chart.Band{Label: "possible charge", X: times, Low: lower, High: upper, Color: chart.Blue},
			chart.Line{Label: "charge", X: times, Y: s.Charge, Color: chart.Black, Width: 0.8},
		}},
	}}}
}

// polygonPower is the mean power, in milliwatts, of each group of steps.
func polygonPower(energies, times []float64, step time.Duration, group int) chart.Line {
	line := chart.Line{Steps: true}
	for t := 0; t < len(energies); t += group {
		part, total := energies[t:min(t+group, len(energies))], 0.0
		for _, energy := range part {
			total += energy
		}
		line.X, line.Y = append(line.X, times[t]), append(line.Y, 1000*total/(float64(len(part))*step.Hours()))
	}
	line.X = append(line.X, times[len(energies)])
	return line
}

func polygonWall(wall []float64, otherwise float64, steps int) []float64 {
	values := make([]float64, steps+1)
	for t := copy(values, wall); t <= steps; t++ {
		values[t] = otherwise
	}
	return values
}

// polygonSteepest is the most harvest, in capacities, for which the tube is
// still wide enough to see when drawn as it is.
const polygonSteepest = 8

func polygonTube(p polygon.Problem, s polygon.Schedule, times, lower, upper []float64) chart.Panel {
	steps, total := len(p.Harvest), 0.0
	for _, energy := range p.Harvest {
		total += energy
	}
	// Taking off a steady use keeps straight lines straight.
	label, steady := "Used so far (Wh)", 0.0
	if total > polygonSteepest*p.Capacity {
		label, steady = "Used beyond the mean harvest (Wh)", total/float64(steps)
	}
	empty, full, used := make([]float64, steps+1), make([]float64, steps+1), make([]float64, steps+1)
	supply := s.Charge[0]
	for t := range used {
		empty[t], full[t], used[t] = supply-lower[t], supply-upper[t], supply-s.Charge[t]
		if t < steps {
			supply += p.Harvest[t] - steady
		}
	}
	return chart.Panel{X: chart.Axis{Scale: chart.Date}, Y: chart.Axis{Label: label}, Weight: 1.8, Layers: []chart.Layer{
		chart.Band{X: times, Low: full, High: empty, Color: chart.Blue},
		chart.Line{Label: "store empty", X: times, Y: empty, Color: chart.Vermilion, Width: 0.8},
		chart.Line{Label: "store full", X: times, Y: full, Color: chart.Blue, Width: 0.8},
		chart.Line{Label: "taut string", X: times, Y: used, Color: chart.Black},
	}}
}
