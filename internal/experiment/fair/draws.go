package fair

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
)

// MostOutcomes bounds a distribution that is given as a list. A link has every pair of two.
const MostOutcomes = 1000

// Draws is the random harvest that a policy is made for.
type Draws struct {
	Step     time.Duration
	Outcomes []fair.LinkOutcome // for a lone node only U counts

	recorded []spell // the record in its own order; nil for a given distribution
}

// RecordedDraws takes each slot of the harvests of a node or a link as an outcome.
func RecordedDraws(harvests []node.Harvest, step time.Duration) (Draws, error) {
	spells, err := cutSpells(harvests, step, step%Day == 0)
	d := Draws{Step: step, recorded: spells}
	for _, s := range spells {
		u, v := s.energies[0], s.energies[len(s.energies)-1]
		d.Outcomes = slices.Grow(d.Outcomes, len(u))
		for i := range u {
			d.Outcomes = append(d.Outcomes, fair.LinkOutcome{U: u[i], V: v[i], Weight: 1})
		}
	}
	return d, err
}

// GivenDraws takes two nodes' distributions as independent. For a lone node, ofV is nil.
func GivenDraws(ofU, ofV []fair.Outcome, step time.Duration) Draws {
	if ofV == nil {
		ofV = []fair.Outcome{{Weight: 1}}
	}
	d := Draws{Step: step}
	for _, u := range ofU {
		for _, v := range ofV {
			d.Outcomes = append(d.Outcomes, fair.LinkOutcome{U: u.Harvest, V: v.Harvest, Weight: u.Weight * v.Weight})
		}
	}
	return d
}

// Warnings says when a record is no fair sample of independent slots.
func (d Draws) Warnings() []notice.Notice {
	const fewSlots, marked = 30, 0.2
	n := len(d.Outcomes)
	switch {
	case d.recorded == nil:
		return nil
	case n < fewSlots:
		return []notice.Notice{notice.New(notice.Doubtful, "",
			"%d slots say little about the harvest's distribution; a longer record would be safer", n)}
	}
	series := make([]float64, n)
	for i, o := range d.Outcomes {
		series[i] = o.U
	}
	// Chance alone gives a correlation of up to about 2/√n.
	if r := stat.Correlation(series[:n-1], series[1:], nil); r > max(marked, 2/math.Sqrt(float64(n))) {
		return []notice.Notice{notice.New(notice.Doubtful, "", "dull slots come in runs (correlation %.2f from one to the next), "+
			"which the policy does not expect; go by the replayed figures, not the computed ones", r)}
	}
	return nil
}

// simulatedSlots brings the sampling error of a simulation to a few tenths of a percent.
const simulatedSlots = 200_000

// simulated draws independent slots.
func (d Draws) simulated(seed uint64) []spell {
	cumulative := make([]float64, len(d.Outcomes))
	for i, o := range d.Outcomes {
		cumulative[i] = o.Weight
	}
	floats.CumSum(cumulative, cumulative)
	random := rand.New(rand.NewPCG(seed, 0))
	u, v := make([]float64, simulatedSlots), make([]float64, simulatedSlots)
	for i := range u {
		k, _ := slices.BinarySearch(cumulative, (1-random.Float64())*cumulative[len(cumulative)-1])
		u[i], v[i] = d.Outcomes[k].U, d.Outcomes[k].V
	}
	return []spell{{energies: [][]float64{u, v}}}
}
