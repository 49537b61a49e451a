package plan

import (
	"math"
	"testing"

	"github.com/sunfloor/sunfloor/plan/internal/sizing"
)

// With battery = 100/panel, the cheapest panel is sqrt(100 × battery's price / panel's).
func TestTheCheapestDesignOfAHyperbola(t *testing.T) {
	search := designSearch{Search: sizing.Search{Load: 0.1, BreakEven: 1, With: func(panel float64) (sizing.Shortfall, error) {
		return func(battery float64) (float64, error) { return 1 - panel*battery/100, nil }, nil
	}}}
	for _, batteryPrice := range []float64{0.1, 1, 100} {
		search.prices = prices{1, batteryPrice}
		curve, err := search.curve(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		least := 2 * math.Sqrt(100*batteryPrice)
		if got := curve.cheapest().Price; got < least || got > 1.01*least || len(curve.choices()) != 3 {
			t.Errorf("at %v a watt-hour: %v, want %v; choices %v", batteryPrice, got, least, curve.choices())
		}
	}
}
