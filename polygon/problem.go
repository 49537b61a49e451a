// Package polygon finds the best way to spend a harvest that is known in
// advance, given a store of limited size.
//
// The store is lossless: charge(t+1) = charge(t) + harvest(t) - use(t). Drawn
// against time, the energy used so far must stay between two walls, the
// harvesting polygon, where the store is full and where it is empty. The
// shortest path between them, a taut string, has the largest least use, and
// also the largest sum of any concave utility of use. See Buchli, Kumar and
// Thiele, "Optimal Power Management With Guaranteed Minimum Energy Utilization
// For Solar Energy Harvesting Systems".
//
// [Solver] finds the string exactly, in linear time. [Relaxation] holds the
// paper's iterative algorithms. All energies are in one unit of the caller's
// choice.
package polygon

import (
	"errors"
	"fmt"
	"slices"
)

// Problem is a harvest of T steps and the tube in which the charge must stay.
type Problem struct {
	// Harvest is the energy gained in each step: T >= 1 values, none negative.
	Harvest []float64
	// Capacity is the most that the store holds. It may be zero.
	Capacity float64
	// Initial and Final are the exact charges before the first step and after
	// the last.
	Initial, Final float64
	// Lower and Upper bound the charge at each of the T+1 step boundaries,
	// within 0 to Capacity. A nil Lower is 0 throughout and a nil Upper is
	// Capacity.
	Lower, Upper []float64
	// AllowNegativeUse says what happens when Lower or Final asks for more
	// charge than the harvest can supply even if nothing is used. If false,
	// that is an [*UnreachableError]. If true, the string is returned as it
	// is, with the shortfall spread as evenly as possible as negative use,
	// for a controller to clamp.
	AllowNegativeUse bool
}

// Schedule is a solved problem.
type Schedule struct {
	Use    []float64 // energy spent in each of the T steps
	Charge []float64 // charge at each of the T+1 step boundaries
}

func (s *Schedule) resize(steps int) {
	s.Use = resized(s.Use, steps)
	s.Charge = resized(s.Charge, steps+1)
}

func resized(s []float64, n int) []float64 { return slices.Grow(s[:0], n)[:n] }

// maxEnergy bounds every input so that no product of a sum of energies and a
// number of steps can overflow.
const maxEnergy = 1e200

// isEnergy is false for NaN too.
func isEnergy(x float64) bool { return x >= 0 && x <= maxEnergy }

func (p *Problem) lower(t int) float64 {
	if p.Lower == nil {
		return 0
	}
	return p.Lower[t]
}

func (p *Problem) upper(t int) float64 {
	if p.Upper == nil {
		return p.Capacity
	}
	return p.Upper[t]
}

func (p *Problem) hasWalls() bool { return p.Lower != nil || p.Upper != nil }

// checkTube checks everything but the initial and final charge.
func (p *Problem) checkTube() error {
	steps := len(p.Harvest)
	if steps == 0 {
		return errors.New("polygon: the harvest has no steps")
	}
	if !isEnergy(p.Capacity) {
		return fmt.Errorf("polygon: the capacity is %g; it must be finite and not negative", p.Capacity)
	}
	for t, h := range p.Harvest {
		if !isEnergy(h) {
			return fmt.Errorf("polygon: the harvest of step %d is %g; it must be finite and not negative", t, h)
		}
	}
	if !p.hasWalls() {
		return nil
	}
	for _, wall := range [][]float64{p.Lower, p.Upper} {
		if wall != nil && len(wall) != steps+1 {
			return fmt.Errorf("polygon: a wall has %d values; %d steps need %d", len(wall), steps, steps+1)
		}
	}
	for t := range steps + 1 {
		lower, upper := p.lower(t), p.upper(t)
		if lower > upper {
			return &EmptyTubeError{Step: t, Lower: lower, Upper: upper}
		}
		if !(lower >= 0 && upper <= p.Capacity) {
			return fmt.Errorf("polygon: the walls at step %d are %g and %g; they must lie between 0 and the capacity, %g", t, lower, upper, p.Capacity)
		}
	}
	return nil
}

// checkEnd checks that the charge fixed at boundary t lies in the tube.
func (p *Problem) checkEnd(name string, t int, charge float64) error {
	if !(charge >= 0 && charge <= p.Capacity) {
		return fmt.Errorf("polygon: the %s charge is %g; it must lie between 0 and the capacity, %g", name, charge, p.Capacity)
	}
	if lower, upper := max(p.lower(t), charge), min(p.upper(t), charge); lower > upper {
		return &EmptyTubeError{Step: t, Lower: lower, Upper: upper}
	}
	return nil
}

func (p *Problem) check() error {
	if err := p.checkTube(); err != nil {
		return err
	}
	if err := p.checkEnd("initial", 0, p.Initial); err != nil {
		return err
	}
	return p.checkEnd("final", len(p.Harvest), p.Final)
}

// reachTolerance is the share of a required charge that may be missing before
// it counts as out of reach. It lets a caller ask for exactly the sum of the
// harvest, added up in another order.
const reachTolerance = 1e-11

// checkReach follows the charge of a node that uses nothing, which no other
// can exceed, and reports the first requirement that even this node misses.
func (p *Problem) checkReach() error {
	if p.AllowNegativeUse {
		return nil
	}
	most := p.Initial
	for i, h := range p.Harvest {
		t := i + 1
		most = min(most+h, p.upper(t))
		required := p.lower(t)
		if t == len(p.Harvest) {
			required = p.Final
		}
		if most < required*(1-reachTolerance) {
			return &UnreachableError{Step: t, Required: required, Reachable: most}
		}
	}
	return nil
}

// settleNegativeUse judges a solution with negative use: it is allowed, an
// error, or rounding to be removed.
func (p *Problem) settleNegativeUse(use []float64) error {
	if p.AllowNegativeUse {
		return nil
	}
	if err := p.checkReach(); err != nil {
		return err
	}
	for t, u := range use {
		use[t] = max(u, 0)
	}
	return nil
}
