package horizon

import (
	"math"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
)

// design holds back all year what the coldest season needs, so that the floor also
// holds for a node that does not know the day. A deployment on a known day needs only that day's.
func (h *History) design() autonomy.Design {
	store, top := &h.node.Store, 1.0
	if h.terms.NoClock && !h.terms.AlwaysOn {
		top = min(top, store.LeastCharge(1)) - spillShare
	}
	return func(floor float64) autonomy.Duty {
		base := h.base(floor, h.record.Cold.Coldest)
		duty := autonomy.Duty{Drain: h.drain(floor, base), Room: (top - base) * store.Aged(), StartRoom: (h.terms.Initial - base) * store.Aged()}
		if chill, dated := h.deploymentChill(); dated {
			duty.StartRoom = (h.terms.Initial - h.base(floor, chill)) * store.Aged()
		}
		if store.Frozen(h.record.Lowest()) > base {
			duty.Frozen = func(_ int, lowest float64) float64 { return max(0, store.Frozen(lowest)-base) * store.Aged() }
		}
		return duty
	}
}

func (h *History) drain(floor, base float64) autonomy.Drain {
	store := &h.node.Store
	return autonomy.Drain{Draw: store.Drawn(floor), Leak: h.balance.Idle(base * store.Aged())}
}

// deploymentChill reports false unless the node starts part full on a day that its table knows.
func (h *History) deploymentChill() (autonomy.Chill, bool) {
	day := h.conditions().DeployDay
	return h.record.Cold.Seasons[astro.DayIndex(day)], day > 0 && !h.terms.NoClock
}

// recordDesigns are what the record must allow: the design and, after a dated
// deployment, the climb to what each later season holds back.
func (h *History) recordDesigns() []autonomy.Design {
	if _, dated := h.deploymentChill(); !dated {
		return []autonomy.Design{h.design()}
	}
	return []autonomy.Design{h.design(), func(floor float64) autonomy.Duty {
		return autonomy.Duty{Drain: h.drain(floor, 0), Room: math.Inf(1), StartRoom: h.terms.Initial * h.node.Store.Aged(), Frozen: h.seasonalBase(floor)}
	}}
}

// seasonalBase is the charge that a node which knows the day holds back.
func (h *History) seasonalBase(floor float64) autonomy.Base {
	var base astro.Year
	chills, capacity := &h.record.Cold.Seasons, h.node.Store.Aged()
	for season := range base {
		if season > 0 && chills[season] == chills[season-1] {
			base[season] = base[season-1]
		} else {
			base[season] = h.base(floor, chills[season])
		}
	}
	return func(season int, lowest float64) float64 {
		return max(base[season], h.node.Store.Frozen(lowest)) * capacity
	}
}

// recordExcess is by how much the record's largest need for a floor is over the room for it.
func (h *History) recordExcess(floor float64) float64 {
	excess := math.Inf(-1)
	for _, design := range h.recordDesigns() {
		excess = max(excess, h.record.Excess(h.conditions(), design(floor)))
	}
	return excess
}

// withinRecord lowers a floor to what every recorded hour allows.
func (h *History) withinRecord(floor float64, designs []autonomy.Design) float64 {
	for _, design := range designs {
		floor = h.record.Highest(h.conditions(), design, floor)
	}
	return floor
}
