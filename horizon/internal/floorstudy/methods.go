package main

import (
	"errors"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/plan"
	"github.com/sunfloor/sunfloor/polygon"
)

// A method makes a promise from the seen years alone.
type method func(trial) (promise, error)

var errNoPosition = errors.New("the method needs the site's position")

func guard(t trial) (promise, error) { return t.plan(t.weather) }

// from plans on a stand-in for the seen years.
func from(standIn func(trial) (plan.Weather, error)) method {
	return func(t trial) (promise, error) {
		weather, err := standIn(t)
		if err != nil {
			return promise{}, err
		}
		return t.plan(weather)
	}
}

// algorithm3 is the paper's scheme with its scaled estimator, in daily steps, as a table. Its promise is
// Theorem 3's: the least use of the periodic optimum on the estimate.
func algorithm3(t trial) (promise, error) {
	light, dates, err := t.seenDays()
	if err != nil {
		return promise{}, err
	}
	days := make([]astro.Observation, len(light))
	for i, date := range dates {
		days[i] = astro.Observation{Day: date.YearDay(), Energy: light[i]}
	}
	e := astro.Estimator{Clear: astro.Plane{Latitude: t.Seen.Position.Latitude}.ClearYear()}
	if e.Omega, err = astro.FitOmega(e.Clear, days); err != nil {
		return promise{}, err
	}
	e.Scaling = e.FitScaling(days)
	for i := range e.Clear {
		e.Clear[i] *= t.hardware.Harvester.Panel.Peak / 1000
	}
	estimate, n := e.Estimate(), t.hardware.Node()
	var periodic polygon.Schedule
	if err := new(polygon.Solver).SolvePeriodic(&periodic, polygon.Problem{Harvest: estimate[:], Capacity: n.Store.Capacity}); err != nil {
		return promise{}, err
	}
	controller, err := horizon.NewFiniteHorizon(e, n.Store, oneDay, 0)
	if err != nil {
		return promise{}, err
	}
	policy, err := controller.Explicit()
	if err != nil {
		return promise{}, err
	}
	// The paper's table is about four times the size of ours.
	table, err := lut.Fit(func(day int, charge float64) float64 { return n.Load.Clamp(policy(day, charge)) }, lut.Options{Bytes: 2060})
	return promise{table: table, floor: slices.Min(periodic.Use) / 24}, err
}

// cautiousHorizon is what plan --controller fhc ships.
func cautiousHorizon(t trial) (promise, error) {
	made, err := plan.Make(plan.Request{Weather: t.weather, Hardware: t.hardware, Controller: plan.FiniteHorizon})
	if err != nil {
		return promise{}, err
	}
	return promise{table: made.Table, floor: made.Floor()}, nil
}
