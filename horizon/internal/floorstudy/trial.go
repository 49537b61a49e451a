package main

import (
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/polygon"
	"github.com/sunfloor/sunfloor/trace"
)

const oneDay = 24 * time.Hour

// A design is hardware and terms that suit any site.
type design struct {
	days      float64 // of a flat, ideal panel's mean harvest, in the battery
	chemistry string  // empty for ideal hardware; else the default hardware, tilted by the latitude
	noCold    bool    // ignore temperatures and snow, as a plan from monthly means has to
	terms     horizon.Terms
}

// A trial is one design at one site.
type trial struct {
	*halves
	hardware plan.Hardware
	terms    horizon.Terms
}

// halves are a site, with the harvests that several of its trials need.
type halves struct {
	study.Site
	weather  plan.Weather // the seen years
	harvests map[harvestKey]node.Harvest
}

type harvestKey struct {
	record *trace.Record
	ideal  bool
	snow   bool
}

func newHalves(site study.Site) *halves {
	return &halves{site, plan.Weather{Record: site.Seen}.Remembering(), map[harvestKey]node.Harvest{}}
}

func (t trial) harvest(record *trace.Record) (node.Harvest, error) {
	key := harvestKey{record, t.hardware.Idealized, t.hardware.Harvester.Panel.Snow}
	if harvest, known := t.harvests[key]; known {
		return harvest, nil
	}
	harvest, err := t.hardware.Harvester.Harvest(record, time.Hour)
	if err == nil {
		t.harvests[key] = harvest
	}
	return harvest, err
}

// trial sizes the hardware by the mean harvest of the years that are seen.
func (h *halves) trial(d design) (trial, error) {
	t := trial{h, plan.Ideal(1, 0), d.terms.WithDefaults()}
	harvest, err := t.harvest(h.Seen)
	if d.chemistry != "" && err == nil {
		t.hardware = plan.NewHardware(1, 0)
		t.hardware.Chemistry, err = node.ChemistryNamed(d.chemistry)
		if h.Seen.Position != nil {
			t.hardware.Harvester.Panel.Tilt = math.Abs(h.Seen.Position.Latitude)
		}
	}
	if d.noCold {
		t.hardware.Chemistry.ChargeAbove, t.hardware.Chemistry.ColdLoss, t.hardware.Harvester.Panel.Snow = nil, 0, false
	}
	t.hardware.Battery, t.hardware.Load.Max = d.days*24*harvest.MeanPower(), 2*harvest.MeanPower()
	return t, err
}

// frosty reports whether frost keeps a hundredth of the site's light from a Li-ion battery.
func (h *halves) frosty() (bool, error) {
	harvest, err := trial{halves: h, hardware: plan.Ideal(1, 0)}.harvest(h.Seen)
	total, cold := 0.0, 0.0
	for _, s := range harvest.Stretches {
		for i, temperature := range s.Temperature {
			if total += s.Energy[i]; temperature < 0 {
				cold += s.Energy[i]
			}
		}
	}
	return cold > total/100, err
}

// A promise is a table and what came with it.
type promise struct {
	table     lut.Table
	floor     float64
	estimated plan.Estimated
}

func (t trial) plan(weather plan.Weather) (promise, error) {
	made, err := plan.Make(plan.Request{Weather: weather, Hardware: t.hardware, Terms: t.terms})
	if err != nil {
		return promise{}, err
	}
	return promise{made.Table, made.Floor(), made.Estimated}, nil
}

// A score is how a promise fared in the unseen years.
type score struct {
	floor, utility float64 // as shares of the clairvoyant's; no utility for hardware with losses
	years, outages int     // calendar years: all, and with an outage
	broken         []brokenYear
	estimated      plan.Estimated
}

// A brokenYear is a calendar year with a day under the floor.
type brokenYear struct {
	lowest float64 // day's use, as a share of the floor
	days   float64 // under the floor
}

// judge runs the table hour by hour. It asks as seldom as it may, with a gauge that reads as low as it may.
func (t trial) judge(p promise) (score, error) {
	harvest, err := t.harvest(t.Unseen)
	if err != nil {
		return score{}, err
	}
	table := node.PolicyFunc(func(s node.State) float64 { return p.table.Watts(s.Day, s.Charge/s.Capacity) })
	run, err := t.hardware.Node().Simulate(harvest, table, node.Run{Initial: 1, Interval: t.terms.Interval, Misread: -t.hardware.GaugeError})
	if err != nil {
		return score{}, err
	}
	s := score{estimated: p.estimated}
	var use []float64
	for from, to := 0, 0; from < len(run.Days); from = to {
		worst, off, whole := brokenYear{lowest: 1}, false, false
		for ; to < len(run.Days) && run.Days[to].Date.Year() == run.Days[from].Date.Year(); to++ {
			d := run.Days[to]
			if d.LowestPower < p.floor*(1-1e-9) {
				worst = brokenYear{min(worst.lowest, d.Use/d.Hours/p.floor), worst.days + 1}
			}
			if off = off || d.OutageHours > 0; d.Hours == 24 {
				use, whole = append(use, d.Use), true
			}
		}
		if whole {
			s.years++
		}
		if worst.days > 0 {
			s.broken = append(s.broken, worst)
		}
		if off {
			s.outages++
		}
	}
	if !t.hardware.Idealized { // the taut string knows no losses, so there is no utility to compare with
		best, err := horizon.ClairvoyantFloor(harvest, t.hardware.Node())
		s.floor = p.floor / best
		return s, err
	}
	best, err := t.clairvoyant(harvest)
	if err != nil {
		return score{}, err
	}
	s.floor, s.utility = p.floor*24/slices.Min(best), utility(use)/utility(best)
	return s, nil
}

// clairvoyant returns the best daily use. It works in whole days and ends empty, both of which favour it.
func (t trial) clairvoyant(hourly node.Harvest) ([]float64, error) {
	harvest, err := hourly.Resample(oneDay)
	if err != nil {
		return nil, err
	}
	var use []float64
	for _, s := range harvest.Stretches {
		var best polygon.Schedule
		if err := new(polygon.Solver).Solve(&best, polygon.Problem{Harvest: s.Energy, Capacity: t.hardware.Battery, Initial: t.hardware.Battery}); err != nil {
			return nil, err
		}
		for _, energy := range best.Use {
			use = append(use, min(energy, 24*t.hardware.Load.Max))
		}
	}
	return use, nil
}

func utility(use []float64) (total float64) {
	for _, energy := range use {
		total += math.Sqrt(energy)
	}
	return total
}
