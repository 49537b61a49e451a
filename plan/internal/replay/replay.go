// Package replay tests a promise on weather. It runs the integer table that ships
// through every hour, in each way that the promise covers: an old and a new battery, a
// gauge that errs both ways, calls at any hour, a low start and blackouts. Start with replay.go.
package replay

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
)

const oneDay = 24 * time.Hour

// A Promise is a table, and what it is said to do.
type Promise struct {
	Table        lut.Table
	Floor        float64 // in watts
	Node         node.Node
	Terms        horizon.Terms // with their defaults
	DeploySeason int           // the index in the year of the day on which a low start is tried
}

// Worst is the worst of some runs. The fields are those of plan.Replayed.
type Worst struct {
	Runs                                              int
	LowestMW, LowestCharge, OutageHours, TooColdHours float64
}

// A Tally gathers the runs of a replay.
type Tally struct {
	Worst
	LowestOn time.Time
	broken   map[int64]time.Time // the days on which some run went under the floor
}

func newTally() Tally {
	return Tally{Worst: Worst{LowestMW: math.MaxFloat64, LowestCharge: 1}, broken: map[int64]time.Time{}}
}

// Held reports whether no run went under the floor.
func (t Tally) Held() bool { return len(t.broken) == 0 }

func (t *Tally) add(more Tally) {
	if more.LowestMW < t.LowestMW {
		t.LowestMW, t.LowestOn = more.LowestMW, more.LowestOn
	}
	t.Runs, t.LowestCharge = t.Runs+more.Runs, min(t.LowestCharge, more.LowestCharge)
	t.OutageHours, t.TooColdHours = max(t.OutageHours, more.OutageHours), max(t.TooColdHours, more.TooColdHours)
	maps.Copy(t.broken, more.broken)
}

// A scenario is one way in which a plan may be put to use.
type scenario struct {
	node      node.Node
	harvest   node.Harvest
	run       node.Run
	blackouts bool // it is run again with any blackout at its worst times
}

// Run runs the table through the harvest in each way that the promise covers.
func (p Promise) Run(harvest node.Harvest, clock Clock) (Tally, error) {
	usual, terms := p.usualScenario(harvest), p.Terms
	aged, scenarios := usual.node, []scenario{usual}
	if terms.Initial < 1 {
		if deployed := deployments(harvest, p.DeploySeason); deployed.Stretches != nil {
			scenarios = append(scenarios, scenario{aged, deployed, node.Run{Initial: terms.Initial, Interval: terms.Interval}, true})
		}
	}
	if terms.Interval > time.Hour {
		scenarios = append(scenarios, scenario{aged, harvest, node.Run{Initial: 1, Interval: time.Hour}, false})
		for _, hour := range []time.Duration{6, 12, 18} {
			scenarios = append(scenarios, scenario{aged, harvest, node.Run{Initial: 1, Interval: terms.Interval, Phase: hour * time.Hour}, false})
		}
	}
	if fresh := aged; aged.Store.Wear > 0 {
		fresh.Store.Wear = 0
		scenarios = append(scenarios, scenario{fresh, harvest, usual.run, false})
	}
	return p.playAll(budgetsOf(p.Table, clock), scenarios...)
}

// RunWithoutClock is for a node that never knows the day. It is slowed all year
// as others are only in the coldest season, and must get its floor too.
func (p Promise) RunWithoutClock(harvest node.Harvest) (Tally, error) {
	return p.playAll(budgetsOf(p.Table, Lost), p.usualScenario(harvest))
}

func (p Promise) usualScenario(harvest node.Harvest) scenario {
	return scenario{p.Node, harvest, node.Run{Initial: 1, Interval: p.Terms.Interval}, true}
}

func (p Promise) playAll(table *budgets, scenarios ...scenario) (Tally, error) {
	tallies, err := parallel.Map(context.TODO(), scenarios, func(_ context.Context, s scenario) (Tally, error) {
		t := newTally()
		clear, err := p.play(&t, table, s)
		if days := int(p.Terms.Blackout / oneDay); s.blackouts && days > 0 && err == nil {
			s.harvest = withBlackouts(s.harvest, clear.Days, days)
			_, err = p.play(&t, table, s)
		}
		return t, err
	})
	all := newTally()
	for _, t := range tallies {
		all.add(t)
	}
	return all, err
}

// play runs one scenario with a gauge that errs both ways at once: the node
// draws what the highest reading allows, and is credited with the lowest.
func (p Promise) play(t *Tally, table *budgets, s scenario) (node.Result, error) {
	floor, lowest := p.Floor*(1-1e-12), math.MaxFloat64
	note := func(date time.Time, watts float64) {
		if watts < lowest {
			lowest = watts
			if milliwatts := math.Round(watts*1e12) / 1e9; milliwatts < t.LowestMW {
				t.LowestMW, t.LowestOn = milliwatts, date
			}
		}
		if watts < floor {
			day := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)
			t.broken[day.Unix()] = day
		}
	}
	result, err := s.node.Simulate(s.harvest, node.PolicyFunc(func(state node.State) float64 {
		low, high := s.node.Store.Reads(state.Charge / state.Capacity)
		if credited := s.node.Load.Clamp(table.at(state.Day, low)); credited < lowest || credited < floor {
			note(state.Time, credited)
		}
		return table.at(state.Day, high)
	}), s.run)
	capacity := s.node.Store.Aged()
	for i := range result.Days {
		d := &result.Days[i]
		note(d.Date, d.LowestPower)
		t.LowestCharge = min(t.LowestCharge, d.LowCharge/capacity)
	}
	t.Runs, t.OutageHours, t.TooColdHours = t.Runs+1, max(t.OutageHours, result.OutageHours), max(t.TooColdHours, result.TooColdHours)
	return result, err
}

// A Break is a spell with some days under the floor, between two dates like 2020-12-31.
type Break struct {
	From, To string
	Days     int
}

// Breaks joins days under the floor that are less than a month apart.
func (t Tally) Breaks() []Break {
	const sameSpell = 30 * oneDay
	breaks := []Break{}
	var previous time.Time
	for _, key := range slices.Sorted(maps.Keys(t.broken)) {
		day := t.broken[key]
		if len(breaks) == 0 || day.Sub(previous) > sameSpell {
			breaks = append(breaks, Break{From: day.Format(time.DateOnly)})
		}
		last := &breaks[len(breaks)-1]
		last.To, last.Days, previous = day.Format(time.DateOnly), last.Days+1, day
	}
	return breaks
}
