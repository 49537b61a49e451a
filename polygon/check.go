package polygon

import (
	"errors"
	"fmt"
)

// maxEnergy bounds every input so that no product of a sum of energies and a
// number of steps can overflow.
const maxEnergy = 1e200

// isEnergy is false for NaN too.
func isEnergy(x float64) bool { return x >= 0 && x <= maxEnergy }

// checkHarvest checks the harvest from step first on.
func (p *Problem) checkHarvest(first int) error {
	for i, h := range p.Harvest[first:] {
		if !isEnergy(h) {
			return fmt.Errorf("polygon: the harvest of step %d is %g; it must be finite and not negative", first+i, h)
		}
	}
	return nil
}

// checkTube checks the number of steps, the capacity and the walls.
func (p *Problem) checkTube() error {
	steps := len(p.Harvest)
	if steps == 0 {
		return errors.New("polygon: the harvest has no steps")
	}
	if !isEnergy(p.Capacity) {
		return fmt.Errorf("polygon: the capacity is %g; it must be finite and not negative", p.Capacity)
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
	if err := p.checkFrame(); err != nil {
		return err
	}
	return p.checkHarvest(0)
}

// checkFrame checks everything but the harvest's values.
func (p *Problem) checkFrame() error {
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
