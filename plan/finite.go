package plan

import (
	"time"

	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
)

// finiteHorizon promises the least that the table gave in any recorded year.
// A new year is the worst of n+1 with a chance of one in n+1.
func (m *maker) finiteHorizon() error {
	estimator, err := m.Request.Weather.estimator(m.Hardware, m.node.Store.Usable(m.harvest, 0), m.Request.Omega)
	if err != nil {
		return err
	}
	if m.node.Store.Aged() == 0 {
		return m.noFloor()
	}
	// The scheme plans to empty its store, so more is held back for as long as that helps.
	var exactUtility float64
	var table lut.Table
	var replayed tally
	for holdBack := 0.0; holdBack < 0.9; holdBack += 0.2 {
		if err := m.ctx.Err(); err != nil {
			return err
		}
		candidate, err := m.history.CautiousHorizon(estimator, holdBack)
		if err != nil {
			return err
		}
		tried, err := m.fit(candidate, 0)
		if err != nil {
			return err
		}
		if tried.OutageHours == 0 && tried.LowestMW > replayed.LowestMW {
			exactUtility, table, replayed = m.exactUtility, m.Table, tried
		} else if table.Rows != nil {
			break
		}
	}
	if table.Rows == nil {
		return notice.New(notice.Unmet, "controller",
			"%w under the finite-horizon controller, which runs the store empty; use the guard or a larger battery", ErrNoFloor)
	}
	m.exactUtility, m.Table, m.Replayed = exactUtility, table, replayed.Replayed
	m.FloorMW = m.Replayed.LowestMW
	years := max(1, m.Site.Days/365)
	m.Risk, m.Estimated = 1/float64(years+1), Estimated{Risk: 1 / float64(years+1), Years: years}
	m.HardestFrom, m.HardestTo = replayed.lowestOn.Format(time.DateOnly), replayed.lowestOn.Format(time.DateOnly)
	return nil
}
