package plan

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
)

// A Design is a panel and the least battery that goes with it.
type Design struct {
	Panel   float64 `json:"panel_w"`
	Battery float64 `json:"battery_wh"`
	Price   float64 `json:"price,omitempty"`
}

// prices are those of a watt of panel and a watt-hour of battery.
type prices struct{ panel, battery float64 }

// usualPrices are assumptions: what one small part costs in a shop, in US dollars.
func usualPrices(h Hardware) prices {
	battery := map[string]float64{"lifepo4": 0.7, "lto": 2.5, "nimh": 1.2, "lead-acid": 0.3, "supercap": 100}
	return prices{panel: 2, battery: cmp.Or(battery[h.Chemistry.Name], 0.5)}
}

func (p prices) of(panel, battery float64) Design {
	return Design{panel, battery, panel*p.panel + battery*p.battery}
}

// A designSearch looks for both parts at once.
type designSearch struct {
	sizing.Search
	prices prices
}

// enough returns a design that carries the load, with a panel not far above one that does not.
func (s designSearch) enough(tooSmall float64) (Design, error) {
	for panel := max(s.BreakEven, tooSmall) * 1.1; panel < max(s.BreakEven*sizing.MostPanelFactor, tooSmall*2); panel *= 1.15 {
		panel = quantity.RoundUp(panel)
		if battery, err := s.Battery(panel); !errors.Is(err, sizing.ErrNone) {
			return s.prices.of(panel, battery), err
		}
		panel *= max(1, math.Sqrt(panel/s.BreakEven)) // far from break-even, take longer steps
	}
	return Design{}, sizing.ErrNone
}

// A sizeCurve is the least battery for each panel, by rising panel.
type sizeCurve []Design

// curve returns it from just over break-even to many times that, and further while
// the price falls, with more points around the cheapest. It passes through the
// known panel, unless that is zero.
func (s designSearch) curve(ctx context.Context, known float64) (sizeCurve, error) {
	var curve sizeCurve
	add := func(panels ...float64) error {
		designs, err := parallel.Map(ctx, panels, func(_ context.Context, panel float64) (Design, error) {
			panel = quantity.RoundUp(panel)
			battery, err := s.Battery(panel)
			if errors.Is(err, sizing.ErrNone) {
				return Design{}, nil
			}
			return s.prices.of(panel, battery), err
		})
		curve = slices.DeleteFunc(append(curve, designs...), func(d Design) bool { return d.Battery == 0 })
		slices.SortFunc(curve, func(a, b Design) int { return cmp.Compare(a.Panel, b.Panel) })
		curve = slices.Compact(curve)
		return err
	}
	var panels []float64
	if known > 0 {
		panels = append(panels, known)
	}
	for _, factor := range []float64{1.15, 1.4, 1.8, 2.4, 3.2, 4.5, 6.5, 10, 16, 28} {
		panels = append(panels, s.BreakEven*factor)
	}
	if err := add(panels...); err != nil || len(curve) == 0 {
		return nil, cmp.Or(err, sizing.ErrNone)
	}
	for panel := 2 * slices.Max(panels); curve.cheapest() == curve[len(curve)-1] && panel < 2*s.BreakEven*sizing.MostPanelFactor; panel *= 2 {
		if err := add(panel); err != nil {
			return nil, err
		}
	}
	for range 2 {
		best := slices.Index(curve, curve.cheapest())
		between := func(i int) float64 { return math.Sqrt(curve[best].Panel * curve[max(0, min(len(curve)-1, i))].Panel) }
		if err := add(between(best-1), between(best+1)); err != nil {
			return nil, err
		}
	}
	return curve, nil
}

// cheapest returns the design with the lowest price.
func (c sizeCurve) cheapest() Design {
	return slices.MinFunc(c, func(a, b Design) int { return cmp.Compare(a.Price, b.Price) })
}

// choices returns the cheapest design, between those with the smallest panel and
// the smallest battery that are still a fair buy.
func (c sizeCurve) choices() sizeCurve {
	const fairPrice, worthwhile = 1.5, 0.9 // of the cheapest's price, and of its part that is to shrink
	cheapest := c.cheapest()
	fair := slices.DeleteFunc(slices.Clone(c), func(d Design) bool { return d.Price > fairPrice*cheapest.Price })
	choices := sizeCurve{cheapest}
	if d := fair[0]; d.Panel < worthwhile*cheapest.Panel {
		choices = sizeCurve{d, cheapest}
	}
	if d := fair[len(fair)-1]; d.Battery < worthwhile*cheapest.Battery {
		choices = append(choices, d)
	}
	if best := slices.Index(c, cheapest); len(choices) == 1 {
		return c[max(0, best-1):min(len(c), best+2)] // a sharp corner has no fair rival
	}
	return choices
}
