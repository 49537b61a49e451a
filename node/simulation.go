package node

import (
	"fmt"
	"math"
	"time"
)

// rounding is the share of a step's energies that is put down to floating-point
// error, so that a plan that exactly empties the store does not count as an outage.
const rounding = 1e-9

// A simulation is the state of a node on its way through one stretch.
type simulation struct {
	*Node
	policy  Policy
	misread float64
	stretch Stretch
	step    time.Duration

	balance         *Balance
	hours, capacity float64
	tooCold         float64 // the temperature under which the store gives no power

	charge   float64
	power    float64 // the last budget, clamped to the load's range
	off      bool
	interval int // in steps
	nextCall int // the step before which the policy is asked
	lastCall int
	calledAt time.Time

	harvested, used float64 // since the last call
}

func newSimulation(n *Node, stretch Stretch, step time.Duration, policy Policy, run Run, midnight time.Time) *simulation {
	store := &n.Store
	untilCall := (run.Phase - stretch.Start.Sub(midnight)) % run.Interval
	if untilCall < 0 {
		untilCall += run.Interval
	}
	return &simulation{
		Node: n, policy: policy, misread: run.Misread, stretch: stretch, step: step,
		balance: store.Balance(step), hours: step.Hours(), capacity: store.Aged(), tooCold: orElse(store.DischargeAbove, math.Inf(-1)),
		charge: run.Initial * store.Aged(), calledAt: stretch.Start,
		interval: int(run.Interval / step), nextCall: int((untilCall + step - 1) / step),
	}
}

func (s *simulation) day(d *Day, span Span) error {
	d.Date, d.Hours, d.LowestPower, d.LowCharge = span.Date, float64(span.To-span.From)*s.hours, math.MaxFloat64, s.charge
	dayOfYear, before := span.Date.YearDay(), s.charge
	for i := span.From; i < span.To; {
		due := i == s.nextCall
		if due {
			s.nextCall += s.interval
		}
		restarts := s.off && s.canRestart(i)
		// With no reconnect level the node never stopped, and keeps its budget.
		if due || i == 0 || (restarts && s.Store.Reconnect > 0) {
			if err := s.ask(i, dayOfYear); err != nil {
				return err
			}
		}
		wasOff := s.off
		if s.off = s.off && !restarts; s.off {
			i = s.advance(d, i, i+1, 0)
		} else {
			from := i
			i = s.advance(d, i, min(span.To, s.nextCall), s.power)
			// Without a reconnect level, steps that run empty in a row are one brown-out.
			if s.off && !(wasOff && i == from+1) {
				d.Brownouts++
			}
		}
	}
	d.EndCharge = s.charge
	d.Lost = d.Harvest - d.Blocked - d.Spilled - d.Use - (s.charge - before)
	return nil
}

func (s *simulation) canRestart(step int) bool {
	var f Flows
	s.balance.Fill(&f, 0, s.stretch.TemperatureAt(step))
	return !s.Store.StaysOff && s.charge >= f.OutOfReach+s.Store.Reconnect*(s.capacity-f.OutOfReach)*(1-rounding)
}

// advance draws a power from step from up to step to, and returns the next step.
// It stops early after a step that runs empty.
func (s *simulation) advance(d *Day, from, to int, power float64) int {
	kept, draw := 1-s.Store.ChargeLoss, power*s.hours/(1-s.Store.DischargeLoss)
	energy := s.stretch.Energy[:to]
	charge, low, high := s.charge, d.LowCharge, d.HighCharge
	var harvest, overflow, lacking float64
	var f Flows
	balance, stretch, i := s.balance, &s.stretch, from
	for ; i < len(energy) && lacking == 0; i++ {
		temperature := stretch.TemperatureAt(i)
		harvest += energy[i]
		if temperature < s.tooCold {
			d.TooColdHours += s.hours
		}
		// Plans spend much of their time here, so a step that meets no limit makes no call.
		balance.offer(&f, energy[i], temperature)
		if next := f.After(charge, draw); next >= f.OutOfReach && !balance.refuses(energy[i], temperature) {
			charge = next
		} else {
			balance.Fill(&f, energy[i], temperature)
			charge, lacking = s.limitedStep(d, &f, charge, power*s.hours)
		}
		if charge > s.capacity {
			overflow, charge = overflow+(charge-s.capacity), s.capacity
		}
		if charge < low {
			low = charge
		}
		if charge > high {
			high = charge
		}
	}
	hours := float64(i-from) * s.hours
	use, lowest := power*hours-lacking, power
	if s.off = s.off || lacking > 0; s.off {
		lowest = (power*s.hours - lacking) / s.hours
		d.OutageHours += s.hours
		d.Missing += s.power*hours - use
	}
	if lowest < d.LowestPower {
		d.LowestPower = lowest
	}
	d.Harvest, d.Use, d.Spilled = d.Harvest+harvest, d.Use+use, d.Spilled+overflow/kept
	s.harvested, s.used = s.harvested+harvest, s.used+use
	s.charge, d.LowCharge, d.HighCharge = charge, low, high
	return i
}

// limitedStep returns the charge before a full store spills, and what the load wanted in vain.
func (s *simulation) limitedStep(d *Day, f *Flows, charge, wanted float64) (next, lacking float64) {
	slack := rounding * (wanted + s.capacity)
	// A store under its cut-off switches the node off, even beside a power path.
	reach, use := 0.0, wanted
	if unused := f.After(charge, 0); unused >= f.OutOfReach-slack {
		reach = s.Store.Delivered(max(0, unused-f.OutOfReach) + f.Direct)
	}
	if reach < wanted-slack {
		use = reach
	}
	draw := s.Store.Drawn(use)
	d.Blocked += (f.Refused - min(f.Direct, draw)) / (1 - s.Store.ChargeLoss)
	return max(0, f.After(charge, draw)), wanted - use
}

func (s *simulation) ask(step, dayOfYear int) error {
	elapsed := time.Duration(step-s.lastCall) * s.step
	s.lastCall, s.calledAt = step, s.calledAt.Add(elapsed)
	budget := s.policy.Budget(State{
		Time: s.calledAt, Day: dayOfYear, Capacity: s.capacity, Charge: max(0, min(s.capacity, s.charge+s.misread*s.capacity)),
		Elapsed: elapsed, Harvested: s.harvested, Used: s.used,
	})
	if s.power = s.Load.Clamp(budget); math.IsNaN(budget) || math.IsInf(s.power, 0) {
		return fmt.Errorf("the policy's budget on %s is not a finite number", s.calledAt.Format(time.DateOnly))
	}
	s.harvested, s.used = 0, 0
	return nil
}
