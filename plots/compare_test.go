package plots

import (
	"context"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/trace"
)

func TestPolicyRunsShowTheHardestYearsAndBreakAtGaps(t *testing.T) {
	stretch := func(year, days int, energy float64) trace.Stretch {
		s := trace.Stretch{Start: time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC), Values: make([]float64, days)}
		for i := range s.Values {
			s.Values[i] = energy
		}
		return s
	}
	hardware := plan.Ideal(0, 5)
	hardware.Load.Max = 0.2
	record := &trace.Record{Kind: trace.Energy, Step: 24 * time.Hour, Stretches: []trace.Stretch{stretch(2001, 1800, 2.4), stretch(2007, 100, 0.24)}}
	c, err := plan.Compare(context.Background(), plan.CompareRequest{Weather: plan.Weather{Name: "<script>", Record: record}, Hardware: hardware, Policies: []string{"constant"}})
	if err != nil {
		t.Fatal(err)
	}
	panel := PolicyRuns(c).chart.Panels[0]
	bound := panel.Layers[0].(chart.Line)
	if last := len(bound.Y) - 1; last != c.Scored.Days || panel.X.Min != bound.X[last-730] || panel.X.Max != bound.X[last] || !math.IsNaN(bound.Y[last-100]) || math.Abs(bound.Y[last]-(0.24+0.05)/24*1000) > 1e-9 {
		t.Errorf("%d points, ending with %g mW", len(bound.Y), bound.Y[last])
	}
	for _, sites := range []plan.Comparisons{{c}, {c, c}} {
		var page strings.Builder
		if err := CompareReport(sites, nil, "").WriteHTML(&page); err != nil {
			t.Fatal(err)
		}
		if text := page.String(); strings.Contains(text, "<script") || strings.Contains(text, "NaN") || !strings.Contains(text, "constant (outages") {
			t.Errorf("the report of %d sites has a script or a NaN, or hides an outage", len(sites))
		}
	}
}
