package plots

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// Table draws a plan's table as a heat map over day and charge, with the reserve.
func Table(p *plan.Plan) Figure {
	const chargeCells = 100
	heat := chart.HeatMap{Label: "Budget (mW)", X: []float64{1}, Y: chart.Sequence(0, 1.0/chargeCells, chargeCells+1)}
	for _, row := range p.Table.Rows {
		column := make([]float64, chargeCells)
		for i := range column {
			column[i] = p.Table.Watts(int(row.LastDay), (float64(i)+0.5)/chargeCells) * 1000
		}
		heat.X, heat.Z = append(heat.X, float64(row.LastDay)+1), append(heat.Z, column)
	}
	layers := []chart.Layer{heat}
	if p.Reserve != nil {
		reserve := make([]float64, len(p.Reserve))
		for i, permille := range p.Reserve {
			reserve[i] = float64(permille) / lut.Full
		}
		layers = append(layers,
			chart.Line{Label: "reserve: no surplus under it", X: chart.Sequence(1.5, 1, len(reserve)), Y: reserve, Color: chart.Vermilion, Width: 2},
			chart.Rule{Label: "the node slows under it, in the hardest season", At: float64(p.SlowsUnder) / lut.Full, Color: chart.Sky})
	}
	return Figure{chart.Figure{Title: "The table", Panels: []chart.Panel{{
		X:      chart.Axis{Label: "Day of the year", Scale: chart.DayOfYear, Min: 1, Max: 367},
		Y:      chart.Axis{Label: "Charge", Scale: chart.Percent, Min: 0, Max: 1.01},
		Layers: layers,
	}}}}
}

// Replay draws the harvest, use and charge of a plan's table through its weather.
func Replay(r *plan.Result) Figure {
	return overTime("The table replayed through "+weatherName(r.Site), r.Run.Days, r.Hardware.Node().Store.Aged(), r.Floor())
}

func weatherName(site plan.Site) string {
	switch site.Basis {
	case plan.Synthetic:
		return "the synthetic years"
	case plan.Typical:
		return "the typical year"
	}
	return "the record"
}

// around returns the days within half a year of a spell's middle.
func around(days []node.Day, from, to string) []node.Day {
	const halfYear = 183 * 24 * time.Hour
	start, _ := time.Parse(time.DateOnly, from)
	end, _ := time.Parse(time.DateOnly, to)
	middle := start.Add(end.Sub(start) / 2)
	return slices.DeleteFunc(slices.Clone(days), func(d node.Day) bool { return d.Date.Sub(middle).Abs() > halfYear })
}

// HardestYear draws a plan's replay through the year around its hardest season.
func HardestYear(r *plan.Result) Figure {
	return overTime("The year around the hardest season", around(r.Run.Days, r.HardestFrom, r.HardestTo), r.Hardware.Node().Store.Aged(), r.Floor())
}

// PlanReport returns the report of a plan. command is the one that made it.
func PlanReport(r *plan.Result, command string) Report {
	capacity := r.Hardware.Node().Store.Aged()
	exhibits := append(limitExhibits(r.Limits, r.FloorMW, 0),
		exhibit{Replay(r), "Daily means, with the battery at the end of its service and the table asked each midnight. The dashed line is the floor."})
	if r.Site.Days > 2*365 {
		exhibits = append(exhibits,
			exhibit{HardestYear(r), "The same replay, close up."},
			exhibit{ChargeByDayOfYear(r.Run.Days, capacity), "How near each time of year came to an empty battery."})
	}
	exhibits = append(exhibits, exhibit{Table(&r.Plan), "What the firmware may draw, by day and charge. Each column is one row of the table."})
	exhibits = append(exhibits, skylineExhibits(r.Site, r.Hardware.Harvester.Panel)...)
	return Report{
		title: "sunfloor plan for " + r.Site.Name, statement: r.Statement(), warnings: r.Warnings,
		exhibits: exhibits, steps: []step{headerStep(&r.Plan)}, command: command,
	}
}

func headerStep(p *plan.Plan) step {
	name, unit := p.Firmware.Name, strings.ToLower(string(p.Table.Unit))
	code := fmt.Sprintf("#include \"%[1]s_lut.h\"\n\n/* day: 1 to 366; soc: 0 to 1000 of the usable energy */\nuint32_t budget_%[2]s = %[1]s_budget_%[2]s(day, soc);", name, unit)
	if p.Firmware.Active > 0 {
		code += fmt.Sprintf("\nuint32_t duty_ppm = %s_duty_ppm(day, soc);", name)
	}
	if p.Firmware.AwakeSeconds > 0 {
		code += fmt.Sprintf("\nuint32_t ms = %s_sleep_ms(day, soc, waited_ms); /* 0: work now */", name)
	}
	if p.Hardware.Gauge != nil {
		code = strings.Replace(code, "*/\n", fmt.Sprintf("*/\nuint16_t soc = %s_soc_permille(millivolts);\n", name), 1)
	}
	return step{"Use the table", fmt.Sprintf("Ask at least every %d hours, and keep the node's mean draw within the answer until you ask again. "+
		"A wrong day can break the floor, so pass %s_DAY_UNKNOWN whenever the clock may be wrong.",
		p.Conditions.IntervalHours, strings.ToUpper(name)), code}
}
