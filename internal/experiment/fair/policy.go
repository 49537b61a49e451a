package fair

import (
	"slices"

	"github.com/sunfloor/sunfloor/fair"
)

// A Policy is that of a node, with Use in Wh a slot, or that of a link, with two
// rates in bit/s. The figures in Computed and in the trials are in the same unit,
// which Unit names.
type Policy struct {
	Unit      string      `json:"unit"`
	Computed  Computed    `json:"computed"`
	Simulated *Trial      `json:"simulated"`
	Replayed  *Trial      `json:"replayed"` // null without a record
	Table     *Table      `json:"table"`    // null without [Policy.FitTable]
	Quantum   float64     `json:"quantum_wh"`
	Uncounted float64     `json:"uncounted"`
	Use       []float64   `json:"use_wh,omitempty"`
	FromU     [][]float64 `json:"u_to_v_bit_s,omitempty"`
	FromV     [][]float64 `json:"v_to_u_bit_s,omitempty"`

	// LevelsU are the charges of the rows, and for a link LevelsV those of the columns.
	LevelsU, LevelsV []float64        `json:"-"`
	Node             *fair.Policy     `json:"-"` // nil for a link
	Link             *fair.LinkPolicy `json:"-"` // nil for a node

	draws Draws
	alpha float64
	// run goes through a spell from half-full stores, and returns what it gets in
	// each slot: one list for a node, and one each way for a link.
	run func(spell) ([][]float64, error)
}

// Computed is a policy's long-run worth on its grid.
type Computed struct {
	Equivalent float64 `json:"equivalent"`
	Best       float64 `json:"best"`
	Tolerance  float64 `json:"tolerance"`
	Sweeps     int     `json:"sweeps"`
}

// A Trial is what a policy got from some harvests.
type Trial struct {
	Slots      int     `json:"slots"`
	Equivalent float64 `json:"equivalent"`
	Mean       float64 `json:"mean"`
	Min        float64 `json:"min"`
	Idle       float64 `json:"idle"` // the share of slots in which nothing is spent
}

func newPolicy(draws Draws, alpha float64, unit string, a fair.Average, factor float64) *Policy {
	return &Policy{
		Unit: unit, Computed: Computed{factor * a.Earned, factor * a.Best, fair.PolicyTolerance, a.Sweeps},
		Uncounted: a.Uncounted, draws: draws, alpha: alpha,
	}
}

// NodePolicy solves the paper's SPD problem.
func NodePolicy(store fair.Store, draws Draws, alpha float64, grid fair.Grid) (*Policy, error) {
	outcomes := make([]fair.Outcome, len(draws.Outcomes))
	for i, o := range draws.Outcomes {
		outcomes[i] = fair.Outcome{Harvest: o.U, Weight: o.Weight}
	}
	solved, err := fair.SolvePolicy(store, outcomes, alpha, grid)
	if err != nil {
		return nil, err
	}
	p := newPolicy(draws, alpha, "Wh", solved.Average, 1)
	p.Node, p.Use, p.LevelsU, p.run = &solved, solved.Use, levels(store, len(solved.Use)), nodeRunner(solved)
	p.Quantum = p.LevelsU[1]
	return p, nil
}

func nodeRunner(p fair.Policy) func(spell) ([][]float64, error) {
	return func(s spell) ([][]float64, error) {
		schedule, err := p.Replay(p.Store.Capacity/2, s.energies[0])
		return [][]float64{schedule.Use}, err
	}
}

// Watts returns a node's use as the mean power over a slot.
func (p *Policy) Watts() []float64 { return scaled(1/p.draws.Step.Hours(), p.Use) }

// LinkPolicy solves the paper's LSPD problem.
func LinkPolicy(u, v fair.Store, radio fair.Radio, draws Draws, alpha float64, grid fair.Grid) (*Policy, error) {
	solved, err := fair.SolveLinkPolicy(u, v, radio, draws.Outcomes, alpha, grid)
	if err != nil {
		return nil, err
	}
	perSecond := 1 / draws.Step.Seconds()
	p := newPolicy(draws, alpha, "bit/s", solved.Average, perSecond)
	p.Link, p.LevelsU, p.LevelsV = &solved, levels(u, len(solved.FromU)), levels(v, len(solved.FromU[0]))
	p.Quantum = max(p.LevelsU[1], p.LevelsV[1])
	for i := range p.LevelsU {
		p.FromU, p.FromV = append(p.FromU, scaled(perSecond, solved.FromU[i])), append(p.FromV, scaled(perSecond, solved.FromV[i]))
	}
	p.run = func(s spell) ([][]float64, error) {
		rates, err := solved.Replay(u.Capacity/2, v.Capacity/2, s.energies[0], s.energies[1])
		return [][]float64{scaled(perSecond, rates.FromU), scaled(perSecond, rates.FromV)}, err
	}
	return p, nil
}

// levels returns the charges of a policy's rows.
func levels(store fair.Store, rows int) []float64 {
	charges := make([]float64, rows)
	for i := range charges {
		charges[i] = store.Capacity * float64(i) / float64(rows-1)
	}
	return charges
}

// Try runs the policy, or its table if it has one, on independent draws and on the record.
func (p *Policy) Try(seed uint64) (err error) {
	if p.Simulated, err = p.trial(p.draws.simulated(seed)); err == nil && p.draws.recorded != nil {
		p.Replayed, err = p.trial(p.draws.recorded)
	}
	return err
}

func (p *Policy) trial(spells []spell) (*Trial, error) {
	var all []float64
	t := &Trial{}
	for _, s := range spells {
		lists, err := p.run(s)
		if err != nil {
			return nil, err
		}
		for i, first := range lists[0] {
			if first == 0 && lists[len(lists)-1][i] == 0 {
				t.Idle++
			}
		}
		t.Slots += len(lists[0])
		for _, list := range lists {
			all = append(all, list...)
		}
	}
	t.Idle /= float64(t.Slots)
	t.Equivalent, t.Mean, t.Min = fair.Equivalent(all, p.alpha), fair.Equivalent(all, 0), slices.Min(all)
	return t, nil
}
