package plan

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
)

func (m *maker) guard() error {
	floor := m.history.Floor()
	m.Risk, m.Estimated = m.terms.Risk, estimatedOf(m.history, floor)
	m.HardestFrom, m.HardestTo = floor.HardestFrom.Format(time.DateOnly), floor.HardestTo.Format(time.DateOnly)
	// The reserve is worked out for an old store and one blackout at a time. The
	// replay has the last word on a new store and a blackout every year.
	for step := 0.01; floor.Power > 0 && floor.Power >= m.node.Load.Sleep && step < 1; floor.Power, step = floor.Power*(1-step), 2*step {
		if err := m.ctx.Err(); err != nil {
			return err
		}
		guard, err := m.history.Guard(floor.Power)
		if err != nil {
			return err
		}
		m.SlowsUnder, m.Reserve = int(math.Round(guard.SlowsUnder()*lut.Full)), nil
		for _, share := range guard.Reserve() {
			m.Reserve = append(m.Reserve, int(math.Ceil(share*lut.Full)))
		}
		replayed, err := m.fit(guard.Watts, lut.Options{Floor: floor.Power, FloorFirst: true, Limit: guard})
		if err != nil {
			return err
		}
		if m.FloorMW == 0 {
			return notice.New(notice.Unmet, "table-unit",
				"%w in whole %s: it is %.2g W; use --table-unit nW, or limit --max-load", ErrNoFloor, m.Table.Unit, floor.Power)
		}
		if m.Replayed = replayed.Replayed; replayed.held() {
			return nil
		}
	}
	return m.noFloor()
}
