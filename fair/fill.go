package fair

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Fill is progressive filling, Algorithm 2, for linear storage: it raises every
// slot by one quantum in turn until none can rise. Only the use is quantised, and
// it tends to that of [Exact] as the quantum shrinks.
//
// The printed algorithm has its tests inverted. This one loops while some slot is
// not fixed, raises those that are not, and rejects a level that ends too low.
func Fill(n Node, grid Grid) (Schedule, error) {
	if err := n.checkLinear(); err != nil {
		return Schedule{}, err
	}
	use, quantum, err := fill(grid, n.shrunk())
	if err != nil {
		return Schedule{}, err
	}
	schedule := n.replay(use)
	schedule.Quantum = quantum
	return schedule, nil
}

// FillLink is LPF: progressive filling with the energy of both nodes. It tends
// to the max-min fair rates of [ExactLink] as the quantum shrinks.
func FillLink(l Link, grid Grid) (Rates, error) {
	if err := l.checkLinear(); err != nil {
		return Rates{}, err
	}
	use, quantum, err := fill(grid, l.U.shrunk(), l.V.shrunk())
	if err != nil {
		return Rates{}, err
	}
	spent := Schedule{Use: use, Quantum: quantum}
	return l.ratesWithin(spent, spent, math.Inf(1)), nil
}

// fill finds one use that all the nodes can afford.
func fill(grid Grid, nodes ...Node) (use []float64, quantum float64, err error) {
	slots := len(nodes[0].Harvest)
	capacity, mean, total := math.Inf(1), math.Inf(1), math.Inf(1)
	for _, n := range nodes {
		capacity = min(capacity, n.Capacity)
		mean = min(mean, stat.Mean(n.Harvest, nil))
		total = min(total, n.Initial+floats.Sum(n.Harvest)-n.Final, float64(slots)*n.Capacity)
	}
	quantum, err = grid.choose(capacity, mean, func(q float64) cost {
		return cost{work: float64(len(nodes)*slots) * (float64(slots) + total/q)}
	})
	if err != nil {
		return nil, 0, err
	}

	use = make([]float64, slots)
	rising := make([]int, slots)
	for i := range rising {
		rising[i] = i
	}
	spent := 0.0
	for quanta := 1.0; len(rising) > 0; quanta++ {
		still := rising[:0]
		for _, i := range rising {
			before := use[i]
			use[i] = quanta * quantum
			if allAfford(nodes, use) {
				still = append(still, i)
				spent += quantum
			} else {
				use[i] = before
			}
		}
		if rising = still; len(rising) > 0 {
			grid.report(min(1, spent/total))
		}
	}
	grid.report(1)
	return use, quantum, nil
}

// allAfford is the paper's check_validity.
func allAfford(nodes []Node, use []float64) bool {
	for _, n := range nodes {
		slack := roundoff * n.Capacity
		level := n.Initial
		for i, s := range use {
			if s > level+slack {
				return false
			}
			level = min(level+n.Harvest[i]-s, n.Capacity)
		}
		if level < n.Final-slack {
			return false
		}
	}
	return true
}
