package forecast

import (
	"math"
	"time"
)

const (
	// densityPower sets how strongly slots crowd where the harvest is high. At
	// 1 the mornings and evenings get too few, and 0 is equal slots.
	densityPower = 0.4
	// nightDensity, a share of the mean power, keeps a few slots in the dark, to
	// notice when it ends.
	nightDensity = 0.002
	// dawnMargin is how far the short slots reach beyond the usual light, which
	// lags behind the seasons.
	dawnMargin = 20 * time.Minute
	// Under firmRhythm no time of day deserves more slots than another.
	firmRhythm = 0.75
)

// layOutSlots divides the coming day so that each slot holds the same share of
// the density, except that none is shorter than a tick.
func (p *blend) layOutSlots() {
	tick, slots := p.shapes.tick, p.slots()
	today, margin := int(p.now/tick), int(dawnMargin/tick)
	for t := range p.density {
		var usual float64
		for _, near := range [...]int{t - margin, t, t + margin} {
			usual = max(usual, p.shapes.at(today+near).usual)
		}
		p.density[t] = math.Pow(usual/p.shapes.level.usual+nightDensity, densityPower)
	}
	p.multiplications += len(p.density) * (2 + shareOut(p.density, slots))

	var sum float64
	edge := 1
	for t, share := range p.density {
		sum += share
		ticksLeft := len(p.density) - 1 - t
		if edge < slots && (sum >= float64(edge)-share/2 || ticksLeft == slots-edge) {
			p.edges[edge] = time.Duration(t+1) * tick
			edge++
		}
	}
}

// shareOut scales positive values to add up to total with none above 1, and
// returns the number of passes that took.
func shareOut(values []float64, total int) (passes int) {
	for full, overflowed := 0, true; overflowed; passes++ {
		var free float64
		for _, v := range values {
			if v != 1 || passes == 0 {
				free += v
			}
		}
		scale := float64(total-full) / free
		overflowed = false
		for i, v := range values {
			if v == 1 && passes > 0 {
				continue
			}
			if values[i] = v * scale; values[i] >= 1 {
				values[i], overflowed = 1, true
				full++
			}
		}
	}
	return passes
}
