package fair

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// Dynamic is TFR, Algorithm 1: the schedule of greatest alpha-fair utility on a
// grid, for linear or non-linear storage.
//
// Intake and the initial level are rounded down and the final level up, so the
// schedule also holds without rounding. Unlike the printed algorithm it keeps a
// decision for each slot and level, and walks forward through them. For K slots
// and N levels it takes O(K N log N) steps, with a further log N where a curve
// falls, in place of O(K N²).
func Dynamic(n Node, alpha float64, grid Grid) (Schedule, error) {
	if err := checkAlpha(alpha); err != nil {
		return Schedule{}, err
	}
	if err := n.check(); err != nil {
		return Schedule{}, err
	}
	nobody := Node{Harvest: make([]float64, len(n.Harvest))}
	quantum, err := grid.choose(n.Capacity, stat.Mean(n.Harvest, nil), programCost(n, nobody))
	if err != nil {
		return Schedule{}, err
	}
	schedule, _, err := program(nodeStage(newAxis(n.Store, quantum), alpha, len(n.Harvest)), n, nobody, grid)
	return schedule, err
}

// DynamicLink is LTFR: the rates of greatest alpha-fair utility on a grid, for
// linear or non-linear storage. It rounds as [Dynamic] does, and takes
// O(K N³ log N) steps in place of O(K N⁴).
func DynamicLink(l Link, alpha float64, grid Grid) (Rates, error) {
	if err := checkAlpha(alpha); err != nil {
		return Rates{}, err
	}
	if err := l.check(); err != nil {
		return Rates{}, err
	}
	quantum, err := grid.choose(max(l.U.Capacity, l.V.Capacity), l.leanerHarvest(), programCost(l.U, l.V))
	if err != nil {
		return Rates{}, err
	}
	s := linkStage(newAxis(l.U.Store, quantum), newAxis(l.V.Store, quantum), l.Radio, alpha, len(l.U.Harvest))
	u, v, err := program(s, l.U, l.V, grid)
	if err != nil {
		return Rates{}, err
	}
	return l.ratesWithin(u, v, alpha), nil
}

func programCost(u, v Node) func(quantum float64) cost {
	slots := float64(len(u.Harvest))
	return func(quantum float64) cost {
		states := levelsOf(u.Capacity, quantum) * levelsOf(v.Capacity, quantum)
		return cost{
			work:  slots * improveWork(u.Store, v.Store, quantum),
			bytes: 4*slots*states + stageBytes(u.Store, v.Store, quantum),
		}
	}
}

// program works backwards from the final levels, then walks forward from the initial ones.
func program(s *stage, u, v Node, grid Grid) (forU, forV Schedule, err error) {
	slots, states := len(u.Harvest), s.states()
	value, next := make([]float64, states), make([]float64, states)
	for i := range next {
		if bu, bv := s.pair(int32(i)); bu < s.u.up(u.Final) || bv < s.v.up(v.Final) {
			next[i] = math.Inf(-1)
		}
	}
	choices := make([]int32, slots*states)
	intakeU, intakeV := make([]int32, s.u.top+1), make([]int32, s.v.top+1)
	for i := slots - 1; i >= 0; i-- {
		s.u.intakes(intakeU, u.Harvest[i])
		s.v.intakes(intakeV, v.Harvest[i])
		s.improve(value, choices[i*states:][:states], next, intakeU, intakeV)
		// Only differences matter, and a growing sum would drown them.
		full := value[states-1]
		for k, h := range value {
			next[k] = h - full
		}
		grid.report(float64(slots-i) / float64(slots))
	}

	state := int32(s.v.down(v.Initial)*s.width + s.u.down(u.Initial))
	if math.IsInf(next[state], -1) {
		return forU, forV, fmt.Errorf("%w once energies are rounded down to whole quanta; use a finer quantum, shorter slots or a lower final charge", ErrUnreachable)
	}
	useU, useV := make([]float64, slots), make([]float64, slots)
	var tallyU, tallyV tally
	for i := range slots {
		spend := choices[i*states+int(state)]
		useU[i], useV[i] = s.energies(spend)
		s.u.intakes(intakeU, u.Harvest[i])
		s.v.intakes(intakeV, v.Harvest[i])
		bu, bv := s.pair(state)
		tallyU.add(s.u, u.Harvest[i], bu, intakeU[bu], 1)
		tallyV.add(s.v, v.Harvest[i], bv, intakeV[bv], 1)
		state = s.after(state, spend, intakeU, intakeV)
	}
	forU, forV = u.replay(useU), v.replay(useV)
	forU.Quantum, forU.Uncounted = s.u.quantum, tallyU.uncounted()
	forV.Quantum, forV.Uncounted = s.v.quantum, tallyV.uncounted()
	return forU, forV, nil
}
