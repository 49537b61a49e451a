// Compare rebuilds Table III and Figure 2 of Buchli, Kumar and Thiele on a folder
// of weather. It prints them as Markdown beside the paper's figures, and then what
// tuning the rivals changes.
//
//	go run ./studies/compare FOLDER [FIGURE.svg]
package main

import (
	"context"
	"io"
	"os"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots"
)

func main() { study.Main("compare FOLDER [FIGURE]", 1, run) }

// The paper's hardware (Section VII-A). Its panels of 10 to 20 cm² give daily uses
// that suit a rating of about 0.1 W for each cm².
const (
	paperBattery = 143
	paperPanel   = 1.5
	designDuty   = 0.4
)

func run(args []string) error {
	w := os.Stdout
	sites, err := study.Sites(args[0])
	if err != nil {
		return err
	}
	const day = 24 * time.Hour
	var published, whole, tuned, small plan.Comparisons
	for _, trial := range []struct {
		into    *plan.Comparisons
		site    func(study.Site) (plan.Hardware, error)
		request plan.CompareRequest
	}{
		{&published, paperHardware, plan.CompareRequest{Sweep: []time.Duration{day, 7 * day, 14 * day, 28 * day, 42 * day, 56 * day}}},
		{&whole, paperHardware, plan.CompareRequest{HoldBack: new(0.0), Policies: []string{"fhc-plain", "fhc-scaled", "fhc-table", "lt-dpm", "preact"}}},
		{&tuned, paperHardware, plan.CompareRequest{TuneRivals: true}},
		{&small, smallHardware, plan.CompareRequest{TuneRivals: true}},
	} {
		if *trial.into, err = compareAll(sites, trial.site, trial.request); err != nil {
			return err
		}
	}
	printTableIII(w, published, whole)
	printSweep(w, published)
	printTuned(w, tuned, small)
	printPromises(w, "paper's hardware", tuned)
	printPromises(w, "small node", small)
	if len(args) == 1 {
		return nil
	}
	format, err := plots.FormatOf(args[1])
	if err != nil {
		return err
	}
	return safefile.Write(args[1], func(w io.Writer) error { return plots.AgainstBound(small).Render(w, format) })
}

// paperHardware sizes a site's load on its training years, as the paper's capacity
// planning does: the constant load that they carry is a duty cycle of 40%.
func paperHardware(site study.Site) (plan.Hardware, error) {
	hardware := plan.Ideal(paperPanel, paperBattery)
	hardware.Chemistry.ChargeLoss, hardware.Chemistry.DischargeLoss, hardware.Reconnect = 0.1, 0.3, 0.6
	seen, err := hardware.Harvester.Harvest(site.Seen, time.Hour)
	if err != nil {
		return hardware, err
	}
	carried, err := horizon.ClairvoyantFloor(seen, hardware.Node())
	hardware.Load.Max = carried / designDuty
	return hardware, err
}

// smallHardware is the manual's example, with the default losses, cold and snow.
func smallHardware(study.Site) (plan.Hardware, error) {
	hardware := plan.NewHardware(0.5, 20)
	hardware.Load.Max = 0.06
	return hardware, nil
}

func compareAll(sites []study.Site, hardwareFor func(study.Site) (plan.Hardware, error), settings plan.CompareRequest) (plan.Comparisons, error) {
	return study.Each(sites, func(site study.Site) (c *plan.Comparison, err error) {
		request := settings
		if request.Hardware, err = hardwareFor(site); err != nil {
			return nil, err
		}
		request.Weather, request.ScoreFrom = plan.Weather{Name: site.Name, Record: site.Whole}, site.Unseen.Stretches[0].Start
		return plan.Compare(context.Background(), request)
	})
}
