package horizon

import (
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/node"
)

// These tests tie each planner's own sums of charge to the simulator's, in weather without chance.

// outageDay is the day of the year, from 0, on which the dark days of evenYears start.
const outageDay = 200

// evenYears has a steady 1 W, but for some days without any in each year.
func evenYears(years, darkDays int, step time.Duration) node.Harvest {
	perDay := int(oneDay / step)
	energy := slices.Repeat([]float64{step.Hours()}, int(newYear.AddDate(years, 0, 0).Sub(newYear)/step))
	for year := range years {
		clear(energy[newYear.AddDate(year, 0, outageDay).Sub(newYear)/step:][:darkDays*perDay])
	}
	return node.Harvest{Step: step, Stretches: []node.Stretch{{Start: newYear, Energy: energy}}}
}

// daysOf cuts some days out of a harvest's first year.
func daysOf(h node.Harvest, first, days int) node.Harvest {
	perDay := int(oneDay / h.Step)
	part := node.Stretch{Start: newYear.AddDate(0, 0, first), Energy: h.Stretches[0].Energy[first*perDay:][:days*perDay]}
	return node.Harvest{Step: h.Step, Stretches: []node.Stretch{part}}
}

func TestAnOverrunIsWhatTheSimulatorGivesWithThatChargeMissing(t *testing.T) {
	const darkDays = 20
	n := node.Node{Store: node.Store{Capacity: 60, ChargeLoss: 0.1, DischargeLoss: 0.2, Leakage: 0.03, Wear: 0.1, GaugeError: 0.05}}
	for _, years := range []int{4, 12} {
		h := must(NewHistory(evenYears(years, darkDays, 30*time.Minute), n, Terms{}))
		floor := h.RecordFloor()
		guard, missing := must(h.Guard(floor)), h.record.Overshoot(h.conditions(), autonomy.Fitted, h.design()(floor))
		// From this charge the gauge, which reads low, would just not slow the node.
		enough := (guard.SlowsUnder()+0.05)*n.Store.Aged() + (floor/0.8+0.03)*24*darkDays
		noSurplus := node.PolicyFunc(func(s node.State) float64 { return min(floor, guard.Budget(s)) })
		run := must(n.Simulate(daysOf(h.harvest, outageDay, darkDays+10), noSurplus,
			node.Run{Initial: (enough - missing) / n.Store.Aged(), Interval: oneDay, Misread: -0.05}))
		slowDays := len(slices.DeleteFunc(run.Days, func(d node.Day) bool { return d.LowestPower >= floor }))
		if told := h.Overrun(floor); told.Days != slowDays || math.Abs(told.Lowest-run.LowestPower) > 1e-6*floor {
			t.Errorf("from %d years: told %+v, and the simulator gives %v on %d days", years, told, run.LowestPower, slowDays)
		}
	}
}

// Euler's equation: at best, a watt-hour is worth as much today as what is left of it
// will be tomorrow. With a utility of √use, use then falls by the square of the share kept.
func TestTheSurplusMeetsEulersEquationInTheSimulator(t *testing.T) {
	// The planner smooths the seasons over two weeks, so these days lie well within the dark ones.
	const darkDays, from, days = 90, outageDay + 20, 40
	const coarseLevels = 0.1 // the error that interpolating between few levels of charge may make
	harvest := evenYears(1, darkDays, time.Hour)
	for name, store := range map[string]node.Store{
		"conversion":     {Capacity: 900, ChargeLoss: 0.2, DischargeLoss: 0.4, Wear: 0.2},
		"leakage":        {Capacity: 900, Leakage: 0.1},
		"self-discharge": {Capacity: 900, SelfDischarge: 0.2},
	} {
		n := node.Node{Store: store}
		guard := must(NewGuard(harvest, n, Terms{}, 0.01))
		run := must(n.Simulate(harvest, guard, node.Run{Initial: 1, Interval: oneDay}))
		fall := run.Days[from+days].Use / run.Days[from].Use
		near(t, "with "+name+", the fall in use", fall, math.Pow(1-store.SelfDischarge, 2*days/30.0), coarseLevels)
	}
}

func TestTheLargestBudgetSpendsDownToTheReserveAndNoFurther(t *testing.T) {
	const floor = 0.05
	n := node.Node{Store: node.Store{Capacity: 60, DischargeLoss: 0.3, Wear: 0.1}}
	harvest := evenYears(1, 5, time.Hour)
	guard := must(NewGuard(harvest, n, Terms{}, floor))
	after := func(charge, watts float64) float64 {
		return must(n.Simulate(daysOf(harvest, outageDay, 1), steady(watts), node.Run{Initial: charge})).Days[0].EndCharge
	}
	reserve := guard.Reserve()[outageDay]
	near(t, "the charge after a dark day", after(reserve+0.1, guard.Most(outageDay+1, reserve+0.1)), after(reserve, floor), 1e-9)
}

func TestAHugeStoresFloorKeepsItHalfFull(t *testing.T) {
	n := node.Node{Store: node.Store{Capacity: 5000, ChargeLoss: 0.1, DischargeLoss: 0.2, SelfDischarge: 0.05, Leakage: 0.01}}
	harvest := evenYears(1, 0, time.Hour)
	floor := must(NewHistory(harvest, n, Terms{})).RecordFloor()
	days := must(n.Simulate(harvest, steady(floor), node.Run{Initial: 0.5})).Days
	near(t, "the charge after a year", days[len(days)-1].EndCharge, 2500, 1e-6)
}

func TestChargeThatTheColdHoldsStillDischargesItself(t *testing.T) {
	n := node.Node{Store: node.Store{Capacity: 60, DischargeLoss: 0.2, SelfDischarge: 0.2, ColdLoss: 0.01}}
	harvest := evenYears(1, 20, time.Hour)
	harvest.Stretches[0].Temperature = slices.Repeat([]float64{-20}, 365*24)
	floor := must(NewHistory(harvest, n, Terms{AlwaysOn: true})).RecordFloor()
	for factor, carried := range map[float64]bool{1: true, 1.001: false} {
		if run := must(n.Simulate(harvest, steady(floor*factor), node.Run{Initial: 1})); (run.OutageHours == 0) != carried {
			t.Errorf("at %v of the record's floor the node is off for %v hours", factor, run.OutageHours)
		}
	}
}

func TestTheLargestBudgetLeavesTheMarginForADarkerSite(t *testing.T) {
	harvest, n := evenYears(12, 60, time.Hour), ideal(200)
	floats.AddConst(1, harvest.Stretches[0].Energy) // so the dark days have half the light
	h := must(NewHistory(harvest, n, Terms{Doubt: 0.15}))
	guard := must(h.Guard(h.Power()))
	greedy := node.PolicyFunc(func(s node.State) float64 { return guard.Most(s.Day, s.Charge/s.Capacity) })
	// A site that is darker by 1.7 standard errors is within a risk of 5%.
	darker := daysOf(harvest, 0, 365).Scaled(math.Exp(-1.7 * 0.15))
	if run := must(n.Simulate(darker, greedy, node.Run{Initial: 1, Interval: oneDay})); run.LowestPower < guard.floor {
		t.Errorf("the node got %v of %v", run.LowestPower, guard.floor)
	}
}
