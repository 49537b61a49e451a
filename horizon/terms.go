package horizon

import (
	"errors"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
)

// Terms are the conditions under which a floor has to hold. The zero value is a
// risk of 5% for a node that is deployed full and asks once a day, at any hour.
type Terms struct {
	Risk      float64       // the accepted chance that a new year breaks the floor
	Interval  time.Duration // the longest time between two calls of the controller, up to a day
	Blackout  time.Duration // whole days without harvest, at any time, once a year
	Initial   float64       // share of the capacity at deployment
	DeployDay int           // day of the year of the deployment; zero for any

	// Doubt is how far the record itself may be from the site's real weather, as
	// a relative standard deviation of the floor at a site with steady years. Zero suits a real record.
	Doubt float64
}

// longestBlackout is the longest that Terms.Blackout can be.
const longestBlackout = 180 * oneDay

// WithDefaults returns the terms with each zero replaced by what it stands for.
func (t Terms) WithDefaults() Terms {
	if t.Risk == 0 {
		t.Risk = 0.05
	}
	if t.Interval == 0 {
		t.Interval = oneDay
	}
	if t.Initial == 0 {
		t.Initial = 1
	}
	t.Blackout = (t.Blackout + oneDay - 1).Truncate(oneDay)
	return t
}

// Validate reports the first term that is out of range.
func (t Terms) Validate() error {
	switch t = t.WithDefaults(); {
	case !(t.Risk >= 0.001 && t.Risk <= 0.5):
		return errors.New("the risk must be from 0.1% to 50% a year")
	case t.Interval < time.Hour || t.Interval > oneDay || t.Interval%time.Hour != 0:
		return errors.New("the time between two calls of the table must be whole hours, from 1h to 24h")
	case t.Blackout < 0 || t.Blackout > longestBlackout:
		return errors.New("a blackout can last from 0 to 180 days")
	case !(t.Initial > 0 && t.Initial <= 1) || t.DeployDay < 0 || t.DeployDay > 366:
		return errors.New("a deployment needs a charge above 0% and a day of the year")
	case !(t.Doubt >= 0 && t.Doubt <= 1):
		return errors.New("the doubt about a record must be from 0 to 1")
	}
	return nil
}

// startsWith is the share of the capacity that a node is sure to be able to have in a season.
func (t Terms) startsWith(season int) float64 {
	if t.DeployDay == 0 || astro.DayIndex(t.DeployDay) == season {
		return t.Initial
	}
	return 1
}

// A ramp is the last of the charge, in shares of the capacity as the gauge reads
// them. Across it the budget falls from the floor to nothing, so slowly that the
// node can never spend what lies under it before it asks again.
type ramp struct{ bottom, top float64 }

const (
	// grain is the step of the charges at which a table can bend.
	grain = float64(lut.ChargeStep) / lut.Full

	// Under the ramp the node can still sleep for graceTime, unless that takes
	// more than graceShare of the store.
	graceTime  = 7 * oneDay
	graceShare = 0.1
)

// rampFor returns the ramp, with its top not yet rounded to the grain.
func rampFor(n node.Node, terms Terms, coldest, floor float64) ramp {
	store := n.Store
	drain := func(power float64, d time.Duration) float64 {
		return (power/(1-store.DischargeLoss) + store.Leakage) * d.Hours() / store.Aged()
	}
	grace := 0.0
	if n.Load.Sleep > 0 {
		grace = min(graceShare, drain(n.Load.Sleep, graceTime))
	}
	bottom := upToGrain(coldest + store.GaugeError + grace)
	return ramp{bottom, (bottom + drain(floor, terms.Interval)) / store.Retention(terms.Interval)}
}

func upToGrain(share float64) float64 { return math.Ceil(share/grain-1e-9) * grain }

// allows returns the share of the floor that may be drawn at a reading.
func (r ramp) allows(reading float64) float64 {
	if reading >= r.top-1e-12 {
		return 1
	}
	return max(0, (reading-r.bottom)/(r.top-r.bottom))
}

// spendingSlope is the power that spends a whole store in one interval.
func spendingSlope(store node.Store, terms Terms) float64 {
	return store.Aged() * (1 - store.DischargeLoss) * store.Retention(terms.Interval) / terms.Interval.Hours()
}
