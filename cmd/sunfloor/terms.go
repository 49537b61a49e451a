package main

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
)

// termsFlags state the conditions under which a floor has to hold.
func termsFlags() []option {
	return []option{
		shareFlag("risk", "5%", "accepted chance that a new year breaks the floor"),
		durationFlag("interval", "24h", "longest time between two calls of the table"),
		durationFlag("blackout", "", "days of snow on the panel at the worst time of each year, such as 14d"),
		shareFlag("initial", "100%", "charge at deployment"),
		{name: "deploy", placeholder: "MM-DD", help: "day of deployment, for --initial (default: any day)", parse: func(text string) (value, error) {
			for _, layout := range []string{"01-02", time.DateOnly} {
				if date, err := time.Parse(layout, text); err == nil {
					return value{integer: time.Date(2001, date.Month(), date.Day(), 0, 0, 0, 0, time.UTC).YearDay()}, nil
				}
			}
			return value{}, fmt.Errorf("%q is not a day of the year; write it like 10-31, month first", text)
		}},
	}
}

func (in *invocation) terms() (horizon.Terms, error) {
	t := horizon.Terms{Risk: in.number("risk"), Interval: in.duration("interval"), Blackout: in.duration("blackout"),
		Initial: in.number("initial"), DeployDay: in.count("deploy")}
	// To the library a zero means the default, which a user who wrote 0 did not ask for.
	if t.Risk == 0 || t.Interval == 0 || t.Initial == 0 {
		return t, in.usageError("--risk, --interval and --initial must be above zero")
	}
	if err := t.Validate(); err != nil {
		return t, in.usageError(err.Error())
	}
	return t, nil
}
