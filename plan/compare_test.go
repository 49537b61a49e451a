package plan

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// contestOn asks for a comparison on synthetic days at 50°N.
func contestOn(start string, days int) CompareRequest {
	random := rand.New(rand.NewPCG(1, 1))
	s := trace.Stretch{Values: make([]float64, days)}
	s.Start, _ = time.Parse(time.DateOnly, start)
	clear := astro.Plane{Latitude: 50}.ClearYear()
	for i := range s.Values {
		s.Values[i] = clear[astro.DayIndex(s.Start.AddDate(0, 0, i).YearDay())] * (0.15 + 0.5*random.Float64())
	}
	hardware := Ideal(0.5, 20)
	hardware.Chemistry.ChargeLoss, hardware.Reconnect, hardware.Load.Max = 0.1, 0.3, 0.06
	record := &trace.Record{Kind: trace.Irradiation, Position: &trace.Position{Latitude: 50}, Step: oneDay, Stretches: []trace.Stretch{s}}
	return CompareRequest{Weather: Weather{Record: record}, Hardware: hardware}
}

func mustCompare(t *testing.T, request CompareRequest) *Comparison {
	t.Helper()
	c, err := Compare(context.Background(), request)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestChangingTheFutureChangesNoEarlierDecision(t *testing.T) {
	const trained, unchanged = 365, 100
	request := contestOn("2001-01-01", 730)
	request.TuneRivals = true
	before := mustCompare(t, request)
	light := request.Weather.Record.Stretches[0].Values
	for i := trained + unchanged; i < len(light); i++ {
		light[i] *= 0.05
	}
	after := mustCompare(t, request)
	if len(before.Scores) != 1+len(PolicyNames()) {
		t.Fatalf("skipped %v", before.Skipped)
	}
	for i, s := range before.Scores {
		other := after.Scores[i].Days
		if same := reflect.DeepEqual(s.Days[:unchanged], other[:unchanged]); s.Name != Clairvoyant && !same {
			t.Errorf("%s saw the future", s.Name)
		}
		if !reflect.DeepEqual(s.Settings, after.Scores[i].Settings) || !reflect.DeepEqual(s.HeldBack, after.Scores[i].HeldBack) {
			t.Errorf("%s was tuned on the future", s.Name)
		}
		if after.Scores[i].MeanMW >= s.MeanMW {
			t.Errorf("%s did not feel the change", s.Name)
		}
	}
	for words, c := range map[string]*Comparison{"held it on every": before, "went under it on": after} {
		if details := (Comparisons{c}).Statement().Details; !strings.Contains(strings.Join(details, ""), words) {
			t.Errorf("%q does not say %q", details, words)
		}
	}
	if before.Scores[0].MinMW <= after.Scores[0].MinMW {
		t.Error("the bound did not fall")
	}
}

func TestPoliciesLearnFromTheFirstHalfInWholeYears(t *testing.T) {
	for _, c := range []struct {
		start     string
		days      int
		gap       [2]int
		trainedTo string
	}{
		{"2001-01-01", 730, [2]int{}, "2001-12-31"},
		{"2001-01-01", 1095, [2]int{}, "2001-12-31"},
		{"2001-07-15", 1461, [2]int{}, "2003-07-14"},
		{"2004-03-01", 730, [2]int{}, "2005-03-01"},          // the first year has no 60th day
		{"2001-01-01", 1095, [2]int{100, 130}, "2002-05-10"}, // the second year fills the gap
		{"2001-01-01", 365, [2]int{}, ""},
		{"2001-01-01", 420, [2]int{}, ""},
		{"2001-01-01", 3, [2]int{}, ""},
	} {
		request := contestOn(c.start, c.days)
		if record := request.Weather.Record; c.gap[1] > 0 {
			s := record.Stretches[0]
			record.Stretches = []trace.Stretch{{Start: s.Start, Values: s.Values[:c.gap[0]]}, {Start: s.Start.AddDate(0, 0, c.gap[1]), Values: s.Values[c.gap[1]:]}}
		}
		var shown Period
		request.Policies = []string{"constant"}
		request.Contenders = []Contender{{Name: "spy", New: func(past node.Harvest, _ node.Node) (node.Policy, error) {
			if past.Stretches != nil {
				shown = Period(periodOf(past))
			}
			return node.PolicyFunc(func(node.State) float64 { return 0 }), nil
		}}}
		got := mustCompare(t, request)
		if shown.To != c.trainedTo || got.Scored.From <= shown.To || shown.Days+got.Scored.Days != c.days-c.gap[1]+c.gap[0] {
			t.Errorf("%+v: trained on %+v and scored on %+v", c, shown, got.Scored)
		}
		if untrained := c.trainedTo == ""; untrained != (got.Trained == nil) || untrained != (len(got.Skipped) == 1) ||
			untrained != strings.Contains(strings.Join(got.Warnings, ""), "no earlier year") {
			t.Errorf("%+v: skipped %v, with the warnings %q", c, got.Skipped, got.Warnings)
		}
	}
}

func TestOneYearWithOmegaTrainsOnSyntheticYears(t *testing.T) {
	request := contestOn("2001-01-01", 365)
	request.Omega, request.Policies = new(0.6), []string{"constant"}
	c := mustCompare(t, request)
	if c.Trained != nil || len(c.Scores) != 2 || c.Scored.Days != 365 || !strings.Contains(Comparisons{c}.Statement().Replayed, "synthetic") {
		t.Errorf("got %+v", Comparisons{c}.Statement())
	}
}

func TestPartsOfDaysAreNotScored(t *testing.T) {
	hours := func(start time.Time, count int) trace.Stretch {
		return trace.Stretch{Start: start, Values: slices.Repeat([]float64{1}, count)}
	}
	evening := time.Date(2001, 1, 1, 22, 30, 0, 0, time.FixedZone("", 5*3600))
	request := CompareRequest{Hardware: Ideal(0, 1), Policies: []string{}, Weather: Weather{Record: &trace.Record{Kind: trace.Energy, Step: time.Hour,
		Stretches: []trace.Stretch{hours(evening, 53), hours(evening.AddDate(0, 0, 5), 20), hours(evening.AddDate(0, 0, 9), 26)}}}}
	request.Hardware.Load.Max = 0.5
	c := mustCompare(t, request)
	if c.Scored != (Period{"2001-01-02", "2001-01-11", 3, 1}) || c.Scores[0].MinMW != 500 || c.Scores[0].SpilledWh != 36 {
		t.Errorf("scored %+v: %+v", c.Scored, c.Scores[0].Metrics)
	}
}

func TestGuardIsThePlanOfTheTrainingYears(t *testing.T) {
	request := contestOn("2001-01-01", 730)
	request.Policies, request.Weather = []string{"guard"}, request.Weather.Remembering()
	made, err := Make(Request{Weather: contestOn("2001-01-01", 365).Weather, Hardware: request.Hardware})
	if err != nil {
		t.Fatal(err)
	}
	if got := mustCompare(t, request).Scores[1].MinMW; math.Abs(got-made.FloorMW) > 1e-9 {
		t.Errorf("the guard held %g mW, and the plan promises %g", got, made.FloorMW)
	}
}

func TestAUseIsReplayedAndCannotOverspend(t *testing.T) {
	request := contestOn("2001-01-01", 730)
	use := func(name string, step time.Duration, samples int, watts float64) Use {
		s := trace.Stretch{Start: time.Date(2002, 1, 1, 0, 0, 0, 0, time.UTC), Values: slices.Repeat([]float64{watts * step.Hours()}, samples)}
		return Use{name, &trace.Record{Kind: trace.Energy, Step: step, Stretches: []trace.Stretch{s}}}
	}
	request.Policies = []string{}
	request.Uses = []Use{use("weekly", 7*oneDay, 53, 0.01), use("fine", 10*time.Minute, 365*144, 0.01), use("wishful", oneDay, 365, 0.06)}
	c := mustCompare(t, request)
	for _, s := range c.Scores[1:3] {
		if s.MinMW != 10 || s.MeanMW != 10 || math.Abs(s.Utility-365*math.Sqrt(0.24)) > 1e-6 {
			t.Errorf("%s: %+v", s.Name, s.Metrics)
		}
	}
	if s := c.Scores[3]; s.OutageHours == 0 || s.MinMW > 0 || !strings.Contains(strings.Join(c.Warnings, ""), "wishful asks for more") {
		t.Errorf("%+v, with the warnings %q", s.Metrics, c.Warnings)
	}
	filled := use("filled", oneDay, 365, 0.01)
	filled.Record.Stretches[0].Filled = append(make([]bool, 364), true)
	for _, incomplete := range []Use{use("short", oneDay, 364, 0.01), filled} {
		request.Uses = []Use{incomplete}
		if _, err := Compare(context.Background(), request); !errors.Is(err, ErrUseIncomplete) || !strings.Contains(err.Error(), "2002-12-31 00:00") {
			t.Errorf("got %v", err)
		}
	}
}

func TestUnfitComparisonsAreRefused(t *testing.T) {
	own := func(name string, policy node.Policy) []Contender {
		return []Contender{{Name: name, New: func(node.Harvest, node.Node) (node.Policy, error) { return policy, nil }}}
	}
	for want, spoil := range map[string]func(*CompareRequest){
		"largest load":     func(r *CompareRequest) { r.Hardware.Load.Max = 0 },
		"whole days":       func(r *CompareRequest) { r.Sweep = []time.Duration{time.Hour} },
		"the limit is 64":  func(r *CompareRequest) { r.Sweep = slices.Repeat([]time.Duration{oneDay}, 65) },
		"is no policy":     func(r *CompareRequest) { r.Policies = []string{"gaurd"} },
		"empty or taken":   func(r *CompareRequest) { r.Contenders = own("guard", nil) },
		"no policy":        func(r *CompareRequest) { r.Contenders = own("mine", nil) },
		"nothing to score": func(r *CompareRequest) { r.ScoreFrom = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC) },
		"no light":         func(r *CompareRequest) { clear(r.Weather.Record.Stretches[0].Values) },
		"not a finite": func(r *CompareRequest) {
			r.Contenders = own("mine", node.PolicyFunc(func(node.State) float64 { return math.NaN() }))
		},
	} {
		request := contestOn("2001-01-01", 10)
		spoil(&request)
		if _, err := Compare(context.Background(), request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestStandingsTakeMediansOverTheSitesWhereAPolicyRan(t *testing.T) {
	site := func(scores ...Score) *Comparison { return &Comparison{Scores: append([]Score{{}}, scores...)} }
	a := func(ratio *float64, outage float64) Score {
		return Score{Name: "a", Metrics: Metrics{MinRatio: ratio, OutageHours: outage}}
	}
	got := Comparisons{site(a(new(0.9), 0)), site(), site(a(new(0.0), 3)), site(a(nil, 0))}.Standings()
	if want := []Standing{{Name: "a", Sites: 3, OutageSites: 1, MinRatio: &Spread{0, 0.45, 0.9}}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestPassingTheBoundIsRefusedAndNoiseIsNot(t *testing.T) {
	bound := compare.Bound{MinMW: 10, MeanMW: 20, Utility: 100, SpilledWh: 5}
	if m, err := (Metrics{MinMW: 10 + 1e-8, MeanMW: 20, Utility: 100, SpilledWh: 5}).against(bound); err != nil || m.MinMW != 10 || *m.MinRatio != 1 {
		t.Errorf("got %+v, %v", m, err)
	}
	for _, m := range []Metrics{{MinMW: 10.01, SpilledWh: 5}, {MeanMW: 20.01, SpilledWh: 5}, {Utility: 100.1, SpilledWh: 5}, {SpilledWh: 4.99}} {
		if _, err := m.against(bound); !errors.Is(err, errBoundPassed) {
			t.Errorf("%+v was accepted", m)
		}
	}
}
