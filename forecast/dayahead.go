package forecast

import (
	"errors"
	"fmt"
	"time"
)

// DayAhead is the exponential smoothing of daily totals in Section IV of
// Gorlatova, Wallwater and Zussman, "Networking Low-Power Energy Harvesting
// Devices: Measurements and Algorithms". Their predictor has one slot a day;
// with more, each slot is smoothed by itself.
type DayAhead struct {
	// Alpha is the weight of the newest day, from 0 to 1. That is their
	// convention, and the opposite of EWMA's.
	Alpha float64 `json:"alpha"`
	// SplitWeek keeps one estimate for Monday to Friday and one for the weekend.
	// Until a kind of day has been seen, the other stands in for it.
	SplitWeek bool `json:"split_week"`
	// FirstDay is the day of the week on which the predictor starts.
	FirstDay time.Weekday `json:"-"`
}

// New implements [Method].
func (m DayAhead) New(s Schedule) (Predictor, error) {
	if err := errors.Join(s.check(), checkShare("DayAhead's Alpha", m.Alpha)); err != nil {
		return nil, err
	}
	if m.FirstDay < time.Sunday || m.FirstDay > time.Saturday {
		return nil, fmt.Errorf("DayAhead's FirstDay is %d: it must be a day of the week", m.FirstDay)
	}
	p := &dayAhead{clock: newClock(s), DayAhead: m}
	p.estimates[0] = unseenSlots(s.Slots)
	p.estimates[1] = p.estimates[0]
	if m.SplitWeek {
		p.estimates[1] = unseenSlots(s.Slots)
	}
	return p, nil
}

// IsWeekend reports whether a day, counted from 0 at FirstDay, is a Saturday or Sunday.
func (m DayAhead) IsWeekend(day int) bool {
	weekday := (m.FirstDay + time.Weekday(day%7) + 7) % 7
	return weekday == time.Saturday || weekday == time.Sunday
}

type dayAhead struct {
	clock
	DayAhead
	today     int
	estimates [2][]float64 // for weekdays and weekends; one slice unless the week is split
}

func (p *dayAhead) kind(day int) int {
	if p.IsWeekend(day) {
		return 1
	}
	return 0
}

func (p *dayAhead) Observe(energy float64) {
	if slot, power := p.advance(energy); measured(power) {
		estimate := &p.estimates[p.kind(p.today)][slot]
		if *estimate == unseen {
			*estimate = power
		}
		*estimate = p.Alpha*power + (1-p.Alpha)**estimate
		p.multiplications += 2
	}
	if p.atMidnight() {
		p.today++
	}
}

func (p *dayAhead) power(lead, slot int) float64 {
	kind := p.kind(p.today + (p.slot+lead-1)/p.slots())
	if estimate := p.estimates[kind][slot]; estimate != unseen {
		return estimate
	}
	return max(0, p.estimates[1-kind][slot])
}

func (p *dayAhead) Predict(from, to time.Duration) float64 { return p.integrate(p, from, to) }

func (p *dayAhead) storedValues() int {
	if p.SplitWeek {
		return 2 * p.slots()
	}
	return p.slots()
}
