package horizon

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/lut"
)

const (
	// grain is the step of the readings at which a table can bend.
	grain = float64(lut.ChargeStep) / lut.Full

	// Under the ramp the node can still sleep for graceTime, unless that takes
	// more than graceShare of the store.
	graceTime  = 7 * oneDay
	graceShare = 0.1
)

// Reservoir operators call it hedging: a small cut in time avoids a deep one later.
// The node drops to rationLevel of the floor while it still has hedgeShare of the
// store more than it needs until it next asks.
const (
	rationLevel = 0.7
	hedgeShare  = 0.02
)

// A ramp is the last of the charge, in readings of the gauge. Under top the budget
// is the ration. From knee to bottom it falls to nothing, so slowly that the node
// can never spend what lies under bottom before it asks again.
type ramp struct{ bottom, knee, top float64 }

// corners returns a ramp's corners as true shares of the store, above what the cold freezes.
func (h *History) corners(floor, frozen float64) ramp {
	store := &h.node.Store
	drain := func(power float64, d time.Duration) float64 {
		return (store.Drawn(power) + h.balance.Idle(0)) * d.Hours() / store.Aged()
	}
	grace := 0.0
	if sleep := h.node.Load.Sleep; sleep > 0 {
		grace = min(graceShare, drain(sleep, graceTime))
	}
	retention := store.Retention(h.terms.Interval)
	lasting := func(power float64) float64 {
		under := frozen + grace + store.GaugeError
		return grace + (under+drain(power, h.terms.Interval))/retention - under
	}
	return ramp{grace, lasting(floor * rationLevel), lasting(floor) + hedgeShare}
}

// underRamp is the frozen share of the store that a ramp stays above. It allows for
// a cold snap, and for a usual night with a gauge that reads high. Both at once, in a
// year beyond the promise, can stop the node, so one that stays off is spared even that.
func (h *History) underRamp(chill autonomy.Chill) float64 {
	store := &h.node.Store
	if store.StaysOff {
		return store.Frozen(chill.Lowest)
	}
	return max(store.Frozen(chill.Night), store.Frozen(chill.Snap)-store.GaugeError)
}

func (h *History) rampFor(floor float64, chill autonomy.Chill) ramp {
	store, frozen := &h.node.Store, h.underRamp(chill)
	shares := h.corners(floor, frozen)
	reading := func(share float64) float64 { return upToGrain(store.SlowingReading(share, frozen)) }
	r := ramp{reading(shares.bottom), reading(shares.knee), reading(shares.top)}
	r.knee = min(r.knee, r.top)
	return r
}

// base is the least share of the store at which even a low reading gives the
// floor, and no recorded cold before a day of charging stops the node.
func (h *History) base(floor float64, chill autonomy.Chill) float64 {
	if h.terms.AlwaysOn {
		return h.node.Store.Frozen(chill.Lowest)
	}
	store, frozen := &h.node.Store, h.underRamp(chill)
	share := h.corners(floor, frozen).top
	return max(store.Frozen(chill.Lowest), frozen+share, store.MostCharge(store.SlowingReading(share, frozen)+grain))
}

func upToGrain(share float64) float64 { return math.Ceil(share/grain-1e-9) * grain }

// allows returns the share of the floor that may be drawn at a reading.
func (r ramp) allows(reading float64) float64 {
	const rounding = 1e-12
	switch {
	case reading >= r.top-rounding:
		return 1
	case reading >= r.knee-rounding:
		// A table cannot jump, so the last step up takes a grain.
		return rationLevel + (1-rationLevel)*max(0, 1-(r.top-reading)/grain)
	case reading > r.bottom:
		return rationLevel * (reading - r.bottom) / (r.knee - r.bottom)
	}
	return 0
}

// spendingSlope is the power that spends a whole store in one interval.
func (h *History) spendingSlope() float64 {
	store := &h.node.Store
	return store.Delivered(store.Aged()) * store.Retention(h.terms.Interval) / h.terms.Interval.Hours()
}
