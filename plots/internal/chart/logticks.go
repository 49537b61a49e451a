package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
)

// narrowestLog is the ratio of its ends under which a logarithmic axis would gain
// nothing, and is drawn as a linear one.
const narrowestLog = 2

// ladders are the labelled multiples of each power of ten, the finest first.
var ladders = [][]float64{{1, 1.5, 2, 3, 4, 5, 6, 8}, {1, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}}

// rungs returns the multiples of every stride-th power of ten, from under lo to over hi.
func rungs(multiples []float64, stride int, lo, hi float64) []float64 {
	var values []float64
	for e := int(math.Floor(math.Log10(lo))) - 1; e <= int(math.Ceil(math.Log10(hi))); e++ {
		for _, m := range multiples {
			if e%stride == 0 {
				values = append(values, m*math.Pow10(e))
			}
		}
	}
	return values
}

// roundOutward widens a logarithmic range to round values, so that the least and
// the greatest of the data lie between labelled ticks.
func roundOutward(lo, hi float64) (float64, float64) {
	const slack = 1 + 1e-9
	round := rungs(ladders[0], 1, lo, hi)
	under, _ := slices.BinarySearch(round, lo*slack)
	over, _ := slices.BinarySearch(round, hi/slack)
	return round[under-1], round[over]
}

// logTicks labels the finest ladder whose rungs are an nth of the axis apart, and
// the round values nearest the ends if there is room. Minor ticks mark the whole
// multiples between, whose crowding shows the scale.
func logTicks(lo, hi float64, n int) []plot.Tick {
	const slack = 1 + 1e-9
	gap := math.Log10(hi/lo) / float64(n) // in decades
	within := func(multiples []float64, stride int) []float64 {
		return slices.DeleteFunc(rungs(multiples, stride, lo, hi), func(v float64) bool { return v*slack < lo || v > hi*slack })
	}
	near := func(a, b float64) bool { return math.Abs(math.Log10(a/b))*slack < gap }
	labelled := within([]float64{1}, int(math.Ceil(gap)))
	for _, ladder := range ladders {
		values, crowded := within(ladder, 1), false
		for i := 1; i < len(values); i++ {
			crowded = crowded || near(values[i-1], values[i])
		}
		if !crowded {
			labelled = values
			break
		}
	}
	round := within(ladders[0], 1)
	for _, end := range []float64{round[0], round[len(round)-1]} {
		if !slices.ContainsFunc(labelled, func(v float64) bool { return near(v, end) }) {
			labelled = append(labelled, end)
		}
	}
	slices.Sort(labelled)
	var ticks []plot.Tick
	for _, v := range labelled {
		ticks = append(ticks, plot.Tick{Value: v, Label: number(v)})
	}
	for _, v := range within([]float64{1, 2, 3, 4, 5, 6, 7, 8, 9}, 1) {
		if gap <= 1 && !slices.Contains(labelled, v) {
			ticks = append(ticks, plot.Tick{Value: v})
		}
	}
	return ticks
}
