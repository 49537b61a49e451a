package fair

import (
	"slices"
	"sync"

	"github.com/sunfloor/sunfloor/polygon"
)

// A workspace is kept between calls of Exact: for a day's slots, allocating it
// would take longer than solving.
type workspace struct {
	solver        polygon.Solver
	lower, charge []float64
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// Exact returns the time-fair schedule for linear storage, without a grid and in
// time linear in the slots. It is max-min fair and has the greatest utility for
// every alpha (Lemma 1), so it solves both TFLA-LIN and TFU-LIN.
//
// A slot's harvest cannot be spent within the slot, so the next level is at least
// that harvest, and whatever of it exceeds the capacity is lost to any schedule.
// What remains is a taut string in the tube min(harvest, capacity) <= level <= capacity.
func Exact(n Node) (Schedule, error) {
	if err := n.checkLinear(); err != nil {
		return Schedule{}, err
	}
	slots := len(n.Harvest)
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	w.lower = slices.Grow(w.lower[:0], slots+1)[:slots+1]
	lower := w.lower // nothing ever writes its first entry, which stays 0
	for i, q := range n.Harvest {
		lower[i+1] = min(q, n.Capacity)
	}
	taut := polygon.Schedule{Charge: w.charge}
	err := w.solver.Solve(&taut, polygon.Problem{
		Harvest:  lower[1:],
		Capacity: n.Capacity,
		Initial:  n.Initial,
		Final:    max(n.Final, lower[slots]),
		Lower:    lower,
		// The final level is within reach, so negative use is round-off, which replay trims.
		AllowNegativeUse: true,
	})
	if err != nil {
		return Schedule{}, err
	}
	w.charge = taut.Charge
	return n.replay(taut.Use), nil
}
