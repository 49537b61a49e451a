package plots

import (
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
	"github.com/sunfloor/sunfloor/polygon"
)

func TestPolygonDrawsTheStringBetweenItsWalls(t *testing.T) {
	harvest := []float64{6, 6, 0, 0}
	for _, c := range []struct {
		capacity          float64
		empty, full, used []float64
	}{
		{4, []float64{0, 6, 12, 12, 12}, []float64{-4, 2, 8, 8, 8}, []float64{0, 4, 8, 10, 12}},
		// So narrow a tube is drawn without the mean harvest of 3.
		{1, []float64{0, 3, 6, 3, 0}, []float64{-1, 2, 5, 2, -1}, []float64{0, 2.5, 5, 2.5, 0}},
	} {
		p := polygon.Problem{Harvest: harvest, Capacity: c.capacity}
		var s polygon.Schedule
		if err := new(polygon.Solver).Solve(&s, p); err != nil {
			t.Fatal(err)
		}
		layers := Polygon(p, s, time.Time{}, time.Hour).chart.Panels[0].Layers
		for i, want := range [][]float64{c.empty, c.full, c.used} {
			if line := layers[i+1].(chart.Line); !slices.Equal(line.Y, want) {
				t.Errorf("capacity %g: %s is %v, want %v", c.capacity, line.Label, line.Y, want)
			}
		}
	}
	if f := Polygon(polygon.Problem{Harvest: harvest}, polygon.Schedule{}, time.Time{}, time.Hour); f.chart.Panels != nil {
		t.Error("a schedule that does not fit was drawn")
	}
}

func TestPolygonPowerAveragesAShortLastGroup(t *testing.T) {
	line := polygonPower([]float64{1, 3, 5}, []float64{0, 10, 20, 30}, 2*time.Hour, 2)
	if !slices.Equal(line.X, []float64{0, 20, 30}) || !slices.Equal(line.Y, []float64{1000, 2500}) {
		t.Errorf("got X %v and Y %v", line.X, line.Y)
	}
}
