package plots

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

func TestForecastBySlotsSortsResultsIntoPanelsAndLines(t *testing.T) {
	panels := ForecastBySlots([]ForecastResult{
		{"wcma", 48, time.Hour, 20}, {"wcma", 12, time.Hour, 30}, {"blend", 12, time.Hour, 25}, {"wcma", 12, time.Minute, 9},
	}).chart.Panels
	if len(panels) != 2 || len(panels[0].Layers) != 1 || len(panels[1].Layers) != 2 {
		t.Fatalf("got %+v", panels)
	}
	if line := panels[1].Layers[0].(chart.Line); !slices.Equal(line.X, []float64{12, 48}) || !slices.Equal(line.Y, []float64{30, 20}) {
		t.Errorf("got %+v", line)
	}
}

func TestForecastFiguresRender(t *testing.T) {
	for _, figure := range []Figure{
		ForecastByHorizon(nil),
		ForecastByHorizon([]ForecastResult{{"exact", 48, time.Hour, 0}}),
		ForecastBySlots(nil),
		DayAhead([]DayAheadResult{{"smoothing", 30, 30, math.NaN()}}),
		TaskAdmission("Panel (mW)", []AdmissionResult{{10, forecast.Admission{Strategy: forecast.Greedy}}}),
	} {
		var svg strings.Builder
		if err := figure.Render(&svg, SVG); err != nil || !strings.Contains(svg.String(), figure.chart.Title) {
			t.Errorf("%s: error %v, %d bytes", figure.chart.Title, err, svg.Len())
		}
	}
}
