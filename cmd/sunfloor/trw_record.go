package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots"
	"github.com/sunfloor/sunfloor/trw"
)

// trwRecordFlags are those that make sense only with weather.
func trwRecordFlags() []option {
	return []option{
		powerFlag("load", "", "the node's mean draw, such as 40mW or 1.2Wh/d (default: the optimal load for --battery)"),
		choiceFlag("fit", string(trw.Counted), "how the trinomial walk follows from the surplus", string(trw.Counted), string(trw.Matched)),
		energyFlag("dull", "", "harvest under which a day is dull (default: a day's load)"),
		countFlag("lags", "20", "lags of the dull days' autocorrelation"),
		countFlag("seed", "1", "seed of the generated traces"),
		csvFlag("the real and the generated charge"),
		plotFlag("days lost against the battery"),
		figureFlag("plot-dull", "the dull days' autocorrelation and bursts"),
		figureFlag("plot-traces", "the generated traces and their errors"),
		figureFlag("plot-optimum", "pi_opt against load and battery"),
	}
}

// A trwRun is the trw command's work on one record. Energies are in Wh, and the
// load is a day's.
type trwRun struct {
	*invocation
	days                         []trw.Day
	dates                        []time.Time
	load, capacity, step, target float64
	method                       trw.Method

	result     trwRecordResult
	dullness   trw.Dullness
	validation trw.Validation
}

func runTRWOnRecord(in *invocation) error {
	if !in.given("load") && !in.given("battery") {
		return in.usageError("give --load, --battery or both")
	}
	for _, name := range []string{"csv", "plot-traces", "plot-optimum"} {
		if in.given(name) && !in.given("battery") {
			return in.usageError("--" + name + " needs --battery")
		}
	}
	r := &trwRun{
		invocation: in, load: 24 * in.number("load"), capacity: in.number("battery"),
		step: in.number("delta"), target: in.number("target"), method: trw.Method(in.text("fit")),
	}
	for _, stage := range []func() error{r.readDays, r.findOptimum, r.fitWalks, r.size, r.judgeBattery, r.findDullDays, r.validate, r.writeFiles} {
		if err := stage(); err != nil {
			return err
		}
	}
	if err := in.print(&r.result); err != nil {
		return err
	}
	if in.given("load") && r.result.Sizes == nil {
		return unmet(fmt.Errorf("no battery sustains a load of %s a day on a mean harvest of %s; lower --load or enlarge the panel",
			quantity.WattHours(r.load), quantity.WattHours(r.result.MeanHarvest)))
	}
	return nil
}

// readDays totals the harvest of each whole calendar day.
func (r *trwRun) readDays() error {
	const day = 24 * time.Hour
	record, err := r.readWeather(r.files)
	if err != nil {
		return err
	}
	if record.Step > day {
		return fmt.Errorf("%s: the walk needs each day's harvest, but the samples are %s apart; use daily or finer weather", r.files[0], quantity.Span(record.Step))
	}
	step := record.Step
	if day%step != 0 {
		step = time.Hour
	}
	harvest, err := r.harvest(record, step)
	if err != nil {
		return err
	}
	for _, s := range harvest.Stretches {
		for _, span := range s.Days(step) {
			if span.To-span.From < int(day/step) {
				continue
			}
			d := trw.Day{YearDay: span.Date.YearDay()}
			for _, energy := range s.Energy[span.From:span.To] {
				d.Harvest += energy
			}
			r.days, r.dates = append(r.days, d), append(r.dates, span.Date)
			r.result.MeanHarvest += d.Harvest
		}
	}
	if len(r.days) < 2 {
		return fmt.Errorf("%s: the walk needs at least 2 whole days, and the record has %d", r.files[0], len(r.days))
	}
	r.result.panel = r.harvester(record).Panel
	const fewYears = 5
	if record.Typical {
		r.warn("a typical year has no bad winter, so these batteries are too small for real ones")
	} else if len(r.days) < fewYears*365 {
		r.warn(fmt.Sprintf("the record has only %d days; under %d years it is unlikely to hold a bad winter", len(r.days), fewYears))
	}
	r.result.Days, r.result.MeanHarvest = len(r.days), r.result.MeanHarvest/float64(len(r.days))
	return nil
}

func (r *trwRun) findOptimum() error {
	if r.capacity == 0 {
		return nil
	}
	optimum := func(method trw.Method, step float64) (*trwOptimum, error) {
		best, err := trw.OptimalLoad(r.days, r.capacity, method, step)
		if err != nil {
			return nil, err
		}
		lost, err := trw.Replay(r.days, best.Load, r.capacity)
		return &trwOptimum{best.Load, best.Between, lost}, err
	}
	trinomial, err := optimum(r.method, r.step)
	if err != nil && r.load == 0 {
		return fmt.Errorf("there is no optimal load: %w; give --load, or change --battery or --delta", err)
	}
	r.result.Optimum = trinomial
	r.result.Binomial.Optimum, _ = optimum(trw.Binomial, 0) // null says that there is none
	if r.load == 0 {
		r.load = trinomial.Load
	}
	return nil
}

func (r *trwRun) fitWalks() error {
	trinomial, err := trw.Fit(r.days, r.load, r.method, r.step)
	if err != nil {
		return fmt.Errorf("%s (energies in Wh): %w", r.files[0], err)
	}
	binomial, err := trw.Fit(r.days, r.load, trw.Binomial, 0)
	if err != nil {
		return err
	}
	res := &r.result
	res.Load, res.Battery, res.Target, res.Fit = r.load, r.capacity, r.target, r.method
	res.SurplusMean, res.SurplusDeviation = trinomial.Mean, trinomial.Deviation
	if res.trwWalk, err = solveWalk(trinomial, r.walkStates(trinomial), r.target); err != nil {
		return err
	}
	res.Binomial.trwWalk, err = solveWalk(binomial, r.walkStates(binomial), r.target)
	return err
}

func (r *trwRun) size() error {
	if !r.given("load") {
		return nil
	}
	sizes, err := trw.Size(r.days, r.load, r.target)
	if errors.Is(err, trw.ErrUnreachable) {
		return nil
	} else if err != nil {
		return err
	}
	// The trinomial row is that of the walk printed above it, whatever --fit and --delta say.
	sizes.Trinomial = trw.Sizing{Err: trw.ErrUnreachable}
	if need := r.result.ForLost; need != nil {
		sizes.Trinomial.Capacity = need.Battery
		sizes.Trinomial.RecordLost, sizes.Trinomial.Err = trw.Replay(r.days, r.load, need.Battery)
	}
	names := []string{"record", "seasonal", "trinomial", "binomial"}
	for i, s := range []trw.Sizing{sizes.Record, sizes.Seasonal, sizes.Trinomial, sizes.Binomial} {
		if s.Err != nil {
			r.warn(fmt.Sprintf("no %s battery: %v", names[i], s.Err))
			continue
		}
		r.result.Sizes = append(r.result.Sizes, trwSize{names[i], s.Capacity, s.RecordLost})
		if s.RecordLost > 2*r.target {
			r.warn(fmt.Sprintf("the %s model is unsafe here: its %s loses %s of the record's days, not %s; the record needs %s", names[i],
				quantity.Up(s.Capacity, "Wh"), quantity.Percent(s.RecordLost), quantity.Percent(r.target), quantity.Up(sizes.Record.Capacity, "Wh")))
		}
	}
	return nil
}

func (r *trwRun) judgeBattery() error {
	if r.capacity == 0 {
		return nil
	}
	lost, err := trw.Replay(r.days, r.load, r.capacity)
	if err != nil {
		return err
	}
	r.result.RecordLost = &lost
	chain, err := trw.FitChain(r.days)
	if err == nil {
		var steady float64
		if steady, err = chain.Lost(r.load, r.capacity); err == nil {
			r.result.SeasonalLost = &steady
			return nil
		}
	}
	r.warn("no seasonal steady state: " + err.Error())
	return nil
}

func (r *trwRun) findDullDays() (err error) {
	threshold := r.load
	if r.given("dull") {
		threshold = r.number("dull")
	}
	r.dullness, err = trw.Dull(r.days, threshold, r.count("lags"))
	d := r.dullness
	r.result.Dull = trwDull{d.Threshold, d.Share, d.MeanBurst, len(d.Bursts), append([]int{}, d.Bursts...), append([]float64{}, d.Autocorrelation...)}
	return err
}

func (r *trwRun) validate() (err error) {
	if r.capacity == 0 {
		return nil
	}
	r.validation, err = trw.Validate(r.days, r.load, r.capacity, r.method, r.step, uint64(r.count("seed")))
	if err != nil && !r.given("csv") && !r.given("plot-traces") {
		r.warn("no generated traces: " + err.Error())
		return nil
	}
	for _, t := range r.validation.Traces {
		r.result.Traces = append(r.result.Traces, trwTrace{t.Name, t.MSE, t.Information})
	}
	return err
}

func (r *trwRun) writeFiles() error {
	v := r.validation
	header := []string{"date", "real"}
	for _, t := range v.Traces {
		header = append(header, t.Name)
	}
	rows := func(yield func([]string) bool) {
		for i, charge := range v.Real {
			row := []string{r.dates[v.Start+i].Format(time.DateOnly), csvNumber(charge)}
			for _, t := range v.Traces {
				row = append(row, csvNumber(t.Charge[i]))
			}
			if !yield(row) {
				return
			}
		}
	}
	return r.write(
		csvFile(r.text("csv"), header, rows),
		plotFile(r.text("plot"), func() plots.Figure { return plots.WalkLosses(r.days, r.load, r.target) }),
		plotFile(r.text("plot-dull"), func() plots.Figure { return plots.DullDays(r.dullness) }),
		plotFile(r.text("plot-traces"), func() plots.Figure { return plots.WalkTraces(v) }),
		plotFile(r.text("plot-optimum"), func() plots.Figure { return plots.WalkOptimum(r.days, r.capacity, r.method, r.step) }),
	)
}
