package mip

// A level is what a node's stores can deliver, in hours of active power. That
// unit keeps the program's coefficients near 1 for hardware of any size.
type level struct {
	capacitor, battery float64
}

// A transfer is what a stretch of time does to a node's stores, whatever their
// level at its start. With C in the capacitor,
//
//	the battery gives     forced + max(0, dip − C)
//	the capacitor ends at min(high, low + max(0, C − dip)).
//
// This is the pre-computation of Section 2.4.2, where μ = dip + forced and
// Δ = low − μ. The paper keeps only those two and so forgets what a full
// capacitor spills; with all four the result is exact, leakage aside.
type transfer struct {
	dip, forced float64
	low, high   float64
}

// tolerance is the shortfall that counts as rounding. It is half of what
// [mission.Problem.Replay] allows, which adds up the same energies in another order.
const tolerance = 0.5e-9

// add extends the transfer by a step in which the level only rises or only falls.
func (t *transfer) add(energy, room float64) {
	if short := -energy - t.low; short > 0 {
		absorbed := min(short, t.high-t.low)
		t.dip += absorbed
		t.forced += short - absorbed
	}
	t.low = min(max(t.low+energy, 0), room)
	t.high = min(max(t.high+energy, 0), room)
}

// need is the least energy, in both stores together, that meets the load throughout.
func (t *transfer) need() float64 { return t.dip + t.forced }

func (t *transfer) draw(capacitor float64) float64 { return t.forced + max(0, t.dip-capacitor) }

func (t *transfer) end(capacitor float64) float64 {
	return min(t.high, t.low+max(0, capacitor-t.dip))
}

func (t *transfer) affordable(l level) bool { return t.draw(l.capacitor) <= l.battery+tolerance }

// apply returns the level afterwards. A node that cannot afford the transfer
// browns out for a while, which leaves its capacitor as it would have been.
func (t *transfer) apply(l level) level {
	return level{t.end(l.capacitor), max(0, l.battery-t.draw(l.capacitor))}
}
