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

// The scheme plans to empty its store, so it is shown a smaller one. And g(t) takes the
// darkest fortnight on record for a whole season, which under snow leaves next to
// nothing, so it is eased toward 1. The record decides how much of each.
var (
	holdBacks = []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97}
	easings   = []float64{0, 0.1, 0.2}
)

// A finiteScheme is one setting of the finite-horizon controller.
type finiteScheme struct {
	policy lut.Policy
	lowest float64 // watts, when it is used in the usual way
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

// finiteSchemes returns the settings, the one with the highest lowest use first.
// That use has plateaus and cliffs, so no hold-back or easing can be passed over.
func (m *maker) finiteSchemes(estimator astro.Estimator) (schemes []finiteScheme, err error) {
	for _, easing := range easings {
		eased, err := m.heldBack(adjusted(estimator, func(g float64) float64 { return g + easing*(1-g) }))
		if err != nil {
			return nil, err
		}
		schemes = append(schemes, eased...)
	}
	// A small store is emptied by dull days that a fortnight hides, so g(t) is halved until that does harm.
	const leastShare = 1e-3
	for share, harms := 0.5, false; share > leastShare && !harms; share /= 2 {
		dimmed, err := m.heldBack(adjusted(estimator, func(g float64) float64 { return g * share }))
		if err != nil {
			return nil, err
		}
		harms = slices.MinFunc(dimmed, bestFirst).lowest < slices.MinFunc(schemes, bestFirst).lowest
		schemes = append(schemes, dimmed...)
	}
	slices.SortStableFunc(schemes, bestFirst)
	return schemes, nil
}

func bestFirst(a, b finiteScheme) int { return cmp.Compare(b.lowest, a.lowest) }

func adjusted(estimator astro.Estimator, adjust func(g float64) float64) astro.Estimator {
	estimator.Scaling = new(*estimator.Scaling)
	for season, g := range estimator.Scaling {
		estimator.Scaling[season] = adjust(g)
	}
	return estimator
}

// heldBack returns the scheme for an estimator at each of holdBacks.
func (m *maker) heldBack(estimator astro.Estimator) ([]finiteScheme, error) {
	usual := m.scenarios(m.harvest)[0]
	return parallel.Map(m.ctx, holdBacks, func(_ context.Context, holdBack float64) (finiteScheme, error) {
		policy, err := m.history.CautiousHorizon(estimator, holdBack)
		if err != nil {
			return finiteScheme{}, err
		}
		t := newTally()
		_, err = t.play(func(day int, reading float64) float64 { return policy(day, max(0, min(1, reading))) }, 0, usual)
		return finiteScheme{policy, t.LowestMW / 1000}, err
	})
}
