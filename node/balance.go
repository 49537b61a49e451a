package node

import (
	"math"
	"time"
)

// Flows are all that one step of weather means for a store, in watt-hours of charge.
// The simulator, the need of charge, the bounds and the Markov models all read them.
type Flows struct {
	Stored     float64 // joins the charge
	Refused    float64 // would have, but the store is too cold or too hot
	Direct     float64 // the part of Refused that can feed the load in place of as much charge
	Beside     float64 // is drawn beside the load, whatever the charge
	Kept       float64 // the share of the charge that self-discharge leaves
	OutOfReach float64 // cannot be drawn for now, but is not lost
}

// After returns the charge after a step in which the load has some draw. The step
// succeeds if that is at least OutOfReach, and what is over the capacity then spills.
func (f *Flows) After(charge, draw float64) float64 {
	return charge*f.Kept - f.Beside + f.Stored - f.fromStore(draw)
}

// Before is the inverse of After: the charge from which a step ends with a given one.
func (f *Flows) Before(charge, draw float64) float64 {
	return (charge + f.fromStore(draw) + f.Beside - f.Stored) * (1 / f.Kept)
}

func (f *Flows) fromStore(draw float64) float64 {
	if f.Direct >= draw {
		return 0
	}
	return draw - f.Direct
}

// A Balance turns weather into the Flows of one store, for steps of one length.
type Balance struct {
	store           Store
	hours, capacity float64
	dark            Flows
	// Between these temperatures the store takes all that it is offered.
	mildFrom, mildTo float64
}

// Balance returns the store's balance for steps of a length.
func (s Store) Balance(step time.Duration) *Balance {
	return &Balance{
		store: s, hours: step.Hours(), capacity: s.Aged(),
		dark:     Flows{Beside: s.Leakage * step.Hours(), Kept: s.Retention(step)},
		mildFrom: orElse(s.ChargeAbove, math.Inf(-1)), mildTo: orElse(s.ChargeBelow, math.Inf(1)),
	}
}

// Fill sets the flows of a step with some harvest. A temperature of NaN is unknown,
// and sets no limit. Plans do this millions of times, so the flows are not copied.
func (b *Balance) Fill(f *Flows, harvest, temperature float64) {
	b.offer(f, harvest, temperature)
	if b.refuses(harvest, temperature) {
		offered := f.Stored
		f.Stored, f.Direct = b.store.Intake(harvest, temperature, b.hours)
		f.Refused = offered - f.Stored
	}
}

// offer and refuses are small enough to be inlined, which the simulator's loop needs.
func (b *Balance) offer(f *Flows, harvest, temperature float64) {
	f.Stored, f.Refused, f.Direct = harvest*(1-b.store.ChargeLoss), 0, 0
	f.Beside, f.Kept = b.dark.Beside, b.dark.Kept
	f.OutOfReach = frozenShare(b.store.ColdLoss, temperature) * b.capacity
}

func (b *Balance) refuses(harvest, temperature float64) bool {
	return (temperature < b.mildFrom || temperature > b.mildTo) && harvest > 0
}

// Dark returns the flows of a step with no harvest, at an unknown temperature.
func (b *Balance) Dark() Flows { return b.dark }

// Idle returns the power that the store loses by itself at a charge.
func (b *Balance) Idle(charge float64) float64 {
	return b.store.Leakage + charge*(1-b.dark.Kept)/b.hours
}

// UsableHarvest returns the harvest without what the store can neither take nor, through a
// power path, pass to a load of so many watts. That is what a node can measure, and
// leaving the rest out changes no simulation's use or charge.
func (s Store) UsableHarvest(harvest Harvest, load float64) Harvest {
	usable, balance := harvest.Scaled(1), s.Balance(harvest.Step)
	draw := s.Drawn(load * balance.hours)
	var f Flows
	for _, stretch := range usable.Stretches {
		for i, temperature := range stretch.Temperature {
			balance.Fill(&f, stretch.Energy[i], temperature)
			if passed := min(f.Direct, draw); passed < f.Refused {
				stretch.Energy[i] = (f.Stored + passed) / (1 - s.ChargeLoss)
			}
		}
	}
	return usable
}
