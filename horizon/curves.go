package horizon

import (
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/polygon"
)

// A tube is a periodic inflow between periodic walls on the charge, with the
// optimal periodic schedule through it (Algorithm 2).
type tube struct {
	inflow, lower, upper astro.Year
	store                node.Store
	stepDays             int

	solver   polygon.Solver
	periodic polygon.Schedule
	ahead    polygon.Problem
}

func (t *tube) solvePeriodic() error {
	return t.solver.SolvePeriodic(&t.periodic, polygon.Problem{
		Harvest: t.inflow[:], Lower: append(t.lower[:], t.lower[0]), Upper: append(t.upper[:], t.upper[0]),
		Capacity: t.store.Aged(), AllowNegativeUse: true,
	})
}

// yearFrom returns Algorithm 3's problem: a year ahead, ending on the periodic
// schedule. The walls bind later charges, not today's. The next call reuses its slices.
func (t *tube) yearFrom(season int) polygon.Problem {
	p := &t.ahead
	p.Capacity, p.AllowNegativeUse = t.store.Aged(), true
	p.Harvest, p.Lower, p.Upper = p.Harvest[:0], append(p.Lower[:0], 0), append(p.Upper[:0], p.Capacity)
	for range (yearLength + t.stepDays - 1) / t.stepDays {
		inflow := 0.0
		for range t.stepDays {
			inflow += t.inflow[season]
			if season++; season == yearLength {
				season = 0
			}
		}
		p.Harvest, p.Lower, p.Upper = append(p.Harvest, inflow), append(p.Lower, t.lower[season]), append(p.Upper, t.upper[season])
	}
	p.Final = max(t.lower[season], min(t.upper[season], t.periodic.Charge[season]))
	return *p
}

// watts turns one step's energy out of the store into power at the load.
func (t *tube) watts(use float64) float64 {
	return t.store.Delivered(use) / (float64(t.stepDays) * oneDay.Hours())
}

// curves hold the paper's F(t, b) for each day: the watts that Algorithm 3 spends
// at each share of the capacity. It is exactly piecewise linear.
type curves [yearLength][]polygon.Breakpoint

// curves takes one sweep a day, whatever the number of charges asked for later.
func (t *tube) curves() (*curves, error) {
	if err := t.solvePeriodic(); err != nil {
		return nil, err
	}
	c := new(curves)
	for season := range c {
		points, err := t.solver.FirstUse(nil, t.yearFrom(season))
		if err != nil {
			return nil, err
		}
		for i, p := range points {
			points[i] = polygon.Breakpoint{Charge: p.Charge / t.store.Aged(), Use: t.watts(p.Use)}
		}
		c[season] = points
	}
	return c, nil
}

func (c *curves) watts(season int, share float64) float64 {
	points := c[season]
	low, high := 0, len(points)-1
	for high-low > 1 {
		if middle := (low + high) / 2; points[middle].Charge <= share {
			low = middle
		} else {
			high = middle
		}
	}
	a, b := points[low], points[high]
	if b.Charge <= a.Charge {
		return max(0, a.Use)
	}
	return max(0, a.Use+(b.Use-a.Use)*(share-a.Charge)/(b.Charge-a.Charge))
}

// usefulLoad is the largest load, or twice the best typical day's harvest if that
// is less. More is of no use, and would only coarsen a table's levels.
func usefulLoad(n node.Node, inflow *astro.Year) float64 {
	return n.Load.Clamp(2 * slices.Max(inflow[:]) / oneDay.Hours())
}

// everyDay returns a year of one value.
func everyDay(value float64) (y astro.Year) {
	for season := range y {
		y[season] = value
	}
	return y
}
