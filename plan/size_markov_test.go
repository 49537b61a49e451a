package plan

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
)

func TestTheRecordsMarkovBatteryLosesItsShareOfDaysInTheSimulator(t *testing.T) {
	const load, years = 0.01, 3
	random, frosty := rand.New(rand.NewPCG(3, 3)), node.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
	for day := range years * 365 {
		winter := math.Cos(2 * math.Pi * float64(day) / 365)
		frosty.Energy = append(append(frosty.Energy, (3-2*winter)*random.Float64()), make([]float64, 23)...)
		frosty.Temperature = append(frosty.Temperature, slices.Repeat([]float64{5 - 10*winter}, 24)...)
	}
	harvest := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{frosty}}
	for name, change := range map[string]func(s *node.Store){
		"frost":         func(*node.Store) {},
		"frost current": func(s *node.Store) { s.FrostCharge = 0.02 * s.Capacity },
		"idle draw":     func(s *node.Store) { s.Leakage = 0.002 },
		"leakage":       func(s *node.Store) { s.Leakage = 5e-5 * s.Capacity },
	} {
		storeOf := func(battery float64) node.Store {
			store := node.Store{Capacity: battery, ChargeLoss: 0.1, DischargeLoss: 0.1, ChargeAbove: new(0.0)}
			change(&store)
			return store
		}
		lost := func(battery float64) (share float64) {
			steady := node.PolicyFunc(func(node.State) float64 { return load })
			run, err := node.Node{Store: storeOf(battery)}.Simulate(harvest, steady, node.Run{Initial: 1})
			if err != nil {
				t.Fatal(err)
			}
			return performance(run.Days, battery).DaysEmpty
		}
		record := markovBatteries(harvest, storeOf, load, sizing.Search{Load: load})[0]
		// The models leave out what a day draws after its harvest has filled the store.
		if night := 24 * (load/0.9 + 0.002); record.Model != "record" || lost(record.Battery+night) > markovTarget || lost(record.Battery*0.95) <= markovTarget {
			t.Errorf("%s: %+v loses %v, and a little less %v", name, record, lost(record.Battery+night), lost(record.Battery*0.95))
		}
	}
}
