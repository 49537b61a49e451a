package fair

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ErrSmallStore means that the conditions of a large-store shortcut do not hold.
var ErrSmallStore = errors.New("the store is too small for constant spending")

// Constant is the LS shortcut for linear storage. If spending the same in every
// slot uses all that there is to spend, never more than is stored, and never lets
// the store overflow, then that is optimal for every alpha (Lemma 2). Otherwise
// it returns [ErrSmallStore].
//
// Those are the LS conditions as they were meant; in print they have lost a sign.
func Constant(n Node) (Schedule, error) {
	if err := n.checkLinear(); err != nil {
		return Schedule{}, err
	}
	use := n.evenShare(floats.Sum(n.Harvest))
	slack := roundoff * n.shrunk().Capacity
	level := n.Initial
	for _, q := range n.Harvest {
		if use > level+slack {
			return Schedule{}, ErrSmallStore
		}
		if level += q - use; level > n.Capacity+slack {
			return Schedule{}, ErrSmallStore
		}
	}
	return n.replay(slices.Repeat([]float64{use}, len(n.Harvest))), nil
}

// ConstantForTotal is the LS-gen shortcut: like [Constant], but it looks only at
// the total harvest, and so succeeds only if the schedule is optimal however that
// total falls on the slots.
//
// The worst cases are all of it in the last slot, which needs Final >= total, and
// all of it in the first, which needs Initial + total - use <= Capacity. For
// Final = Initial the second is the paper's. Its first, Initial >= total (1 - 1/K),
// lets the last slot spend harvest that has not arrived yet.
func ConstantForTotal(n Node) (Schedule, error) {
	if err := n.checkLinear(); err != nil {
		return Schedule{}, err
	}
	total := floats.Sum(n.Harvest)
	slack := roundoff * n.shrunk().Capacity
	if n.Final < total-slack || n.Initial+total-n.evenShare(total) > n.Capacity+slack {
		return Schedule{}, ErrSmallStore
	}
	return Constant(n)
}

// evenShare is the paper's Q̂/K.
func (n Node) evenShare(total float64) float64 {
	return max(0, total+(n.Initial-n.Final)) / float64(len(n.Harvest))
}
