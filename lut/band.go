package lut

import (
	"fmt"
	"math"
	"slices"
)

// points is the number of charges at which a knot can stand.
const points = Full/ChargeStep + 1

// A band is a run of days and a ceiling for their shared row: the line through
// the ceiling's points is nowhere above the policy on any of those days.
type band struct {
	lastDay, days int
	ceiling       [points]float64 // watts
	roots         [points]float64 // their square roots
}

// sample returns the narrowest bands and the highest budget in them.
func sample(policy Policy) (bands []*band, highest float64, err error) {
	for last := dayStep; last <= lastDay; last += dayStep {
		var lowest [Full + 1]float64
		for day := last; day > last-dayStep; day-- {
			for charge := range lowest {
				watts := policy(day, float64(charge)/Full)
				if !(watts >= 0 && watts <= math.MaxFloat64) {
					return nil, 0, fmt.Errorf("the policy gives %v W on day %d at a charge of %d/%d", watts, day, charge, Full)
				}
				if day == last || watts < lowest[charge] {
					lowest[charge] = watts
				}
			}
		}
		b := &band{lastDay: last, days: dayStep}
		b.ceiling[0] = lowest[0]
		for p := 1; p < points; p++ {
			cell := lowest[(p-1)*ChargeStep : p*ChargeStep+1]
			b.ceiling[p-1], b.ceiling[p] = lineUnder(cell, b.ceiling[p-1], cell[ChargeStep])
		}
		for p, watts := range b.ceiling {
			b.roots[p], highest = math.Sqrt(watts), max(highest, watts)
		}
		bands = append(bands, b)
	}
	return bands, highest, nil
}

// lineUnder lowers the higher end of a line until the line is nowhere above the
// evenly spaced values. Neither end goes under the lowest of the values and the
// other end, which is what keeps a floor.
func lineUnder(values []float64, left, right float64) (float64, float64) {
	last := len(values) - 1
	low := min(left, right, slices.Min(values))
	if left <= right {
		for i := 1; i < last; i++ {
			right = min(right, low+(values[i]-low)*float64(last)/float64(i))
		}
		return low, right
	}
	for i := 1; i < last; i++ {
		left = min(left, low+(values[i]-low)*float64(last)/float64(last-i))
	}
	return left, low
}

// mergeBands joins neighbours, the most alike first, until count are left.
func mergeBands(bands []*band, count int) []*band {
	losses := make([]float64, len(bands)-1)
	for i := range losses {
		losses[i] = mergeLoss(bands[i], bands[i+1])
	}
	for len(bands) > count {
		i := slices.Index(losses, slices.Min(losses))
		a, merged := bands[i], *bands[i+1]
		merged.days += a.days
		for p := range points {
			merged.ceiling[p], merged.roots[p] = min(merged.ceiling[p], a.ceiling[p]), min(merged.roots[p], a.roots[p])
		}
		bands, losses = slices.Replace(bands, i, i+2, &merged), slices.Delete(losses, i, i+1)
		for j := max(0, i-1); j <= i && j < len(losses); j++ {
			losses[j] = mergeLoss(bands[j], bands[j+1])
		}
	}
	return bands
}

func mergeLoss(a, b *band) float64 {
	loss := 0.0
	for p := range points {
		gap := a.roots[p] - b.roots[p]
		loss += max(gap*float64(a.days), -gap*float64(b.days))
	}
	return loss
}
