// Command missions repeats the experiments of La Porta, Petrioli, Phillips and
// Spenza, "Sensor-mission assignment in rechargeable wireless sensor networks",
// and prints their figures beside ours. Its argument is the data folder. With
// -calibrate it repeats the search for the setting "la-porta" instead.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/mission"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

func main() {
	log.SetFlags(0)
	calibrating := flag.Bool("calibrate", false, "search for the setting's unknowns")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: missions [-calibrate] DATA")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	e := experiment{ctx: ctx, w: os.Stdout, folder: flag.Arg(0), recipe: mission.DefaultRecipe()}
	parts := []func() error{e.reference, e.weather, e.bounds}
	if *calibrating {
		parts = []func() error{e.calibrate}
	}
	for _, part := range parts {
		if err := part(); err != nil {
			log.Fatal(err)
		}
	}
}

// An experiment is where the study reads and writes, and its reference scenario.
type experiment struct {
	ctx    context.Context
	w      io.Writer
	folder string
	recipe mission.Recipe
}

// A site is public weather that stands in for a trace of the paper's.
type site struct {
	name, standsFor, pattern string
	latitude                 *float64 // if the file does not say
}

var (
	rome  = site{"Castelporziano", "Rome", "sites/it-cp2.csv.gz", new(41.704)}
	sites = []site{
		rome,
		{"northern California", "Santa Barbara", "hourly/nsrdb-california/*.csv", nil},
		{"Denver", "Boulder", "sites/denver.csv.gz", new(39.73)},
		{"Kellogg", "Durham", "sites/kellogg.csv.gz", new(42.41)},
		{"Eugene", "Darrington", "sites/eugene.csv.gz", new(44.0)},
	}
)

const (
	reportedYear = 2010  // that of the paper's public traces
	panelPeak    = 0.012 // watts
	joule        = 1.0 / 3600
)

// supply starts on 1 January of a year. Later years are not read.
func (e *experiment) supply(s site, year int) (mission.Supply, error) {
	paths, _ := filepath.Glob(filepath.Join(e.folder, s.pattern))
	if paths == nil {
		return mission.Supply{}, fmt.Errorf("%s has no %s: name the data folder", e.folder, s.pattern)
	}
	record, err := trace.ReadFiles(paths, trace.Options{Latitude: s.latitude, To: time.Date(year, 12, 31, 0, 0, 0, 0, time.UTC)})
	if err != nil {
		return mission.Supply{}, err
	}
	harvest, err := node.Harvester{Panel: node.NewPanel(panelPeak).For(record)}.Harvest(record, min(record.Step, time.Hour))
	if err != nil {
		return mission.Supply{}, err
	}
	return mission.NewSupply(harvest, time.Date(year, 1, 1, 0, 0, 0, 0, harvest.Stretches[0].Start.Location()))
}

// newStudy draws a scenario for each seed, on the paper's hardware. The zero setting is the defaults.
func newStudy(recipe mission.Recipe, firstSeed, seeds uint64, supply mission.Supply, setting missions.Setting) (missions.Study, error) {
	study := missions.Study{Hardware: mission.DefaultHardware(), Supply: supply, Threshold: 0.5, Acceptance: setting.Acceptance}
	if setting.Battery > 0 {
		study.Hardware.Battery = setting.Battery
	}
	for seed := range seeds {
		scenario, err := recipe.Generate(firstSeed + seed)
		if err != nil {
			return study, err
		}
		scenario.Sensing = setting.Sensing
		study.Scenarios = append(study.Scenarios, scenario)
	}
	return study, nil
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// emptyAfter returns the share of nodes whose battery is empty at the end of a day, counted from 1.
func emptyAfter(days []mission.Day, day int) float64 {
	return 1 - days[min(day, len(days))-1].NodesWithBattery
}
