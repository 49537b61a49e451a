package horizon

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/node"
)

const (
	// levels is the number of charges at which the surplus is worked out.
	levels = 49
	// The days of each run of inflowSeasons are summed up by so many equally likely inflows.
	inflowSeasons, inflowKinds = 14, 8
	// Going backward, a store forgets where it ended within a year or so.
	surplusYears = 2
)

// evening is the share of a day from the last charging to midnight, when most nodes ask.
const evening = 0.25

// A surplus holds, for each season and level of charge, the watts that give the
// most utility over time, where a day's utility is the square root of its use.
type surplus [yearLength][levels]float64

// levelShare crowds the levels near the top, where a large store spends most of its time.
func levelShare(level int) float64 {
	below := 1 - float64(level)/(levels-1)
	return 1 - below*below
}

// between interpolates values that stand at the levels.
func between(values *[levels]float64, share float64) float64 {
	at := (1 - math.Sqrt(1-max(0, min(1, share)))) * (levels - 1)
	level := min(levels-2, int(at))
	return values[level] + (values[level+1]-values[level])*(at-float64(level))
}

func (s *surplus) watts(season int, reading float64) float64 { return between(&s[season], reading) }

// planSurplus is stochastic dynamic programming on the marginal value of charge, by
// Carroll's method of endogenous grid points: for each charge that a day's use may
// leave, the best use is that whose marginal utility equals the expected value of
// that charge tomorrow. Charge that spills is worth nothing. Days count as independent.
func (h *History) planSurplus(g *Guard) *surplus {
	store := &h.node.Store
	// A day's energy is counted in shares of the store.
	perWatt := store.Drawn(oneDay.Hours()) / store.Aged()
	least, most, kinds := g.floor*perWatt, g.ceiling*perWatt, h.inflowKinds()
	dark := store.Balance(oneDay).Dark()
	leak := dark.Beside / store.Aged()

	plan := new(surplus)
	var value [levels]float64 // of charge at the next day's start
	for day := surplusYears*yearLength - 1; day >= 0; day-- {
		season := day % yearLength
		inflow, kinds := h.record.Inflow[season]/store.Aged(), &kinds[min(len(kinds)-1, season/inflowSeasons)]
		// What the evening takes cannot be made up for before midnight.
		full := 1 - evening*plan[(season+1)%yearLength][levels-1]*perWatt
		worth := func(left float64) float64 {
			total := 0.0
			for _, kind := range kinds {
				flows := node.Flows{Stored: inflow * kind, Kept: dark.Kept}
				if next := flows.After(left, leak); next < full {
					total += between(&value, next)
				}
			}
			return total * dark.Kept / inflowKinds
		}
		// Each charge that is left over belongs to one charge at the start.
		var starts, uses [levels]float64
		wall := g.reserve[season] - least
		// The best use would follow every cloud. This evens it out over about three
		// days. A store with room for less than a day's inflow cannot, so there it gives way.
		steady := func(left float64) float64 { return (inflow + (left-wall)*max(1, 4*inflow/(1-wall)-2)) / 2 }
		for level := range levels {
			left := wall + (1-wall)*levelShare(level)
			marginal := worth(left)
			uses[level] = max(least, min(most, steady(left), 1/(marginal*marginal)))
			if level > 0 {
				uses[level] = max(uses[level], uses[level-1])
			}
			starts[level] = left + uses[level]
		}
		var today [levels]float64
		for level, above := 0, 0; level < levels; level++ {
			share := levelShare(level)
			for above < levels-1 && starts[above] < share {
				above++
			}
			use := uses[0]
			if above > 0 {
				use = uses[above-1] + (uses[above]-uses[above-1])*(share-starts[above-1])/(starts[above]-starts[above-1])
			}
			plan[season][level] = use / perWatt
			allowed := max(least, g.Most(season+1, share)*perWatt)
			if today[level] = worth(share - min(use, allowed)); allowed > least && allowed < use {
				today[level] = 1 / math.Sqrt(allowed)
			}
		}
		value = today
	}
	return plan
}

// inflowKinds returns equally likely ratios of a day's inflow to its season's mean.
func (h *History) inflowKinds() [][inflowKinds]float64 {
	groups := h.record.Inflows(inflowSeasons)
	kinds := make([][inflowKinds]float64, len(groups))
	for i, inflows := range groups {
		slices.Sort(inflows)
		mean := stat.Mean(inflows, nil)
		for kind := range inflowKinds {
			if part := inflows[kind*len(inflows)/inflowKinds : (kind+1)*len(inflows)/inflowKinds]; mean > 0 {
				kinds[i][kind] = stat.Mean(part, nil) / mean
			}
		}
	}
	return kinds
}
