package fair

import "math"

// A stage is one slot of a dynamic program over the levels of two stores, u and
// v. Levels and spendings alike are pairs, stored at index v*width + u.
type stage struct {
	u, v  axis
	width int

	// reward is the utility of spending a pair, concave along u. Its energies
	// are in units of scale, so that it neither overflows nor depends on the unit.
	reward []float64
	scale  float64
	// useful is, for each spending of v, the range of spendings of u outside
	// which one of the two could spend less for the same reward.
	useful []span

	search *search
	future []float64 // scratch: one row of next values, run on past a full store
}

type span struct{ first, last int32 }

func (s *stage) states() int { return s.width * (s.v.top + 1) }

// nodeStage rewards a lone node for the energy that it spends.
func nodeStage(u axis, alpha float64, slots int) *stage {
	return newStage(u, axis{}, slots, func(su, _ float64) float64 { return utility(su, alpha) })
}

// linkStage rewards a link for the best rates that the two spendings buy. The
// paper asks that the rates use up both; letting one node keep some is never
// worse, and gives every pair on the grid a meaning.
func linkStage(u, v axis, radio Radio, alpha float64, slots int) *stage {
	split := newSplitter(radio, alpha)
	return newStage(u, v, slots, func(su, sv float64) float64 {
		ru, rv := split.rates(su, sv)
		return utility(ru, alpha) + utility(rv, alpha)
	})
}

// newStage tabulates a reward. For alpha >= 1 an idle slot is worth -Inf, which
// would make all schedules equally bad once one is unavoidable. It costs instead
// more than all the slots together can gain: the fewest idle slots come first.
func newStage(u, v axis, slots int, reward func(su, sv float64) float64) *stage {
	s := &stage{u: u, v: v, width: u.top + 1, scale: max(u.Capacity, v.Capacity)}
	s.search = newSearch(s.width)
	s.future = make([]float64, 2*s.width)
	s.reward = make([]float64, s.states())
	worst := math.Inf(1)
	for i := range s.reward {
		su, sv := s.energies(int32(i))
		s.reward[i] = reward(su/s.scale, sv/s.scale)
		if !math.IsInf(s.reward[i], -1) {
			worst = min(worst, s.reward[i])
		}
	}
	idle := worst - float64(slots)*(s.reward[len(s.reward)-1]-worst) - 1
	for i, r := range s.reward {
		s.reward[i] = max(r, idle)
	}

	s.useful = make([]span, v.top+1)
	for sv := range s.useful {
		useful := span{int32(s.width), -1}
		for su := range s.width {
			i := sv*s.width + su
			if (su == 0 || s.reward[i] > s.reward[i-1]) && (sv == 0 || s.reward[i] > s.reward[i-s.width]) {
				useful = span{min(useful.first, int32(su)), int32(su)}
			}
		}
		s.useful[sv] = useful
	}
	return s
}

func (s *stage) pair(index int32) (u, v int) { return int(index) % s.width, int(index) / s.width }

func (s *stage) energies(index int32) (u, v float64) {
	ku, kv := s.pair(index)
	return float64(ku) * s.u.quantum, float64(kv) * s.v.quantum
}

// after is the state that follows a spending.
func (s *stage) after(state, spend int32, intakeU, intakeV []int32) int32 {
	bu, bv := s.pair(state)
	su, sv := s.pair(spend)
	ju := min(bu-su+int(intakeU[bu]), s.u.top)
	jv := min(bv-sv+int(intakeV[bv]), s.v.top)
	return int32(jv*s.width + ju)
}

// improve sets value and choice, for every state, to the best of reward plus the
// next value. States that cannot reach the final levels have the value -Inf, and
// come first in their row.
func (s *stage) improve(value []float64, choice []int32, next []float64, intakeU, intakeV []int32) {
	for i := range value {
		value[i] = math.Inf(-1)
	}
	search := s.search
	search.future = s.future
	for bu, q := range intakeU {
		search.reach[bu] = int32(bu) + q
	}
	for bv, qv := range intakeV {
		search.value = value[bv*s.width:][:s.width]
		search.choice = choice[bv*s.width:][:s.width]
		for sv, useful := range s.useful[:bv+1] {
			if useful.first > useful.last {
				continue
			}
			viable := s.loadFuture(next, min(bv-sv+int(qv), s.v.top), int(search.reach[s.u.top]))
			if viable == int32(s.width) {
				break // spending more of v is no better
			}
			for bu := int(useful.first); bu < s.width; bu++ {
				search.low[bu] = max(intakeU[bu], viable, search.reach[bu]-useful.last)
				search.high[bu] = search.reach[bu] - useful.first
			}
			search.offset = int32(sv * s.width)
			search.reward = s.reward[search.offset:][:s.width]
			search.run(int(useful.first), s.width)
		}
	}
}

// loadFuture copies a row of next into s.future, continues it level up to reach
// since overflow is lost, and returns its first finite entry's index.
func (s *stage) loadFuture(next []float64, row, reach int) (viable int32) {
	copy(s.future, next[row*s.width:][:s.width])
	for j := s.width; j <= reach; j++ {
		s.future[j] = s.future[s.u.top]
	}
	for int(viable) < s.width && math.IsInf(s.future[viable], -1) {
		viable++
	}
	return viable
}

// improveWork estimates the steps of one improve.
func improveWork(u, v Store, quantum float64) float64 {
	nu, nv := levelsOf(u.Capacity, quantum), levelsOf(v.Capacity, quantum)
	perLevel := 4 + math.Log2(nu)
	if u.Curve != nil {
		perLevel *= 1.5
	}
	return nu * perLevel * nv * (nv + 1) / 2
}

// stageBytes is the memory of a stage and of a few tables of values over it.
func stageBytes(u, v Store, quantum float64) float64 {
	nu, nv := levelsOf(u.Capacity, quantum), levelsOf(v.Capacity, quantum)
	return 40*nu*nv + 48*(nu+nv)
}
