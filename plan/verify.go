package plan

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
	"github.com/sunfloor/sunfloor/trace"
)

// A Verification is a stored plan's replay on other weather.
type Verification struct {
	Held    bool    `json:"held"` // in every hour but Replayed.TooColdHours
	FloorMW float64 `json:"floor_mw"`
	Replayed
	Breaks   []Break         `json:"breaks"`
	Site     Site            `json:"site"`
	Notices  []notice.Notice `json:"-"`
	Warnings []string        `json:"-"` // the messages of Notices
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
	if kind := weather.Record.Kind; kind != trace.Energy && kind != p.Site.Kind && !(kind.IsSunlight() && p.Site.Kind.IsSunlight()) {
		return nil, notice.New(notice.Invalid, "column",
			"the plan was made from %s, so it has no harvester for a record of %s; give a record of the same kind", p.Site.Kind, kind)
	}
	if weather.Record.Position == nil && p.Site.Latitude != nil && p.Site.Longitude != nil {
		placed := *weather.Record
		placed.Position = &trace.Position{Latitude: *p.Site.Latitude, Longitude: *p.Site.Longitude}
		weather.Record = &placed
	}
	harvest, exposure, err := weather.harvest(p.Hardware)
	if err != nil {
		return nil, err
	}
	t, err := p.replay(context.Background(), p.scenarios(harvest), whatIf.clock())
	if err != nil {
		return nil, err
	}
	site := weather.site(p.Hardware.Harvester.Panel, exposure)
	w := append(p.Hardware.warnings(weather.Record, site, harvest, nil), p.Site.differences(site)...)
	if t.TooColdHours > 0 {
		w.add(notice.Hazard, "discharge-above", "the verdict leaves out %g hours in which the battery is too cold to give power; "+
			"count on nothing in them", t.TooColdHours)
	}
	if site.Days < 5*365 && p.mayBeLowOn(harvest.Stretches[0].Start.YearDay()) {
		w.add(notice.Doubtful, "from", "the replay starts with a full battery on %s, when a running node's may be low; "+
			"to test that season, give the months before it too", site.From)
	}
	return &Verification{Held: t.held(), FloorMW: p.FloorMW, Replayed: t.Replayed, Breaks: t.breaks(), Site: site,
		Notices: w, Warnings: notice.Messages(w)}, nil
}

// mayBeLowOn goes by the reserve. That is high ahead of the hard season, and some weeks later the charge is low.
func (p *Plan) mayBeLowOn(dayOfYear int) bool {
	const deepInSeason = 900 // in thousandths
	return len(p.Reserve) == astro.DaysInYear && slices.ContainsFunc([]int{15, 45, 75}, func(back int) bool {
		return p.Reserve[(astro.DayIndex(dayOfYear)-back+astro.DaysInYear)%astro.DaysInYear] >= deepInSeason
	})
}

// differences warns of what makes other weather a weak test of a plan for this site.
func (s Site) differences(other Site) (w warnings) {
	if other.Days < 365 {
		w.add(notice.Doubtful, "", "this weather has only %d days, so it may miss the hardest season", other.Days)
	}
	if s.Latitude != nil && other.Latitude != nil && math.Abs(*s.Latitude-*other.Latitude) > 1 {
		w.add(notice.Doubtful, "", "the plan is for latitude %g, and this weather is from %g", *s.Latitude, *other.Latitude)
	}
	if s.Kind != other.Kind {
		w.add(notice.Doubtful, "", "the plan was made from %s and this record holds %s; "+
			"the light is tilted only if both are on a horizontal plane", s.Kind, other.Kind)
	}
	return w
}
