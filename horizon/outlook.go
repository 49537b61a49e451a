package horizon

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// The risk model's constants are the same for every site. They were chosen on the
// records of the backtest in docs/guarantee.md.
const (
	// Real years differ more than resampled ones, which have no weather that
	// outlasts a week. Their spread counts as much as priorYears of record.
	resampledGain = 1.3
	leastSpread   = 0.01
	priorYears    = 10

	// Climates, sensors and satellite products drift from one decade to the next:
	// by a part that is the same everywhere, and by a share of the yearly spread.
	drift         = 0.03
	relativeDrift = 0.5

	// A very short record may be a lucky one in ways that resampling it cannot
	// show. This is divided by the number of years.
	shortRecordDoubt = 0.06

	// The floor of a store that bridges only a day or two is set by the one darkest
	// storm, which can be far darker than any on record. The doubt wanes past stormYears.
	stormDoubt, stormDays, stormYears = 0.45, 2.5, 10

	// Dark years are more common than a normal curve says, however long the record.
	mostFreedom = 10

	// yearlySpread is how much whole years' totals differ at a changeable site.
	yearlySpread = 0.04
)

// An outlook is the distribution of the logarithm of a new year's highest floor.
type outlook struct{ distuv.StudentsT }

// newOutlook takes the logarithms of the recorded years' floors, their standard
// deviation among resampled years, and the days that the store bridges.
func newOutlook(logs []float64, resampled, autonomy, doubt float64) outlook {
	years := float64(len(logs))
	mean, squares := stat.Mean(logs, nil), 0.0
	for _, x := range logs {
		squares += (x - mean) * (x - mean)
	}
	prior := math.Hypot(resampledGain*resampled, leastSpread)
	variance := (priorYears*prior*prior + squares) / (priorYears + years - 1)
	// Where floors change much from year to year, a stand-in for the record errs more too.
	doubt = math.Hypot(doubt, shortRecordDoubt/years) * max(1, math.Sqrt(variance)/yearlySpread)
	storm := stormDoubt / (1 + math.Pow(autonomy/stormDays, 3)) * math.Sqrt(min(1, stormYears/years))
	storm *= min(1, resampled/leastSpread) // none if all days are alike
	deviation := math.Sqrt(variance*(1+1/years+relativeDrift*relativeDrift) + drift*drift + doubt*doubt + storm*storm)
	// The prior is itself a guess from these years, so it counts for half here.
	return outlook{distuv.StudentsT{Mu: mean, Sigma: deviation, Nu: min(mostFreedom, priorYears/2+years-1)}}
}

func (o outlook) floorAt(risk float64) float64 { return math.Exp(o.Quantile(risk)) }

func (o outlook) riskOf(floor float64) float64 {
	if floor <= 0 {
		return 0
	}
	return o.CDF(math.Log(floor))
}

// meanMargin allows for the recorded mean being higher than the site's true one.
// It matters only for a store so large that it evens out whole years.
func meanMargin(years int, terms Terms) float64 {
	deviation := math.Sqrt(yearlySpread*yearlySpread/float64(years) + drift*drift + terms.Doubt*terms.Doubt)
	return math.Exp(deviation * distuv.UnitNormal.Quantile(terms.Risk))
}
