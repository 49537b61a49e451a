package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/plan"
)

// A row is one way to make a plan.
type row struct {
	hardware, plan string // in words
	design
	method   method
	years    int  // planned on runs of so many years; zero for a half of the record
	reversed bool // planned on the second half
}

func (r row) name() string { return r.hardware + ": " + r.plan }

// The hardware whose risk is plotted, and the risks.
const (
	ideal20 = "ideal, 20 days"
	ideal5  = "ideal, 5 days"
	liIon   = "Li-ion, 10 days"
)

var plottedRisks = []float64{0.01, 0.05, 0.1, 0.2}

func atRisk(risk float64) string { return fmt.Sprintf("risk %g%%", risk*100) }

func allRows() []row {
	var rows []row
	for _, base := range []row{{hardware: ideal20, design: design{days: 20}}, {hardware: ideal5, design: design{days: 5}},
		{hardware: liIon, design: design{days: 10, chemistry: "li-ion"}}} {
		add := func(plan string, method method, change func(*row)) {
			r := base
			r.plan, r.method = plan, method
			change(&r)
			rows = append(rows, r)
		}
		for _, risk := range plottedRisks {
			add(atRisk(risk), guard, func(r *row) { r.terms.Risk = risk })
		}
		add("halves swapped", guard, func(r *row) { r.reversed = true })
		add("no clock", guard, func(r *row) { r.terms.NoClock = true })
		add("from three years", guard, func(r *row) { r.years = 3 })
		add("from one year", guard, func(r *row) { r.years = 1 })
		add("from a typical year", from(typicalYear), func(*row) {})
		add("from monthly means", from(monthlyWeather), func(r *row) { r.noCold = true })
		add("from Omega", from(omegaWeather), func(r *row) { r.noCold = true })
	}
	hourly := horizon.Terms{Interval: time.Hour}
	return append(rows,
		row{hardware: "ideal, 60 days", plan: atRisk(0.05), design: design{days: 60}, method: guard},
		row{hardware: "ideal, 2 days", plan: atRisk(0.05), design: design{days: 2}, method: guard},
		row{hardware: "ideal, 1 day", plan: "asked hourly", design: design{days: 1, terms: hourly}, method: guard},
		row{hardware: "supercapacitor, 0.3 days", plan: "asked hourly", design: design{days: 0.3, chemistry: "supercap", terms: hourly}, method: guard},
		row{hardware: ideal20, plan: "`--controller fhc`", design: design{days: 20}, method: cautiousHorizon},
		row{hardware: ideal5, plan: "`--controller fhc`", design: design{days: 5}, method: cautiousHorizon},
		row{hardware: liIon, plan: "`--controller fhc`", design: design{days: 10, chemistry: "li-ion"}, method: cautiousHorizon},
		row{hardware: ideal20, plan: "Algorithm 3", design: design{days: 20}, method: algorithm3},
	)
}

// shortRuns returns the site as seen through runs of years from the start, middle and
// end of its record. All its other years are unseen.
func shortRuns(site study.Site, length int) (runs []study.Site) {
	first, last := study.Years(site.Whole)
	for _, from := range slices.Compact([]int{first + 1, (first + last + 1 - length) / 2, last - length}) {
		site.Seen, site.Unseen = study.Cut(site.Whole, from, from+length-1), study.Cut(site.Whole, first, from-1)
		site.Unseen.Stretches = append(site.Unseen.Stretches, study.Cut(site.Whole, from+length, last).Stretches...)
		runs = append(runs, site)
	}
	return runs
}

// A result is what all rows gave at one site.
type result struct {
	study.Site
	frosty  bool
	scores  [][]score // for each row
	refused []int     // for each row, the plans that found no floor
}

func runSite(site study.Site, rows []row) (result, error) {
	type split struct {
		years    int
		reversed bool
	}
	splits := map[split][]*halves{{}: {newHalves(site)}, {reversed: true}: {newHalves(site.Reversed())}}
	frosty, err := splits[split{}][0].frosty()
	if err != nil {
		return result{}, err
	}
	done := result{site, frosty, make([][]score, len(rows)), make([]int, len(rows))}
	for i, r := range rows {
		key := split{r.years, r.reversed}
		if splits[key] == nil {
			for _, run := range shortRuns(site, r.years) {
				splits[key] = append(splits[key], newHalves(run))
			}
		}
		for _, h := range splits[key] {
			switch s, err := r.run(h); {
			case errors.Is(err, plan.ErrNoFloor):
				done.refused[i]++
			case errors.Is(err, errNoPosition), errors.Is(err, horizon.ErrShortRecord):
			case err != nil:
				return result{}, fmt.Errorf("%s: %w", r.name(), err)
			default:
				done.scores[i] = append(done.scores[i], s)
			}
		}
	}
	return done, nil
}

func (r row) run(h *halves) (score, error) {
	t, err := h.trial(r.design)
	if err != nil {
		return score{}, err
	}
	p, err := r.method(t)
	if err != nil {
		return score{}, err
	}
	return t.judge(p)
}
