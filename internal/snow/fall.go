package snow

import (
	"math"
)

const (
	// Precipitation is all snow at or under one air temperature in °C, and all
	// rain at or over the other.
	allSnow, allRain = 0.0, 2.0
	// undercatch makes up for the snow that the wind carries past a rain gauge.
	// A record does not say whether it comes from one, so all get it.
	undercatch = 1.5
)

// A Sample is what one sample of a record says about snow.
type Sample struct {
	snow, water float64 // at most one is above zero
	depth       float64 // on the ground; NaN if unknown
	first       bool    // of its stretch, so its depth is no news
	Known       bool    // whether anything tells how much fell
}

// Brings reports whether the sample puts snow on bare ground at an air temperature.
func (s Sample) Brings(air float64) bool { return s.depth > 0 || s.fall(air) > 0 }

// fall returns the snow that the whole sample brings at an air temperature.
func (s Sample) fall(air float64) float64 {
	if s.water == 0 || air >= allRain {
		return s.snow
	}
	return s.water * undercatch * min(1, (allRain-air)/(allRain-allSnow))
}

// Columns are those of a record that tell of snow. Each is nil where the record
// lacks it, and NaN where a value is missing.
type Columns struct{ Snowfall, Precipitation, Depth []float64 }

// Any reports whether the record has one of them.
func (c Columns) Any() bool { return c.Snowfall != nil || c.Precipitation != nil || c.Depth != nil }

// Sample returns sample i. It prefers snowfall to precipitation.
func (c Columns) Sample(i int) Sample {
	s := Sample{depth: at(c.Depth, i), first: i == 0, Known: true}
	switch snow, water := at(c.Snowfall, i), at(c.Precipitation, i); {
	case snow >= 0:
		s.snow = snow
	case water >= 0:
		s.water = water
	default:
		s.Known = s.depth >= 0
	}
	return s
}

func at(column []float64, i int) float64 {
	if column == nil {
		return math.NaN()
	}
	return column[i]
}
