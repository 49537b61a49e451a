package plan

import (
	"context"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
)

// A setup is hardware at a site under some terms, with its light, harvest and history.
// Each is computed once, and a changed setup keeps what still holds.
type setup struct {
	ctx      context.Context
	weather  Weather
	hardware Hardware
	terms    horizon.Terms
	exposure *node.Exposure
	harvest  node.Harvest
	history  *horizon.History
	follower Follower // nil for none
}

func newSetup(ctx context.Context, weather Weather, hardware Hardware, terms horizon.Terms) (s setup, err error) {
	s = setup{ctx: ctx, weather: weather, hardware: hardware, terms: terms}
	if err := ctx.Err(); err != nil {
		return s, err
	}
	if s.harvest, s.exposure, err = weather.harvest(hardware); err == nil {
		s.history, err = horizon.NewHistory(s.harvest, hardware.Node(), terms)
	}
	return s, err
}

// with returns the setup for other hardware or terms at the same site.
func (s setup) with(hardware Hardware, terms horizon.Terms) (setup, error) {
	before, err := s.hardware.Harvester, s.ctx.Err()
	s.hardware, s.terms = hardware, terms
	if err == nil && hardware.Harvester.Panel != before.Panel {
		s.exposure, err = s.exposure.With(hardware.Harvester.Panel)
	}
	switch {
	case err != nil:
		return s, err
	case hardware.Harvester != before:
		if s.harvest, err = hardware.Harvester.Collect(s.exposure); err == nil {
			s.history, err = horizon.NewHistory(s.harvest, hardware.Node(), terms)
		}
		return s, err
	}
	s.history, err = s.history.With(hardware.Node(), terms)
	return s, err
}

func (s setup) site() Site { return s.weather.site(s.hardware.Harvester.Panel, s.exposure) }

// withBattery returns the setup for another size of battery.
func (s setup) withBattery(battery float64) (setup, error) {
	hardware := s.hardware
	hardware.Battery = battery
	return s.with(hardware, s.terms)
}
