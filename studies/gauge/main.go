// Gauge tests the voltage gauge in a simulation of its own. It plans on the first half
// of each record, and runs the table through the second on cells that follow either
// published curve, with an ADC that is off either way, read before dawn or at noon.
//
//	go run ./studies/gauge FOLDER
package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/trace"
)

// A chemistry has the curves of Libre Solar's and Meshtastic's firmware.
type chemistry struct {
	name         string
	volts, error float64 // nominal, and the ADC's in millivolts
	curves       [2]curve
}

var chemistries = []chemistry{
	{"li-ion", 3.7, 20, [2]curve{
		{2.800, 3.684, 3.726, 3.764, 3.803, 3.838, 3.883, 3.962, 4.026, 4.089, 4.198},
		{3.10, 3.30, 3.42, 3.53, 3.63, 3.72, 3.80, 3.89, 3.99, 4.05, 4.19}}},
	{"lifepo4", 3.2, 15, [2]curve{
		{2.833, 3.177, 3.213, 3.240, 3.262, 3.265, 3.271, 3.283, 3.304, 3.309, 3.392},
		{3.00, 3.12, 3.20, 3.23, 3.25, 3.26, 3.27, 3.29, 3.32, 3.35, 3.40}}},
}

// The ways from a voltage to a charge.
const (
	straightLine = iota
	published
	ownPoints
	otherPoints
	ways
)

var wayNames = [ways]string{"straight line, percent table", "`--gauge voltage`", "with the cell's own points", "with the other cell's points"}

// A score is a way's worst board at one site.
type score struct {
	outcome
	floor float64 // over that with a fuel gauge
}

// trial returns nil where the node has no floor even with a fuel gauge.
func (c chemistry) trial(seen, unseen *trace.Record) (*[ways]score, error) {
	hardware := plan.NewHardware(1, 11.1)
	hardware.Harvester.Panel.Tilt, hardware.Voltage = 60, c.volts
	var err error
	if hardware.Chemistry, err = node.ChemistryNamed(c.name); err != nil {
		return nil, err
	}
	fuelGauge, err := plan.Make(plan.Request{Weather: plan.Weather{Record: seen}, Hardware: hardware})
	if errors.Is(err, plan.ErrNoFloor) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	harvest, err := hardware.Harvester.Harvest(unseen, time.Hour)
	if err != nil {
		return nil, err
	}
	var scores [ways]score
	try := func(way int, p *plan.Plan, cell curve, charge func(uint16) uint16) {
		for _, b := range []board{{cell, -c.error, 4, charge}, {cell, c.error, 4, charge}, {cell, c.error, 12, charge}} {
			if o := b.run(p, harvest); o.broken+o.dark >= scores[way].broken+scores[way].dark {
				scores[way] = score{o, p.FloorMW / fuelGauge.FloorMW}
			}
		}
	}
	for _, cell := range c.curves {
		try(straightLine, &fuelGauge.Plan, cell, func(millivolts uint16) uint16 { return uint16((max(3000, int(millivolts)) - 3000) * 1000 / 1200) })
	}
	var points []node.OpenCircuitPoint
	for i, volts := range c.curves[0] {
		points = append(points, node.OpenCircuitPoint{Share: float64(i) / 10, Volts: volts})
	}
	for _, gauge := range []struct {
		own  []node.OpenCircuitPoint
		ways [2]int // for a cell on each curve
	}{{nil, [2]int{published, published}}, {points, [2]int{ownPoints, otherPoints}}} {
		if hardware.Gauge, err = node.NewVoltageGauge(hardware.Chemistry, c.volts, gauge.own); err != nil {
			return nil, err
		}
		made, err := plan.Make(plan.Request{Weather: plan.Weather{Record: seen}, Hardware: hardware})
		if err != nil {
			return nil, err
		}
		for i, way := range gauge.ways {
			try(way, &made.Plan, c.curves[i], hardware.Gauge.Curve.Charge)
		}
	}
	return &scores, nil
}

func main() { study.OnSites(run) }

func run(w io.Writer, sites []study.Site) error {
	study.Header(w, "cell", "gauge", "sites", "floor over a fuel gauge's", "years under the floor", "years with an outage")
	for _, c := range chemistries {
		results, err := study.Each(sites, func(s study.Site) (*[ways]score, error) { return c.trial(s.Seen, s.Unseen) })
		if err != nil {
			return err
		}
		for way, name := range wayNames {
			var total outcome
			var floors []float64
			for _, scores := range results {
				if scores != nil {
					s := scores[way]
					total.years, total.broken, total.dark, floors = total.years+s.years, total.broken+s.broken, total.dark+s.dark, append(floors, s.floor)
				}
			}
			study.Row(w, c.name, name, fmt.Sprint(len(floors)), fmt.Sprintf("%.2f", study.Median(floors)),
				study.Share(total.broken, total.years), study.Share(total.dark, total.years))
		}
	}
	return nil
}
