package sizing

import (
	"cmp"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
)

// A StoreOf returns the store that a rated battery makes.
type StoreOf func(battery float64) node.Store

// RecordBattery returns the least rated battery that carries a constant load.
func RecordBattery(harvest node.Harvest, storeOf StoreOf, load float64) (float64, error) {
	const tolerance, mostDoublings = 1e-9, 40
	var failure error
	excess := func(battery float64) float64 {
		store := storeOf(battery)
		need, err := horizon.Need(harvest, store, load)
		failure = cmp.Or(failure, err)
		return need - store.Aged()
	}
	bad, size := 0.0, excess(0)
	for range mostDoublings {
		if excess(size) <= 0 || failure != nil {
			return root.Edge(excess, size, bad, tolerance), failure
		}
		bad, size = size, size*1.5
	}
	return 0, ErrNone
}
