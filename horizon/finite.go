package horizon

import (
	"errors"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/polygon"
)

// FiniteHorizon is Algorithm 3 of Buchli, Kumar and Thiele. Each time it is asked
// it spends the first step of the taut string through the estimate of the coming
// year. If no step's harvest is under the estimate, it never spends less than the
// optimal periodic schedule does (Theorem 3). Unlike the paper it indexes the
// estimate by day of the year, since 52 weeks are not a year.
type FiniteHorizon struct {
	tube
	plain, scaled astro.Year // the estimate without and with g(t)
	unseen        node.State // the time and harvest that do not yet make whole days
	alpha         float64
	correction    *astro.Correction // nil for a static estimate
	schedule      polygon.Schedule
}

// NewFiniteHorizon returns the controller for an estimator of the panel's daily
// output. It is to be asked every interval, a whole number of days. With a window
// of some weeks it multiplies the estimate by the paper's alpha: the harvest seen
// in them over the plain estimate, since the scaled one would undo g(t). With a
// window of zero the estimate is static.
func NewFiniteHorizon(estimator astro.Estimator, store node.Store, interval time.Duration, window int) (*FiniteHorizon, error) {
	if err := (node.Node{Store: store}).Validate(); err != nil {
		return nil, err
	}
	if interval < oneDay || interval > yearLength*oneDay || interval%oneDay != 0 || window < 0 {
		return nil, errors.New("the finite-horizon scheme needs a control interval of 1 to 365 whole days and a window that is not negative")
	}
	f := &FiniteHorizon{scaled: estimator.Estimate()}
	estimator.Scaling = nil
	f.plain = estimator.Estimate()
	f.store, f.stepDays, f.upper = store, int(interval/oneDay), everyDay(store.Aged())
	if window > 0 {
		f.correction = astro.NewCorrection(window)
	}
	return f, f.rescale(1)
}

func (f *FiniteHorizon) rescale(alpha float64) error {
	f.alpha = alpha
	for season, energy := range f.scaled {
		f.inflow[season] = f.store.Stored(alpha * energy)
	}
	return f.solvePeriodic()
}

// Budget makes the controller a node.Policy. It returns NaN, which stops a
// simulation, for a state that no store can be in.
func (f *FiniteHorizon) Budget(s node.State) float64 {
	season := astro.DayIndex(s.Day)
	if f.correction != nil {
		f.observe(s)
		if alpha := f.correction.Alpha(); alpha != f.alpha && f.rescale(alpha) != nil {
			return math.NaN()
		}
	}
	problem := f.yearFrom(season)
	problem.Initial = s.Charge
	if f.solver.Solve(&f.schedule, problem) != nil {
		return math.NaN()
	}
	return max(0, f.watts(f.schedule.Use[0]))
}

// observe passes whole days on to alpha. A call after a restart can fall at any hour.
func (f *FiniteHorizon) observe(s node.State) {
	f.unseen.Elapsed, f.unseen.Harvested = f.unseen.Elapsed+s.Elapsed, f.unseen.Harvested+s.Harvested
	if s.Elapsed > 0 && f.unseen.Elapsed%oneDay != 0 {
		return
	}
	days := int(f.unseen.Elapsed / oneDay)
	for back := days; back > 0 && s.Elapsed > 0; back-- {
		f.correction.Add(f.unseen.Harvested/float64(days), f.plain.At(astro.DayIndex(s.Day)-back))
	}
	f.unseen = node.State{}
}

// Explicit returns what the controller would spend now on any day at any charge:
// the paper's F(t, b), ready for lut.Fit.
func (f *FiniteHorizon) Explicit() (lut.Policy, error) {
	if f.store.Aged() == 0 {
		return nil, errors.New("a table needs a capacity above zero")
	}
	c, err := f.curves()
	return func(day int, charge float64) float64 { return c.watts(astro.DayIndex(day), charge) }, err
}

// CautiousHorizon is History.CautiousHorizon for a harvest that is asked about only once.
func CautiousHorizon(harvest node.Harvest, n node.Node, terms Terms, estimator astro.Estimator, holdBack float64) (lut.Policy, error) {
	h, err := NewHistory(harvest, n, terms)
	if err != nil {
		return nil, err
	}
	return h.CautiousHorizon(estimator, holdBack)
}

// CautiousHorizon returns Algorithm 3 in daily steps, made fit for firmware. As
// the paper allows, it plans on a smaller store, which leaves out a day's use,
// what the cold and the gauge can hide, and the share holdBack of the rest. Beyond
// the paper, an estimate that fails slows the node down like a Guard, and neither starves nor kills it.
func (h *History) CautiousHorizon(estimator astro.Estimator, holdBack float64) (lut.Policy, error) {
	if h.terms.NoClock {
		return nil, notice.New(notice.Invalid, "clock",
			"the finite-horizon scheme needs to know the day; use the guard for a node without a clock")
	}
	n := h.node
	f, err := NewFiniteHorizon(estimator, n.Store, oneDay, 0)
	if err != nil {
		return nil, err
	}
	if n.Store.Aged() == 0 || !(holdBack >= 0 && holdBack < 1) {
		return nil, errors.New("a table needs a capacity above zero, not all of it held back")
	}
	// An estimate has no dull days, so on a small store its least use asks for a ramp that does not fit.
	least := n.Load.Clamp(min(h.RecordFloor(), f.watts(slices.Min(f.periodic.Use))))
	lowest := h.record.Lowest() // the scheme has no reserve to keep it from the ramp
	r := h.rampFor(least, autonomy.Chill{Night: lowest, Snap: lowest, Lowest: lowest})
	_, kept := n.Store.Reads(min(1, n.Store.MostCharge(r.top)))
	kept = min(1, kept)
	f.lower = everyDay((kept + holdBack*(1-kept)) * n.Store.Aged())
	explicit, err := f.Explicit()
	if err != nil {
		return nil, err
	}
	least = min(least, f.watts(slices.Min(f.periodic.Use)))
	slope, ceiling := h.spendingSlope(), usefulLoad(n, &h.record.Inflow)
	return func(day int, reading float64) float64 {
		return min(max(explicit(day, reading), least*r.allows(reading)), max(least*r.allows(reading), (n.Store.LeastCharge(reading)-n.Store.LeastCharge(r.bottom))*slope), ceiling)
	}, nil
}
