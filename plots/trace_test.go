package plots

import (
	"bytes"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/trace"
)

// traceOfNoons is synthetic light of 480 W/m² from 12:00 to 13:00, in two stretches a month apart.
func traceOfNoons(days int) *trace.Record {
	record := &trace.Record{Kind: trace.Irradiation, Step: 30 * time.Minute}
	for _, firstDay := range []int{1, days + 31} {
		s := trace.Stretch{Start: time.Date(2021, 1, firstDay, 0, 0, 0, 0, time.UTC), Values: make([]float64, 48*days), Filled: make([]bool, 48*days)}
		for d := range days {
			s.Values[48*d+24], s.Values[48*d+25] = 240, 240
		}
		s.Filled[3] = true
		record.Stretches = append(record.Stretches, s)
	}
	return record
}

func TestTraceShowsGapsAndTheTimeOfDay(t *testing.T) {
	panels := Trace(traceOfNoons(20)).chart.Panels
	line, filled := panels[0].Layers[0].(chart.Line), panels[0].Layers[1].(chart.Points)
	if len(line.Y) != 41 || !math.IsNaN(line.Y[20]) || math.Abs(line.Y[0]-0.48) > 1e-12 || len(filled.X) != 2 {
		t.Errorf("days %v with %d marked, want 0.48 kWh/m² with one break and two marked", line.Y, len(filled.X))
	}
	heat := panels[len(panels)-1].Layers[0].(chart.HeatMap)
	if heat.Z[0][12] != 480 || heat.Z[0][11] != 0 || !math.IsNaN(heat.Z[30][12]) {
		t.Errorf("the first day is %v and one in the gap %v", heat.Z[0], heat.Z[30])
	}
}

func TestTracePanelsSuitTheRecordsLength(t *testing.T) {
	for days, titles := range map[int][]string{1: {"Each sample"}, 400: {"Each day", "Through the year", "Through the day"}} {
		var svg bytes.Buffer
		if err := Trace(traceOfNoons(days)).Render(&svg, SVG); err != nil {
			t.Fatal(err)
		}
		for _, title := range titles {
			if !strings.Contains(svg.String(), title) {
				t.Errorf("%d days: no panel %q", days, title)
			}
		}
	}
}
