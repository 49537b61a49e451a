package plots

import (
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/fair"
)

func TestFairFiguresNameFittingUnits(t *testing.T) {
	hours := FairSlots{Step: time.Hour}
	n := fair.Node{Store: fair.Store{Capacity: 1}, Harvest: []float64{0, 2e-3}}
	s := fair.Schedule{Use: []float64{5e-6, 5e-6}, Level: []float64{1, 1, 1}}
	rates := fair.Rates{FromU: []float64{7.2e6, 0}, FromV: []float64{0, 0}, U: s, V: s}
	budget := fair.Budget{Mean: 10, Profile: []float64{0, 10}, ProfileDeviation: []float64{0, 1}}
	for want, figure := range map[string]Figure{
		"Harvest (mW)":    FairNode(hours, n, s),
		"Use (µW)":        FairPolicy(time.Hour, fair.Policy{Use: s.Use}),
		"u to v (kbit/s)": FairLink(hours, fair.Link{U: n, V: n}, nil, &rates),
		">bit/s":          FairLinkPolicy(time.Hour, fair.LinkPolicy{FromU: [][]float64{{0, 1}, {1, 2}}, FromV: [][]float64{{0, 1}, {1, 2}}}),
		"Light (J/cm²)":   FairBudget([]time.Time{time.Unix(0, 0).UTC()}, []float64{10}, budget, true),
		// Results that are empty still draw.
		"Time-fair spending": FairNode(FairSlots{}, fair.Node{}, fair.Schedule{}),
		"rates of a link":    FairLink(FairSlots{}, fair.Link{}, nil, nil),
		"Spending policy":    FairPolicy(0, fair.Policy{}),
		"Link policy":        FairLinkPolicy(0, fair.LinkPolicy{}),
		"Energy budget":      FairBudget(nil, nil, fair.Budget{}, false),
	} {
		var svg strings.Builder
		if err := figure.Render(&svg, SVG); err != nil || !strings.Contains(svg.String(), want) {
			t.Errorf("%q is missing; error %v", want, err)
		}
	}
}
