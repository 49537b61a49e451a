package autonomy

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Model predicts the days of autonomy T that a new year will need: its largest
// need over the daily drain. From n recorded years it is
//
//	T = max(largest recorded T, mean + t·√(s²·(1 + 1/n) + storm²))
//	s² = (sum of squares about the mean + w·prior²) / (n − 1 + w)
//	prior² = Spread² · (mean − night) + (mean if Winter degrees colder − mean)²
//	storm = min(Storm, ⅔·(mean − night))
//
// where t is the quantile of the risk under Student's t. The prior stands in for
// the scatter that a short record cannot show; its first part is that of a random walk,
// and its weight w falls from 1 for one year to 0 for twelve. The storm is a rare spell
// that even a long record may lack, and matters to small stores. The floor that fits T
// is then lowered by the factor exp(−t·Drift).
type Model struct {
	Spread float64 // of T between years, for each root of a day
	Storm  float64 // days by which a short dark spell may outlast the recorded ones
	Winter float64 // degrees by which a whole winter may differ from a few recorded ones
	Drift  float64 // relative standard deviation of the floor from one decade to the next
	Tail   float64 // Student's degrees of freedom; few, since dark years are more common than a normal curve says
}

// Fitted is the model of every plan. Only floorstudy, which fits it, assigns to it.
var Fitted = Model{Spread: 2, Storm: 2, Winter: 4, Drift: 0.001, Tail: 16}

const (
	// night is the days of autonomy that even the steadiest weather needs.
	night = 0.5
	// From longRecord years on the prior has no weight.
	longRecord = 12
)

// An Outlook is a model at a stated risk.
type Outlook struct {
	Model
	t             float64
	standardError float64
}

// At returns the outlook for a risk of at most a half. standardError is how far the record
// may be from the site's real weather, as a relative standard deviation of the floor.
func (m Model) At(risk, standardError float64) Outlook {
	return Outlook{m, max(0, -distuv.StudentsT{Sigma: 1, Nu: m.Tail}.Quantile(risk)), standardError}
}

// Margin is the factor by which a floor is lowered for drift and the standard error.
func (o Outlook) Margin() float64 { return math.Exp(-o.t * math.Hypot(o.Drift, o.standardError)) }

// Evidence is what a prediction rests on, in days of autonomy.
type evidence struct {
	years  []float64
	colder float64 // their mean in colder winters; zero if not worked out
}

// distribution returns the location and the scale of a new year's T. Without the
// years' own scatter, neither falls as their needs rise.
func (m Model) distribution(e evidence, blackout int, scatter bool) (mean, scale float64) {
	n, mean := float64(len(e.years)), stat.Mean(e.years, nil)
	dark := max(0, mean-night-float64(blackout)) // the days of a blackout are stated, and do not vary
	weight := max(0, (longRecord-n)/(longRecord-1))
	squares, storm := weight*m.Spread*m.Spread*dark, min(m.Storm, dark*2/3)
	if scatter {
		squares += weight * math.Pow(max(0, e.colder-mean), 2)
		for _, days := range e.years {
			squares += (days - mean) * (days - mean)
		}
	}
	return mean, math.Sqrt(squares/(n-1+weight)*(1+1/n) + storm*storm)
}

// predict returns T.
func (o Outlook) predict(e evidence, blackout int) float64 {
	mean, scale := o.distribution(e, blackout, true)
	return max(slices.Max(e.years), mean+o.t*scale)
}

// atLeast returns what no prediction for a larger drain is under.
func (o Outlook) atLeast(e evidence, blackout int) float64 {
	mean, scale := o.distribution(e, blackout, false)
	return max(slices.Max(e.years), mean+o.t*scale)
}

// Overshoot returns by how much the need is over the room in the middle one of the years in which it is.
func (r *Record) Overshoot(c Conditions, m Model, duty Duty) float64 {
	key := sampleKey{Conditions: c, drain: duty.total()}
	e, daily := evidence{years: r.sampleOf(key).largest}, duty.total()*oneDay.Hours()
	if colder := r.colderBy(m.Winter); colder != nil {
		e.colder = stat.Mean(colder.sampleOf(key).largest, nil)
	}
	mean, scale := m.distribution(e, c.Blackout, true)
	if scale == 0 {
		return 0
	}
	// Further out than this, the tail of the distribution is guesswork.
	const furthest = 4
	t := distuv.StudentsT{Sigma: 1, Nu: m.Tail}
	edge := min(furthest, (duty.Room/daily-mean)/scale)
	return (-t.Quantile(t.CDF(-edge)/2) - edge) * scale * daily
}

// MeanMargin allows for the recorded mean harvest being above the site's true one.
// It matters only for a store so large that it evens out whole years.
func (r *Record) MeanMargin(o Outlook) float64 {
	totals, recorded := make([]float64, len(r.years)), r.energy.Sum()
	for year, start := range r.years {
		for i := start; i < min(len(r.days), start+yearLength); i++ {
			totals[year] += r.days[i].energy * r.days[i].dimming / recorded
		}
	}
	n, mean := float64(len(totals)), stat.Mean(totals, nil)
	const changeableSite = 0.04 // by how much its years' totals differ; it too counts as one more year
	squares := changeableSite * changeableSite
	for _, total := range totals {
		squares += (total - mean) * (total - mean)
	}
	return min(1, mean) * math.Exp(-o.t*math.Sqrt(squares)/n)
}

// colderBy returns the record in colder winters, or nil where that would change nothing.
func (r *Record) colderBy(degrees float64) *Record {
	limit := r.store.ChargeAbove
	if len(r.years) >= longRecord || limit == nil || degrees == 0 || r.lowest-degrees >= *limit {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.colder[degrees] == nil {
		// Temperatures decide nothing that can make a layout fail.
		r.colder[degrees], _ = lay(r.harvest, r.store, degrees)
	}
	return r.colder[degrees]
}
