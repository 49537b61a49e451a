// Package missions runs experiments on sensor missions: every bidding scheme,
// built in or an outside program, on several scenarios or on several futures
// drawn from each, with the bounds beside them. Runs are independent, so they go
// in parallel and give means with intervals.
//
// Start with study.go. sweep.go varies one parameter, and bidder.go holds the
// protocol for outside programs.
package missions

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/mission"
)

// A Study is some scenarios, and how to run them.
type Study struct {
	Scenarios []mission.Scenario
	Hardware  mission.Hardware
	Supply    mission.Supply
	Threshold float64

	// Seeds, if not zero, replaces each scenario by so many that are drawn from it.
	Seeds     int
	FirstSeed uint64
	// Lifetime, in hours, and Rate, in missions an hour, are each scenario's own
	// if zero. Another rate needs seeds.
	Lifetime, Rate float64

	Strict, NoLongTerm bool
	Acceptance         map[mission.Scheme]float64 // a scheme that is left out has its default
	Programs           []program.Program
}

// Limits on a study's size.
const (
	MaxSeeds = 1000
	// maxDays counts the days of all runs of all schemes, which are held until they are averaged.
	maxDays = 10_000_000
)

// Runs returns how many times each scheme runs.
func (s *Study) Runs() int { return len(s.Scenarios) * max(s.Seeds, 1) }

// Schemes returns the built-in schemes, and then the programs.
func (s *Study) Schemes() []mission.Scheme {
	schemes := mission.Schemes()
	for _, p := range s.Programs {
		schemes = append(schemes, mission.Scheme(p.Name))
	}
	return schemes
}

// Problem returns one of the runs.
func (s *Study) Problem(run int) (p mission.Problem, err error) {
	p = mission.Problem{Hardware: s.Hardware, Supply: s.Supply, Threshold: s.Threshold}
	scenario := s.Scenarios[run%len(s.Scenarios)]
	lifetime := cmp.Or(s.Lifetime, scenario.Hours())
	if s.Seeds == 0 || len(scenario.Missions) == 0 {
		p.Scenario = scenario.Until(lifetime)
		return p, nil
	}
	rate := cmp.Or(s.Rate, float64(len(scenario.Missions))/scenario.Hours())
	p.Scenario, err = scenario.Redraw(s.FirstSeed+uint64(run), rate, lifetime)
	return p, err
}

// Check reports the first thing that would keep the study from running.
func (s *Study) Check() error {
	_, err := s.workers()
	return err
}

// workers checks the first run of each scenario, and returns how many runs fit in memory at once.
func (s *Study) workers() (int, error) {
	const memory, perOffer, perItem = 1 << 30, 16, 300 // bytes; an item is a node or a mission
	workers, days := runtime.GOMAXPROCS(0), 0.0
	for run := range s.Scenarios {
		p, err := s.Problem(run)
		if err == nil {
			err = p.Validate()
		}
		if err != nil {
			return 0, err
		}
		size := perItem * (len(p.Scenario.Nodes) + len(p.Scenario.Missions))
		for _, offers := range p.Scenario.Offers() {
			size += perOffer * len(offers)
		}
		workers = min(workers, max(1, memory/size))
		days += p.Scenario.Hours() / 24 * float64(max(s.Seeds, 1)*len(s.Schemes()))
	}
	if days > maxDays {
		return 0, fmt.Errorf("the runs of all schemes add up to %.0f days, and the limit is %d: use fewer seeds or a shorter lifetime", days, maxDays)
	}
	return workers, nil
}

// An Outcome is the mean of a study's runs.
type Outcome struct {
	Schemes   []mission.Summary
	MaxProfit float64
	// LongTerm is whether EN-MASSE's long-term predictor was at work in the first run.
	LongTerm bool
	// LacksHistory is whether a run of over a month had to do without it, unasked.
	LacksHistory bool
}

// Simulate runs every scheme on every run, and calls done after each, from any goroutine.
func (s *Study) Simulate(ctx context.Context, done func()) (Outcome, error) {
	workers, err := s.workers()
	if err != nil {
		return Outcome{}, err
	}
	schemes := s.Schemes()
	results, err := parallel.MapWith(ctx, workers, parallel.Indices(s.Runs()*len(schemes)), func(ctx context.Context, i int) (mission.Result, error) {
		result, err := s.simulate(ctx, i/len(schemes), schemes[i%len(schemes)])
		result.Schedule = nil // large, and not shown
		done()
		return result, err
	})
	if err != nil {
		return Outcome{}, err
	}
	o := Outcome{Schemes: mission.Summarize(results), LongTerm: results[0].LongTerm}
	for i, r := range results {
		o.MaxProfit += (r.MaxProfit - o.MaxProfit) / float64(i+1)
		o.LacksHistory = o.LacksHistory || r.Scheme == mission.ENMASSE && !r.LongTerm && len(r.Days) > 31
	}
	o.LacksHistory = o.LacksHistory && !s.NoLongTerm && !s.Supply.Start().IsZero()
	return o, nil
}

func (s *Study) simulate(ctx context.Context, run int, scheme mission.Scheme) (mission.Result, error) {
	p, err := s.Problem(run)
	if err != nil {
		return mission.Result{}, err
	}
	options := mission.Options{Strict: s.Strict, Acceptance: s.Acceptance[scheme], NoLongTerm: s.NoLongTerm}
	if i := slices.IndexFunc(s.Programs, func(p program.Program) bool { return p.Name == string(scheme) }); i >= 0 {
		return simulateProgram(ctx, &p, s.Programs[i], options)
	}
	return p.Simulate(scheme, options)
}

// Share returns a profit as a share of a whole, or 0 where there is no profit to be had.
func Share(profit, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return profit / whole
}
