package node

import (
	"errors"
	"math"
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
	Charge    float64       // the true one plus Run.Misread, from 0 to Capacity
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
	Blocked float64 // refused by a store too cold or hot to charge, and not used at once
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

	Brownouts    int     // times that the node ran empty
	TooColdHours float64 // under Store.DischargeAbove; not part of OutageHours
}

// A Result is a simulation day by day, and its totals.
type Result struct {
	Energies
	OutageHours float64
	LowestPower float64 // that the load got in any step
	Days        []Day

	Brownouts    int     // times that the node ran empty
	TooColdHours float64 // under Store.DischargeAbove; not part of OutageHours
}

// Simulate runs a policy on a harvest in steps of an hour or less. A node that
// runs empty stays off until the store is back at its reconnect level, and then
// asks its policy at once; with Store.StaysOff it never starts again. Nothing is
// known about a gap in the record, so each stretch starts afresh.
//
// The policy is told the true charge: Store.GaugeError and Store.Gauge are bounds, and
// do not say which way a reading errs. To try an error, set Run.Misread, or let the
// policy pass the charge through Store.Reads.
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
		spans := stretch.Days(harvest.Step)
		s := newSimulation(&n, stretch, harvest.Step, policy, run, spans[0].Date)
		first := len(result.Days)
		result.Days = append(result.Days, make([]Day, len(spans))...)
		for i, span := range spans {
			d := &result.Days[first+i]
			if err := s.day(d, span); err != nil {
				return Result{}, err
			}
			result.add(d.Energies)
			result.OutageHours += d.OutageHours
			result.Brownouts += d.Brownouts
			result.TooColdHours += d.TooColdHours
			result.LowestPower = min(result.LowestPower, d.LowestPower)
		}
	}
	return result, nil
}
