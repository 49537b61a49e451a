package forecast

import "time"

// Persistence expects the power of the last slot to go on.
type Persistence struct{}

// New implements [Method].
func (Persistence) New(s Schedule) (Predictor, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	return &persistence{clock: newClock(s)}, nil
}

type persistence struct {
	clock
	last float64
}

func (p *persistence) Observe(energy float64) {
	if _, power := p.advance(energy); measured(power) {
		p.last = power
	}
}

func (p *persistence) Predict(from, to time.Duration) float64 {
	if from = max(from, 0); to <= from {
		return 0
	}
	return p.last * hours(to-from)
}

func (p *persistence) storedValues() int { return 1 }
