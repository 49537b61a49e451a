package forecast

import (
	"errors"
	"time"
)

// EWMA is the predictor of Kansal, Hsu, Zahedi and Srivastava: each slot is
// expected to bring the exponentially weighted mean of that slot on earlier
// days. Today's weather plays no part. A slot never yet measured is expected to
// be like the last one that was.
type EWMA struct {
	// Alpha is the weight of the old mean against the new day, from 0 to 1.
	Alpha float64 `json:"alpha"`
}

// DefaultEWMA returns parameters for use without tuning.
func DefaultEWMA() EWMA { return EWMA{Alpha: 0.5} }

// New implements [Method].
func (m EWMA) New(s Schedule) (Predictor, error) {
	if err := errors.Join(s.check(), checkShare("EWMA's Alpha", m.Alpha)); err != nil {
		return nil, err
	}
	p := newEWMA(s, m.Alpha)
	return &p, nil
}

// unseen marks a slot that has never been measured.
const unseen = -1

func unseenSlots(n int) []float64 {
	slots := make([]float64, n)
	for i := range slots {
		slots[i] = unseen
	}
	return slots
}

type ewma struct {
	clock
	alpha float64
	mean  []float64
	last  float64
}

func newEWMA(s Schedule, alpha float64) ewma {
	return ewma{clock: newClock(s), alpha: alpha, mean: unseenSlots(s.Slots)}
}

func (p *ewma) Observe(energy float64) {
	slot, power := p.advance(energy)
	if !measured(power) {
		return
	}
	p.last = power
	p.mean[slot] = p.alpha*p.power(1, slot) + (1-p.alpha)*power
	p.multiplications += 2
}

func (p *ewma) power(_, slot int) float64 {
	if p.mean[slot] == unseen {
		return p.last
	}
	return p.mean[slot]
}

func (p *ewma) Predict(from, to time.Duration) float64 { return p.integrate(p, from, to) }

func (p *ewma) storedValues() int { return len(p.mean) }
