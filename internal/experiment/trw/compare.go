// Package trw computes what the trw command prints: how far the Markov models
// can be trusted on one record.
//
// It fits the trinomial and the binomial walk and the seasonal chain to the same
// days, and puts each model's answer beside a replay of the record. Energies are
// in Wh, and a load is a day's. Open compare.go first; report.go has the result,
// walk.go solves one walk, and days.go turns a harvest into days.
package trw

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trw"
)

// MostLags is ten years. The work grows with lags times days.
const MostLags = 3660

// A Request says what to find out about a record. It needs a load, a battery or both.
type Request struct {
	Record
	Name    string  // of the record, for errors
	Load    float64 // zero for the battery's optimal load
	Battery float64 // zero for none
	States  float64 // of both walks, where there is no battery; zero for none
	Target  float64 // share of days

	Fit   trw.Method // of the trinomial walk
	Delta float64    // its step; zero for the method's default

	Dull float64 // the harvest under which a day is dull; zero for the load
	Lags int

	Seed       uint64
	NeedTraces bool // makes it an error, and not a warning, that none can be generated
}

type comparison struct {
	Request
	report *Report
}

// Compare runs every model that the request allows. Even with an error, the
// report holds the warnings so far.
func Compare(r Request) (*Report, error) {
	c := comparison{r, &Report{Days: len(r.Days), MeanHarvest: r.Mean(), Load: r.Load, Battery: r.Battery, Target: r.Target, Fit: r.Fit}}
	for _, stage := range []func() error{c.findOptimum, c.fitWalks, c.size, c.judgeBattery, c.findDullDays, c.generateTraces} {
		if err := stage(); err != nil {
			return c.report, err
		}
	}
	return c.report, nil
}

func (c comparison) warn(kind notice.Kind, setting, format string, args ...any) {
	c.report.Warnings = append(c.report.Warnings, notice.New(kind, setting, format, args...))
}

func (c comparison) optimum(method trw.Method, step float64) (*Optimum, error) {
	best, err := trw.OptimalLoad(c.Days, c.Battery, method, step)
	if err != nil {
		return nil, err
	}
	lost, err := trw.Replay(c.Days, best.Load, c.Battery)
	return &Optimum{best.Load, best.Between, lost}, err
}

func (c comparison) findOptimum() error {
	if c.Battery == 0 {
		return nil
	}
	trinomial, err := c.optimum(c.Fit, c.Delta)
	if err != nil && c.Load == 0 {
		return fmt.Errorf("there is no optimal load: %w; give --load, or change --battery or --delta", err)
	}
	c.report.Optimum = trinomial
	c.report.Binomial.Optimum, _ = c.optimum(trw.Binomial, 0) // null says that there is none
	if c.Load == 0 {
		c.report.Load = trinomial.Load
	}
	return nil
}

func (c comparison) fitWalks() error {
	r := c.report
	trinomial, err := trw.Fit(c.Days, r.Load, c.Fit, c.Delta)
	if err != nil {
		return fmt.Errorf("%s (energies in Wh): %w", c.Name, err)
	}
	binomial, err := trw.Fit(c.Days, r.Load, trw.Binomial, 0)
	if err != nil {
		return err
	}
	r.SurplusMean, r.SurplusDeviation = trinomial.Mean, trinomial.Deviation
	solve := func(m trw.Model) (Walk, error) {
		states, warnings := States(m, c.Battery, c.States)
		c.report.Warnings = append(c.report.Warnings, warnings...)
		return Solve(m, states, c.Target)
	}
	if r.Walk, err = solve(trinomial); err != nil {
		return err
	}
	r.Binomial.Walk, err = solve(binomial)
	return err
}

// unsafeExcess is how many times the target a model's battery may lose unremarked.
const unsafeExcess = 2

func (c comparison) size() error {
	if c.Load == 0 {
		return nil
	}
	sizes, err := trw.Size(c.Days, c.Load, c.Target)
	if errors.Is(err, trw.ErrUnreachable) {
		return nil
	} else if err != nil {
		return err
	}
	// The trinomial battery is that of the reported walk, whatever its fit and step.
	sizes.Trinomial = trw.Sizing{Err: trw.ErrUnreachable}
	if need := c.report.ForLost; need != nil {
		sizes.Trinomial.Capacity = need.Battery
		sizes.Trinomial.RecordLost, sizes.Trinomial.Err = trw.Replay(c.Days, c.Load, need.Battery)
	}
	names := []string{"record", "seasonal", "trinomial", "binomial"}
	for i, s := range []trw.Sizing{sizes.Record, sizes.Seasonal, sizes.Trinomial, sizes.Binomial} {
		if s.Err != nil {
			c.warn(notice.Doubtful, "", "no %s battery: %v", names[i], s.Err)
			continue
		}
		c.report.Sizes = append(c.report.Sizes, Size{names[i], s.Capacity, s.RecordLost})
		if s.RecordLost > unsafeExcess*c.Target {
			c.warn(notice.Doubtful, "", "the %s model is unsafe here: its %s loses %s of the record's days, not %s; the record needs %s",
				names[i], quantity.Up(s.Capacity, "Wh"), quantity.Percent(s.RecordLost), quantity.Percent(c.Target),
				quantity.Up(sizes.Record.Capacity, "Wh"))
		}
	}
	return nil
}

func (c comparison) judgeBattery() error {
	if c.Battery == 0 {
		return nil
	}
	lost, err := trw.Replay(c.Days, c.report.Load, c.Battery)
	if err != nil {
		return err
	}
	c.report.RecordLost = &lost
	chain, err := trw.FitChain(c.Days)
	if err == nil {
		var steady float64
		if steady, err = chain.Lost(c.report.Load, c.Battery); err == nil {
			c.report.SeasonalLost = &steady
			return nil
		}
	}
	c.warn(notice.Doubtful, "", "no seasonal steady state: %v", err)
	return nil
}

func (c comparison) findDullDays() error {
	d, err := trw.Dull(c.Days, cmp.Or(c.Dull, c.report.Load), c.Lags)
	c.report.Dullness = d
	c.report.Dull = Dull{d.Threshold, d.Share, d.MeanBurst, len(d.Bursts), append([]int{}, d.Bursts...), append([]float64{}, d.Autocorrelation...)}
	return err
}

func (c comparison) generateTraces() (err error) {
	if c.Battery == 0 {
		return nil
	}
	r := c.report
	r.Validation, err = trw.Validate(c.Days, r.Load, c.Battery, c.Fit, c.Delta, c.Seed)
	if err != nil && !c.NeedTraces {
		c.warn(notice.Doubtful, "", "no generated traces: %v", err)
		return nil
	}
	for _, t := range r.Validation.Traces {
		r.Traces = append(r.Traces, Trace{t.Name, t.MSE, t.Information})
	}
	return err
}
