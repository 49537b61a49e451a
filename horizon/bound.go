package horizon

import (
	"math"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// ClairvoyantFloor is History.ClairvoyantFloor for a harvest that is asked about only once.
func ClairvoyantFloor(harvest node.Harvest, n node.Node) (float64, error) {
	h, err := NewHistory(harvest, n, Terms{})
	if err != nil {
		return 0, err
	}
	return h.ClairvoyantFloor(), nil
}

// ClairvoyantFloor returns the highest floor that any policy could hold on this
// hardware if it knew the weather in advance: the largest constant load that the
// record carries from a full store, within the largest load and the mean harvest.
func (h *History) ClairvoyantFloor() float64 {
	store := &h.node.Store
	most := store.Delivered(h.record.Offered())
	if h.node.Load.Max > 0 {
		most = min(most, h.node.Load.Max)
	}
	// The layout leaves out the cold, and so nearly always gives a close upper bound, which saves time.
	near := min(most, 1.01*h.record.Allowed(autonomy.Conditions{Retention: 1}, func(load float64) autonomy.Duty {
		return autonomy.Duty{Drain: autonomy.Drain{Draw: store.Drawn(load)}, Room: store.Aged(), StartRoom: store.Aged()}
	}, most))
	if load := h.carried(near); load < near || near == most {
		return load
	}
	return h.carried(most)
}

// carried returns the largest constant load, up to a given one, that the record carries. A
// lower load only shortens spells, so each that does not fit is solved alone, the hardest first.
func (h *History) carried(load float64) float64 {
	const tolerance = 1e-7
	store := h.node.Store
	for spells := h.harvest.Stretches; load > 0; {
		var tight []node.Stretch
		hardest, largest := 0, 0.0
		for _, s := range spells {
			eachSpell(s, h.harvest, &store, load, func(spell node.Stretch, need float64) {
				if need > store.Aged() {
					if need > largest {
						hardest, largest = len(tight), need
					}
					tight = append(tight, spell)
				}
			})
		}
		if tight == nil {
			break
		}
		alone := node.Harvest{Step: h.harvest.Step, Stretches: tight[hardest : hardest+1]}
		load = root.Edge(func(load float64) float64 { return need(alone, store, load) - store.Aged() }, 0, load, tolerance)
		spells = append(tight[:hardest], tight[hardest+1:]...)
	}
	return load
}

// Need returns the most charge that a store must hold at any time to carry a
// constant load through the harvest. A store that starts each stretch full
// carries the load exactly if that is within its aged capacity.
func Need(harvest node.Harvest, store node.Store, load float64) (float64, error) {
	if err := validate(harvest, node.Node{Store: store, Load: node.Load{Sleep: load}}); err != nil {
		return 0, err
	}
	return need(harvest, store, load), nil
}

func need(harvest node.Harvest, store node.Store, load float64) float64 {
	most := 0.0
	for _, s := range harvest.Stretches {
		eachSpell(s, harvest, &store, load, func(_ node.Stretch, need float64) { most = max(most, need) })
	}
	return math.Min(most, math.MaxFloat64)
}

// eachSpell runs backward through a stretch. It cuts it wherever nothing later needs
// more charge than the cold freezes anyway, and reports each piece with its largest need.
func eachSpell(s node.Stretch, harvest node.Harvest, store *node.Store, load float64, report func(spell node.Stretch, need float64)) {
	balance, draw := store.Balance(harvest.Step), store.Drawn(load)*harvest.Step.Hours()
	need, most, end := 0.0, 0.0, len(s.Energy)
	cut := func(from int) {
		spell := node.Stretch{Energy: s.Energy[from:end]}
		if s.Temperature != nil {
			spell.Temperature = s.Temperature[from:end]
		}
		report(spell, most)
	}
	var f node.Flows
	for i := len(s.Energy) - 1; i >= 0; i-- {
		balance.Fill(&f, s.Energy[i], s.TemperatureAt(i))
		if need <= f.OutOfReach {
			if most > 0 {
				cut(i + 1)
			}
			need, most, end = f.OutOfReach, 0, i+1
		}
		if need = f.Before(need, draw); need > most {
			most = need
		}
	}
	cut(0)
}
