package plan

import (
	"context"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
	"github.com/sunfloor/sunfloor/trace"
)

var errNoTilt error = notice.New(notice.Invalid, "tilt", "a best tilt needs a record of sunlight on a horizontal plane")

// bestTilt returns the multiple of 5 degrees that gives the highest floor, which
// is the tilt for the worst season and not for the year's total.
func (w Weather) bestTilt(ctx context.Context, hardware Hardware, terms horizon.Terms) (float64, error) {
	if w.Record == nil || w.Record.Kind != trace.Irradiation {
		return 0, errNoTilt
	}
	w.exposures = nil     // these are not worth remembering
	hardware.Load.Max = 0 // a limit would make all the good tilts tie
	return sizing.BestTilt(ctx, func(ctx context.Context, tilt float64) (float64, error) {
		tilted := hardware
		tilted.Harvester.Panel.Tilt = tilt
		s, err := newSetup(ctx, w, tilted, terms)
		if err != nil {
			return 0, err
		}
		return s.history.Power(), nil
	})
}
