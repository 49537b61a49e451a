package node

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// A Policy decides how much power the node may draw.
type Policy interface {
	// Budget returns the mean power in watts until the policy is next asked.
	Budget(State) float64
}

// PolicyFunc lets a function serve as a Policy.
type PolicyFunc func(State) float64

// Budget calls f.
func (f PolicyFunc) Budget(s State) float64 { return f(s) }

// State is what a node knows when it asks its policy. None of it is about the future.
type State struct {
	Time      time.Time
	Day       int           // of the year, from 1 to 366
	Charge    float64       // as the gauge reads it, from 0 to Capacity
	Capacity  float64       // after wear
	Elapsed   time.Duration // since the policy was last asked; zero at the start of a stretch
	Harvested float64       // the panel's output in that time, stored or not
	Used      float64       // what the load got in that time
}

// A Run says how a simulation starts and how the firmware behaves.
type Run struct {
	Initial  float64       // share of the capacity with which each stretch starts
	Interval time.Duration // between two calls of the policy; zero for every step
	Phase    time.Duration // how long after midnight the calls fall
	Misread  float64       // share of the capacity that the gauge adds to each reading
}

// Energies are the flows over some time. They balance: Harvest − Blocked −
// Spilled − Lost − Use is the change in charge.
type Energies struct {
	Harvest float64 // the panel's output
	Blocked float64 // refused by a store too cold to charge
	Spilled float64 // refused by a full store
	Lost    float64 // to conversion, self-discharge and leakage
	Use     float64 // what the load got
	Missing float64 // what the load asked for and did not get
}

func (e *Energies) add(more Energies) {
	e.Harvest += more.Harvest
	e.Blocked += more.Blocked
	e.Spilled += more.Spilled
	e.Lost += more.Lost
	e.Use += more.Use
	e.Missing += more.Missing
}

// A Day is one calendar day of a simulation.
type Day struct {
	Energies
	Date        time.Time
	Hours       float64 // under 24 where a stretch starts or ends within the day
	OutageHours float64
	LowestPower float64 // that the load got in any step
	LowCharge   float64
	HighCharge  float64
	EndCharge   float64
}

// A Result is a simulation day by day, and its totals.
type Result struct {
	Energies
	OutageHours float64
	LowestPower float64 // that the load got in any step
	Days        []Day
}

// rounding is the share of a step's energies that is put down to floating-point
// error, so that a plan that exactly empties the store does not count as an outage.
const rounding = 1e-9

// Simulate runs a policy on a harvest in steps of an hour or less. A node that
// runs empty stays off until the store is back at its reconnect level, and then
// asks its policy at once. Nothing is known about a gap in the record, so each
// stretch starts afresh.
func (n Node) Simulate(harvest Harvest, policy Policy, run Run) (Result, error) {
	if err := errors.Join(n.Validate(), harvest.Validate()); err != nil {
		return Result{}, err
	}
	if harvest.Step > time.Hour {
		return Result{}, errors.New("a simulation needs steps of an hour or less, or it would miss outages at night")
	}
	if !(run.Initial >= 0 && run.Initial <= 1 && math.Abs(run.Misread) <= 1) || run.Interval < 0 {
		return Result{}, errors.New("the initial charge must be from 0% to 100%, the misreading within 100% and the interval not negative")
	}
	// The node may ask sooner than it has to, but never later.
	run.Interval = max(harvest.Step, run.Interval.Truncate(harvest.Step))
	result := Result{LowestPower: math.MaxFloat64}
	for _, stretch := range harvest.Stretches {
		s := simulation{Node: n, policy: policy, run: run, stretch: stretch, step: harvest.Step, lastCall: stretch.Start, charge: run.Initial * n.Store.Aged()}
		spans := stretch.Days(harvest.Step)
		s.untilCall = (run.Phase - stretch.Start.Sub(spans[0].Date)) % run.Interval
		if s.untilCall < 0 {
			s.untilCall += run.Interval
		}
		result.Days = slices.Grow(result.Days, len(spans))
		for _, span := range spans {
			d, err := s.day(span)
			if err != nil {
				return Result{}, err
			}
			result.add(d.Energies)
			result.OutageHours += d.OutageHours
			result.LowestPower = min(result.LowestPower, d.LowestPower)
			result.Days = append(result.Days, d)
		}
	}
	return result, nil
}

// A simulation is the state of a node on its way through one stretch.
type simulation struct {
	Node
	policy    Policy
	run       Run
	stretch   Stretch
	step      time.Duration
	charge    float64
	power     float64 // the last budget, clamped to the load's range
	off       bool
	untilCall time.Duration
	lastCall  time.Time
	since     State // Elapsed, Harvested and Used since the last call
}

func (s *simulation) day(span Span) (Day, error) {
	store := &s.Store
	capacity, hours, retention := store.Aged(), s.step.Hours(), store.Retention(s.step)
	stored, delivered := 1-store.ChargeLoss, 1-store.DischargeLoss
	d := Day{Date: span.Date, Hours: float64(span.To-span.From) * hours, LowestPower: math.MaxFloat64, LowCharge: s.charge}
	dayOfYear := span.Date.YearDay()
	for i := span.From; i < span.To; i++ {
		harvest, accepted, frozen := s.stretch.Energy[i], s.stretch.Energy[i], 0.0
		if s.stretch.Temperature != nil {
			frozen = store.Frozen(s.stretch.Temperature[i]) * capacity
			if !store.Charges(s.stretch.Temperature[i]) {
				accepted = 0
			}
		}
		due := s.untilCall <= 0
		if due {
			s.untilCall += s.run.Interval
		}
		restarts := s.off && s.charge >= frozen+store.Reconnect*(capacity-frozen)*(1-rounding)
		// With no reconnect level the node never stopped, and keeps its budget.
		if due || i == 0 || (restarts && store.Reconnect > 0) {
			if err := s.ask(dayOfYear); err != nil {
				return Day{}, err
			}
		}
		s.off = s.off && !restarts

		before := s.charge
		charge := max(0, before*retention-store.Leakage*hours+stored*accepted)
		wanted, use := s.power*hours, 0.0
		if !s.off {
			use = wanted
			if reach := max(0, charge-frozen) * delivered; reach < wanted-rounding*(wanted+capacity) {
				use, s.off = reach, true
			}
		}
		charge = max(0, charge-use/delivered)
		s.charge = min(charge, capacity)
		spilled := (charge - s.charge) / stored

		d.Harvest += harvest
		d.Blocked += harvest - accepted
		d.Spilled += spilled
		d.Lost += accepted - spilled - use - (s.charge - before)
		d.Use += use
		d.Missing += wanted - use
		if s.off {
			d.OutageHours += hours
			d.LowestPower = min(d.LowestPower, use/hours)
		} else if s.power < d.LowestPower {
			d.LowestPower = s.power
		}
		d.LowCharge, d.HighCharge = min(d.LowCharge, s.charge), max(d.HighCharge, s.charge)
		s.untilCall -= s.step
		s.since.Elapsed += s.step
		s.since.Harvested += harvest
		s.since.Used += use
	}
	d.EndCharge = s.charge
	return d, nil
}

func (s *simulation) ask(dayOfYear int) error {
	s.lastCall = s.lastCall.Add(s.since.Elapsed)
	state := s.since
	state.Time, state.Day, state.Capacity = s.lastCall, dayOfYear, s.Store.Aged()
	state.Charge = max(0, min(state.Capacity, s.charge+s.run.Misread*state.Capacity))
	budget := s.policy.Budget(state)
	if math.IsNaN(budget) || math.IsInf(s.Load.Clamp(budget), 0) {
		return fmt.Errorf("the policy's budget on %s is not a finite number", s.lastCall.Format(time.DateOnly))
	}
	s.power, s.since = s.Load.Clamp(budget), State{}
	return nil
}
