package mission

import "math"

// A charge is the energy that a node's stores can still deliver.
type charge struct {
	capacitor, battery float64
}

// A leakSegment is one straight piece of the leakage curve, in energy delivered.
type leakSegment struct {
	low, high float64 // the capacitor's levels at its ends
	base      float64 // watts lost at low
	slope     float64 // watts more for each watt-hour above low
}

// stores integrates a node's charge exactly for a harvest that is constant
// within each step.
type stores struct {
	supply    *Supply
	full      charge
	room      float64 // the most that the capacitor can hold
	roundTrip float64 // share of a surplus that comes back out of the capacitor
	segments  []leakSegment
	tolerance float64
}

// energyTolerance is the shortfall, in hours of active power, that counts as
// rounding: a battery sized for exactly one mission must be able to serve it.
const energyTolerance = 1e-9

func newStores(h Hardware, supply *Supply) *stores {
	delivered := 1 - h.DischargeLoss
	s := &stores{
		supply:    supply,
		full:      charge{h.Capacitor * delivered, h.Battery * (1 - h.BatteryLoss)},
		room:      h.Capacitor * delivered,
		roundTrip: (1 - h.ChargeLoss) * delivered,
		tolerance: energyTolerance * h.Active,
	}
	if h.IdealCapacitor {
		s.full.capacitor, s.room, s.roundTrip = h.Capacitor, math.Inf(1), 1
		h.Leakage = nil
	}
	var last leakSegment
	for _, point := range h.Leakage {
		if last.high = point.Charge * s.room; last.high > last.low {
			last.slope = (point.Rate*s.room - last.base) / (last.high - last.low)
			s.segments = append(s.segments, last)
			last = leakSegment{low: last.high, base: point.Rate * s.room}
		}
	}
	if last.high = s.room; last.high > last.low {
		s.segments = append(s.segments, last)
	}
	return s
}

// never stands for a time that does not come.
var never = math.Inf(1)

// run draws a constant load between two times on a node that gets the given
// share of the supply. It returns when the load first went unmet, or never.
func (s *stores) run(c *charge, exposure, load, from, to float64) (failed float64) {
	failed = never
	for hours, watts := range s.supply.Steps(from, to) {
		from += hours
		net := watts*exposure - load
		if net > 0 {
			net *= s.roundTrip
		}
		needed := max(0, -net*s.flow(&c.capacitor, net, hours))
		if short := needed - c.battery; short > s.tolerance {
			failed = min(failed, from+short/net)
		}
		c.battery = max(0, c.battery-needed)
	}
	return failed
}

// flow moves the capacitor's level under a constant net power and its leakage,
// and returns how many of the hours it spent empty. Within a segment the level
// follows dC/dt = rate − slope·(C − C₀), which is an exponential.
func (s *stores) flow(level *float64, net, hours float64) (empty float64) {
	if len(s.segments) == 0 {
		return hours
	}
	k := 0
	for k+1 < len(s.segments) && *level > s.segments[k].high {
		k++
	}
	rising := net > s.segments[k].at(*level)
	for {
		segment := &s.segments[k]
		rate, edge := net-segment.at(*level), segment.low
		if rate == 0 || rising != (rate > 0) {
			return 0
		}
		if rising {
			edge = segment.high
		}
		change := rate * hours
		if segment.slope > 0 {
			change = -rate * math.Expm1(-segment.slope*hours) / segment.slope
		}
		gap := edge - *level
		if math.Abs(change) <= math.Abs(gap) {
			*level = min(max(*level+change, segment.low), segment.high)
			return 0
		}
		taken := gap / rate
		if segment.slope > 0 {
			taken = -math.Log1p(-min(1, segment.slope*taken)) / segment.slope
		}
		*level, hours = edge, max(0, hours-taken)
		switch {
		case rising && k+1 == len(s.segments):
			return 0
		case rising:
			k++
		case k == 0:
			return hours
		default:
			k--
		}
	}
}

func (g *leakSegment) at(level float64) float64 { return g.base + g.slope*(level-g.low) }
