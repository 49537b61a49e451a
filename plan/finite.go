package plan

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
)

// The scheme plans to empty its store, so it is shown a smaller one. Its g(t) goes by the
// darkest fortnight on record. Under snow that leaves next to nothing for a whole season,
// and it is too bold for a store that a few dull days empty. The record picks the remedies.
var (
	holdBacks   = []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97}
	adjustments = []adjustment{{}, {eased: 0.1}, {eased: 0.2}, {dimmed: 0.5}, {dimmed: 0.8}}
)

// An adjustment moves g(t) by a share of the way to 1, or to 0.
type adjustment struct{ eased, dimmed float64 }

func (a adjustment) of(estimator astro.Estimator) astro.Estimator {
	estimator.Scaling = new(*estimator.Scaling)
	for season, g := range estimator.Scaling {
		estimator.Scaling[season] = g + a.eased*(1-g) - a.dimmed*g
	}
	return estimator
}

// A finiteScheme is one setting of the finite-horizon controller.
type finiteScheme struct {
	adjustment adjustment
	holdBack   float64
	policy     lut.Policy
	lowest     float64 // watts, when it is used in the usual way
}

// finiteHorizon promises the least that the table gave in any recorded year.
// A new year is the worst of n+1 with a chance of one in n+1.
func (m *maker) finiteHorizon() error {
	estimator, err := m.weather.estimator(m.Hardware, m.node.Store.UsableHarvest(m.harvest, 0), m.Request.Omega)
	if err != nil {
		return err
	}
	if m.node.Store.Aged() == 0 {
		return m.noFloor()
	}
	schemes, err := m.finiteSchemes(estimator)
	if err != nil {
		return err
	}
	var best maker
	var lowestOn time.Time
	for _, s := range schemes {
		if s.lowest <= best.Floor() {
			break // other ways of use can only lower it
		}
		// Without a floor to keep, a small table gives up the dark days first.
		tried, err := m.fit(s.policy, lut.Options{Floor: s.lowest})
		if err != nil {
			return err
		}
		if tried.OutageHours == 0 && tried.LowestMW > best.FloorMW {
			m.Replayed, m.FloorMW = tried.Replayed, tried.LowestMW
			best, lowestOn = *m, tried.lowestOn
		}
	}
	if best.FloorMW == 0 {
		return notice.New(notice.Unmet, "controller",
			"%w under the finite-horizon controller, which runs the store empty; use the guard or a larger battery", ErrNoFloor)
	}
	*m = best
	years := max(1, m.Site.Days/365)
	m.Risk, m.Estimated = 1/float64(years+1), Estimated{Risk: 1 / float64(years+1), Years: years}
	m.HardestFrom, m.HardestTo = lowestOn.Format(time.DateOnly), lowestOn.Format(time.DateOnly)
	return nil
}

// finiteSchemes returns every setting, the one with the highest lowest use first.
// That use has plateaus and cliffs, so no setting can be passed over.
func (m *maker) finiteSchemes(estimator astro.Estimator) ([]finiteScheme, error) {
	var schemes []finiteScheme
	for _, a := range adjustments {
		for _, holdBack := range holdBacks {
			schemes = append(schemes, finiteScheme{adjustment: a, holdBack: holdBack})
		}
	}
	usual := m.scenarios(m.harvest)[0]
	schemes, err := parallel.Map(m.ctx, schemes, func(_ context.Context, s finiteScheme) (_ finiteScheme, err error) {
		if s.policy, err = m.history.CautiousHorizon(s.adjustment.of(estimator), s.holdBack); err != nil {
			return s, err
		}
		t := newTally()
		_, err = t.play(func(day int, reading float64) float64 { return s.policy(day, max(0, min(1, reading))) }, 0, usual)
		s.lowest = t.LowestMW / 1000
		return s, err
	})
	slices.SortStableFunc(schemes, func(a, b finiteScheme) int { return cmp.Compare(b.lowest, a.lowest) })
	return schemes, err
}
