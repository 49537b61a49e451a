package plots

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// SizingCurve draws the least battery for each panel, and the design that was
// given or picked. For a sizing without a curve it draws each year's need.
func SizingCurve(s *plan.Sizing) Figure {
	if len(s.Curve) == 0 {
		return yearNeeds(s)
	}
	curve := chart.Line{Label: "least battery at a risk of " + quantity.Percent(s.Risk), Markers: true}
	for _, d := range s.Curve {
		curve.X, curve.Y = append(curve.X, d.Panel), append(curve.Y, d.Battery)
	}
	return Figure{chart.Figure{Title: "Panel against battery for " + quantity.Watts(s.LoadMW/1000), Panels: []chart.Panel{{
		X:      chart.Axis{Label: "Panel (W)", Scale: chart.Log},
		Y:      chart.Axis{Label: "Battery (Wh)", Scale: chart.Log},
		Layers: []chart.Layer{curve, chart.Points{Label: "this design", X: []float64{s.Panel}, Y: []float64{s.Hardware.Battery}, Color: chart.Vermilion, Radius: 5}},
	}}}}
}

func yearNeeds(s *plan.Sizing) Figure {
	needs := chart.Points{Label: "the year's need"}
	for _, year := range s.Years {
		from, _ := time.Parse(time.DateOnly, year.From)
		to, _ := time.Parse(time.DateOnly, year.To)
		needs.X, needs.Y = append(needs.X, (chart.Time(from)+chart.Time(to))/2), append(needs.Y, year.Battery)
	}
	return Figure{chart.Figure{Title: "The battery that each year needed", Panels: []chart.Panel{{
		X:      chart.Axis{Label: "Middle of the year", Scale: chart.Date},
		Y:      chart.Axis{Label: "Battery (Wh)", Zero: true},
		Layers: []chart.Layer{needs, chart.Rule{Label: "recommended", At: s.Battery, Color: chart.Vermilion}},
	}}}}
}

func chargeHistogram(s *plan.Sizing) Figure {
	var tenths []string
	for i := range s.OffGrid.Charge {
		tenths = append(tenths, fmt.Sprintf("%d–%d", 10*i, 10*i+10))
	}
	return Figure{chart.Figure{Title: "How full the battery was", Panels: []chart.Panel{{
		X:      chart.Axis{Label: "Charge (%)", Categories: tenths},
		Y:      chart.Axis{Label: "Share of hours", Scale: chart.Percent, Zero: true},
		Layers: []chart.Layer{chart.Bars{Series: []chart.BarSeries{{Values: s.OffGrid.Charge[:], Color: chart.Blue}}}},
	}}}}
}

// SizeReport returns the report of a sizing. command is the one that made it, and
// planCommand the one that writes the firmware table for its design.
func SizeReport(s *plan.Sizing, command, planCommand string) Report {
	r := Report{title: "sunfloor size for " + s.Site.Name, statement: s.Statement(), warnings: s.Warnings, command: command}
	for _, t := range s.Tables() {
		r.tables = append(r.tables, table(t))
	}
	if len(s.Curve) > 0 {
		r.exhibits = append(r.exhibits, exhibit{SizingCurve(s), "Every design on or above the curve carries the load."})
	}
	r.exhibits = append(r.exhibits, limitExhibits(s.Limits, s.FloorMW, s.Battery)...)
	if len(s.Years) > 0 {
		r.exhibits = append(r.exhibits, exhibit{yearNeeds(s), "Each year starts with a full battery. The first and the last can be part years."})
	}
	r.exhibits = append(r.exhibits,
		exhibit{ChargeByDayOfYear(s.Run.Days, s.Hardware.Node().Store.Aged()), "This design under the constant load, with the battery at the end of its service."},
		exhibit{chargeHistogram(s), "The same run, hour by hour."})
	r.exhibits = append(r.exhibits, skylineExhibits(s.Site, s.Hardware.Harvester.Panel)...)
	if !s.Conditions.AlwaysOn {
		r.steps = []step{{"Get the firmware table", "This writes a header whose sunfloor_budget_uw(day, soc) holds the floor and spends the surplus.", planCommand}}
	}
	return r
}
