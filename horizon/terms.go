package horizon

import (
	"time"

	"github.com/sunfloor/sunfloor/notice"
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
	// a relative standard deviation of the floor. Zero suits a real record.
	Doubt float64

	// NoClock is for a node that never knows the day. Its guard goes by the charge alone.
	NoClock bool
	// AlwaysOn is for a fixed load that reads no table. Its floor keeps no room for a
	// gauge, for the interval or for slowing down.
	AlwaysOn bool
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
		return notice.New(notice.Invalid, "risk", "the risk must be from 0.1%% to 50%% a year")
	case t.Interval < time.Hour || t.Interval > oneDay || t.Interval%time.Hour != 0:
		return notice.New(notice.Invalid, "interval", "the time between two calls of the table must be whole hours, from 1h to 24h")
	case t.Blackout < 0 || t.Blackout > longestBlackout:
		return notice.New(notice.Invalid, "blackout", "a blackout can last from 0 to 180 days")
	case !(t.Initial > 0 && t.Initial <= 1) || t.DeployDay < 0 || t.DeployDay > 366:
		return notice.New(notice.Invalid, "initial", "a deployment needs a charge above 0%% and a day of the year")
	case !(t.Doubt >= 0 && t.Doubt <= 1):
		return notice.New(notice.Invalid, "", "a record's standard error, Terms.Doubt, must be from 0 to 1")
	}
	return nil
}
