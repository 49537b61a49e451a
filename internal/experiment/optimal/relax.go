package optimal

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/polygon"
)

// Work is counted in moves of one point of the path, and not timed, so that every
// machine gives the same answer.
const (
	defaultMoves = 2e9  // about ten seconds
	mostMoves    = 1e11 // about ten minutes
)

const (
	defaultTolerance = 1e-13 // of the path's height: some hundred times its rounding
	notableError     = 1e-3  // one that shows in three digits
)

// An Iteration says how the iterative method fared.
type Iteration struct {
	Sweeps int     `json:"sweeps"`
	Error  float64 `json:"use_error_wh"` // the most that a step's use differs from the exact one
	Rough  bool    `json:"-"`            // that error shows in the printed figures
}

// Relax replaces the exact schedule with that of the paper's Algorithm 1 or 2.
// It judges the new one by the old, since a small last sweep does not mean a
// small error. A tolerance or maxSweeps of zero takes the default.
func (s *Solution) Relax(tolerance float64, maxSweeps int) error {
	points := float64(len(s.Harvest) + 2)
	if most := int64(mostMoves / points); int64(maxSweeps) > most {
		return fmt.Errorf("--max-sweeps %d is over the limit of %d for %d steps, which takes about ten minutes; lower it, or use --method exact", maxSweeps, most, len(s.Harvest))
	}
	height := s.Lossless.Capacity
	for _, energy := range s.Lossless.Harvest {
		height += energy
	}
	relaxation := polygon.Relaxation{
		Tolerance: cmp.Or(tolerance, max(defaultTolerance*height, math.SmallestNonzeroFloat64)),
		MaxSweeps: cmp.Or(maxSweeps, int(defaultMoves/points)),
	}
	solve := relaxation.Solve
	if s.Periodic {
		solve = relaxation.SolvePeriodic
	}
	var relaxed polygon.Schedule
	sweeps, err := solve(&relaxed, s.Lossless)
	if err != nil {
		return err
	}
	exact, iteration := s.Schedule.Use, &Iteration{Sweeps: sweeps}
	for t, use := range relaxed.Use {
		iteration.Error = max(iteration.Error, math.Abs(use-exact[t]))
	}
	iteration.Rough = iteration.Error > notableError*max(slices.Min(exact), notableError*slices.Max(exact))
	s.Schedule, s.Iteration = relaxed, iteration
	return nil
}
