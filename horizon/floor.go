package horizon

import (
	"math"
	"time"

	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// A Floor is the power that a Guard can promise, and the evidence for it.
type Floor struct {
	Power    float64 // the promise; zero if the node can count on nothing
	Recorded float64 // the most that the guard could have held through the record
	Risk     float64 // the estimated chance that a new year breaks Power
	Years    int     // on which that estimate rests

	// The spell that came nearest to emptying the store.
	HardestFrom, HardestTo time.Time
}

// FindFloor is History.Floor for a harvest that is asked about only once.
func FindFloor(harvest node.Harvest, n node.Node, terms Terms) (Floor, error) {
	h, err := NewHistory(harvest, n, terms)
	if err != nil {
		return Floor{}, err
	}
	return h.Floor(), nil
}

// Floor returns the highest floor that holds through the whole record and, within
// the risk of the terms, in a year not yet seen. It is never above what the mean
// harvest sustains, nor above the largest load.
//
// A proportionally larger harvest, a higher risk or a better start never lowers it.
// A larger store lowers it only by its own self-discharge and leakage.
func (h *History) Floor() Floor {
	recorded := h.RecordFloor()
	if recorded == 0 {
		return Floor{}
	}
	hardest := h.record.Hardest(h.conditions(), h.design()(recorded))
	floor := Floor{Recorded: recorded, Years: h.record.Years(), HardestFrom: hardest.From, HardestTo: hardest.To, Risk: h.terms.Risk}
	unlimited := h.floorAt(h.terms.Risk)
	if floor.Power = h.withinLoad(unlimited); floor.Power == 0 {
		floor.Risk = 0
	} else if floor.Power < unlimited {
		const leastRisk = 1e-6
		shortfall := func(logRisk float64) float64 { return h.shortfallAt(math.Exp(logRisk), floor.Power) }
		floor.Risk = min(floor.Risk, math.Exp(root.Edge(shortfall, math.Log(floor.Risk), math.Log(leastRisk), 1e-2)))
	}
	return floor
}

// Power returns the Power of Floor alone, which is quicker.
func (h *History) Power() float64 { return h.withinLoad(h.floorAt(h.terms.Risk)) }

// RecordFloor returns the Recorded of Floor alone: the highest floor that every
// recorded hour and the mean harvest allow, with no margin for risk and no limit from the load.
func (h *History) RecordFloor() float64 {
	h.recordOnce.Do(func() {
		if most := h.sustained(1); most > 0 && h.node.Store.Aged() > 0 {
			designs := h.recordDesigns()
			h.recordFloor = h.withinRecord(h.record.Allowed(h.conditions(), designs[0], most), designs[1:])
		}
	})
	return h.recordFloor
}

func (h *History) floorAt(risk float64) float64 {
	o, c, design := h.outlook(risk), h.conditions(), h.design()
	most := h.sustained(h.record.MeanMargin(o))
	if most <= 0 || h.node.Store.Aged() == 0 {
		return 0
	}
	return h.withinRecord(h.record.Safest(c, o, design, most), h.recordDesigns()) * o.Margin()
}

// Shortfall returns roughly how much charge the store lacks for a floor above zero.
// It is not above zero just if Power, without a limit from the load, reaches that
// floor. It is much quicker than Power, and so suits a search for a size.
func (h *History) Shortfall(floor float64) float64 { return h.shortfallAt(h.terms.Risk, floor) }

func (h *History) shortfallAt(risk, floor float64) float64 {
	o := h.outlook(risk)
	load := floor / o.Margin()
	lacking := h.unsustained(load, h.record.MeanMargin(o))
	if h.node.Store.Aged() > 0 {
		lacking = max(lacking, h.record.PredictedExcess(h.conditions(), o)(h.design()(load)))
	}
	if lacking > 0 {
		return lacking
	}
	return max(lacking, h.recordExcess(load))
}

// RecordShortfall is Shortfall for RecordFloor.
func (h *History) RecordShortfall(floor float64) float64 {
	if h.node.Store.Aged() == 0 {
		return h.unsustained(floor, 1)
	}
	return max(h.unsustained(floor, 1), h.recordExcess(floor))
}

// unsustained is the energy by which a year of a load is over what a share of the mean harvest sustains.
func (h *History) unsustained(load, share float64) float64 {
	if h.node.Store.Aged() > 0 {
		load -= h.sustained(share)
	}
	return load * yearLength * oneDay.Hours()
}

func (h *History) withinLoad(power float64) float64 {
	if load := h.node.Load; power < load.Sleep {
		return 0
	}
	return h.node.Load.Clamp(power)
}

// sustained is the load that a share of the mean harvest carries, with the store half full.
func (h *History) sustained(share float64) float64 {
	store := h.node.Store
	return store.Delivered(share * h.record.Sustained(h.balance.Idle(store.Aged()/2)/share))
}
