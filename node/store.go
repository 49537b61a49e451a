package node

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/notice"
)

// A Store is a battery or capacitor. With only its Capacity set it is ideal. Its
// Balance says what each step of weather does to it.
type Store struct {
	Capacity      float64 `json:"capacity_wh"` // usable energy when new and warm
	ChargeLoss    float64 `json:"charge_loss"`
	DischargeLoss float64 `json:"discharge_loss"`
	SelfDischarge float64 `json:"self_discharge"` // share of the charge lost in 30 days
	Leakage       float64 `json:"leakage_w"`      // a constant drain
	Wear          float64 `json:"wear"`           // share of the capacity lost to age

	// ColdLoss is the share of the capacity that is out of reach for each degree
	// under 20 °C. That charge is not lost: it comes back with the warmth.
	ColdLoss float64 `json:"cold_loss"`
	// ChargeAbove is the temperature under which charging stops; nil for none.
	ChargeAbove *float64 `json:"charge_above_c,omitempty"`
	// ChargeBelow is the temperature over which charging stops; nil for none.
	ChargeBelow *float64 `json:"charge_below_c,omitempty"`
	// FrostCharge is the power that the store still takes, down to 20 degrees under ChargeAbove.
	FrostCharge float64 `json:"frost_charge_w,omitempty"`
	// PowerPath lets the harvest feed the load while the store may not charge.
	PowerPath bool `json:"power_path,omitempty"`
	// DischargeAbove is the temperature under which the store is not rated to give
	// power; nil for none. No size of store mends that, so a simulation counts those
	// hours apart. It takes their charge as spent, since cells often go on working.
	DischargeAbove *float64 `json:"discharge_above_c,omitempty"`

	// Reconnect is the share of the capacity at which a node that ran empty starts again.
	Reconnect float64 `json:"reconnect"`
	// StaysOff is for a node that cannot start again by itself.
	StaysOff bool `json:"stays_off,omitempty"`
	// GaugeError is the share of the capacity by which a reading of the charge can be off.
	// Planners allow for it. Simulate does not apply it: see Run.Misread.
	GaugeError float64 `json:"gauge_error"`
	// Gauge reads the charge from the voltage, in place of GaugeError; nil for none.
	Gauge *VoltageGauge `json:"voltage_gauge,omitempty"`
}

const (
	ratedTemperature  = 20 // °C at which the whole capacity is within reach
	frostReach        = 20 // degrees under ChargeAbove in which FrostCharge holds
	selfDischargeTime = 30 * day
)

// Aged returns the capacity that is left after wear.
func (s Store) Aged() float64 { return s.Capacity * (1 - s.Wear) }

// Retention returns the share of the charge that self-discharge leaves after d.
func (s Store) Retention(d time.Duration) float64 {
	return math.Pow(1-s.SelfDischarge, float64(d)/float64(selfDischargeTime))
}

// Stored returns what a harvest adds to the charge, if the temperature sets no limit.
func (s Store) Stored(harvest float64) float64 { return harvest * (1 - s.ChargeLoss) }

// Drawn returns the energy or power that leaves the store when the load gets some.
func (s Store) Drawn(delivered float64) float64 { return delivered / (1 - s.DischargeLoss) }

// Delivered is the inverse of Drawn.
func (s Store) Delivered(drawn float64) float64 { return drawn * (1 - s.DischargeLoss) }

// Charges reports whether the store takes all the charge that it is offered at a temperature.
func (s Store) Charges(temperature float64) bool {
	return (s.ChargeAbove == nil || temperature >= *s.ChargeAbove) && (s.ChargeBelow == nil || temperature <= *s.ChargeBelow)
}

// Intake says what becomes of one step's harvest at a temperature. stored joins the
// charge, and direct can feed the load in place of as much charge.
func (s Store) Intake(harvest, temperature, hours float64) (stored, direct float64) {
	offered := s.Stored(harvest)
	if s.Charges(temperature) {
		return offered, 0
	}
	if s.FrostCharge > 0 && s.ChargeAbove != nil && temperature < *s.ChargeAbove && temperature >= *s.ChargeAbove-frostReach {
		stored = min(offered, s.Stored(s.FrostCharge*hours))
	}
	if s.PowerPath {
		direct = offered - stored
	}
	return stored, direct
}

// SameIntake reports whether another store takes any harvest as this one does.
func (s Store) SameIntake(other Store) bool {
	same := func(a, b *float64) bool { return a == b || (a != nil && b != nil && *a == *b) }
	return s.ChargeLoss == other.ChargeLoss && s.FrostCharge == other.FrostCharge && s.PowerPath == other.PowerPath &&
		same(s.ChargeAbove, other.ChargeAbove) && same(s.ChargeBelow, other.ChargeBelow)
}

// Frozen returns the share of the capacity that is out of reach at a temperature.
func (s Store) Frozen(temperature float64) float64 { return frozenShare(s.ColdLoss, temperature) }

// frozenShare is zero for a temperature that is not a number.
func frozenShare(coldLoss, temperature float64) float64 {
	switch share := coldLoss * (ratedTemperature - temperature); {
	case share > 1:
		return 1
	case share > 0:
		return share
	}
	return 0
}

// A Load is the range of power that the node can draw.
type Load struct {
	Sleep float64 `json:"sleep_w"` // it cannot go under this
	Max   float64 `json:"max_w"`   // it has no use for more; zero for no limit
}

// Clamp returns the power that the node draws when it is given a budget.
func (l Load) Clamp(budget float64) float64 {
	if l.Max > 0 && budget > l.Max {
		return l.Max
	}
	if budget > l.Sleep {
		return budget
	}
	return l.Sleep
}

// A Node is a store and the load that it feeds.
type Node struct {
	Store Store `json:"store"`
	Load  Load  `json:"load"`
}

// Validate reports the first figure that no hardware can have.
func (n Node) Validate() error {
	s := n.Store
	if !allAmounts(s.Capacity, s.Leakage, s.ColdLoss, s.FrostCharge, n.Load.Sleep, n.Load.Max) {
		return notice.New(notice.Invalid, "", "capacity, leakage, cold loss, charging in frost and load must be finite and not negative")
	}
	if !(orElse(s.ChargeAbove, -math.MaxFloat64) < orElse(s.ChargeBelow, math.MaxFloat64)) || math.IsNaN(orElse(s.DischargeAbove, 0)) {
		return notice.New(notice.Invalid, "charge-above",
			"the temperature from which the battery charges must be under that up to which it does")
	}
	for _, share := range []float64{s.ChargeLoss, s.DischargeLoss, s.SelfDischarge, s.Wear, s.GaugeError} {
		if !(share >= 0 && share < 1) {
			return notice.New(notice.Invalid, "", "efficiencies must be above 0%%, and self-discharge, wear and gauge error under 100%%")
		}
	}
	if !(s.Reconnect >= 0 && s.Reconnect <= 1) {
		return notice.New(notice.Invalid, "reconnect", "the reconnect level must be from 0%% to 100%%")
	}
	if n.Load.Max > 0 && n.Load.Sleep > n.Load.Max {
		return notice.New(notice.Invalid, "sleep", "the sleep draw is above the largest load; lower the one or raise the other")
	}
	return s.Gauge.Validate()
}

// allAmounts reports whether all are finite and not negative.
func allAmounts(amounts ...float64) bool {
	for _, amount := range amounts {
		if !(amount >= 0 && amount <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

func orElse(limit *float64, none float64) float64 {
	if limit == nil {
		return none
	}
	return *limit
}
