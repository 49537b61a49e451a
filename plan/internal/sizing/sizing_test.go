package sizing

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

func TestLeastIsTheEdgeRoundedUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		edge := math.Pow(10, rapid.Float64Range(-3, 3).Draw(t, "decades"))
		bend, cut := rapid.Float64Range(0.05, 6).Draw(t, "bend"), rapid.SampledFrom([]float64{0, -0.01, -100}).Draw(t, "cut")
		edge = quantity.RoundUp(edge) * (1 - 1e-7)
		calls := 0
		got, err := Least(func(size float64) (float64, error) {
			calls++
			return max(cut, 1-math.Pow(size/edge, bend)), nil
		}, 1e-4, 1e4)
		if err != nil || got != quantity.RoundUp(edge) || calls > 60 {
			t.Fatalf("got %v, %v in %d calls for an edge at %v", got, err, calls, edge)
		}
	})
}

func TestTheLeastPanelOfAHyperbola(t *testing.T) {
	search := Search{Load: 0.1, BreakEven: 1, With: func(panel float64) (Shortfall, error) {
		return func(battery float64) (float64, error) { return 1 - panel*battery/100, nil }, nil
	}}
	if panel, err := search.Panel(8); panel != 12.5 || err != nil {
		t.Errorf("8 Wh takes %v W, %v", panel, err)
	}
	if _, err := search.Panel(0.001); !errors.Is(err, ErrNone) {
		t.Errorf("a panel beyond reach gives %v", err)
	}
}
