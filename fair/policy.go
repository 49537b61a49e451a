package fair

// An Outcome is one value of a slot's random harvest. Weights are relative, so a
// record is a list of its slots, each with a weight of 1.
type Outcome struct {
	Harvest, Weight float64
}

// A LinkOutcome is the harvests of a link's two nodes in the same slot. They are
// given together because two nodes in one building see much the same light.
type LinkOutcome struct {
	U, V, Weight float64
}

// PolicyTolerance is the stopping bound of the policies: iteration ends when
// [Average].Best is no more than this share above [Average].Earned.
const PolicyTolerance = 1e-6

// An Average is a policy's long-run worth on its grid, when slots draw their
// harvests independently. It is given as an [Equivalent]: for a node in energy a
// slot, for a link in bits a slot each way.
type Average struct {
	Earned    float64 // the policy earns at least this
	Best      float64 // no policy on the grid earns more
	Uncounted float64 // the share of the intake that rounding down left out; for a link, the larger
	Sweeps    int     // passes over the levels
}

// A Policy tells a node what to spend in a slot from its level alone.
type Policy struct {
	Store   Store
	Use     []float64 // at evenly spaced levels from empty to full
	Average Average
}

// A LinkPolicy tells a link what to send in a slot from its two levels.
type LinkPolicy struct {
	U, V  Store
	Radio Radio
	// FromU and FromV are bits, indexed by u's level and then by v's. Each
	// node's levels are evenly spaced from empty to full.
	FromU, FromV [][]float64
	Average      Average
}

// SolvePolicy solves SPD, (15): the policy with the greatest long-run mean of
// alpha-fair utility, for a harvest that each slot draws anew from the outcomes.
//
// The paper iterates (16) "for a large number of slots". This is relative value
// iteration, which stops at [PolicyTolerance]. Intake is rounded as in [Dynamic].
// For alpha >= 1 every outcome must bring at least a quantum: a run of empty slots
// would otherwise make the mean utility of every policy minus infinity.
func SolvePolicy(store Store, outcomes []Outcome, alpha float64, grid Grid) (Policy, error) {
	pairs := make([]LinkOutcome, len(outcomes))
	for i, o := range outcomes {
		pairs[i] = LinkOutcome{U: o.Harvest, Weight: o.Weight}
	}
	u, _, err := chooseAxes([]Store{store}, pairs, alpha, grid)
	if err != nil {
		return Policy{}, err
	}
	s := nodeStage(u, alpha, idleHorizon)
	choice, average, err := iterate(s, pairs, alpha, grid)
	if err != nil {
		return Policy{}, err
	}
	p := Policy{Store: store, Use: make([]float64, len(choice)), Average: average}
	for k, spend := range choice {
		p.Use[k], _ = s.energies(spend)
	}
	return p, nil
}

// SolveLinkPolicy solves LSPD, (17), as [SolvePolicy] solves SPD.
func SolveLinkPolicy(u, v Store, radio Radio, outcomes []LinkOutcome, alpha float64, grid Grid) (LinkPolicy, error) {
	if err := radio.check(); err != nil {
		return LinkPolicy{}, err
	}
	axisU, axisV, err := chooseAxes([]Store{u, v}, outcomes, alpha, grid)
	if err != nil {
		return LinkPolicy{}, err
	}
	s := linkStage(axisU, axisV, radio, alpha, idleHorizon)
	choice, average, err := iterate(s, outcomes, alpha, grid)
	if err != nil {
		return LinkPolicy{}, err
	}
	average.Earned /= radio.exchange()
	average.Best /= radio.exchange()
	p := LinkPolicy{U: u, V: v, Radio: radio, Average: average}
	split := newSplitter(radio, alpha)
	for bu := range s.width {
		fromU, fromV := make([]float64, axisV.top+1), make([]float64, axisV.top+1)
		for bv := range fromU {
			fromU[bv], fromV[bv] = split.bits(s.energies(choice[bv*s.width+bu]))
		}
		p.FromU, p.FromV = append(p.FromU, fromU), append(p.FromV, fromV)
	}
	return p, nil
}

// row is the last of a table's rows whose level the store holds.
func (s Store) row(level float64, rows int) int {
	if !(level > 0) {
		return 0
	}
	return axis{top: rows - 1, quantum: s.Capacity / float64(rows-1)}.down(level)
}

// At returns what to spend at a level. The policy must come from [SolvePolicy].
func (p Policy) At(level float64) float64 { return p.Use[p.Store.row(level, len(p.Use))] }

// At returns the bits to send at two levels. The policy must come from [SolveLinkPolicy].
func (p LinkPolicy) At(levelU, levelV float64) (fromU, fromV float64) {
	bu := p.U.row(levelU, len(p.FromU))
	bv := p.V.row(levelV, len(p.FromU[bu]))
	return p.FromU[bu][bv], p.FromV[bu][bv]
}

// Replay runs the policy on a harvest, without rounding either it or the level.
func (p Policy) Replay(initial float64, harvest []float64) (Schedule, error) {
	n := Node{Store: p.Store, Harvest: harvest, Initial: initial}
	if err := n.check(); err != nil {
		return Schedule{}, err
	}
	use := make([]float64, len(harvest))
	level := initial
	for i, d := range harvest {
		use[i] = min(p.At(level), level)
		level = n.next(level, d, use[i])
	}
	return n.replay(use), nil
}

// Replay runs the policy on two harvests, without rounding them or the levels.
func (p LinkPolicy) Replay(initialU, initialV float64, harvestU, harvestV []float64) (Rates, error) {
	l := Link{
		U:     Node{Store: p.U, Harvest: harvestU, Initial: initialU},
		V:     Node{Store: p.V, Harvest: harvestV, Initial: initialV},
		Radio: p.Radio,
	}
	if err := l.check(); err != nil {
		return Rates{}, err
	}
	fromU, fromV := make([]float64, len(harvestU)), make([]float64, len(harvestU))
	levelU, levelV := initialU, initialV
	for i := range fromU {
		fromU[i], fromV[i] = p.At(levelU, levelV)
		useU, useV := p.Radio.costs(fromU[i], fromV[i])
		levelU = p.U.next(levelU, harvestU[i], min(useU, levelU))
		levelV = p.V.next(levelV, harvestV[i], min(useV, levelV))
	}
	return l.rates(fromU, fromV), nil
}
