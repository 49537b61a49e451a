package fair

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const secondsPerDay = 24 * 60 * 60

// A Budget sums up a record of light or harvest, as the paper's Table II and
// Figure 6 do. Deviations are those of a sample, and 0 for a single day.
type Budget struct {
	Mean, Deviation           float64   // of the daily total
	Profile, ProfileDeviation []float64 // the same for each slot of the day
}

// NewBudget sums up whole days, each of which has the same slots.
func NewBudget(days [][]float64) (Budget, error) {
	if len(days) == 0 {
		return Budget{}, errors.New("a budget needs at least one whole day")
	}
	slots := len(days[0])
	sample := make([]float64, len(days))
	for d, day := range days {
		if len(day) != slots {
			return Budget{}, fmt.Errorf("day %d has %d slots and the first has %d; give whole days only", d+1, len(day), slots)
		}
		if err := checkHarvest(day); err != nil {
			return Budget{}, fmt.Errorf("day %d: %w", d+1, err)
		}
		sample[d] = floats.Sum(day)
	}
	b := Budget{Profile: make([]float64, slots), ProfileDeviation: make([]float64, slots)}
	b.Mean, b.Deviation = meanDeviation(sample)
	for slot := range slots {
		for d, day := range days {
			sample[d] = day[slot]
		}
		b.Profile[slot], b.ProfileDeviation[slot] = meanDeviation(sample)
	}
	return b, nil
}

func meanDeviation(sample []float64) (mean, deviation float64) {
	if len(sample) == 1 {
		return sample[0], 0
	}
	mean, variance := stat.MeanVariance(sample, nil)
	return mean, math.Sqrt(max(0, variance))
}

// BitRate is the rate, in bits a second around the clock, that a daily harvest
// pays for at a positive cost a bit (the paper's footnote 1). It takes for granted
// a store large enough to even out the days.
func BitRate(dailyHarvest, costPerBit float64) float64 {
	return dailyHarvest / secondsPerDay / costPerBit
}
