package forecast

import (
	"errors"
	"time"
)

// WCMA is the weather-conditioned moving average of Recas Piorno, Bergonzini,
// Atienza and Rosing. A slot is expected to bring
//
//	Alpha·last + (1-Alpha)·GAP·mean
//
// where mean is that slot's mean over the last Days days, and GAP is the ratio
// of harvest to mean over the last Window slots, weighted 1, 2, ... Window from
// oldest to newest.
//
// It was made for the next slot only; here later slots use the same last value
// and GAP. The ratios are bounded, because at dawn their divisor is near zero.
type WCMA struct {
	Alpha    float64 `json:"alpha"`     // weight of the last slot, from 0 to 1
	Days     int     `json:"days"`      // D
	Window   int     `json:"window"`    // K; at most a day of it is used
	MaxRatio float64 `json:"max_ratio"` // largest ratio, at least 1
}

// DefaultWCMA returns parameters for use without tuning.
func DefaultWCMA() WCMA { return WCMA{Alpha: 0.3, Days: 10, Window: 2, MaxRatio: 3} }

// New implements [Method].
func (m WCMA) New(s Schedule) (Predictor, error) {
	err := errors.Join(s.check(),
		checkShare("WCMA's Alpha", m.Alpha),
		checkCount("WCMA's Days", m.Days, maxDays),
		checkCount("WCMA's Window", m.Window, maxWindow),
		checkRatio("WCMA's MaxRatio", m.MaxRatio))
	if err != nil {
		return nil, err
	}
	p := &wcma{
		clock:   newClock(s),
		WCMA:    m,
		history: unseenSlots(s.Slots * m.Days),
		mean:    unseenSlots(s.Slots),
		ratios:  make([]float64, min(m.Window, s.Slots)),
		gap:     1,
	}
	for i := range p.ratios {
		p.ratios[i] = 1
	}
	return p, nil
}

// maxWindow is the most slots that a day can have.
const maxWindow = int(day / time.Second)

type wcma struct {
	clock
	WCMA
	history []float64 // Days values for each slot, newest first
	mean    []float64
	ratios  []float64 // oldest first
	gap     float64
	last    float64
}

func (p *wcma) Observe(energy float64) {
	slot, power := p.advance(energy)
	ratio := 1.0
	if measured(power) {
		ratio = boundedRatio(power, p.mean[slot], p.MaxRatio)
		p.last = power
		p.remember(slot, power)
	} else if p.mean[slot] != unseen {
		p.last = p.mean[slot]
	}

	window := len(p.ratios)
	copy(p.ratios, p.ratios[1:])
	p.ratios[window-1] = ratio
	var sum float64
	for i, r := range p.ratios {
		sum += float64(i+1) * r
	}
	p.gap = sum / float64(window*(window+1)/2)
	p.multiplications += window + 3
}

func (p *wcma) remember(slot int, power float64) {
	days := p.history[slot*p.Days:][:p.Days]
	copy(days[1:], days)
	days[0] = power
	var sum, count float64
	for _, v := range days {
		if v != unseen {
			sum += v
			count++
		}
	}
	p.mean[slot] = sum / count
}

func (p *wcma) power(_, slot int) float64 {
	if p.mean[slot] == unseen {
		return p.last
	}
	p.multiplications += 3
	return p.Alpha*p.last + (1-p.Alpha)*p.gap*p.mean[slot]
}

func (p *wcma) Predict(from, to time.Duration) float64 { return p.integrate(p, from, to) }

func (p *wcma) storedValues() int { return len(p.history) + len(p.mean) + len(p.ratios) + 2 }
