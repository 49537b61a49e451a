package fair

import "github.com/sunfloor/sunfloor/polygon"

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
	lower := make([]float64, slots+1)
	for i, q := range n.Harvest {
		lower[i+1] = min(q, n.Capacity)
	}
	var solver polygon.Solver
	var taut polygon.Schedule
	err := solver.Solve(&taut, polygon.Problem{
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
	return n.replay(taut.Use), nil
}
