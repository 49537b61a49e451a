// Package baseline holds the published power managers that Buchli, Kumar and
// Thiele compare their scheme with, and PreAct, which came later. Each is a
// node.Policy, with its authors' parameters or with any [Settings]. Its doc comment
// says how often to ask it, and where its description left us a choice. Start with
// settings.go; each policy has a file of its own.
//
// A duty cycle is a share of the node's largest load. Energy is in watt-hours and
// power in watts. The policies remember what they have seen, so each simulation
// needs its own.
package baseline

import (
	"errors"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

const (
	oneDay     = 24 * time.Hour
	hoursInDay = 24
)

func (s Settings) check(n node.Node, minDuty float64) error {
	if err := errors.Join(s.validate(), n.Validate()); err != nil {
		return err
	}
	if n.Load.Max == 0 || n.Store.Aged() == 0 {
		return errors.New("a duty-cycling policy needs a largest load and a capacity above zero")
	}
	if !(minDuty >= 0 && minDuty <= 1) {
		return errors.New("the minimum duty cycle must be from 0% to 100%")
	}
	return nil
}

// drain is the power that a store loses by itself. The papers' batteries lose
// none, so a policy that never reads the charge has to be told.
func drain(store node.Store, charge float64) float64 { return store.Balance(time.Hour).Idle(charge) }

// A meter gathers what a policy is told into whole periods. A node that restarts
// asks between two of its usual calls.
type meter struct {
	elapsed         time.Duration
	harvested, used float64
}

// read returns the number of periods that have ended, and the energies of each.
func (m *meter) read(s node.State, period time.Duration) (periods int, harvested, used float64) {
	if s.Elapsed == 0 {
		*m = meter{}
	}
	m.elapsed, m.harvested, m.used = m.elapsed+s.Elapsed, m.harvested+s.Harvested, m.used+s.Used
	if m.elapsed < period {
		return 0, 0, 0
	}
	share := float64(period) / float64(m.elapsed)
	periods, harvested, used = int(m.elapsed/period), m.harvested*share, m.used*share
	left := float64(m.elapsed%period) / float64(period)
	*m = meter{m.elapsed % period, harvested * left, used * left}
	return periods, harvested, used
}
