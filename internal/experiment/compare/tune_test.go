package compare

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon/baseline"
	"github.com/sunfloor/sunfloor/node"
)

// trainingOn has a store of 10 Wh, and days whose harvest is spread over all hours.
func trainingOn(daily []float64) Rivals {
	s := node.Stretch{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
	var estimator astro.Estimator
	for day, energy := range daily {
		s.Energy = append(s.Energy, slices.Repeat([]float64{energy / 24}, 24)...)
		estimator.Clear[day] = energy
	}
	estimator.Clear = estimator.Clear.Smoothed(30)
	n := node.Node{Store: node.Store{Capacity: 10}, Load: node.Load{Max: 0.2}}
	past := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{s}}
	return Rivals{Training: NewTraining(n, past, node.Harvest{}, estimator), Node: n, Initial: 1, Interval: 7 * oneDay}
}

// steady is a family that draws a + b Wh a day, less its margin.
func steady(shares []float64, coupled bool) rival {
	return rival{name: "steady", interval: oneDay, margins: shares, coupled: coupled,
		parameters: []parameter{{"a", 0.5, []float64{0.5, 1, 3}}, {"b", 0.25, []float64{0, 0.25, 0.875, 2}}},
		build: func(v values, margin float64) (Made, error) {
			return Made{HeldBack: &margin, Policy: node.PolicyFunc(func(node.State) float64 { return (v["a"] + v["b"]) * (1 - margin) / 24 })}, nil
		}}
}

// Ten days of 1 Wh and a store of 10 Wh carry 2 Wh a day, and no more.
func TestTuningFindsTheMostThatHasNoOutage(t *testing.T) {
	r := trainingOn(slices.Repeat([]float64{1}, 10))
	for _, coupled := range []bool{false, true} {
		for tune, want := range map[bool]values{false: {"a": 0.5, "b": 0.25}, true: {"a": 1, "b": 0.875}} {
			r.Tune = tune
			if made, err := r.entry(steady(nil, coupled)).New(t.Context()); err != nil || !reflect.DeepEqual(made.Settings, want) {
				t.Errorf("got %v (%v), want %v", made.Settings, err, want)
			}
		}
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.entry(steady(margins, false)).New(stopped); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheMarginIsOneMoreThanTheTrainingYearsNeed(t *testing.T) {
	r := trainingOn(slices.Repeat([]float64{1}, 10))
	tuner := tuner{ctx: t.Context(), rival: steady(margins, false), Training: r.Training}
	for draw, want := range map[float64]float64{1: 0.05, 2.2: 0.15, 3: 0.5, 19: 0.9, 21: 0.9} {
		tuner.Training.course.Node.Load.Max = 10
		for guess := range margins {
			if c := tuner.judge(values{"a": draw}, guess); margins[c.margin] != want || c.marginless != (draw >= 19) {
				t.Errorf("%g Wh a day, guessing %d: got %+v, want a margin of %g", draw, guess, c, want)
			}
		}
	}
}

func TestRivalsStartFromThePublishedPoliciesAndTuningOnlyGains(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	daily := make([]float64, astro.DaysInYear)
	for day := range daily {
		daily[day] = (2.5 + 2*math.Cos(2*math.Pi*float64(day)/astro.DaysInYear)) * (0.3 + 1.4*random.Float64())
	}
	r := trainingOn(daily)
	r.HoldBack = new(0.0)
	course := r.Training.course
	bound, _ := course.Bound()
	scores := func(names ...string) []Result {
		results, err := course.Score(t.Context(), slices.DeleteFunc(r.Entries(), func(e Entry) bool { return !slices.Contains(names, e.Name) }))
		if err != nil {
			t.Fatal(err)
		}
		return results
	}
	must := func(policy node.Policy, _ error) node.Policy { return policy }
	names, estimate := []string{"lt-dpm", "preact", "eno-max-1", "ewma-1", "wcma-30"}, r.Training.estimator.Estimate()
	published := scores(names...)
	r.Tune = true
	tuned := scores(names...)
	for i, policy := range []node.Policy{must(baseline.NewLTDPM(estimate, r.Node)), must(baseline.NewPreAct(estimate, r.Node)),
		must(baseline.NewENOMax(r.Node, 0.01)), must(baseline.NewEWMA(r.Node, 0.01)), must(baseline.NewWCMA(r.Node, 0.3))} {
		days, err := course.run(policy, []time.Duration{oneDay, oneDay, time.Hour, time.Hour, time.Hour}[i])
		if got, want := published[i].Days.Utility(), days.Utility(); err != nil || math.Abs(got/want-1) > 1e-6 {
			t.Errorf("%s has a utility of %g, and as published %g (%v)", names[i], got, want, err)
		}
		before, after := published[i].Days, tuned[i].Days
		gain := (after.MinMW()-before.MinMW())/bound.MinMW + (after.Utility()-before.Utility())/bound.Utility
		if after.OutageHours() > before.OutageHours() || (after.OutageHours() == before.OutageHours() && gain < 0) {
			t.Errorf("%s got worse on its own training year with %v", names[i], tuned[i].Settings)
		}
	}
	if reflect.DeepEqual(published[1].Settings, tuned[1].Settings) {
		t.Error("PreAct was not tuned")
	}
}
