package plots

import (
	"math"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/trw"
)

func TestWalkFigures(t *testing.T) {
	var days []trw.Day
	for i := range 730 {
		days = append(days, trw.Day{YearDay: i%365 + 1, Harvest: 2 - math.Cos(float64(i)/58.1) + 0.9*math.Sin(float64(i*i))})
	}
	dull, err := trw.Dull(days, 1, 20)
	if err != nil {
		t.Fatal(err)
	}
	validation, err := trw.Validate(days, 1, 5, trw.Counted, 0, 1)
	if err != nil {
		t.Fatal(err)
	}
	losses := WalkLosses(days, 1, 0.01)
	for label, figure := range map[string]Figure{
		"Autocorrelation": DullDays(dull), "first-half": WalkTraces(validation), "seasonal": losses,
		"mean harvest":           WalkOptimum(days, 5, trw.Matched, 0),
		"Length of burst (days)": DullDays(trw.Dullness{}), "Days compared": WalkTraces(trw.Validation{}),
		"target": WalkLosses(nil, 1, 0.01), "binomial": WalkOptimum(nil, 0, "", 0),
	} {
		var svg strings.Builder
		if err := figure.Render(&svg, SVG); err != nil || !strings.Contains(svg.String(), ">"+label+"<") {
			t.Errorf("the figure lacks %q; error %v", label, err)
		}
	}
	// Without a store, the days lost are the dull ones.
	if record := losses.chart.Panels[0].Layers[0].(chart.Line); math.Abs(record.Y[0]-100*dull.Share) > 1e-9 {
		t.Errorf("the record's curve starts at %g%%, want %g%%", record.Y[0], 100*dull.Share)
	}
}
