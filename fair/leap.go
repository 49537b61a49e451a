package fair

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A pace says for how many sweeps to hold the decisions. It starts low, as early
// decisions are not worth evaluating closely. Holding them long can send the
// iteration in a circle, so it backs off when the bounds stop closing.
type pace struct {
	sweeps, limit float64
	narrowest     float64
	stalled       int
}

func newPace() *pace {
	return &pace{sweeps: 1, limit: 1e8, narrowest: math.Inf(1)} // a longer leap loses too many digits
}

func (p *pace) next(span float64) float64 {
	const patience = 10
	if span < p.narrowest {
		p.narrowest, p.stalled = span, 0
	} else if p.stalled++; p.stalled == patience {
		p.limit, p.narrowest = max(2, p.sweeps/4), math.Inf(1)
	}
	p.sweeps = min(3*p.sweeps, p.limit)
	return p.sweeps
}

// A band is how far below and above its own index a state's successors lie.
type band struct{ below, above int }

// heldBand is the band of the chain under the present decisions.
func (it *iteration) heldBand() (b band) {
	for state, spend := range it.choice {
		for _, d := range it.draws {
			move := int(it.after(int32(state), spend, d.intakeU, d.intakeV)) - state
			b = band{max(b.below, -move), max(b.above, move)}
		}
	}
	return b
}

func (b band) cost(states int) cost {
	n := float64(states)
	return cost{work: n * float64(b.below+1) * float64(b.above+1), bytes: 8 * n * float64(b.below+b.above+1)}
}

// leap does the work of about so many held sweeps at once. A store that holds
// many slots' harvest needs tens of thousands, but its level moves little in one
// slot, so their sum solves a narrow banded system:
//
//	(I - γP) change = gain,   γ = 1 - 1/sweeps
//
// The diagonal dominates, so elimination needs no pivoting.
func (it *iteration) leap(b band, sweeps float64) {
	it.hold()
	states, width := len(it.value), b.below+b.above+1
	matrix := make([]float64, states*width)
	row := func(i int) []float64 { return matrix[i*width:][:width] } // column j is at b.below + j - i
	change := it.next
	gainWhenFull := it.next[states-1] - it.value[states-1]
	for i, spend := range it.choice {
		change[i] -= it.value[i] + gainWhenFull
		row(i)[b.below] = 1
		for _, d := range it.draws {
			row(i)[b.below+int(it.after(int32(i), spend, d.intakeU, d.intakeV))-i] -= (1 - 1/sweeps) * d.probability
		}
	}
	for i := range states {
		pivot := row(i)[b.below:]
		for k := 1; k <= b.below && i+k < states; k++ {
			target := row(i + k)[b.below-k:]
			if factor := target[0] / pivot[0]; factor != 0 {
				floats.AddScaled(target[:len(pivot)], -factor, pivot)
				change[i+k] -= factor * change[i]
			}
		}
	}
	for i := states - 1; i >= 0; i-- {
		pivot, known := row(i)[b.below:], change[i+1:min(i+1+b.above, states)]
		change[i] = (change[i] - floats.Dot(pivot[1:][:len(known)], known)) / pivot[0]
	}
	for i := range it.value {
		it.value[i] += change[i] - change[states-1]
	}
}
