package plan

import (
	"slices"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/polygon"
)

// clairvoyantScore returns figures that no policy can better on a harvest of whole
// days. Each is a bound by itself; on lossy hardware no one policy reaches them all.
//
// Use and utility come from the taut string through each stretch's days, which
// ends empty and is cut off at the largest load. The string maximises every concave
// utility, and a utility that is flat above the load is one, so cutting it is exact.
func clairvoyantScore(harvest node.Harvest, n node.Node, initial float64) (Score, error) {
	store := n.Store
	capacity, delivered := store.Aged(), 1-store.DischargeLoss
	var solver polygon.Solver
	var schedule polygon.Schedule
	var days, fullDays []node.Day
	lowest := n.Load.Max * oneDay.Hours() / delivered
	for _, s := range harvest.Stretches {
		relaxed := relaxDays(harvest, s, n)
		gains := make([]float64, len(relaxed))
		for i, d := range relaxed {
			gains[i] = d.gain
		}
		if err := solver.Solve(&schedule, polygon.Problem{Harvest: gains, Capacity: capacity, Initial: initial * capacity}); err != nil {
			return Score{}, err
		}
		charge := initial * capacity
		for i, d := range relaxed {
			d.Use = max(0, min(schedule.Use[i]*delivered, n.Load.Max*d.Hours))
			charge = max(0, min(capacity, charge+d.gain-d.Use/delivered))
			d.EndCharge = charge
			days, fullDays = append(days, d.Day), append(fullDays, node.Day{Hours: d.Hours, Energies: node.Energies{Use: d.most * delivered}})
			lowest = min(lowest, d.most)
		}
		lowest = highestDailyDraw(relaxed, store, initial, max(0, min(lowest, slices.Min(schedule.Use))))
	}
	// Where the store cannot carry a night, each day's own limit is the tighter one.
	bound, nightly := metricsOf(days), metricsOf(fullDays)
	bound.MeanMW, bound.Utility = min(bound.MeanMW, nightly.MeanMW), min(bound.Utility, nightly.Utility)
	bound.MinMW = lowest * delivered / oneDay.Hours() * 1000

	// A node that always draws its largest load, and that neither the cold nor an
	// empty store holds back, has the least charge at all times, and so spills least.
	n.Store.Reconnect, n.Store.ColdLoss = 0, 0
	greedy, err := n.Simulate(harvest, node.PolicyFunc(func(node.State) float64 { return n.Load.Max }), node.Run{Initial: initial})
	if err != nil {
		return Score{}, err
	}
	bound.SpilledWh = greedy.Spilled
	bound, err = bound.against(bound)
	return Score{Name: Clairvoyant, Metrics: bound, Days: days}, err
}

// A relaxedDay is a day without the order of its hours, in energies of the store.
type relaxedDay struct {
	node.Day
	inflow float64
	gain   float64 // inflow less the leakage of its own hours, which not even an empty store escapes
	most   float64 // that the largest load could draw, hour by hour, from a store that starts the day full
	frozen float64 // the charge that the cold holds in the mildest hour
}

func relaxDays(harvest node.Harvest, s node.Stretch, n node.Node) []relaxedDay {
	store, hours := n.Store, harvest.Step.Hours()
	var days []relaxedDay
	for _, span := range s.Days(harvest.Step) {
		d := relaxedDay{Day: node.Day{Date: span.Date, Hours: oneDay.Hours()}}
		charge := store.Aged()
		for _, energy := range s.Energy[span.From:span.To] {
			inflow := energy * (1 - store.ChargeLoss)
			d.Harvest, d.inflow = d.Harvest+energy, d.inflow+inflow
			gain := max(0, inflow-store.Leakage*hours)
			draw := min(charge+gain, n.Load.Max*hours/(1-store.DischargeLoss))
			d.gain, d.most, charge = d.gain+gain, d.most+draw, min(store.Aged(), charge+gain-draw)
		}
		if s.Temperature != nil {
			d.frozen = store.Frozen(slices.Max(s.Temperature[span.From:span.To])) * store.Aged()
		}
		days = append(days, d)
	}
	return days
}

// highestDailyDraw lowers a bound on the energy that can be drawn on every day,
// by the losses that the string leaves out. A node that is to draw it cannot
// avoid self-discharge and leakage on the charge that it carries from day to day,
// nor reach what the cold holds.
func highestDailyDraw(days []relaxedDay, store node.Store, initial, high float64) float64 {
	retention, leak := store.Retention(oneDay), store.Leakage*oneDay.Hours()
	possible := func(draw float64) bool {
		charge := initial * store.Aged()
		for _, d := range days {
			left := charge + d.gain - draw
			if left < d.frozen {
				return false
			}
			charge = min(store.Aged(), left, retention*max(0, charge-draw-leak)+d.inflow)
		}
		return true
	}
	const precision = 1e-11
	if possible(high * (1 - precision)) {
		return high
	}
	if !possible(high * precision) {
		return 0
	}
	for low := 0.0; high-low > precision*high; {
		if middle := (low + high) / 2; possible(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
