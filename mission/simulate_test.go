package mission

import (
	"math"
	"reflect"
	"strings"
	"testing"
	"time"
)

func TestLeader(t *testing.T) {
	for _, c := range []struct {
		name          string
		problem       *Problem
		threshold     float64
		loose, strict float64
		dropouts      int
	}{
		{"the most useful nodes first, leaving the rest free",
			tabled(9, []Mission{during(0, 2, 1), during(1, 2, 10)}, []float64{0.3, 0.6, 0.5}, []float64{1, 0, 0}), 0, 12, 12, 0},
		{"a mission under the threshold releases its nodes",
			tabled(9, []Mission{during(0, 2, 1), during(1, 2, 10)}, []float64{0.4}, []float64{1}), 0.5, 10, 10, 0},
		{"it stops short of a node that would go far past the demand",
			tabled(9, []Mission{during(0, 1, 1)}, []float64{0.99, 0.9}), 0.5, 0.99, 0.99, 0},
		{"a released node joins late",
			tabled(9, []Mission{during(0, 1, 1), during(0.5, 3, 10)}, []float64{1}, []float64{1}), 0.5, 21, 21, 0},
		{"only a loose retry takes a node that was idle",
			tabled(9, []Mission{during(0, 1, 1), during(0.5, 3, 10)}, []float64{1, 0}, []float64{0.3, 0.3}), 0.5, 13, 1, 0},
		{"a node is free for a mission that starts as its last one ends",
			tabled(9, []Mission{during(1, 2, 10), during(0, 1, 1)}, []float64{1}, []float64{1}), 0.5, 11, 11, 0},
		{"only a loose node starts what it cannot finish",
			tabled(1.5, []Mission{during(0, 2, 10)}, []float64{1}), 0.5, 15, 0, 1},
		{"a dropout under the threshold releases the rest",
			tabled(2, []Mission{during(0, 1, 1), during(1, 3, 10), during(2.5, 3, 100)}, []float64{1, 0}, []float64{0.4, 0.4}, []float64{0, 1}), 0.5, 59, 51, 1},
	} {
		c.problem.Threshold = c.threshold
		loose, strict := mustSimulate(t, c.problem, Basic, Options{}), mustSimulate(t, c.problem, Basic, Options{Strict: true})
		if !near(loose.Profit, c.loose) || !near(strict.Profit, c.strict) || loose.Dropouts != c.dropouts {
			t.Errorf("%s: loose %v with %d dropouts, strict %v; want %v, %d, %v", c.name, loose.Profit, loose.Dropouts, strict.Profit, c.loose, c.dropouts, c.strict)
		}
	}
}

// Each case is worked from Algorithm 1 or Section 4.3: the weight is the one at
// which the node starts to bid.
func TestBiddingWeights(t *testing.T) {
	stores := newStores(Hardware{Battery: 6, Capacitor: 2, Active: 1}, &Supply{})
	for _, c := range []struct {
		name         string
		scheme       Scheme
		has          charge
		during, soon float64
		weight       float64
	}{
		{"basic", Basic, charge{}, 0, 0, never},
		{"energy-aware", EnergyAware, charge{1, 1}, 9, 9, 2.0 / 8},
		{"lifetime-aware", EnergyLifetimeAware, charge{1, 2}, 9, 9, 3.0 / 4},
		{"free", ENMASSE, charge{2, 0}, 2, 0, never},
		{"recoverable, as the capacitor is not full", ENMASSE, charge{1.5, 0}, 2, 2, 1.2},
		{"sustainable, as the shade halves the harvest", ENMASSE, charge{2, 0}, 1.9, 1.9, 1.05},
		{"battery-required", ENMASSE, charge{0.25, 2}, 9, 9, 0.25*1.05 + 0.75*0.95*2/4},
	} {
		b := bidding{c.scheme, expectations{partialProfit: 1}, stores}
		bidsAt := func(utility float64) bool {
			return b.bids(&call{worth: 1, cost: 1, needed: 4, during: c.during, soon: c.soon, batteryWeight: batteryWeight}, utility, 0.5, c.has)
		}
		if !bidsAt(1.001/c.weight) || c.weight != never && bidsAt(0.999/c.weight) {
			t.Errorf("%s: the weight is not %v", c.name, c.weight)
		}
	}
}

func crowded(t testing.TB, seed uint64) *Problem {
	t.Helper()
	scenario, err := Recipe{Nodes: 12, Rate: 1, Lifetime: 100, Field: 60, MeanDuration: 1.5, MeanProfit: 10, MeanDemand: 1}.Generate(seed)
	if err != nil {
		t.Fatal(err)
	}
	scenario.Nodes[0].Shade = 0.7
	p := &Problem{Scenario: scenario, Hardware: DefaultHardware(), Threshold: float64(seed%3) / 4}
	p.Hardware.Battery, p.Hardware.Idle = 0.05*float64(seed%4), 2e-4
	p.Supply = supplyFrom(t, sunnyDays(5, func(day int) float64 { return 0.005 * float64((day+int(seed))%5) }), time.Time{})
	return p
}

func TestRunsAreConsistent(t *testing.T) {
	for seed := range uint64(30) {
		p := crowded(t, seed)
		for _, scheme := range Schemes() {
			strict := mustSimulate(t, p, scheme, Options{Strict: true})
			if profit, err := p.Replay(strict.Schedule); err != nil || !near(profit, strict.Profit) || profit == 0 || strict.Dropouts > 0 {
				t.Errorf("seed %d, %s: earned %v, on replay %v (%v)", seed, scheme, strict.Profit, profit, err)
			}
			loose := mustSimulate(t, p, scheme, Options{})
			if !reflect.DeepEqual(loose, mustSimulate(t, p, scheme, Options{})) {
				t.Errorf("seed %d, %s: two runs differ", seed, scheme)
			}
			sum, last := Day{}, Day{NodesWithBattery: 1, BatteryLeft: 1}
			for _, d := range loose.Days {
				if !(d.Profit <= d.MaxProfit+1e-9 && d.NodesWithBattery <= last.NodesWithBattery && d.BatteryLeft <= last.BatteryLeft) {
					t.Errorf("seed %d, %s: %+v follows %+v", seed, scheme, d, last)
				}
				sum.Profit, sum.MaxProfit, last = sum.Profit+d.Profit, sum.MaxProfit+d.MaxProfit, d
			}
			if !near(sum.Profit, loose.Profit) || !near(sum.MaxProfit, p.Scenario.MaxProfit()) {
				t.Errorf("seed %d, %s: the days add up to %+v, the run to %v", seed, scheme, sum, loose.Profit)
			}
		}
	}
}

func TestLooseRunDoesNotSeeComingWeather(t *testing.T) {
	p := crowded(t, 1)
	var runs [2]Result
	for i := range runs {
		p.Supply = supplyFrom(t, sunnyDays(5, func(day int) float64 { return 0.01 + float64(i*(day/3)) }), time.Time{})
		runs[i] = mustSimulate(t, p, ENMASSE, Options{})
	}
	if !reflect.DeepEqual(runs[0].Days[:3], runs[1].Days[:3]) || runs[0].Days[3] == runs[1].Days[3] {
		t.Errorf("the weather changes on the fourth day:\n%+v\n%+v", runs[0].Days, runs[1].Days)
	}
}

func TestOutlookKeepsTheTimeOfDay(t *testing.T) {
	harvest := sunnyDays(30, func(int) float64 { return 2 })
	stretch := &harvest.Stretches[0]
	stretch.Start, stretch.Energy = stretch.Start.Add(5*time.Hour), stretch.Energy[5:]
	o, err := newOutlook(supplyFrom(t, harvest, newYear.AddDate(0, 0, 10).Add(3*time.Hour)))
	if err != nil {
		t.Fatal(err)
	}
	if night, noon := o.expect(0, 2), o.expect(8.2, 2); night != 0 || !near(noon, 4) {
		t.Errorf("expects %v Wh from 3:00 and %v Wh from 11:12, want 0 and 4", night, noon)
	}
}

func TestLongTermFactorComesFromOtherYears(t *testing.T) {
	harvest := sunnyDays(500, func(day int) float64 {
		if date := newYear.AddDate(0, 0, day); date.Year() == 2021 {
			return math.Pow(4, float64(date.Month()))
		}
		return 1000
	})
	const lifetime = (31 + 28) * 24
	supply := supplyFrom(t, harvest, newYear.AddDate(1, 0, 0))
	mean := (31*4 + 28*16) / 59.0
	s := newSeason(&supply, lifetime)
	if want := 2 * math.Sqrt(mean/4); s == nil || !near(s.factor(0), want) {
		t.Fatalf("got %+v, want %v in January", s, want)
	}
	if supply = supplyFrom(t, sunnyDays(365, func(int) float64 { return 1 }), newYear); newSeason(&supply, lifetime) != nil {
		t.Error("a season from the scenario's own weather")
	}
}

func TestLongTermPredictorSavesTheBatteryForAutumn(t *testing.T) {
	p := crowded(t, 3)
	var err error
	if p.Scenario, err = p.Scenario.Redraw(1, 1, 90*24); err != nil {
		t.Fatal(err)
	}
	p.Hardware = DefaultHardware()
	fading := sunnyDays(500, func(day int) float64 { return 0.005 * math.Exp(-float64(day%365)/20) })
	p.Supply = supplyFrom(t, fading, newYear.AddDate(1, 0, 0))
	with, without := mustSimulate(t, p, ENMASSE, Options{}), mustSimulate(t, p, ENMASSE, Options{NoLongTerm: true})
	if !with.LongTerm || without.LongTerm || with.Days[30].BatteryLeft < without.Days[30].BatteryLeft+0.05 {
		t.Errorf("after a month: %+v with it, %+v without", with.Days[30], without.Days[30])
	}
}

func TestImpossibleProblemsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Problem){
		"threshold":       func(p *Problem) { p.Threshold = math.NaN() },
		"idle power":      func(p *Problem) { p.Hardware.Idle = 1 },
		"active power":    func(p *Problem) { p.Hardware.Active = 0 },
		"a loss":          func(p *Problem) { p.Hardware.ChargeLoss = 1 },
		"leakage":         func(p *Problem) { p.Hardware.Leakage = []Leak{{0.5, 1}, {0.4, 1}} },
		"no nodes":        func(p *Problem) { p.Scenario.Nodes = nil },
		"ends after 120":  func(p *Problem) { p.Scenario.Lifetime = 121 },
		"after the life":  func(p *Problem) { p.Scenario.Lifetime = 10 },
		"utilities for 1": func(p *Problem) { p.Scenario.Utilities = [][]Offer{nil} },
		"index 99": func(p *Problem) {
			p.Scenario.Missions, p.Scenario.Utilities = p.Scenario.Missions[:1], [][]Offer{{{99, 1}}}
		},
	} {
		p := crowded(t, 1)
		spoil(p)
		if _, err := p.Simulate(Basic, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMeanUsesStudentsTable(t *testing.T) {
	// The 97.5% point for 4 degrees of freedom is 2.776.
	if got := Mean([]float64{1, 2, 3, 4, 5}); got.Mean != 3 || math.Abs(got.Margin-2.776*math.Sqrt(2.5/5)) > 1e-3 {
		t.Errorf("got %+v", got)
	}
}
