package horizon

import (
	"math"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/node"
)

// An Overrun is what a year beyond the promise looks like.
type Overrun struct {
	Lowest float64 // the least power that the guard gives in it
	Days   int     // on which the guard gives less than the floor
}

// Overrun describes the middle one of the years that break a guard's floor.
// The end of the hardest recorded spell is played again,
// with as much charge missing as the model predicts for that year and a gauge that reads low.
func (h *History) Overrun(floor float64) Overrun {
	if !(floor > 0) || h.node.Store.Aged() == 0 || h.terms.AlwaysOn {
		return Overrun{}
	}
	store, c, duty := &h.node.Store, h.conditions(), h.design()(floor)
	missing := h.record.Overshoot(c, autonomy.Fitted, duty)
	spell, hours := h.record.Hardest(c, duty), h.harvest.Step.Hours()
	// The duty's leak includes the self-discharge of what is held back.
	flows := func(step int) *node.Flows {
		return &node.Flows{Stored: spell.Inflow[step], Beside: duty.Leak * hours, Kept: 1}
	}

	// Go back from the end of the spell until it lacks that much.
	first, last, need := spell.Steps, spell.Steps, 0.0
	for first > 0 && need <= missing {
		first--
		if need = flows(first).Before(need, duty.Draw*hours); need <= 0 {
			need, last = 0, first
		}
	}
	ramp := h.rampFor(floor, h.record.Cold.Coldest)
	charge := store.MostCharge(ramp.top)*store.Aged() + need - missing
	share, lowest, slowSteps, interval := 1.0, 1.0, 0, max(1, int(h.terms.Interval/h.harvest.Step))
	for step := first; step < len(spell.Inflow) && (step <= last || share < 1); step++ {
		if step == first || (step-last)%interval == 0 {
			low, _ := store.Reads(max(0, min(1, charge/store.Aged())))
			share = ramp.allows(low)
		}
		if lowest = min(lowest, share); share < 1 {
			slowSteps++
		}
		charge = flows(step).After(charge, share*duty.Draw*hours)
	}
	return Overrun{Lowest: max(h.node.Load.Sleep, floor*min(lowest, rationLevel)), Days: max(1, int(math.Round(float64(slowSteps)*hours/oneDay.Hours())))}
}
