package horizon

import (
	"errors"
	"math"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// A Guard holds a floor and spends what is not needed for it.
//
// Its reserve for each day is the most charge that any recorded or resampled year
// needed from then on, with a margin. Above the reserve it follows the taut string through a
// typical year, but never spends so much that it could fall under the reserve
// before it is next asked. Under the reserve it holds the floor, and only in the
// last of the charge does it go under that, in proportion, so that a year worse
// than any on record slows the node and does not kill it.
type Guard struct {
	floor   float64
	ramp    ramp
	reserve astro.Year
	slope   float64 // watts that each share of the capacity above the reserve allows
	ceiling float64
	surplus *curves
}

// The reserve covers a floor at least reserveMargin times as high, and weather that
// comes up to reserveReach days earlier or later than it did.
const (
	reserveMargin = 1.02
	reserveReach  = 20
)

// NewGuard returns the guard for a floor, which should be at most FindFloor's.
func NewGuard(harvest node.Harvest, n node.Node, terms Terms, floor float64) (*Guard, error) {
	g, err := newGauger(harvest, n, terms)
	if err != nil {
		return nil, err
	}
	store, capacity := n.Store, n.Store.Aged()
	if !(floor > 0 && floor <= math.MaxFloat64 && capacity > 0) {
		return nil, errors.New("a guard needs a floor and a capacity above zero")
	}
	guard := &Guard{floor: floor, ramp: rampFor(n, g.terms, g.coldest, floor), reserve: g.reserve(harvest, floor)}
	guard.ramp.top = upToGrain(guard.ramp.top)
	guard.slope, guard.ceiling = spendingSlope(store, g.terms), max(floor, usefulLoad(n, &g.inflow))

	t := tube{store: store, stepDays: 1}
	leak := store.Leakage*oneDay.Hours() + capacity/2*(1-store.Retention(oneDay))
	for season, reserve := range guard.reserve {
		t.inflow[season] = max(0, g.inflow[season]-leak)
		// Real days are not typical. A day's harvest away from both walls, a bright
		// one is not spilled and a dull one does not cut the surplus off.
		clearance := min((1-reserve)*capacity/2, t.inflow[season])
		t.upper[season] = capacity - clearance
		t.lower[season] = min(t.upper[season], reserve*capacity+clearance)
	}
	guard.surplus, err = t.curves()
	return guard, err
}

// reserve returns the reading, for each day, under which there is no surplus.
func (g *gauger) reserve(harvest node.Harvest, floor float64) astro.Year {
	var need astro.Year
	cover := func(g *gauger, paths []path, floor float64) {
		for _, p := range paths {
			g.needs(p, floor)
			for i, peak := range g.peak[:p.own] {
				need[p.days[i].season] = max(need[p.days[i].season], peak)
			}
		}
	}
	// The margin between the floor and what the record allows is there for darker
	// years, so it must not be spent as surplus.
	cover(g, []path{g.record}, max(floor*reserveMargin, min(g.highestFloor(g.record, floor*1.1), g.sustained())))
	cover(g, resample(g.years(g.easiestSeason(floor)), &g.energy), floor*reserveMargin)
	if _, hard := g.frosts(harvest); hard != g {
		cover(hard, []path{hard.record}, floor*reserveMargin)
	}
	var reserve astro.Year
	for season := range reserve {
		for shift := -reserveReach; shift <= reserveReach; shift++ {
			reserve[season] = max(reserve[season], need.At(season+shift))
		}
		reserve[season] = min(1, reserve[season]/g.node.Store.Aged()+g.node.Store.GaugeError)
	}
	return reserve
}

// Watts returns the budget on a day from 1 to 366, at a reading from 0 to 1.
func (g *Guard) Watts(dayOfYear int, reading float64) float64 {
	season := astro.DayIndex(dayOfYear)
	above := reading - g.reserve[season]
	if above <= 0 {
		return g.floor * g.ramp.allows(reading)
	}
	return max(g.floor, min(g.surplus.watts(season, reading), g.floor+above*g.slope, g.ceiling))
}

// Budget makes the guard a node.Policy.
func (g *Guard) Budget(s node.State) float64 { return g.Watts(s.Day, s.Charge/s.Capacity) }

// Reserve returns the reading, for each day, up to which the guard spends no more than the floor.
func (g *Guard) Reserve() astro.Year { return g.reserve }

// SlowsUnder returns the reading under which the guard gives less than the floor.
func (g *Guard) SlowsUnder() float64 { return g.ramp.top }
