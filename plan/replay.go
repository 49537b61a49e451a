package plan

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
)

// Replayed is the worst that the integer table did in any of its runs through the weather.
type Replayed struct {
	Runs         int     `json:"runs"`
	LowestMW     float64 `json:"lowest_mw"`
	LowestCharge float64 `json:"lowest_charge"` // share of the capacity
	OutageHours  float64 `json:"outage_hours"`
	// TooColdHours are those in which the battery was too cold to give any power.
	// The other figures leave them out.
	TooColdHours float64 `json:"too_cold_hours,omitempty"`
}

// A Break is a spell in which the node got less than the floor on some days.
type Break struct {
	From string `json:"from"` // dates like 2020-12-31
	To   string `json:"to"`
	Days int    `json:"days"` // under the floor
}

// A tally gathers the runs of a replay.
type tally struct {
	Replayed
	lowestOn time.Time
	broken   map[time.Time]bool // the dates, in UTC, on which some run went under the floor
}

func newTally() tally {
	return tally{Replayed: Replayed{LowestMW: math.MaxFloat64, LowestCharge: 1}, broken: map[time.Time]bool{}}
}

func (t tally) held() bool { return len(t.broken) == 0 }

func (t *tally) add(more tally) {
	if more.LowestMW < t.LowestMW {
		t.LowestMW, t.lowestOn = more.LowestMW, more.lowestOn
	}
	t.Runs, t.LowestCharge = t.Runs+more.Runs, min(t.LowestCharge, more.LowestCharge)
	t.OutageHours, t.TooColdHours = max(t.OutageHours, more.OutageHours), max(t.TooColdHours, more.TooColdHours)
	maps.Copy(t.broken, more.broken)
}

// breaks joins days under the floor that are less than a month apart.
func (t tally) breaks() []Break {
	const sameSpell = 30 * oneDay
	breaks := []Break{}
	var previous time.Time
	for _, day := range slices.SortedFunc(maps.Keys(t.broken), time.Time.Compare) {
		if len(breaks) == 0 || day.Sub(previous) > sameSpell {
			breaks = append(breaks, Break{From: day.Format(time.DateOnly)})
		}
		last := &breaks[len(breaks)-1]
		last.To, last.Days, previous = day.Format(time.DateOnly), last.Days+1, day
	}
	return breaks
}

// replay runs the integer table that ships through some scenarios.
func (p *Plan) replay(ctx context.Context, scenarios []replay.Scenario, clock replay.Clock) (tally, error) {
	table := replay.BudgetsOf(p.Table, clock)
	tallies, err := parallel.Map(ctx, scenarios, func(_ context.Context, s replay.Scenario) (tally, error) {
		t := newTally()
		days, err := t.play(table.At, p.Floor(), s)
		if s.Blackout > 0 && err == nil {
			s.Harvest = replay.WithBlackouts(s.Harvest, days, s.Blackout)
			_, err = t.play(table.At, p.Floor(), s)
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
func (t *tally) play(budget lut.Policy, floor float64, s replay.Scenario) ([]node.Day, error) {
	lowest := math.MaxFloat64
	note := func(date time.Time, watts float64) {
		if watts < lowest {
			lowest = watts
			if milliwatts := math.Round(watts*1e12) / 1e9; milliwatts < t.LowestMW {
				t.LowestMW, t.lowestOn = milliwatts, date
			}
		}
		if !reaches(watts, floor) {
			t.broken[time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)] = true
		}
	}
	result, err := s.Node.Simulate(s.Harvest, node.PolicyFunc(func(state node.State) float64 {
		low, high := s.Node.Store.Reads(state.Charge / state.Capacity)
		if credited := s.Node.Load.Clamp(budget(state.Day, low)); credited < lowest || credited < floor {
			note(state.Time, credited)
		}
		return budget(state.Day, high)
	}), s.Run)
	capacity := s.Node.Store.Aged()
	for i := range result.Days {
		d := &result.Days[i]
		note(d.Date, d.LowestPower)
		t.LowestCharge = min(t.LowestCharge, d.LowCharge/capacity)
	}
	t.Runs++
	t.OutageHours, t.TooColdHours = max(t.OutageHours, result.OutageHours), max(t.TooColdHours, result.TooColdHours)
	return result.Days, err
}

// scenarios are the ways of use that the plan's promise covers.
func (p *Plan) scenarios(harvest node.Harvest) []replay.Scenario {
	return replay.Scenarios(p.Hardware.Node(), harvest, p.Conditions.terms(), p.deploySeason())
}

// deploySeason is the stated day of deployment, or else the most demanding one.
func (p *Plan) deploySeason() int {
	if p.Conditions.DeployDay > 0 {
		return astro.DayIndex(p.Conditions.DeployDay)
	}
	if hardest, err := time.Parse(time.DateOnly, p.HardestFrom); err == nil {
		return astro.DayIndex(hardest.YearDay())
	}
	return 0
}
