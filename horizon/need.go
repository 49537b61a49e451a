package horizon

import (
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// tolerance is the relative error of a floor, well under the table's own rounding.
const tolerance = 1e-5

// A gauger works out the charge that is needed to hold a floor along a path.
type gauger struct {
	*history
	node  node.Node
	terms Terms

	// Results of the last call of needs, for each day of its path.
	start, peak []float64
	base        float64
}

func newGauger(harvest node.Harvest, n node.Node, terms Terms) (*gauger, error) {
	if err := terms.Validate(); err != nil {
		return nil, err
	}
	h, err := newHistory(harvest, n)
	return &gauger{history: h, node: n, terms: terms.WithDefaults()}, err
}

// baseFor is the least true charge at which even a low reading is above the ramp.
func (g *gauger) baseFor(floor float64) float64 {
	return (rampFor(g.node, g.terms, g.coldest, floor).top + grain + g.node.Store.GaugeError) * g.node.Store.Aged()
}

// needs runs backward along a path with
//
//	need(t) = max(base, (need(t+1) + drain − inflow(t)) / retention)
//
// and leaves each day's need at midnight in start, and its highest in peak.
func (g *gauger) needs(p path, floor float64) {
	store := g.node.Store
	g.base = g.baseFor(floor)
	drain := (floor/(1-store.DischargeLoss) + store.Leakage) * g.step.Hours()
	growth := 1 / store.Retention(g.step)
	g.start = slices.Grow(g.start[:0], len(p.days))[:len(p.days)]
	g.peak = slices.Grow(g.peak[:0], len(p.days))[:len(p.days)]

	// darkness[k] turns a need into the need k dark steps earlier.
	type affine struct{ times, plus float64 }
	stepsInDay := int((oneDay + g.step - 1) / g.step)
	darkness := append(make([]affine, 0, stepsInDay+1), affine{1, 0})
	for k := range stepsInDay {
		darkness = append(darkness, affine{darkness[k].times * growth, (darkness[k].plus + drain) * growth})
	}
	sweep := func(leastAtStart func(day int) float64) {
		need, base := g.base, g.base
		for i := len(p.days) - 1; i >= 0; i-- {
			d := &p.days[i]
			need = need*darkness[d.after].times + darkness[d.after].plus
			peak := need
			for k := len(d.inflow) - 1; k >= 0; k-- {
				need = need*growth + (drain-d.inflow[k]*d.scale)*growth
				if need < base {
					need = base
				} else if need > peak {
					peak = need
				}
			}
			need = need*darkness[d.before].times + darkness[d.before].plus
			if leastAtStart != nil {
				need = max(need, leastAtStart(i))
			}
			g.start[i], g.peak[i] = need, max(peak, need)
		}
	}
	sweep(nil)

	// With a blackout still to come, the need is the larger of that if it starts
	// now and that if it starts later.
	if days := int(g.terms.Blackout / oneDay); days > 0 {
		blackout, dark := affine{1, 0}, darkness[stepsInDay]
		for range days {
			blackout = affine{blackout.times * dark.times, blackout.plus*dark.times + dark.plus}
		}
		after := slices.Clone(g.start)
		sweep(func(day int) float64 { return after[min(day+days, len(after)-1)]*blackout.times + blackout.plus })
	}
}

// excess returns by what share of the capacity a path's greatest need is over what
// the store can hold, and the day on which it falls.
func (g *gauger) excess(p path, floor float64) (excess float64, worstDay int) {
	excess, capacity := math.Inf(-1), g.node.Store.Aged()
	g.needs(p, floor)
	for i, peak := range g.peak[:p.own] {
		if over := peak/capacity - g.terms.startsWith(p.days[i].season); over > excess {
			excess, worstDay = over, i
		}
	}
	return excess, worstDay
}

// highestFloor returns the highest floor that a path allows. guess only speeds it up.
func (g *gauger) highestFloor(p path, guess float64) float64 {
	seen := map[float64]float64{}
	excess := func(floor float64) float64 {
		if _, ok := seen[floor]; !ok {
			seen[floor], _ = g.excess(p, floor)
		}
		return seen[floor]
	}
	// The ramp alone fills the store at a high enough floor, so this ends.
	low, high := 0.0, guess
	for widen := 1.25; excess(high) <= 0; widen *= widen {
		low, high = high, high*widen
	}
	if near := high * 0.8; low == 0 && excess(near) <= 0 {
		low = near
	}
	if excess(low) > 0 {
		return 0
	}
	return root.Edge(excess, low, high, tolerance)
}
