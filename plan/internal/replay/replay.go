// Package replay lays out the ways in which a promise is tested on weather: an old
// and a new battery, calls at any hour, a low start, blackouts and a wrong clock.
// Package plan runs its table through each. Start with replay.go.
package replay

import (
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/node"
)

const oneDay = 24 * time.Hour

// A Scenario is one way in which a plan may be put to use.
type Scenario struct {
	Node     node.Node
	Harvest  node.Harvest
	Run      node.Run
	Blackout int // days; if not zero, it is run again WithBlackouts
}

// Scenarios returns each way that some terms cover, with the usual one first.
// A low start is tried on the day with the given index in the year.
func Scenarios(aged node.Node, harvest node.Harvest, terms horizon.Terms, deploySeason int) []Scenario {
	usual, blackout := node.Run{Initial: 1, Interval: terms.Interval}, int(terms.Blackout/oneDay)
	scenarios := []Scenario{{aged, harvest, usual, blackout}}
	if terms.Initial < 1 {
		if deployed := deployments(harvest, deploySeason); deployed.Stretches != nil {
			scenarios = append(scenarios, Scenario{aged, deployed, node.Run{Initial: terms.Initial, Interval: terms.Interval}, blackout})
		}
	}
	if terms.Interval > time.Hour {
		scenarios = append(scenarios, Scenario{aged, harvest, node.Run{Initial: 1, Interval: time.Hour}, 0})
		for _, hour := range []time.Duration{6, 12, 18} {
			scenarios = append(scenarios, Scenario{aged, harvest, node.Run{Initial: 1, Interval: terms.Interval, Phase: hour * time.Hour}, 0})
		}
	}
	if fresh := aged; aged.Store.Wear > 0 {
		fresh.Store.Wear = 0
		scenarios = append(scenarios, Scenario{fresh, harvest, usual, 0})
	}
	return scenarios
}
