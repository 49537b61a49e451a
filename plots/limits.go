package plots

import (
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// Limits draws what each cause costs a plan's floor.
func Limits(r *plan.Result) Figure { return limitBars(r.Limits, r.FloorMW, 0) }

// limitBars draws the battery that each cause adds, or the floor that it takes if the battery is zero.
func limitBars(limits []plan.Limit, floorMW, battery float64) Figure {
	var names []string
	var costs []float64
	label := "Floor gained without it (mW)"
	for _, limit := range limits {
		cost := limit.FloorMW - floorMW
		if battery > 0 {
			cost, label = battery-limit.Battery, "Battery saved without it (Wh)"
		}
		names, costs = append(names, limit.Cause+" ("+limit.Flag+")"), append(costs, cost)
	}
	return Figure{chart.Figure{Title: "What limits the design", Panels: []chart.Panel{{
		X:      chart.Axis{Label: label, Zero: true},
		Y:      chart.Axis{Categories: names},
		Layers: []chart.Layer{chart.Bars{Horizontal: true, Series: []chart.BarSeries{{Values: costs, Color: chart.Blue}}}},
	}}}}
}

func limitExhibits(limits []plan.Limit, floorMW, battery float64) []exhibit {
	if len(limits) == 0 {
		return nil
	}
	return []exhibit{{limitBars(limits, floorMW, battery), "Each cause taken away alone, with the flag that changes it. These are estimates, and they do not add up."}}
}
