package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/wording"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
	"github.com/sunfloor/sunfloor/trace"
)

// A Verification is a stored plan's replay on other weather.
type Verification struct {
	Held    bool    `json:"held"` // in every hour but Replayed.TooColdHours
	FloorMW float64 `json:"floor_mw"`
	Replayed
	Breaks   []Break  `json:"breaks"`
	Site     Site     `json:"site"`
	Warnings []string `json:"-"`
}

// A Break is a spell in which the node got less than the floor on some days.
type Break struct {
	From string `json:"from"` // dates like 2020-12-31
	To   string `json:"to"`
	Days int    `json:"days"` // under the floor
}

// A WhatIf says how a node differs from the one that its table was planned for.
// The zero value changes nothing.
type WhatIf struct {
	Hardware   *Hardware // nil for the plan's own
	ClockError int       // days by which the clock is ahead; negative for behind
	ClockLost  bool      // the firmware passes the unknown day
}

func (w WhatIf) clock() replay.Clock {
	if w.ClockLost {
		return replay.Lost
	}
	return replay.Ahead(w.ClockError)
}

// Verify replays the plan's integer table, with the plan's hardware and under its
// conditions, on weather of any length. Each stretch starts with a full store.
func (p *Plan) Verify(weather Weather) (*Verification, error) {
	return p.VerifyWhatIf(weather, WhatIf{})
}

// VerifyWhatIf is Verify for the same table and floor on another node.
func (p *Plan) VerifyWhatIf(weather Weather, whatIf WhatIf) (*Verification, error) {
	if whatIf.Hardware != nil {
		changed := *p
		changed.Hardware = *whatIf.Hardware
		p = &changed
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	if weather.Record == nil {
		return nil, errors.New("the weather has no record")
	}
	// A file of harvest stands for the harvester, but other kinds need the plan's own.
	if kind := weather.Record.Kind; kind != trace.Energy && kind != p.Site.Kind && !(isSunlight(kind) && isSunlight(p.Site.Kind)) {
		return nil, fmt.Errorf("the plan was made from %s, so it has no harvester for a record of %s; give a record of the same kind", p.Site.Kind, kind)
	}
	if weather.Record.Position == nil && p.Site.Latitude != nil && p.Site.Longitude != nil {
		placed := *weather.Record
		placed.Position = &trace.Position{Latitude: *p.Site.Latitude, Longitude: *p.Site.Longitude}
		weather.Record = &placed
	}
	weather = weather.Remembering()
	harvest, err := weather.harvest(p.Hardware)
	if err != nil {
		return nil, err
	}
	t, err := p.promise().Run(harvest, whatIf.clock())
	if err != nil {
		return nil, err
	}
	v := &Verification{Held: t.Held(), FloorMW: p.FloorMW, Replayed: Replayed(t.Worst), Breaks: []Break{}, Site: weather.siteFor(p.Hardware.Harvester.Panel)}
	for _, b := range t.Breaks() {
		v.Breaks = append(v.Breaks, Break(b))
	}
	v.Warnings = slices.Concat(v.Site.lightWarnings(p.Hardware.Harvester.Panel), p.Hardware.warnings(v.Site, harvest), p.Site.differences(v.Site))
	if v.TooColdHours > 0 {
		v.Warnings = append(v.Warnings, wording.VerdictOmits(v.TooColdHours))
	}
	const deepInSeason = 900 // a reserve, in thousandths, that a running node may well be under
	if start := harvest.Stretches[0].Start; len(p.Reserve) == astro.DaysInYear && v.Site.Days < 5*365 {
		// The reserve is high ahead of the hard season; some weeks later the charge is low.
		season := astro.DayIndex(start.YearDay())
		if slices.ContainsFunc([]int{15, 45, 75}, func(back int) bool { return p.Reserve[(season-back+astro.DaysInYear)%astro.DaysInYear] >= deepInSeason }) {
			v.Warnings = append(v.Warnings, wording.StartsFull(v.Site.From))
		}
	}
	return v, nil
}

func isSunlight(kind trace.Kind) bool {
	return kind == trace.Irradiation || kind == trace.PlaneIrradiation
}

// differences warns of what makes other weather a weak test of a plan for this site.
func (s Site) differences(other Site) (warnings []string) {
	if other.Days < 365 {
		warnings = append(warnings, fmt.Sprintf("this weather has only %d days, so it may miss the hardest season", other.Days))
	}
	if s.Latitude != nil && other.Latitude != nil && math.Abs(*s.Latitude-*other.Latitude) > 1 {
		warnings = append(warnings, fmt.Sprintf("the plan is for latitude %g, and this weather is from %g", *s.Latitude, *other.Latitude))
	}
	if s.Kind != other.Kind {
		warnings = append(warnings, fmt.Sprintf("the plan was made from %s and this record holds %s; the light is tilted only if both are on a horizontal plane", s.Kind, other.Kind))
	}
	return warnings
}
