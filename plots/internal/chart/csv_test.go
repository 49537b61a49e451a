package chart

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"testing"
	"time"
)

func TestCSVHasEveryDayThatThinningLeavesOut(t *testing.T) {
	f := gallery()["stack"]
	f.Panels[0].X.Min, f.Panels[0].X.Max = 5e8, 6e8
	rows, err := csv.NewReader(bytes.NewReader(render(t, f.CSV))).ReadAll()
	_, harvest := decades(1)
	if err != nil || len(rows) != 2+2*len(harvest) {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for i, want := range harvest {
		row, date := rows[1+i], time.Date(1984, 1, 1+i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		if got, _ := strconv.ParseFloat(row[6], 64); row[5] != date || math.Abs(got/want-1) > 1e-9 {
			t.Fatalf("got %q, want %g on %s", row, want, date)
		}
	}
}

func TestCSVOfEachLayer(t *testing.T) {
	nan, noon := math.NaN(), Time(time.Date(2020, 2, 29, 12, 0, 0, 0, time.FixedZone("", 3600)))
	f := Figure{Panels: []Panel{
		{Title: "=1+1", X: Axis{Scale: Date}, Y: Axis{Label: "Charge", Scale: Percent}, Layers: []Layer{
			Line{X: []float64{noon, nan, noon + 60}, Y: []float64{0.5, nan}},
			Band{Label: "range", X: []float64{noon}, Low: []float64{0.1}, High: []float64{0.2}},
			Undrawn{Label: "raw, too", X: []float64{0}, Y: []float64{0.07}},
			Rule{Label: "floor", At: 0.25}, nil}},
		{X: Axis{Label: "Use", Scale: Log}, Y: Axis{Categories: []string{"a", "@b"}}, Layers: []Layer{
			Bars{Horizontal: true, Series: []BarSeries{{Label: "bars", Values: []float64{nan, 3}, Low: []float64{nan, 2}, High: []float64{nan, 4}}}},
			Rule{At: 1, Vertical: true}}},
		{Layers: []Layer{
			HeatMap{Label: "mW", X: []float64{0, 2}, Y: []float64{5, 6}, Z: [][]float64{{-7, nan}}},
			Points{Label: "dots", X: []float64{1}, Y: []float64{2}}}},
	}}
	const want = `panel,panel_title,series,x_axis,y_axis,x,y,low,high,z
1,'=1+1,series 1,Date,Charge (%),2020-02-29 12:00:00,50,,,
1,'=1+1,range,Date,Charge (%),2020-02-29 12:00:00,,10,20,
1,'=1+1,"raw, too",Date,Charge (%),1970-01-01,7,,,
1,'=1+1,floor,Date,Charge (%),,25,,,
2,,bars,Use,,3,'@b,2,4,
2,,series 2,Use,,1,,,,
3,,mW,,,1,5,,,-7
3,,dots,,,1,2,,,
`
	if got := string(render(t, f.CSV)); got != want {
		t.Errorf("got\n%s", got)
	}
}
