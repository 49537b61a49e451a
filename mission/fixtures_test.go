package mission

import (
	"math"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

var newYear = time.Date(2021, 1, 1, 0, 0, 0, 0, time.UTC)

// hourly returns a synthetic harvest from the start of 2021.
func hourly(energy ...float64) node.Harvest {
	return node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear, Energy: energy}}}
}

// sunnyDays has the sun up from 6:00 to 18:00, with each day's power.
func sunnyDays(days int, watts func(day int) float64) node.Harvest {
	energy := make([]float64, 24*days)
	for k := range energy {
		if hour := k % 24; hour >= 6 && hour < 18 {
			energy[k] = watts(k / 24)
		}
	}
	return hourly(energy...)
}

func supplyFrom(t testing.TB, harvest node.Harvest, start time.Time) Supply {
	t.Helper()
	supply, err := NewSupply(harvest, start)
	if err != nil {
		t.Fatal(err)
	}
	return supply
}

// tabled returns a problem whose nodes draw 1 W and offer each mission the utilities in its row.
func tabled(battery float64, missions []Mission, utilities ...[]float64) *Problem {
	p := &Problem{Hardware: Hardware{Battery: battery, Active: 1}, Scenario: Scenario{Nodes: make([]Node, len(utilities[0])), Missions: missions}}
	for _, row := range utilities {
		var offers []Offer
		for i, utility := range row {
			offers = append(offers, Offer{i, utility})
		}
		p.Scenario.Utilities = append(p.Scenario.Utilities, offers)
	}
	return p
}

func during(start, end, profit float64) Mission {
	return Mission{Start: start, End: end, Profit: profit, Demand: 1}
}

func mustSimulate(t testing.TB, p *Problem, scheme Scheme, options Options) Result {
	t.Helper()
	result, err := p.Simulate(scheme, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }
