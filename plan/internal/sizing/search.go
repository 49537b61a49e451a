package sizing

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// A Design is a panel in watts, a battery in watt-hours and what they cost.
type Design struct{ Panel, Battery, Price float64 }

// Prices are those of a watt of panel and a watt-hour of battery.
type Prices struct{ Panel, Battery float64 }

// Of returns the design with its price.
func (p Prices) Of(panel, battery float64) Design {
	return Design{panel, battery, panel*p.Panel + battery*p.Battery}
}

// A Search is a load at a site. Its methods return ErrNone where nothing carries the load.
type Search struct {
	With      func(panel float64) (Shortfall, error) // of each battery; it is called concurrently
	Load      float64                                // in watts
	BreakEven float64                                // about the panel whose mean harvest equals the load
	Prices    Prices
}

const (
	// From an hour of load to four years of it, a battery is an answer.
	leastBatteryHours, mostBatteryHours = 1, 4 * 365 * 24
	// From half the break-even panel to this many times it, a panel is one.
	mostPanelFactor = 1024
)

// Battery returns the least battery for a panel.
func (s Search) Battery(panel float64) (float64, error) {
	shortfall, err := s.With(panel)
	if err != nil {
		return 0, err
	}
	return s.LeastBattery(shortfall)
}

// LeastBattery returns the least battery that does not fall short.
func (s Search) LeastBattery(shortfall Shortfall) (float64, error) {
	return Least(shortfall, s.Load*leastBatteryHours, s.Load*mostBatteryHours)
}

// Panel returns the least panel for a battery.
func (s Search) Panel(battery float64) (float64, error) {
	return Least(func(panel float64) (float64, error) {
		shortfall, err := s.With(panel)
		if err != nil {
			return 0, err
		}
		return shortfall(battery)
	}, s.BreakEven/2, s.BreakEven*mostPanelFactor)
}

// Enough returns a design that carries the load, with a panel not far above one that does not.
func (s Search) Enough(tooSmall float64) (Design, error) {
	for panel := max(s.BreakEven, tooSmall) * 1.1; panel < max(s.BreakEven*mostPanelFactor, tooSmall*2); panel *= 1.15 {
		panel = quantity.RoundUp(panel)
		if battery, err := s.Battery(panel); !errors.Is(err, ErrNone) {
			return s.Prices.Of(panel, battery), err
		}
		panel *= max(1, math.Sqrt(panel/s.BreakEven)) // far from break-even, take longer steps
	}
	return Design{}, ErrNone
}

// A Curve is the least battery for each panel, by rising panel.
type Curve []Design

// Curve returns it from just over break-even to many times that, and further while
// the price falls, with more points around the cheapest. It passes through the
// known panel, unless that is zero.
func (s Search) Curve(known float64) (Curve, error) {
	var curve Curve
	add := func(panels ...float64) error {
		designs, err := parallel.Map(context.TODO(), panels, func(_ context.Context, panel float64) (Design, error) {
			panel = quantity.RoundUp(panel)
			battery, err := s.Battery(panel)
			if errors.Is(err, ErrNone) {
				return Design{}, nil
			}
			return s.Prices.Of(panel, battery), err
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
		return nil, cmp.Or(err, ErrNone)
	}
	for panel := 2 * slices.Max(panels); curve.Cheapest() == curve[len(curve)-1] && panel < 2*s.BreakEven*mostPanelFactor; panel *= 2 {
		if err := add(panel); err != nil {
			return nil, err
		}
	}
	for range 2 {
		best := slices.Index(curve, curve.Cheapest())
		between := func(i int) float64 { return math.Sqrt(curve[best].Panel * curve[max(0, min(len(curve)-1, i))].Panel) }
		if err := add(between(best-1), between(best+1)); err != nil {
			return nil, err
		}
	}
	return curve, nil
}

// Cheapest returns the design with the lowest price.
func (c Curve) Cheapest() Design {
	return slices.MinFunc(c, func(a, b Design) int { return cmp.Compare(a.Price, b.Price) })
}

// Choices returns the cheapest design, between those with the smallest panel and
// the smallest battery that are still a fair buy.
func (c Curve) Choices() Curve {
	const fairPrice, worthwhile = 1.5, 0.9 // of the cheapest's price, and of its part that is to shrink
	cheapest := c.Cheapest()
	fair := slices.DeleteFunc(slices.Clone(c), func(d Design) bool { return d.Price > fairPrice*cheapest.Price })
	choices := Curve{cheapest}
	if d := fair[0]; d.Panel < worthwhile*cheapest.Panel {
		choices = Curve{d, cheapest}
	}
	if d := fair[len(fair)-1]; d.Battery < worthwhile*cheapest.Battery {
		choices = append(choices, d)
	}
	if best := slices.Index(c, cheapest); len(choices) == 1 {
		return c[max(0, best-1):min(len(c), best+2)] // a sharp corner has no fair rival
	}
	return choices
}
