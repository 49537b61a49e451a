package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// A CompareRequest is what a comparison is made from. Only Weather and Hardware,
// with a battery and a largest load, must be set.
type CompareRequest struct {
	Weather  Weather
	Hardware Hardware

	// ScoreFrom is the date of the first scored day; policies learn from the days
	// before it. Zero gives them the first half of the record, in whole years.
	ScoreFrom time.Time
	Initial   float64 // share of the capacity at the start and after each gap; zero for full
	Risk      float64 // the guard's; zero for 5%

	Omega    *float64      // of the astronomical estimator; nil fits it to the first year
	Window   *int          // the finite-horizon scheme's W in weeks; nil for 52 or a tuned one, zero for a static estimate
	Interval time.Duration // its control interval, in whole days; zero for a week

	// TuneRivals fits the published policies' parameters to the training years, as
	// the guard is fitted. The command does so by default.
	TuneRivals bool

	// HoldBack is the share of the store that the finite-horizon scheme, LT-DPM and
	// PreAct do not plan with. Nil fits one for each on the training years.
	HoldBack *float64

	Sweep []time.Duration // further control intervals to score it at

	Policies   []string // those of PolicyNames to run; nil for all
	Contenders []Contender
	Uses       []Use
}

// A Comparison is how policies did on the same days, with the same hardware.
type Comparison struct {
	Site     Site     `json:"site"`
	Hardware Hardware `json:"hardware"`
	Initial  float64  `json:"initial"`
	Trained  *Period  `json:"trained"` // nil if the record has no year to learn from
	Scored   Period   `json:"scored"`

	Omega        *float64 `json:"omega"`        // nil if no estimator rests on the sun's position
	WindowWeeks  int      `json:"window_weeks"` // of fhc-scaled
	IntervalDays int      `json:"interval_days"`
	RivalsTuned  bool     `json:"rivals_tuned"` // else they have their published settings

	// HindsightMW is the largest constant load that the scored days carry. Some
	// policy that knew the weather could hold it, so with the bound it brackets
	// the true optimum.
	HindsightMW float64 `json:"hindsight_constant_mw"`

	GuardFloorMW *float64 `json:"guard_floor_mw"` // what the guard promised from the training years; nil if it did not run

	Scores  []Score      `json:"-"` // the bound first
	Skipped []Skipped    `json:"skipped"`
	Sweep   []SweepPoint `json:"sweep"`

	Estimator *astro.Estimator `json:"-"` // the scaled one; nil if there was nothing to fit it to
	Notices   []notice.Notice  `json:"-"`
	Warnings  []string         `json:"-"` // the messages of Notices
}

// Compare trains each policy on the early part of the weather and scores it on
// the rest, beside the clairvoyant bound for those same days.
//
// With no year to learn from, the policies that need one are skipped, or, if Omega
// is given, trained on synthetic years. No policy ever sees a scored day in advance.
func Compare(ctx context.Context, request CompareRequest) (*Comparison, error) {
	c, err := newComparer(request)
	if err != nil {
		return nil, err
	}
	entries, err := c.entries()
	if err != nil {
		return nil, err
	}
	ranked := len(entries)
	for _, interval := range request.Sweep {
		entries = append(entries, c.rivals.FiniteHorizon(interval))
	}
	bound, err := c.course.Bound()
	if err != nil {
		return nil, err
	}
	results, err := c.course.Score(ctx, entries)
	if err != nil {
		return nil, err
	}
	best, err := Metrics{MinMW: bound.MinMW, MeanMW: bound.MeanMW, Utility: bound.Utility, SpilledWh: bound.SpilledWh}.against(bound)
	if err != nil {
		return nil, err
	}
	c.Scores = []Score{{Name: Clairvoyant, Metrics: best, Days: bound.Days}}
	for i, r := range results {
		if err := c.add(entries[i], r, bound, i < ranked); err != nil {
			return nil, fmt.Errorf("%s: %w", entries[i].Name, err)
		}
	}
	c.Notices = c.warnings()
	c.Warnings = notice.Messages(c.Notices)
	return &c.Comparison, nil
}

// add enters a result among the ranked policies, or else in the sweep.
func (c *comparer) add(e compare.Entry, r compare.Result, bound compare.Bound, ranked bool) error {
	if r.Skipped != nil {
		if ranked {
			c.Skipped = append(c.Skipped, Skipped{e.Name, r.Skipped.Error()})
		}
		if ranked && errors.Is(r.Skipped, compare.ErrUntrained) {
			c.untrained = append(c.untrained, e.Name)
		}
		return nil
	}
	metrics, err := metricsOf(r.Days).against(bound)
	if !ranked {
		c.Sweep = append(c.Sweep, SweepPoint{int(e.Interval / oneDay), metrics, *r.HeldBack})
		return err
	}
	c.Scores = append(c.Scores, Score{Name: e.Name, Metrics: metrics, HeldBack: r.HeldBack, Settings: r.Settings, Days: r.Days})
	if e.Name == compare.FHCScaled {
		c.WindowWeeks = int(r.Settings[compare.Window])
	}
	return err
}

// A comparer is a comparison on its way from a request.
type comparer struct {
	Comparison
	request CompareRequest
	course  compare.Course
	rivals  compare.Rivals
	offered node.Harvest // on the scored days, whether the node could take it or not
	teacher Weather      // the training years, real or synthetic; without a Record if there are none
	past    node.Harvest // their usable harvest

	untrained []string // the policies that were skipped for lack of such years
}

func newComparer(request CompareRequest) (*comparer, error) {
	if err := request.Validate(); err != nil {
		return nil, err
	}
	whole, exposure, err := request.Weather.harvest(request.Hardware)
	if err != nil {
		return nil, err
	}
	split, err := compare.SplitAt(whole, request.ScoreFrom)
	if err != nil {
		return nil, err
	}
	n, initial, interval := request.Hardware.Node(), cmp.Or(request.Initial, 1), cmp.Or(request.Interval, 7*oneDay)
	c := &comparer{
		request: request, offered: split.Scored,
		course: compare.Course{Node: n, Initial: initial,
			Settling: n.Store.UsableHarvest(split.Settling, n.Load.Max), Scored: n.Store.UsableHarvest(split.Scored, n.Load.Max)},
		rivals: compare.Rivals{Node: n, Initial: initial, Tune: request.TuneRivals, Interval: interval,
			Window: request.Window, HoldBack: request.HoldBack, TableUnit: tableUnitFor(n.Load)},
		Comparison: Comparison{Site: request.Weather.site(request.Hardware.Harvester.Panel, exposure), Hardware: request.Hardware,
			Initial: initial, Scored: periodOf(split.Scored),
			WindowWeeks: *cmp.Or(request.Window, new(compare.PublishedWindow)), IntervalDays: int(interval / oneDay), Skipped: []Skipped{}, Sweep: []SweepPoint{}},
	}
	hindsight, err := compare.ConstantLoad(c.course.Scored, n, initial)
	if err != nil {
		return nil, err
	}
	c.HindsightMW = compare.TenDigits(hindsight * 1000)
	return c, c.train(split)
}

// train finds what the policies may learn from, and fits the estimator to it.
func (c *comparer) train(split compare.Split) (err error) {
	r := c.request
	switch place := r.Weather.Record.Position; {
	case r.Omega != nil && !c.astronomical():
		return notice.New(notice.Invalid, "omega", "omega needs a record of sunlight on the ground and the site's position; leave it out")
	case split.Trained.Stretches != nil:
		c.teacher, c.Trained = r.Weather, new(periodOf(split.Trained))
		c.teacher.Record = compare.RecordBefore(r.Weather.Record, split.Scored.Stretches[0].Start)
	case r.Omega != nil:
		if c.teacher, err = FromOmega(place.Latitude, &place.Longitude, *r.Omega, 1); err != nil {
			return err
		}
	default:
		c.past.Step = time.Hour
		return nil
	}
	c.teacher = c.teacher.Remembering()
	past, _, err := c.teacher.harvest(r.Hardware)
	if err != nil {
		return err
	}
	if c.past = c.course.Node.Store.UsableHarvest(past, r.Hardware.Load.Max); c.past.MeanPower() == 0 {
		return fmt.Errorf("before %s, %w", c.Scored.From, horizon.ErrNoHarvest)
	}
	estimator, err := c.teacher.estimator(r.Hardware, c.past, r.Omega)
	if c.Estimator = &estimator; c.astronomical() {
		c.Omega = new(compare.TenDigits(estimator.Omega))
	}
	c.rivals.Training, c.RivalsTuned = compare.NewTraining(c.course.Node, c.past, c.course.Settling, estimator), r.TuneRivals
	return err
}

// astronomical reports whether the sun's path can give an estimate of the harvest.
func (c *comparer) astronomical() bool {
	return c.Site.Kind == trace.Irradiation && c.Site.Latitude != nil
}

// Validate reports the first setting that is out of range, whatever the weather.
func (r CompareRequest) Validate() error {
	const longestWindow, mostEntries = 520, 64
	if err := errors.Join(r.Hardware.Validate(), horizon.Terms{Risk: r.Risk, Initial: r.Initial}.Validate()); err != nil {
		return err
	}
	unfit := func(d time.Duration) bool { return d <= 0 || d > astro.DaysInYear*oneDay || d%oneDay != 0 }
	switch {
	case r.Hardware.Node().Store.Aged() == 0 || r.Hardware.Load.Max == 0:
		return notice.New(notice.Invalid, "battery", "a comparison needs a battery and a largest load above zero")
	case (r.Interval != 0 && unfit(r.Interval)) || slices.ContainsFunc(r.Sweep, unfit):
		return notice.New(notice.Invalid, "interval", "a control interval must be 1 to 365 whole days")
	case len(r.Sweep) > mostEntries || len(r.Uses) > mostEntries:
		return notice.New(notice.Invalid, "intervals",
			"the limit is %[1]d control intervals and %[1]d uses; compare the rest in another run", mostEntries)
	case r.Window != nil && (*r.Window < 0 || *r.Window > longestWindow):
		return notice.New(notice.Invalid, "window", "the window must be from 0 to %d weeks", longestWindow)
	case r.HoldBack != nil && !(*r.HoldBack >= 0 && *r.HoldBack < 1):
		return notice.New(notice.Invalid, "hold-back", "the share of the store to hold back must be from 0%% to under 100%%")
	case r.Omega != nil && !(*r.Omega >= 0 && *r.Omega < 1):
		return notice.New(notice.Invalid, "omega", "omega must be from 0 to under 1")
	}
	return r.validateNames()
}
