package trw

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
)

// A Chain is a Markov model of the daily harvest that knows the season and
// yesterday's weather. Get one from [FitChain].
//
// A day's harvest is the mean for its date times a brightness. Brightness falls
// in one of eight classes of weather, from the dullest 4% of days to the
// brightest 10%, and today's class depends on yesterday's. The classes and
// their transitions change through the year.
type Chain struct {
	mean    [yearDays]float64
	periods [periodCount]weather
}

const (
	classCount  = 8
	periodCount = 24
	// meanReach is the half-width in days of the triangle that smooths the mean.
	// It flattens a yearly sine by 0.3%.
	meanReach = 10
	// poolReach is how many days either side of its middle a period learns from.
	poolReach = 22
	// leastPairs of consecutive days must lie within that reach.
	leastPairs = 14
)

// grades cuts each class into grades of brightness, given as shares of all days,
// dullest first. They are finest at the dull end, which decides the size of a store.
var grades = [classCount][]float64{
	{0.002, 0.003, 0.005, 0.01, 0.01, 0.01},
	{0.02, 0.03, 0.03},
	{0.04, 0.04, 0.05},
	{0.07, 0.08},
	{0.07, 0.08},
	{0.08, 0.1},
	{0.08, 0.09},
	{0.06, 0.04},
}

var classShares = func() (shares [classCount]float64) {
	for class, g := range grades {
		shares[class] = floats.Sum(g)
	}
	return shares
}()

// weather is the chain in one period of the year.
type weather struct {
	next       [classCount][classCount]float64 // from yesterday's class to today's
	brightness [classCount][]float64           // of each grade; the mean over all days is 1
}

func (c *Chain) weatherOn(season int) *weather { return &c.periods[season*periodCount/yearDays] }

// FitChain fits the chain to a record, which must cover every season. Otherwise
// the error wraps [ErrShortRecord]. The chain knows only the weather that it was
// shown: from a few years it will not foresee a rare winter.
func FitChain(days []Day) (*Chain, error) {
	if err := checkDays(days); err != nil {
		return nil, err
	}
	c := &Chain{}
	var totals, counts [yearDays]float64
	for _, d := range days {
		totals[d.season()] += d.Harvest
		counts[d.season()]++
	}
	for season := range yearDays {
		var total, count float64
		for offset := -meanReach; offset <= meanReach; offset++ {
			weight, s := float64(meanReach+1-max(offset, -offset)), (season+offset+yearDays)%yearDays
			total, count = total+weight*totals[s], count+weight*counts[s]
		}
		if count == 0 {
			return nil, uncovered(season)
		}
		c.mean[season] = total / count
	}
	brightness := make([]float64, len(days))
	for i, d := range days {
		brightness[i] = 1 // in the polar night
		if mean := c.mean[d.season()]; mean > 0 {
			brightness[i] = d.Harvest / mean
		}
	}
	for p := range c.periods {
		if err := c.periods[p].fit(days, brightness, (2*p+1)*yearDays/(2*periodCount)); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func uncovered(season int) error {
	date := time.Date(2001, 1, 1+season, 0, 0, 0, 0, time.UTC)
	return fmt.Errorf("%w: the seasonal chain needs days from all through the year, and has too few around %s", ErrShortRecord, date.Format("2 January"))
}

// fit learns from the days within reach of the middle of a period.
func (w *weather) fit(days []Day, brightness []float64, middle int) error {
	var pool []int
	for i, d := range days {
		if (d.season()-middle+poolReach+yearDays)%yearDays <= 2*poolReach {
			pool = append(pool, i)
		}
	}
	slices.SortFunc(pool, func(i, j int) int { return cmp.Or(cmp.Compare(brightness[i], brightness[j]), i-j) })
	classes := make(map[int]int, len(pool))
	sorted := make([]float64, len(pool))
	class, edge := 0, classShares[0]
	for rank, i := range pool {
		for (float64(rank)+0.5)/float64(len(pool)) > edge {
			class++
			edge += classShares[class]
		}
		classes[i], sorted[rank] = class, brightness[i]
	}
	var counts [classCount][classCount]float64
	pairs := 0
	for _, i := range pool {
		if yesterday, ok := classes[i-1]; ok && days[i].follows(days[i-1]) {
			counts[yesterday][classes[i]]++
			pairs++
		}
	}
	if pairs < leastPairs {
		return uncovered(middle)
	}
	w.next, w.brightness = transitions(counts), gradeMeans(sorted)
	return nil
}

// transitions turns counts into probabilities under which each class keeps its
// share of days, so that the chain's mean harvest is the record's. It scales
// columns and rows in turn (Sinkhorn's method), after adding one pair's worth of
// independent days to make every transition possible.
func transitions(joint [classCount][classCount]float64) [classCount][classCount]float64 {
	for from := range joint {
		floats.AddScaled(joint[from][:], classShares[from], classShares[:])
	}
	const sweeps = 500
	for range sweeps {
		for to := range classCount {
			total := 0.0
			for from := range joint {
				total += joint[from][to]
			}
			for from := range joint {
				joint[from][to] *= classShares[to] / total
			}
		}
		for from := range joint {
			floats.Scale(classShares[from]/floats.Sum(joint[from][:]), joint[from][:])
		}
	}
	for from := range joint {
		floats.Scale(1/classShares[from], joint[from][:])
	}
	return joint
}

// gradeMeans returns the mean of the sorted values within each grade, relative to
// the mean of them all. A value on the border of grades is shared between them.
func gradeMeans(sorted []float64) (means [classCount][]float64) {
	n, total := float64(len(sorted)), floats.Sum(sorted)
	from := 0.0
	for class, shares := range grades {
		for _, share := range shares {
			to, sum := from+share*n, 0.0
			for i := int(from); i < len(sorted) && float64(i) < to; i++ {
				sum += sorted[i] * (min(to, float64(i+1)) - max(from, float64(i)))
			}
			mean := 1.0
			if total > 0 {
				mean = sum / share / total
			}
			means[class], from = append(means[class], mean), to
		}
	}
	return means
}
