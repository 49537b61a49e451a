// Command hardware measures what real parts do to a floor. It plans on the first
// half of each record in a folder, with and without telling the plan of a part, and
// replays both tables on that part through the second half.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
)

var parts = []struct {
	flags, charger string
	adjust         func(*node.Charger)
}{
	{"--charger mppt", "mppt", nil},
	{"--charger buck", "buck", nil},
	{"--charger linear", "linear", nil},
	{"--charger mcp73871", "mcp73871", nil},
	{"--start-light 50W/m2", "mppt", func(c *node.Charger) { c.LeastLight = 50 }},
	{"--quiescent 0.5mA", "mppt", func(c *node.Charger) { c.Quiescent = 0.5e-3 }},
}

// An outcome is one part at one site. years is zero where either plan has no floor.
type outcome struct {
	years, untold, told int
	floorShare          float64
}

func main() { study.OnSites(run) }

func run(w io.Writer, sites []study.Site) error {
	outcomes, err := study.Each(sites, trial)
	if err != nil {
		return err
	}
	study.Header(w, "real part", "years", "median floor, of the tracker's", "breaks, plan not told", "breaks, plan told")
	for i, part := range parts {
		var total outcome
		var shares []float64
		for _, site := range outcomes {
			if o := site[i]; o.years > 0 {
				total.years, total.untold, total.told = total.years+o.years, total.untold+o.untold, total.told+o.told
				shares = append(shares, o.floorShare)
			}
		}
		study.Row(w, "`"+part.flags+"`", fmt.Sprint(total.years), fmt.Sprintf("%.0f%%", 100*study.Median(shares)),
			fmt.Sprint(total.untold), fmt.Sprint(total.told))
	}
	return nil
}

func trial(site study.Site) ([]outcome, error) {
	outcomes := make([]outcome, len(parts))
	if site.Whole.Position == nil {
		fmt.Fprintf(os.Stderr, "%s has no position and is left out\n", site.Name)
		return outcomes, nil
	}
	assumed := plan.NewHardware(0.5, 11.1)
	assumed.Harvester.Panel.Tilt = math.Round(math.Abs(site.Whole.Position.Latitude))
	seen, unseen := plan.Weather{Record: site.Seen}, plan.Weather{Record: site.Unseen}
	untold, err := plan.Make(plan.Request{Weather: seen, Hardware: assumed})
	if errors.Is(err, plan.ErrNoFloor) {
		return outcomes, nil
	} else if err != nil {
		return nil, err
	}
	first, last := study.Years(site.Unseen)
	for i, part := range parts {
		charger, err := node.ChargerNamed(part.charger)
		if err != nil {
			return nil, err
		}
		if part.adjust != nil {
			part.adjust(&charger)
		}
		built := assumed.WithCharger(charger)
		told, err := plan.Make(plan.Request{Weather: seen, Hardware: built})
		if errors.Is(err, plan.ErrNoFloor) {
			continue
		} else if err != nil {
			return nil, err
		}
		misled, errMisled := untold.VerifyWhatIf(unseen, plan.WhatIf{Hardware: &built})
		informed, errInformed := told.Verify(unseen)
		if err := errors.Join(errMisled, errInformed); err != nil {
			return nil, err
		}
		outcomes[i] = outcome{last - first + 1, len(misled.Breaks), len(informed.Breaks), told.FloorMW / untold.FloorMW}
	}
	return outcomes, nil
}
