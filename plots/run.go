package plots

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// ChargeByDayOfYear lays every year of a simulation over one calendar. capacity
// is the store's, after wear.
func ChargeByDayOfYear(days []node.Day, capacity float64) Figure {
	return Figure{chart.Figure{Title: "Lowest charge of each day, in every year", Panels: []chart.Panel{chargeByDayOfYear(days, capacity)}}}
}

func chargeByDayOfYear(days []node.Day, capacity float64) chart.Panel {
	const daysInLeapYear = 366
	var byDay [daysInLeapYear][]float64
	for _, d := range days {
		byDay[d.Date.YearDay()-1] = append(byDay[d.Date.YearDay()-1], d.LowCharge/capacity)
	}
	var x []float64
	var ranks [5][]float64
	for day, charges := range byDay[:daysInLeapYear-1] {
		if charges == nil {
			continue
		}
		slices.Sort(charges)
		x = append(x, float64(day)+1.5)
		for i, share := range [...]float64{0, 0.25, 0.5, 0.75, 1} {
			ranks[i] = append(ranks[i], stat.Quantile(share, stat.Empirical, charges, nil))
		}
	}
	return chart.Panel{
		X: chart.Axis{Label: "Day of the year", Scale: chart.DayOfYear, Min: 1, Max: daysInLeapYear},
		Y: chargeAxis,
		Layers: []chart.Layer{
			chart.Band{Label: "all years", X: x, Low: ranks[0], High: ranks[4], Color: chart.Sky},
			chart.Band{Label: "middle half", X: x, Low: ranks[1], High: ranks[3], Color: chart.Blue, Opacity: 0.45},
			chart.Line{Label: "median", X: x, Y: ranks[2], Color: chart.Blue, Width: 1},
			chart.Line{Label: "worst year", X: x, Y: ranks[0], Color: chart.Vermilion, Width: 1},
		},
	}
}

var chargeAxis = chart.Axis{Label: "Charge", Scale: chart.Percent, Min: 0, Max: 1.02}

// overTime shows a simulation's harvest, use and charge. The harvest of a long
// run is averaged over weeks, or its noise would hide the seasons.
func overTime(title string, days []node.Day, capacity, floor float64) Figure {
	harvestLabel, span := "harvest", 1
	if len(days) > 3*365 {
		harvestLabel, span = "harvest (weekly mean)", 7
	}
	var at, use, charge, daily, harvestAt, harvest []float64
	gap := math.NaN()
	energy, hours := 0.0, 0.0
	for i, d := range days {
		at, use, charge = append(at, chart.Time(d.Date)), append(use, d.Use/d.Hours*1000), append(charge, d.LowCharge/capacity)
		daily = append(daily, d.Harvest/d.Hours*1000)
		energy, hours = energy+d.Harvest, hours+d.Hours
		last := i+1 == len(days) || days[i+1].Date.Sub(d.Date) > 24*time.Hour
		if last || i%span == span-1 {
			harvestAt, harvest = append(harvestAt, chart.Time(d.Date)), append(harvest, energy/hours*1000)
			energy, hours = 0, 0
		}
		if last {
			at, use, charge = append(at, gap), append(use, gap), append(charge, gap)
			daily, harvestAt, harvest = append(daily, gap), append(harvestAt, gap), append(harvest, gap)
		}
	}
	harvests := []chart.Layer{chart.Line{Label: harvestLabel, X: harvestAt, Y: harvest, Color: chart.Orange, Width: 0.8}}
	if span > 1 {
		harvests = append(harvests, chart.Undrawn{Label: "harvest", X: at, Y: daily})
	}
	date := chart.Axis{Label: "Date", Scale: chart.Date}
	return Figure{chart.Figure{Title: title, ShareX: true, Panels: []chart.Panel{
		{X: date, Y: chart.Axis{Label: "Harvest (mW)", Zero: true}, Layers: harvests},
		{X: date, Y: chart.Axis{Label: "Use (mW)", Zero: true}, Layers: []chart.Layer{
			chart.Line{Label: "use", X: at, Y: use, Color: chart.Blue, Width: 0.8},
			chart.Rule{Label: "floor", At: floor * 1000}}},
		{X: date, Y: chargeAxis, Layers: []chart.Layer{
			chart.Line{Label: "lowest charge of the day", X: at, Y: charge, Color: chart.Green, Width: 0.8}}},
	}}}
}
