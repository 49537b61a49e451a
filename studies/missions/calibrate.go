package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/mission"
)

// The paper's two facts.
const (
	leastProfit = 0.7
	leastEmpty  = 0.5
	emptyByDay  = 15
)

const (
	// The search passes each fact by a little, since other seeds give other figures.
	spareProfit = 0.003
	spareEmpty  = 0.05
	// Acceptances belong to the schemes, so they are tuned in a year that the tables do not use.
	tuningYear = 2000
)

// calibrate finds the steepest utility at which some battery meets both facts, in
// the weather that stands in for the paper's. No rival's profit has a part in
// that. The seeds are not those of the tables.
func (e *experiment) calibrate() error {
	reference, err := e.problem(reportedYear, 101)
	if err != nil {
		return err
	}
	tuning, err := e.problem(tuningYear, 102)
	if err != nil {
		return err
	}
	study.Header(e.w, "utility halves at", "battery", "EN-MASSE", "at an acceptance of")
	for _, metres := range []float64{15, 20, 25, 30, 40, 60} {
		reference.Scenario.Sensing.HalfUtility = metres
		if reference.Hardware.Battery, err = largestBattery(reference); err != nil {
			return err
		}
		tuning.Scenario.Sensing, tuning.Hardware = reference.Scenario.Sensing, reference.Hardware
		acceptance, err := e.tune(&tuning, mission.ENMASSE)
		if err != nil {
			return err
		}
		result, err := reference.Simulate(mission.ENMASSE, mission.Options{Acceptance: acceptance})
		if err != nil {
			return err
		}
		share := result.Profit / result.MaxProfit
		study.Row(e.w, fmt.Sprintf("%g m", metres), fmt.Sprintf("%.0f J", reference.Hardware.Battery/joule), percent(share), percent(acceptance))
		if share >= leastProfit+spareProfit {
			if acceptance, err = e.tune(&tuning, mission.EnergyLifetimeAware); err == nil {
				fmt.Fprintf(e.w, "\nThe last row meets both facts. There, Energy-Lifetime-Aware earns most at an acceptance of %s.\n", percent(acceptance))
			}
			return err
		}
	}
	return errors.New("no utility meets both facts")
}

func (e *experiment) problem(year int, seed uint64) (mission.Problem, error) {
	supply, err := e.supply(rome, year)
	if err != nil {
		return mission.Problem{}, err
	}
	study, err := newStudy(e.recipe, seed, 1, supply, missions.Setting{})
	if err != nil {
		return mission.Problem{}, err
	}
	return study.Problem(0)
}

// largestBattery returns the largest, in steps of 50 J, of which Basic empties enough in time.
func largestBattery(p mission.Problem) (float64, error) {
	p.Scenario = p.Scenario.Until(24 * emptyByDay)
	for joules := 2000.0; joules > 0; joules -= 50 {
		p.Hardware.Battery = joules * joule
		result, err := p.Simulate(mission.Basic, mission.Options{})
		if err != nil || emptyAfter(result.Days, emptyByDay) >= leastEmpty+spareEmpty {
			return p.Hardware.Battery, err
		}
	}
	return 0, errors.New("no battery is emptied in time")
}

// tune returns the acceptance at which a scheme earns most.
func (e *experiment) tune(p *mission.Problem, scheme mission.Scheme) (best float64, err error) {
	most := 0.0
	for _, acceptance := range []float64{0.002, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.07, 0.1, 0.15} {
		result, err := p.Simulate(scheme, mission.Options{Acceptance: acceptance})
		if err := cmp.Or(err, e.ctx.Err()); err != nil {
			return 0, err
		}
		if result.Profit > most {
			best, most = acceptance, result.Profit
		}
	}
	return best, nil
}
