package astro

import (
	"errors"
	"math"
)

// An Estimator is the harvest estimate of Buchli, Kumar and Thiele's Section VI:
// Clear × (1 − Omega) × Scaling for each day. The paper only cites its model, so
// taking the irradiation above the atmosphere for Clear is our reading.
type Estimator struct {
	Clear   Year    // the harvest if there were no atmosphere
	Omega   float64 // the share of it that weather and shade take
	Scaling *Year   // the paper's g(t); nil for the plain estimator
}

// An Observation is the harvest of one whole day.
type Observation struct {
	Day    int // of the year, from 1 to 366
	Energy float64
}

// ClearYear returns the irradiation that the plane would get above the atmosphere.
func (p Plane) ClearYear() Year {
	var y Year
	for i := range y {
		_, y[i] = p.Day(i + 1).Extraterrestrial()
	}
	return y
}

// Estimate returns the estimated harvest of each day.
func (e Estimator) Estimate() Year {
	estimate := e.Clear
	for i := range estimate {
		estimate[i] *= 1 - e.Omega
		if e.Scaling != nil {
			estimate[i] *= e.Scaling[i]
		}
	}
	return estimate
}

// FitOmega returns the Omega with which the plain estimate matches the total of
// the first year of observations.
func FitOmega(clear Year, days []Observation) (float64, error) {
	if len(days) < DaysInYear {
		return 0, errors.New("fitting Omega takes a year of harvest")
	}
	observed, possible := 0.0, 0.0
	for _, d := range days[:DaysInYear] {
		observed, possible = observed+d.Energy, possible+clear[DayIndex(d.Day)]
	}
	if !(possible > 0) {
		return 0, errors.New("the sun never reaches the panel")
	}
	return 1 - observed/possible, nil
}

// DefaultScaling is g(t) for a site without a record. The paper gives it only as
// a figure, so these values are ours, after its description: 1 until the winter
// solstice, down to 0.75 from 45 to 105 days after it, and 1 again by midsummer.
func DefaultScaling(latitude float64) *Year {
	start := midwinter(latitude)
	return new(through([]yearKnot{{start, 1}, {start + 45, 0.75}, {start + 105, 0.75}, {start + 182, 1}}))
}

// FitScaling returns the g(t) that brings the plain estimate down to the record.
// It is linear between twelve knots. Each is the lowest ratio of observed to
// estimated harvest over the 15 days around it in any year, and at most 1.
func (e Estimator) FitScaling(days []Observation) *Year {
	const knotCount, window = 12, 15
	e.Scaling = nil
	estimate := e.Estimate()
	knots := make([]yearKnot, knotCount)
	for k := range knots {
		middle := (2*k + 1) * DaysInYear / (2 * knotCount)
		knots[k] = yearKnot{float64(middle), 1}
		for i, d := range days {
			if DayIndex(d.Day) != middle {
				continue
			}
			observed, expected := 0.0, 0.0
			for _, near := range days[max(0, i-window/2):min(len(days), i+window/2+1)] {
				observed, expected = observed+near.Energy, expected+estimate[DayIndex(near.Day)]
			}
			if expected > 0 {
				knots[k].value = math.Min(knots[k].value, observed/expected)
			}
		}
	}
	return new(through(knots))
}

// A Correction is the paper's run-time factor alpha: the ratio of observed to
// estimated harvest over the last weeks.
type Correction struct {
	observed, estimated []float64 // rings of days
	count               int
}

// NewCorrection returns a correction over a window of W weeks; the paper uses 52.
func NewCorrection(weeks int) *Correction {
	days := 7 * max(1, weeks)
	return &Correction{observed: make([]float64, days), estimated: make([]float64, days)}
}

// Add records one day.
func (c *Correction) Add(observed, estimated float64) {
	slot := c.count % len(c.observed)
	c.observed[slot], c.estimated[slot] = observed, estimated
	c.count++
}

// Alpha returns the factor for the estimate. It is 1 until the window has filled,
// since a few days' weather says little about a year's.
func (c *Correction) Alpha() float64 {
	observed, estimated := 0.0, 0.0
	for i := range c.observed {
		observed, estimated = observed+c.observed[i], estimated+c.estimated[i]
	}
	if c.count < len(c.observed) || estimated <= 0 {
		return 1
	}
	return observed / estimated
}
