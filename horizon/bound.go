package horizon

import (
	"math"

	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// ClairvoyantFloor returns the highest floor that any policy could hold on this
// hardware if it knew the weather in advance: the largest constant load that the
// record carries from a full store, within the largest load and the mean harvest.
func ClairvoyantFloor(harvest node.Harvest, n node.Node) (float64, error) {
	h, err := newHistory(harvest, n)
	if err != nil {
		return 0, err
	}
	most := h.inflow.Sum() / yearLength / oneDay.Hours() * (1 - n.Store.DischargeLoss)
	if n.Load.Max > 0 {
		most = min(most, n.Load.Max)
	}
	excess := func(load float64) float64 { return need(harvest, n.Store, load) - n.Store.Aged() }
	return root.Edge(excess, 0, most, tolerance/100), nil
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
	drain := (load/(1-store.DischargeLoss) + store.Leakage) * harvest.Step.Hours()
	growth, capacity, stored := 1/store.Retention(harvest.Step), store.Aged(), 1-store.ChargeLoss
	most := 0.0
	for _, s := range harvest.Stretches {
		need := 0.0
		for i := len(s.Energy) - 1; i >= 0; i-- {
			inflow := s.Energy[i] * stored
			if s.Temperature != nil {
				if frozen := store.Frozen(s.Temperature[i]) * capacity; need < frozen {
					need = frozen
				}
				if !store.Charges(s.Temperature[i]) {
					inflow = 0
				}
			}
			if need = (need + drain - inflow) * growth; need < 0 {
				need = 0
			} else if need > most {
				most = need
			}
		}
	}
	return math.Min(most, math.MaxFloat64)
}
