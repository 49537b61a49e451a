package trace

import (
	"fmt"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// A comparison holds two columns against each other, over the rows that have both.
type comparison struct {
	present  [2]int // in all rows
	shared   int
	sums     [2]float64
	squares  [2]float64
	products float64
}

func compare[T float32 | float64](a []T, b []float32) comparison {
	var c comparison
	for i := range a {
		x, y := float64(a[i]), float64(b[i])
		for side, v := range [...]float64{x, y} {
			if !math.IsNaN(v) {
				c.present[side]++
			}
		}
		if !math.IsNaN(x + y) {
			c.shared++
			c.sums[0], c.sums[1] = c.sums[0]+x, c.sums[1]+y
			c.squares[0], c.squares[1], c.products = c.squares[0]+x*x, c.squares[1]+y*y, c.products+x*y
		}
	}
	return c
}

// fuller reports whether the second column has clearly more values.
func (c comparison) fuller() bool { return 4*c.present[1] > 5*c.present[0] }

// sameLight reports whether two columns rise and fall together, and agree in their
// units. The ratio of those is 0 if unknown: then a wide gap is taken for one of units.
func (c comparison) sameLight(unitRatio float64) bool {
	const together, agree, otherUnit = 0.97, 1.1, 2.0
	if c.shared == 0 || c.squares == [2]float64{} {
		return true
	}
	ratio := c.sums[0] / c.sums[1]
	if unitRatio != 0 {
		ratio *= unitRatio
	}
	ratio = max(ratio, 1/ratio)
	return c.products >= together*math.Sqrt(c.squares[0]*c.squares[1]) && (ratio <= agree || unitRatio == 0 && ratio > otherUnit && ratio < math.Inf(1))
}

// settleLightRivals keeps the first of columns that hold the same light, unless another has
// clearly more rows. Columns that differ are the user's to choose from.
func (r *reader) settleLightRivals(p *part, values map[int][]float32) error {
	if len(p.rivals) == 0 {
		return nil
	}
	all := slices.Concat([]vocab.Column{p.column}, p.rivals)
	step := max(samples.UsualInterval(p.SortedTimes()), 1)
	for _, rival := range p.rivals {
		c, unitRatio := compare(p.Values, values[rival.Index]), 0.0
		ours, okOurs := vocab.ParseUnit(p.column.Unit)
		if theirs, ok := vocab.ParseUnit(rival.Unit); ok && okOurs && r.opts.Unit == "" {
			unitRatio = ours.Scale(step) / theirs.Scale(step)
		} else if r.opts.Unit != "" {
			unitRatio = 1
		}
		if !c.sameLight(unitRatio) {
			return fmt.Errorf("%s: %w", p.name, severalColumns(all))
		}
		if !c.fuller() {
			continue
		}
		for i, v := range values[rival.Index] {
			p.Values[i] = roundDigits(float64(v))
		}
		p.column = rival
		if err := r.settleUnit(p); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	others := slices.DeleteFunc(all, func(c vocab.Column) bool { return c.Index == p.column.Index })
	r.warn(notice.Assumed, "column", "%s is used, and not %s, which adds nothing to it; --column chooses another",
		phrase.Excerpt(p.column.Label), labelsOf(others))
	return nil
}

// settleExtraRivals leaves one claim to each optional column: the first, unless another has clearly more rows.
func (r *reader) settleExtraRivals(p *part, values map[int][]float32) {
	const sameAir = 1.0 // degrees
	for e, claims := range p.claims {
		if len(claims) < 2 {
			continue
		}
		chosen, differ := 0, false
		for i, rival := range claims[1:] {
			c := compare(p.Extras[e], values[rival.Index])
			differ = differ || math.Abs(c.sums[0]-c.sums[1]) > sameAir*float64(c.shared) && rival.Unit == claims[chosen].Unit
			if c.fuller() {
				chosen, p.Extras[e] = i+1, values[rival.Index]
			}
		}
		if p.claims[e] = claims[chosen : chosen+1]; differ && e == samples.TemperatureExtra {
			r.warn(notice.Assumed, "temperature-column", "%s is used as the air's temperature, but %s differ: "+
				"--temperature-column chooses another", phrase.Excerpt(claims[chosen].Label), labelsOf(claims))
		}
	}
}
