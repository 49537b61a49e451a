package compare

import (
	"slices"

	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/polygon"
)

// A Bound is what no policy can better. Each figure is a bound by itself; on lossy
// hardware no one policy reaches them all.
type Bound struct {
	MinMW, MeanMW, Utility, SpilledWh float64
	Days                              Days // that show how
}

// Bound returns the bound for the scored days.
//
// Use and utility come from the taut string through each stretch's days, which
// ends empty. Use above the largest load is cut off. That loses nothing: the string
// maximises every concave utility, also one that is flat above the load. What a
// power path offers is counted as if it could be stored, which only helps.
func (c Course) Bound() (Bound, error) {
	harvest, n, initial := c.Scored, c.Node, c.Initial
	store := n.Store
	capacity := store.Aged()
	var solver polygon.Solver
	var schedule polygon.Schedule
	var days, fullDays Days
	lowest := store.Drawn(n.Load.Max * oneDay.Hours())
	for _, s := range harvest.Stretches {
		relaxed := relaxDays(harvest, s, n)
		gains := make([]float64, len(relaxed))
		for i, d := range relaxed {
			gains[i] = d.gain + d.direct
		}
		if err := solver.Solve(&schedule, polygon.Problem{Harvest: gains, Capacity: capacity, Initial: initial * capacity}); err != nil {
			return Bound{}, err
		}
		charge := initial * capacity
		for i, d := range relaxed {
			d.Use = max(0, min(store.Delivered(schedule.Use[i]), n.Load.Max*d.Hours))
			charge = max(0, min(capacity, charge+gains[i]-store.Drawn(d.Use)))
			d.EndCharge = charge
			days, fullDays = append(days, d.Day), append(fullDays, node.Day{Hours: d.Hours, Energies: node.Energies{Use: store.Delivered(d.most)}})
			lowest = min(lowest, d.most)
		}
		lowest = highestDailyDraw(relaxed, store, initial, max(0, min(lowest, slices.Min(schedule.Use))))
	}
	// A node that always draws its largest load, and that neither the cold nor an
	// empty store holds back, has the least charge at all times, and so spills least.
	n.Store.Reconnect, n.Store.ColdLoss, n.Store.StaysOff = 0, 0, false
	greedy, err := n.Simulate(harvest, node.PolicyFunc(func(node.State) float64 { return n.Load.Max }), node.Run{Initial: initial})
	// Where the store cannot carry a night, each day's own limit is the tighter one.
	return Bound{
		MinMW:     TenDigits(store.Delivered(lowest) / oneDay.Hours() * 1000),
		MeanMW:    TenDigits(min(days.MeanMW(), fullDays.MeanMW())),
		Utility:   TenDigits(min(days.Utility(), fullDays.Utility())),
		SpilledWh: TenDigits(greedy.Spilled),
		Days:      days,
	}, err
}

// A relaxedDay is a day without the order of its hours, in energies of the store.
type relaxedDay struct {
	node.Day
	inflow float64
	gain   float64 // inflow less the leakage of its own hours, which not even an empty store escapes
	direct float64 // that a power path offers the largest load
	most   float64 // that the largest load could draw, hour by hour, from a store that starts the day full
	frozen float64 // the charge that the cold holds in the mildest hour
}

func relaxDays(harvest node.Harvest, s node.Stretch, n node.Node) (days []relaxedDay) {
	balance, capacity := n.Store.Balance(harvest.Step), n.Store.Aged()
	largest := n.Store.Drawn(n.Load.Max * harvest.Step.Hours())
	var f node.Flows
	for _, span := range s.Days(harvest.Step) {
		d := relaxedDay{Day: node.Day{Date: span.Date, Hours: oneDay.Hours()}, frozen: capacity}
		charge := capacity
		for i := span.From; i < span.To; i++ {
			balance.Fill(&f, s.Energy[i], s.TemperatureAt(i))
			eased := node.Flows{Stored: max(0, f.Stored-f.Beside), Direct: min(f.Direct, largest), Kept: 1}
			drawn := min(largest, eased.After(charge, 0)+eased.Direct)
			charge = min(capacity, eased.After(charge, drawn))
			d.Harvest, d.inflow, d.gain = d.Harvest+s.Energy[i], d.inflow+f.Stored, d.gain+eased.Stored
			d.direct, d.most, d.frozen = d.direct+eased.Direct, d.most+drawn, min(d.frozen, f.OutOfReach)
		}
		days = append(days, d)
	}
	return days
}

// highestDailyDraw lowers a bound on the energy that can be drawn on every day,
// by the losses that the string leaves out. A node that is to draw it cannot
// avoid self-discharge and leakage on the charge that it carries from day to day,
// nor reach what the cold holds, nor keep what a power path offers for another day.
func highestDailyDraw(days []relaxedDay, store node.Store, initial, high float64) float64 {
	dark := store.Balance(oneDay).Dark()
	possible := func(draw float64) bool {
		charge := initial * store.Aged()
		for _, d := range days {
			withdrawn := max(0, draw-d.direct)
			left := charge + d.gain - withdrawn
			if left < d.frozen {
				return false
			}
			// The day loses least if it draws first, and takes its inflow last.
			charge = min(store.Aged(), left, dark.Kept*max(0, charge-withdrawn-dark.Beside)+d.inflow)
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
	_, impossible := root.Bisect(possible, 0, high, root.Tolerance{Relative: precision})
	return impossible
}
