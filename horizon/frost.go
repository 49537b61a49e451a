package horizon

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// Hard winters are too rare, and hit a store that cannot charge too suddenly, for a
// record's own spread to show them. So margins for cold are set in degrees, in
// units of how far the days of the site's cold season stray from the usual.
const (
	// chill is the standard deviation of a whole winter's temperature, in those units.
	chill = 0.4
	// The coldest hour to come may be under the record's by snapMargin, and by
	// snapMarginShort over the root of the number of years more.
	snapMargin, snapMarginShort = 0.5, 5.0
)

// A climate is what a record says about the cold.
type climate struct {
	lowest float64 // the coldest hour
	stray  float64 // the standard deviation of the cold half-year's days about a yearly sine
	years  float64
}

// climateOf reports false for a record without temperatures.
func climateOf(harvest node.Harvest) (climate, bool) {
	c := climate{lowest: math.Inf(1)}
	var seasons []int
	var means []float64
	var sum, count astro.Year
	for _, s := range harvest.Stretches {
		if s.Temperature == nil {
			continue
		}
		c.lowest = min(c.lowest, slices.Min(s.Temperature))
		for _, span := range s.Days(harvest.Step) {
			season, mean := astro.DayIndex(span.Date.YearDay()), stat.Mean(s.Temperature[span.From:span.To], nil)
			seasons, means = append(seasons, season), append(means, mean)
			sum[season], count[season] = sum[season]+mean, count[season]+1
		}
	}
	if means == nil {
		return c, false
	}
	level, cos, sin := stat.Mean(means, nil), 0.0, 0.0
	const turn = 2 * math.Pi / yearLength
	for season, days := range count {
		if days > 0 {
			swing := (sum[season]/days - level) * 2 / yearLength
			cos, sin = cos+swing*math.Cos(turn*float64(season)), sin+swing*math.Sin(turn*float64(season))
		}
	}
	var usual astro.Year
	for season := range usual {
		usual[season] = cos*math.Cos(turn*float64(season)) + sin*math.Sin(turn*float64(season))
	}
	squares, cold := 0.0, 0.0
	for i, season := range seasons {
		if usual[season] <= 0 {
			strayed := means[i] - level - usual[season]
			squares, cold = squares+strayed*strayed, cold+1
		}
	}
	c.stray, c.years = math.Sqrt(squares/max(1, cold)), max(1, float64(len(means))/yearLength)
	return c, true
}

// coldestHour is the lowest temperature that a plan allows for.
func (c climate) coldestHour() float64 {
	return c.lowest - c.stray*(snapMargin+snapMarginShort/math.Sqrt(c.years))
}

// hardWinter is by how many degrees a winter is colder than the recorded ones with the given chance.
func (c climate) hardWinter(risk float64) float64 {
	return -distuv.UnitNormal.Quantile(risk) * chill * c.stray * math.Sqrt(1+1/c.years)
}

// frosts returns the record twice more: as if the store charged at any temperature,
// and in a hard winter. Both are g itself where not even that winter stops the charging.
func (g *gauger) frosts(harvest node.Harvest) (mild, hard *gauger) {
	limit := g.node.Store.ChargeAbove
	if limit == nil || g.climate == nil || g.climate.lowest-g.climate.hardWinter(g.terms.Risk) >= *limit {
		return g, g
	}
	// Raising the limit is the same as lowering every temperature.
	with := func(limit *float64) *gauger {
		other := &gauger{node: g.node, terms: g.terms, history: &history{step: g.step, climate: g.climate, coldest: g.coldest}}
		other.node.Store.ChargeAbove = limit
		other.lay(harvest, other.node.Store)
		return other
	}
	return with(nil), with(new(*limit + g.climate.hardWinter(g.terms.Risk)))
}
