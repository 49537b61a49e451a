package plan

import (
	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// estimator returns the scaled estimator of the panel's output, fitted to the
// harvest that the weather gave. Without its Scaling it is the plain one.
func (w Weather) estimator(hardware Hardware, harvest node.Harvest, omega *float64) (astro.Estimator, error) {
	days := wholeDays(harvest, hardware.Node().Store)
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

// wholeDays returns the harvest of each complete day that the store could take.
func wholeDays(harvest node.Harvest, store node.Store) []astro.Observation {
	var days []astro.Observation
	for _, s := range harvest.Stretches {
		for _, span := range s.Days(harvest.Step) {
			d := astro.Observation{Day: span.Date.YearDay()}
			for i := span.From; i < span.To; i++ {
				if s.Temperature == nil || store.Charges(s.Temperature[i]) {
					d.Energy += s.Energy[i]
				}
			}
			if float64(span.To-span.From)*harvest.Step.Hours() > 20 {
				days = append(days, d)
			}
		}
	}
	return days
}
