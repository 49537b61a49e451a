package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/internal/prose"
)

// Advice says what limits a design. Its figures are estimates from the charge that
// the weather needs, with no table made or replayed.
type Advice struct {
	// Limits are the causes that cost something, the dearest first.
	Limits []Limit `json:"limits"`
	// WaysOut are changes that escape the first limit, the cheapest first. They are
	// sought only if it more than halves the floor or doubles the battery.
	WaysOut []WayOut `json:"ways_out,omitempty"`
	// If no charger was chosen, LinearFloorMW is the floor with a linear one. In a
	// Sizing, LinearBattery is what would then carry the load; zero if none would.
	LinearFloorMW *float64 `json:"linear_charger_floor_mw,omitempty"`
	LinearBattery float64  `json:"linear_charger_battery_wh,omitempty"`

	linearFlags string
}

// A Limit is a cause, such as frost, and what the design would give without it.
type Limit struct {
	Cause   string  `json:"cause"`
	Flag    string  `json:"flag"` // that changes it
	FloorMW float64 `json:"floor_mw"`
	Battery float64 `json:"battery_wh,omitempty"` // that would carry the load; only in a Sizing
}

// A WayOut is a change of parts, and what the design would give with it.
type WayOut struct {
	Change  string  `json:"change"`
	Flags   string  `json:"flags"`
	FloorMW float64 `json:"floor_mw"`
	Battery float64 `json:"battery_wh,omitempty"` // as in Limit
	Price   float64 `json:"price"`                // of that battery or the plan's, at the usual prices in US dollars
}

const (
	// A limit counts from this factor in floor or battery, and dominates from the next.
	noticeable, dominant = 1.005, 2
	riskCause            = "risk"
	// A way out must gain this factor.
	worthwhile = 1.5
)

// An outcome is what a setup gives: its floor, and the least battery for the load if there is one.
type outcome struct{ floor, battery float64 }

// gain is by what factor an outcome is better than the design's own.
func (o outcome) gain(own outcome) float64 {
	if own.battery > 0 && o.battery > 0 {
		return own.battery / o.battery
	}
	return o.floor / own.floor
}

// An adviser tries changes on one design.
type adviser struct {
	setup
	site Site
	// battery finds the least that carries the load, with or without the margin for risk; nil in a plan.
	battery func(s setup, promised bool) (float64, error)
	// The panel's size and its tilt may have been sought, and not given.
	foundPanel, foundTilt bool
}

// flagsFor adds to a change's flags what was sought. Advice is for that panel and
// tilt, and without them the next command would seek others.
func (a adviser) flagsFor(v variant) string {
	panel := v.hardware.Harvester.Panel
	return v.flag + prose.If(a.foundPanel, " --panel "+strconv.FormatFloat(panel.Peak, 'f', -1, 64)+"W") +
		prose.If(a.foundTilt && panel.Tilt == a.hardware.Harvester.Panel.Tilt, fmt.Sprintf(" --tilt %g", panel.Tilt))
}

func (a adviser) outcomeOf(s setup, promised bool) (o outcome, err error) {
	if promised {
		o.floor = s.history.Power()
	} else if o.floor = s.history.RecordFloor(); s.hardware.Load.Max > 0 {
		o.floor = min(o.floor, s.hardware.Load.Max)
	}
	if a.battery != nil {
		if o.battery, err = a.battery(s, promised); errors.Is(err, ErrUnsustainable) {
			err = nil
		}
	}
	return o, err
}

// A trial is a change to the design, and its outcome.
type trial struct {
	variant
	terms       horizon.Terms
	withoutRisk bool
	outcome
}

func (a adviser) trials(variants []variant) (trials []trial) {
	for _, v := range variants {
		trials = append(trials, trial{variant: v, terms: a.terms})
	}
	return trials
}

// run returns the trials that gain at least a factor, with their outcomes.
func (a adviser) run(trials []trial, own outcome, least float64) ([]trial, error) {
	trials, err := parallel.Map(a.ctx, trials, func(_ context.Context, t trial) (trial, error) {
		s, err := a.with(t.hardware, t.terms)
		if err == nil {
			t.outcome, err = a.outcomeOf(s, !t.withoutRisk)
		}
		return t, err
	})
	return slices.DeleteFunc(trials, func(t trial) bool { return !(t.gain(own) >= least) }), err
}

// causes returns the design without each thing that may limit it.
func (a adviser) causes() []trial {
	trials := a.trials(a.hardware.causes(a.site, a.harvest))
	eased := func(applies bool, name, flag string, ease func(*trial)) {
		if t := (trial{variant: variant{name, flag, a.hardware}, terms: a.terms}); applies {
			ease(&t)
			trials = append(trials, t)
		}
	}
	eased(true, riskCause, "--risk", func(t *trial) { t.withoutRisk = true })
	eased(a.terms.NoClock, "no clock", "--clock", func(t *trial) { t.terms.NoClock = false })
	eased(a.hardware.StaysOff, "no restart", "--reconnect", func(t *trial) { t.hardware.StaysOff = false })
	eased(a.terms.Blackout > 0, "blackout", "--blackout", func(t *trial) { t.terms.Blackout = 0 })
	eased(a.terms.Initial < 1, "low start", "--initial", func(t *trial) { t.terms.Initial = 1 })
	return trials
}

// advise ranks the limits of a design whose outcome is known.
func (a adviser) advise(own outcome) (Advice, error) {
	advice := Advice{Limits: []Limit{}}
	causes, err := a.run(a.causes(), own, noticeable)
	if err != nil {
		return advice, err
	}
	slices.SortStableFunc(causes, func(x, y trial) int {
		return cmp.Or(cmp.Compare(y.gain(own), x.gain(own)), cmp.Compare(y.floor, x.floor))
	})
	for _, t := range causes {
		advice.Limits = append(advice.Limits, Limit{t.name, t.flag, t.floor * 1000, t.battery})
	}
	if len(causes) > 0 && causes[0].gain(own) > dominant {
		if advice.WaysOut, err = a.waysOut(causes[0].name, own); err != nil {
			return advice, err
		}
	}
	if linear, ok := a.hardware.withLinearCharger(a.site, a.follower); ok {
		s, err := a.with(linear.hardware, a.terms)
		if err != nil {
			return advice, err
		}
		o, err := a.outcomeOf(s, true)
		advice.LinearFloorMW, advice.LinearBattery, advice.linearFlags = new(o.floor*1000), o.battery, a.flagsFor(linear)
		return advice, err
	}
	return advice, nil
}

// waysOut ranks by what the battery costs for each watt that the node can count on.
func (a adviser) waysOut(cause string, own outcome) (ways []WayOut, err error) {
	trials, err := a.run(a.trials(a.hardware.waysOut(cause, a.site, a.follower)), own, worthwhile)
	cost := func(t trial) float64 {
		return usualPrices(t.hardware).battery * cmp.Or(t.battery, 1/t.floor)
	}
	slices.SortStableFunc(trials, func(x, y trial) int { return cmp.Compare(cost(x), cost(y)) })
	for _, t := range trials {
		ways = append(ways, WayOut{t.name, a.flagsFor(t.variant), t.floor * 1000, t.battery,
			usualPrices(t.hardware).battery * cmp.Or(t.battery, t.hardware.Battery)})
	}
	return ways, err
}
