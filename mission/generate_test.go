package mission

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestGeneratedScenarioFollowsTableII(t *testing.T) {
	recipe := DefaultRecipe()
	recipe.Lifetime = 1000
	s, err := recipe.Generate(1)
	if err != nil {
		t.Fatal(err)
	}
	last := 0.0
	for name, c := range map[string]struct {
		of              func(Mission) float64
		mean, deviation float64
	}{
		"gap":      {func(m Mission) float64 { gap := m.Start - last; last = m.Start; return gap }, 0.05, 0.05},
		"duration": {func(m Mission) float64 { return m.End - m.Start }, 1, 1},
		"profit":   {func(m Mission) float64 { return m.Profit }, 10, 10},
		"demand":   {func(m Mission) float64 { return m.Demand }, 2, 2},
		"y":        {func(m Mission) float64 { return m.Y }, 200, 400 / math.Sqrt(12)},
	} {
		var values []float64
		for _, m := range s.Missions {
			values = append(values, c.of(m))
		}
		// Four standard errors, for 20,000 missions.
		if mean, deviation := stat.MeanStdDev(values, nil); math.Abs(mean/c.mean-1) > 0.03 || math.Abs(deviation/c.deviation-1) > 0.04 {
			t.Errorf("%s: mean %v and deviation %v, want %v and %v", name, mean, deviation, c.mean, c.deviation)
		}
	}
	recipe.Lifetime = 10
	if short, _ := recipe.Generate(1); !reflect.DeepEqual(short, s.Until(10)) {
		t.Error("a shorter lifetime is not the start of the longer one")
	}
	if other, _ := recipe.Generate(2); other.Nodes[0] == s.Nodes[0] || other.Missions[0] == s.Missions[0] {
		t.Error("two seeds begin alike")
	}
}

func TestOffersEqualTheFormulaOverAllPairs(t *testing.T) {
	s := crowded(t, 5).Scenario
	s.Nodes = append(s.Nodes, Node{X: s.Missions[0].X + 18, Y: s.Missions[0].Y - 24})
	for j, offers := range s.Offers() {
		got := make([]float64, len(s.Nodes))
		for _, o := range offers {
			got[o.Node] = o.Utility
		}
		for i, n := range s.Nodes {
			want := 0.0
			if d := math.Hypot(n.X-s.Missions[j].X, n.Y-s.Missions[j].Y); d < 30.0000001 {
				want = 1 / (1 + d*d/60)
			}
			if !near(got[i], want) {
				t.Errorf("node %d offers mission %d %v, want %v", i, j, got[i], want)
			}
		}
	}
}

func TestRedrawKeepsEachMissionWithItsUtilities(t *testing.T) {
	s := tabled(1, []Mission{during(0, 1, 0.25), during(1, 3, 0.5)}, []float64{0.25}, []float64{0.5}).Scenario
	drawn, err := s.Redraw(1, 4, 500)
	if err != nil || drawn.Validate() != nil || math.Abs(float64(len(drawn.Missions))-2000) > 180 {
		t.Fatalf("%d missions, error %v", len(drawn.Missions), err)
	}
	for j, m := range drawn.Missions {
		if drawn.Utilities[j][0].Utility != m.Profit || m.End < 500 && !near(m.End-m.Start, 4*m.Profit) {
			t.Fatalf("%+v has %v", m, drawn.Utilities[j])
		}
	}
}
