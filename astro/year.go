package astro

import "math"

// DaysInYear is the length of a Year.
const DaysInYear = 365

// A Year holds one value for each day, from 1 January. Day 366 of a leap year
// shares the value of day 365.
type Year [DaysInYear]float64

// DayIndex returns the index in a Year of a day from 1 to 366.
func DayIndex(dayOfYear int) int { return max(1, min(dayOfYear, DaysInYear)) - 1 }

// At returns the value at an index, which wraps around the year.
func (y *Year) At(index int) float64 { return y[(index%DaysInYear+DaysInYear)%DaysInYear] }

// Sum returns the total over the year.
func (y *Year) Sum() float64 {
	total := 0.0
	for _, value := range y {
		total += value
	}
	return total
}

// Smoothed returns a moving average with triangular weights that reach so many
// days either way.
func (y *Year) Smoothed(reach int) Year {
	var smooth Year
	for day := range smooth {
		for shift := -reach; shift <= reach; shift++ {
			smooth[day] += y.At(day+shift) * float64(reach+1-max(shift, -shift))
		}
		smooth[day] /= float64((reach + 1) * (reach + 1))
	}
	return smooth
}

// A node of a yearly curve.
type yearKnot struct{ index, value float64 }

// through interpolates linearly between knots that rise within one year from
// the first, and from the last around to the first.
func through(knots []yearKnot) Year {
	var y Year
	for i, from := range knots {
		to := knots[(i+1)%len(knots)]
		if i == len(knots)-1 {
			to.index += DaysInYear
		}
		for day := math.Ceil(from.index); day < to.index; day++ {
			y[(int(day)+DaysInYear)%DaysInYear] = from.value + (to.value-from.value)*(day-from.index)/(to.index-from.index)
		}
	}
	return y
}

// midwinter is the index of the winter solstice at a latitude.
func midwinter(latitude float64) float64 {
	if latitude < 0 {
		return 171
	}
	return 354
}
