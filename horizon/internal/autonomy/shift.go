package autonomy

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Shift is a change in a record's light that chance does not explain.
type Shift struct {
	Year    int     // the first after the change
	Change  float64 // of the yearly harvest, relative to that before
	Gradual bool    // a straight line fits the years better than a step
}

const (
	// shiftChance is about the share of steady records in which a shift is found.
	shiftChance = 0.01
	// A side of a shift has at least shiftYears, and a smaller change than leastShift is left to the drift.
	shiftYears = 3
	leastShift = 0.02
)

// findShift tries a two-sample t test on the yearly harvests at each year, as in
// Alexandersson's standard normal homogeneity test, which finds trends too. It dims
// the brighter side to the level of the darker. Neither depends on the panel's size.
func (r *Record) findShift() {
	var years, logs []float64
	for from, to := 0, 0; from < r.own; from = to {
		seen, typical, days := 0.0, 0.0, 0
		for year := r.days[from].date.Year(); to < r.own && r.days[to].date.Year() == year; to++ {
			if d := &r.days[to]; d.whole {
				seen, typical, days = seen+d.energy, typical+r.energy[d.season], days+1
			}
		}
		if days >= yearLength*3/4 && seen > 0 {
			years, logs = append(years, float64(r.days[from].date.Year())), append(logs, math.Log(seen/typical))
		}
	}
	n := len(logs)
	if n < 2*shiftYears {
		return
	}
	squares := func(x []float64) float64 { return stat.Variance(x, nil) * float64(len(x)-1) }
	split, within := 0, math.Inf(1)
	for i := shiftYears; i <= n-shiftYears; i++ {
		if sum := squares(logs[:i]) + squares(logs[i:]); sum < within {
			split, within = i, sum
		}
	}
	step := stat.Mean(logs[split:], nil) - stat.Mean(logs[:split], nil)
	standardError := math.Sqrt(within / float64(n-2) * (1/float64(split) + 1/float64(n-split)))
	// Bonferroni's bound over the years tried.
	critical := distuv.StudentsT{Sigma: 1, Nu: float64(n - 2)}.Quantile(1 - shiftChance/2/float64(n-2*shiftYears+1))
	if math.Abs(step) < max(leastShift, critical*standardError) {
		return
	}
	correlation := stat.Correlation(years, logs, nil)
	r.Shift = &Shift{Year: int(years[split]), Change: math.Expm1(step), Gradual: squares(logs)*(1-correlation*correlation) < within}
	for i := range r.days {
		// The days after the record's end are copies of its first.
		if later := i < r.own && r.days[i].date.Year() >= r.Shift.Year; later == (step > 0) {
			r.days[i].dimming = math.Exp(-math.Abs(step))
		}
	}
}
