package forecast

import "time"

// A clock walks through the slots of one day after another. Predictors work in
// power (energy per hour), so that slots of unequal length can be compared.
type clock struct {
	edges []time.Duration // rising from 0 to a day; slot i is [edges[i], edges[i+1])
	slot  int             // the one that the next observation ends

	// multiplications tallies a predictor's own products and quotients, for
	// Table II. The conversions between energy and power, which all share, are
	// left out, as in the paper.
	multiplications int
}

func newClock(s Schedule) clock {
	c := clock{edges: make([]time.Duration, s.Slots+1)}
	c.equalize(s.resolution())
	return c
}

// equalize makes the slots as equal as the resolution allows.
func (c *clock) equalize(resolution time.Duration) {
	for i := range c.edges {
		c.edges[i] = time.Duration(i) * (day / resolution) / time.Duration(c.slots()) * resolution
	}
}

// equalSlotOf returns which of the equal slots holds a tick of the day.
func equalSlotOf(tick, ticks, slots int) int { return ((tick+1)*slots - 1) / ticks }

func (c *clock) Slot() time.Duration { return c.length(c.slot) }

func (c *clock) slots() int { return len(c.edges) - 1 }

func (c *clock) length(slot int) time.Duration { return c.edges[slot+1] - c.edges[slot] }

func (c *clock) after(slot int) int {
	if slot+1 == c.slots() {
		return 0
	}
	return slot + 1
}

func (c *clock) before(slot int) int {
	if slot == 0 {
		return c.slots() - 1
	}
	return slot - 1
}

// advance ends the running slot, and returns its index and mean power.
func (c *clock) advance(energy float64) (slot int, power float64) {
	slot = c.slot
	c.slot = c.after(slot)
	return slot, energy / hours(c.length(slot))
}

func (c *clock) atMidnight() bool { return c.slot == 0 }

func (c *clock) multiplied() int { return c.multiplications }

// An outlook gives the mean power expected in a slot of the day that lies lead
// slots ahead. The running slot has lead 1.
type outlook interface {
	power(lead, slot int) float64
}

// integrate is equation (14): each slot's power times its time in the interval.
func (c *clock) integrate(o outlook, from, to time.Duration) float64 {
	var energy float64
	var start time.Duration
	for lead, slot := 1, c.slot; start < to; lead, slot = lead+1, c.after(slot) {
		end := start + min(c.length(slot), to-start)
		if overlap := end - max(start, from); overlap > 0 {
			energy += o.power(lead, slot) * hours(overlap)
		}
		start = end
	}
	return energy
}

// hours is Duration.Hours without its two integer divisions.
func hours(d time.Duration) float64 { return float64(d) / float64(time.Hour) }
