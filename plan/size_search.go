package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// A Design is a panel and the least battery that goes with it.
type Design struct {
	Panel   float64 `json:"panel_w"`
	Battery float64 `json:"battery_wh"`
	Price   float64 `json:"price,omitempty"`
}

const (
	// sizeTolerance is under the rounding of a size to three digits.
	sizeTolerance = 1e-3
	// mostBatteryDays of load is where more battery stops being an answer.
	mostBatteryDays = 4 * 365
	// mostPanelFactor times the panel whose mean harvest equals the load is where more panel stops being one.
	mostPanelFactor = 1024
)

// shortfall returns by what share a design's floor is under the load.
func (s *sizer) shortfall(harvest node.Harvest, battery float64) (float64, error) {
	// The table rounds the floor down to whole units, and to levels finer than this.
	const rounding = 1.0005
	perWatt := s.TableUnit.PerWatt()
	target := max(s.Load*rounding, math.Ceil(s.Load*perWatt-1e-6)/perWatt)
	n := s.hardwareOf(Design{Battery: battery}).Node()
	n.Load.Max = 0
	floor, err := horizon.FindFloor(harvest, n, s.Terms)
	return 1 - floor.Power/target, err
}

// leastSize returns the least size from low to high whose shortfall is not above
// zero. It searches upward, since a store can also be so large that its own
// leakage eats the harvest.
func leastSize(low, high float64, shortfall func(float64) (float64, error)) (float64, error) {
	var failure error
	seen := map[float64]float64{}
	f := func(size float64) float64 {
		if _, ok := seen[size]; !ok && failure == nil {
			seen[size], failure = shortfall(size)
		}
		return seen[size]
	}
	for bad, size := low, low; size < 2*high; bad, size = size, size*2 {
		if f(size) <= 0 {
			size = root.Edge(f, size, bad, sizeTolerance)
			return quantity.RoundUp(size), failure
		}
	}
	return 0, cmp.Or(failure, ErrUnsustainable)
}

func (s *sizer) leastBattery(panel float64) (float64, error) {
	harvest := s.unit.Scaled(panel)
	// No battery under an ideal one's need, nor under one interval of load, can do.
	low, err := horizon.Need(harvest, node.Store{}, s.Load)
	if err != nil {
		return 0, err
	}
	high := s.Load * 24 * mostBatteryDays
	return leastSize(min(high, max(low, s.Load*s.Terms.Interval.Hours())), high, func(battery float64) (float64, error) { return s.shortfall(harvest, battery) })
}

// breakEven is the panel whose mean harvest, after conversion, just equals the load.
func (s *sizer) breakEven() (float64, error) {
	mean, c := s.unit.MeanPower(), s.Hardware.Chemistry
	if mean == 0 {
		return 0, horizon.ErrNoHarvest
	}
	return s.Load / (mean * (1 - c.ChargeLoss) * (1 - c.DischargeLoss)), nil
}

func (s *sizer) leastPanel(battery float64) (float64, error) {
	low, err := s.breakEven()
	if err != nil {
		return 0, err
	}
	panel, err := leastSize(low*0.9, low*mostPanelFactor, func(panel float64) (float64, error) { return s.shortfall(s.unit.Scaled(panel), battery) })
	if !errors.Is(err, ErrUnsustainable) {
		return panel, err
	}
	const ample = 8
	if enough, err := s.leastBattery(low * ample); err == nil {
		return 0, fmt.Errorf("%w by %s with any panel, since the battery cannot bridge the time without charging; %s would do with a panel of %s",
			ErrUnsustainable, quantity.WattHours(battery), quantity.Up(enough, "Wh"), quantity.Up(low*ample, "W"))
	}
	return 0, errNoDesign
}

var errNoDesign = fmt.Errorf("%w by any panel and battery of this kind: the store's own losses, or what is held back for the cold, the gauge and the deployment, leave too little; choose another chemistry or easier conditions", ErrUnsustainable)

// tooSmallPanel says how much panel the load takes.
func (s *sizer) tooSmallPanel(panel float64) error {
	low, err := s.breakEven()
	if err != nil {
		return err
	}
	for enough := max(low, panel) * 1.1; enough < max(low*mostPanelFactor, panel*2); enough *= 1.15 {
		enough = quantity.RoundUp(enough)
		battery, err := s.leastBattery(enough)
		switch {
		case errors.Is(err, ErrUnsustainable):
			enough *= max(1, math.Sqrt(enough/low)) // far from break-even, take longer steps
		case err != nil:
			return err
		case !s.hasPanel:
			return fmt.Errorf("%w by this harvest with any battery at this risk; it takes %s times the harvest, with a battery of %s",
				ErrUnsustainable, quantity.Digits(enough), quantity.Up(battery, "Wh"))
		default:
			return fmt.Errorf("%w by a panel of %s with any battery at this risk; it takes a panel of %s, with a battery of %s, and a larger panel needs less battery",
				ErrUnsustainable, watts(panel), quantity.Up(enough, "W"), quantity.Up(battery, "Wh"))
		}
	}
	return errNoDesign
}

// curve returns the least battery for panels from just over break-even to many
// times that, by rising panel, with more points around the one that pick takes.
// It passes through the known panel, unless that is zero.
func (s *sizer) curve(known float64) ([]Design, error) {
	low, err := s.breakEven()
	if err != nil {
		return nil, err
	}
	var curve []Design
	add := func(panels ...float64) error {
		designs, err := inParallel(panels, func(panel float64) (Design, error) {
			d := Design{Panel: quantity.RoundUp(panel)}
			var err error
			if d.Battery, err = s.leastBattery(d.Panel); errors.Is(err, ErrUnsustainable) {
				return Design{}, nil
			}
			return s.priced(d), err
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
		panels = append(panels, low*factor)
	}
	if err := add(panels...); err != nil || len(curve) == 0 {
		return nil, cmp.Or(err, errNoDesign)
	}
	for s.PanelPrice > 0 && s.pick(curve) == curve[len(curve)-1] && panels[len(panels)-1] < low*mostPanelFactor {
		panels = append(panels, 2*panels[len(panels)-1])
		if err := add(panels[len(panels)-1]); err != nil {
			return nil, err
		}
	}
	for round := 0; round < 2 && s.PanelPrice > 0; round++ {
		best := slices.Index(curve, s.pick(curve))
		between := func(i int) float64 { return math.Sqrt(curve[best].Panel * curve[max(0, min(len(curve)-1, i))].Panel) }
		if err := add(between(best-1), between(best+1)); err != nil {
			return nil, err
		}
	}
	return curve, nil
}

func (s *sizer) priced(d Design) Design {
	d.Price = d.Panel*s.PanelPrice + d.Battery*s.BatteryPrice
	return d
}

// pick takes the cheapest design. Without prices it takes the curve's knee, past
// which doubling the panel no longer halves the battery.
func (s *sizer) pick(curve []Design) Design {
	return slices.MinFunc(curve, func(a, b Design) int {
		return cmp.Or(cmp.Compare(a.Price, b.Price), cmp.Compare(a.Panel*a.Battery, b.Panel*b.Battery))
	})
}
