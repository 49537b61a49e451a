package fair

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/fair"
)

// A Method is a way to plan for a harvest that is known in advance.
type Method string

// The methods, with the paper's names for a node and for a link.
const (
	Exact     Method = "exact"
	Dynamic   Method = "dynamic"   // TFR, LTFR
	Fill      Method = "fill"      // PF, LPF
	LS        Method = "ls"        // for a node only
	LSGen     Method = "ls-gen"    // for a node only
	Decoupled Method = "decoupled" // DRC, for a link only
)

// A NodePlan is a node's schedule and what it is worth.
type NodePlan struct {
	Min        float64   `json:"min_wh"`
	Mean       float64   `json:"mean_wh"`
	Equivalent float64   `json:"equivalent_wh"`
	Lost       float64   `json:"lost_wh"` // harvest that is neither spent nor stored
	LS         bool      `json:"ls"`
	LSGen      bool      `json:"ls_gen"`
	Quantum    float64   `json:"quantum_wh"`
	Uncounted  float64   `json:"uncounted"`
	Harvest    []float64 `json:"harvest_wh"`
	Use        []float64 `json:"use_wh"`
	Battery    []float64 `json:"battery_wh"`

	Harvested float64       `json:"-"` // in all
	Schedule  fair.Schedule `json:"-"`
}

// PlanNode finds a node's schedule.
func PlanNode(n fair.Node, method Method, alpha float64, grid fair.Grid) (*NodePlan, error) {
	s, err := schedule(n, method, alpha, grid)
	if err != nil {
		return nil, err
	}
	_, notLS := fair.Constant(n)
	_, notLSGen := fair.ConstantForTotal(n)
	slots, spent := len(s.Use), floats.Sum(s.Use)
	p := &NodePlan{
		Min: slices.Min(s.Use), Mean: spent / float64(slots), Equivalent: fair.Equivalent(s.Use, alpha),
		LS: notLS == nil, LSGen: notLSGen == nil, Quantum: s.Quantum, Uncounted: s.Uncounted,
		Harvest: n.Harvest, Use: s.Use, Battery: s.Level, Harvested: floats.Sum(n.Harvest), Schedule: s,
	}
	supply := n.Initial + p.Harvested
	if lost := supply - spent - s.Level[slots]; lost > roundoff*supply {
		p.Lost = lost
	}
	return p, nil
}

func schedule(n fair.Node, method Method, alpha float64, grid fair.Grid) (fair.Schedule, error) {
	switch method {
	case Exact:
		return fair.Exact(n)
	case Dynamic:
		return fair.Dynamic(n, alpha, grid)
	case Fill:
		return fair.Fill(n, grid)
	case LS:
		return fair.Constant(n)
	case LSGen:
		return fair.ConstantForTotal(n)
	}
	return fair.Schedule{}, fmt.Errorf("the method %s does not plan for one node", method)
}
