package plan

import (
	"fmt"
	"math"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/notice"
)

// Estimated is what a plan expects of years not yet seen.
type Estimated struct {
	Risk  float64 `json:"risk"`  // the chance that one breaks the floor
	Years int     `json:"years"` // on which that rests

	// In the middle one of the years that break the floor, the node gets as little
	// as BrokenShare of it, and less than all of it on BrokenDays. Zero if not known.
	BrokenShare float64 `json:"broken_share,omitempty"`
	BrokenDays  int     `json:"broken_days,omitempty"`

	// Shift is a step or a trend in the record; its Year is zero if there is none.
	Shift horizon.Shift `json:"shift,omitzero"`
}

func estimatedOf(history *horizon.History, floor horizon.Floor) Estimated {
	e := Estimated{Risk: floor.Risk, Years: floor.Years}
	if overrun := history.Overrun(floor.Power); overrun.Days > 0 {
		e.BrokenShare, e.BrokenDays = math.Round(overrun.Lowest/floor.Power*100)/100, overrun.Days
	}
	if shift := history.Shift(); shift != nil {
		e.Shift = *shift
	}
	return e
}

// brokenYear says what a year beyond the promise looks like; nothing if that is not known.
func (e Estimated) brokenYear() string {
	if e.BrokenDays == 0 {
		return ""
	}
	const nextToNothing = 0.1
	days, depth := "about a day", fmt.Sprintf("down to about %.0f%% of the floor", math.Round(e.BrokenShare*10)*10)
	if e.BrokenDays > 1 {
		days = fmt.Sprintf("about %d days", e.BrokenDays)
	}
	if e.BrokenShare < nextToNothing {
		depth = "at worst almost to a stop"
	}
	return fmt.Sprintf("In a typical year of that kind the node slows for %s, %s.", days, depth)
}

// shiftWarning is about a record whose light changes along the way.
func shiftWarning(shift horizon.Shift) notice.Notice {
	direction, darker := "more", "earlier"
	if shift.Change < 0 {
		direction, darker = "less", "later"
	}
	kind := "a step, as from a new sensor or satellite"
	if shift.Gradual {
		kind = "a trend, as from an ageing sensor or a changing climate"
	}
	return notice.New(notice.Doubtful, "",
		"the record has %.0f%% %s harvest from %d on than before; that looks like %s, so the floor is planned on the level of the darker, %s years",
		math.Abs(shift.Change)*100, direction, shift.Year, kind, darker)
}
