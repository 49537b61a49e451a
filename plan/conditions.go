package plan

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/prose"
)

// Conditions are the stored part of horizon.Terms.
type Conditions struct {
	IntervalHours int     `json:"interval_h"`
	BlackoutDays  int     `json:"blackout_d"`
	Initial       float64 `json:"initial"`
	DeployDay     int     `json:"deploy_day"` // zero for any
	NoClock       bool    `json:"no_clock,omitempty"`
	AlwaysOn      bool    `json:"always_on,omitempty"`
}

func conditionsOf(t horizon.Terms) Conditions {
	return Conditions{int(t.Interval / time.Hour), int(t.Blackout / oneDay), t.Initial, t.DeployDay, t.NoClock, t.AlwaysOn}
}

func (c Conditions) terms() horizon.Terms {
	return horizon.Terms{Interval: time.Duration(c.IntervalHours) * time.Hour, Blackout: time.Duration(c.BlackoutDays) * oneDay,
		Initial: c.Initial, DeployDay: c.DeployDay, NoClock: c.NoClock, AlwaysOn: c.AlwaysOn}.WithDefaults()
}

func (c Conditions) assumption() string {
	deployed, when := "full", "on any day"
	if c.Initial < 1 {
		deployed = "at " + percent(c.Initial) + " of charge"
	}
	if c.DeployDay > 0 {
		when = "on " + time.Date(2001, 1, min(365, c.DeployDay), 0, 0, 0, 0, time.UTC).Format("2 January")
	}
	asks := fmt.Sprintf("asks the table at least every %d h", c.IntervalHours) + prose.If(c.NoClock, ", has no clock, so the table ignores the day")
	if c.AlwaysOn {
		asks = "always draws the same, and reads neither gauge nor table"
	}
	blackout := prose.If(c.BlackoutDays > 0, fmt.Sprintf(", a blackout of %d days a year at the worst time", c.BlackoutDays))
	return fmt.Sprintf("Use: deployed %s %s, %s%s.", deployed, when, asks, blackout)
}
