package trw

import (
	"errors"
	"fmt"
	"math"
)

// Dullness describes the days whose harvest is under a threshold. A burst is a
// run of them; a gap in the record ends one.
type Dullness struct {
	Threshold float64
	Share     float64 // of all days
	// Bursts[i] counts the bursts of i+1 days, so its length is the longest.
	Bursts    []int
	MeanBurst float64 // in days; 0 without dull days
	// Autocorrelation[k] is ρ[k] of being dull, from lag 0 on, over the pairs of
	// days with no gap between them. It ends before the first lag at which ρ is
	// undefined, so it is empty if all days are dull or none is.
	Autocorrelation []float64
}

// Dull returns the bursts of dull days, and their autocorrelation up to a lag.
func Dull(days []Day, threshold float64, lags int) (Dullness, error) {
	if err := errors.Join(checkDays(days), checkPositive("threshold", threshold)); err != nil {
		return Dullness{}, err
	}
	if lags < 0 {
		return Dullness{}, fmt.Errorf("the number of lags must not be negative, as %d is", lags)
	}
	d := Dullness{Threshold: threshold}
	dull := make([]float64, len(days))
	unbroken := make([]int, len(days)) // days before this one back to a gap
	var dullDays, bursts, length int
	for i, day := range days {
		if i > 0 && day.follows(days[i-1]) {
			unbroken[i] = unbroken[i-1] + 1
		}
		if day.Harvest >= threshold {
			continue
		}
		dull[i] = 1
		dullDays++
		length++
		if i+1 == len(days) || days[i+1].Harvest >= threshold || !days[i+1].follows(day) {
			d.Bursts = append(d.Bursts, make([]int, max(0, length-len(d.Bursts)))...)
			d.Bursts[length-1]++
			bursts, length = bursts+1, 0
		}
	}
	d.Share, d.MeanBurst = float64(dullDays)/float64(len(days)), float64(dullDays)/float64(max(bursts, 1))
	for lag := 0; lag <= lags; lag++ {
		var pairs, earlier, later, both float64
		for i := lag; i < len(days); i++ {
			if unbroken[i] >= lag {
				pairs, earlier, later, both = pairs+1, earlier+dull[i-lag], later+dull[i], both+dull[i-lag]*dull[i]
			}
		}
		spread := math.Sqrt(earlier * (pairs - earlier) * later * (pairs - later))
		if spread == 0 {
			break
		}
		d.Autocorrelation = append(d.Autocorrelation, (pairs*both-earlier*later)/spread)
	}
	return d, nil
}
