package plan

import (
	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// estimator returns the scaled estimator of the panel's output, fitted to the
// usable harvest that the weather gave. Without its Scaling it is the plain one.
func (w Weather) estimator(hardware Hardware, usable node.Harvest, omega *float64) (astro.Estimator, error) {
	var days []astro.Observation
	for date, energy := range usable.Daily(node.Span.NearlyWhole) {
		days = append(days, astro.Observation{Day: date.YearDay(), Energy: energy})
	}
	if len(days) < astro.DaysInYear {
		return astro.Estimator{}, horizon.ErrShortRecord
	}
	var e astro.Estimator
	if panel := hardware.Harvester.Panel; w.Record.Kind == trace.Irradiation && w.Record.Position != nil {
		for i, irradiation := range panel.At(*w.Record.Position).ClearYear() {
			e.Clear[i] = irradiation * panel.Peak * (1 - panel.Loss) / 1000
		}
	} else if omega != nil {
		return e, notice.New(notice.Invalid, "omega", "omega needs a record of sunlight on the ground and the site's position")
	} else {
		// Without geometry, the first year gives the shape of the seasons.
		for _, d := range days[:astro.DaysInYear] {
			e.Clear[astro.DayIndex(d.Day)] = d.Energy
		}
		e.Clear = e.Clear.Smoothed(30)
	}
	var err error
	if omega == nil {
		e.Omega, err = astro.FitOmega(e.Clear, days)
	} else if e.Omega = *omega; !(e.Omega >= 0 && e.Omega < 1) {
		err = notice.New(notice.Invalid, "omega", "omega must be from 0 to under 1")
	}
	e.Scaling = e.FitScaling(days)
	if w.synthetic {
		// Synthetic years know nothing of late winter, so the paper's shape applies too.
		for i, g := range astro.DefaultScaling(w.Record.Position.Latitude) {
			e.Scaling[i] = min(e.Scaling[i], g)
		}
	}
	return e, err
}
