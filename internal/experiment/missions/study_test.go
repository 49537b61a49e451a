package missions

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/mission"
)

func smallStudy(t *testing.T) Study {
	t.Helper()
	scenario, err := mission.Recipe{Nodes: 8, Rate: 1, Lifetime: 48, Field: 40, MeanDuration: 1, MeanProfit: 10, MeanDemand: 1}.Generate(1)
	if err != nil {
		t.Fatal(err)
	}
	s := Study{Scenarios: []mission.Scenario{scenario}, Hardware: mission.DefaultHardware(), Seeds: 3, FirstSeed: 5}
	s.Hardware.Battery = 0.05
	return s
}

func TestOutcomeIsTheMeanOfSeparateRuns(t *testing.T) {
	s := smallStudy(t)
	s.Acceptance = map[mission.Scheme]float64{mission.EnergyLifetimeAware: 0.9}
	got, err := s.Simulate(t.Context(), func() {})
	if err != nil {
		t.Fatal(err)
	}
	for i, scheme := range mission.Schemes() {
		want := 0.0
		for seed := range uint64(3) {
			own := s.Scenarios[0]
			drawn, _ := own.Redraw(5+seed, float64(len(own.Missions))/48, 48)
			p := mission.Problem{Scenario: drawn, Hardware: s.Hardware}
			r, _ := p.Simulate(scheme, mission.Options{Acceptance: s.Acceptance[scheme]})
			want += r.Profit / 3
		}
		if mean := got.Schemes[i].Profit.Mean; want == 0 || math.Abs(mean-want) > 1e-9*want {
			t.Errorf("%s earns %v, want %v", scheme, mean, want)
		}
	}
}

func TestSweepKeepsEverySchemeUnderItsBounds(t *testing.T) {
	steps := []Step{{Study: smallStudy(t), Value: 2}, {Study: smallStudy(t), Value: 1}}
	steps[1].Hardware.Battery = 0
	jobs := make(chan struct{}, 100)
	total := 0
	points, err := Sweep(t.Context(), steps, &mip.Options{}, func(n int) func() { total = n; return func() { jobs <- struct{}{} } })
	if err != nil {
		t.Fatal(err)
	}
	if values := []float64{points[0].Value, points[1].Value}; len(jobs) != total || !reflect.DeepEqual(values, []float64{1, 2}) {
		t.Errorf("%d of %d jobs were done, for the values %v", len(jobs), total, values)
	}
	for _, p := range points {
		for _, s := range p.Schemes {
			if s.Share.Mean > p.Bounds.Upper.Mean || s.Dropouts > 0 {
				t.Errorf("%s earns %v with %v dropouts, under a bound of %v", s.Scheme, s.Share.Mean, s.Dropouts, p.Bounds.Upper.Mean)
			}
		}
	}
}

func TestCancelledStudyGivesNoOutcome(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := smallStudy(t)
	s.Seeds = MaxSeeds
	if _, err := s.Simulate(ctx, cancel); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
