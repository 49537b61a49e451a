package forecast

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// AEWMA is Noh and Kang's predictor as Cammarano et al. describe it: [EWMA],
// scaled by the ratio of the last slot's harvest to its prediction, with the
// scaling fading linearly for slots further ahead.
//
// The description gives neither the length of the fade nor a bound for the
// ratio, which is huge at dawn. Both are parameters here.
type AEWMA struct {
	Alpha    float64 `json:"alpha"`     // as in EWMA
	Fade     int     `json:"fade"`      // slots over which the scaling returns to 1
	MaxRatio float64 `json:"max_ratio"` // largest scaling, at least 1
}

// DefaultAEWMA returns parameters for use without tuning.
func DefaultAEWMA() AEWMA { return AEWMA{Alpha: 0.8, Fade: 12, MaxRatio: 3} }

// New implements [Method].
func (m AEWMA) New(s Schedule) (Predictor, error) {
	err := errors.Join(s.check(),
		checkShare("AEWMA's Alpha", m.Alpha),
		checkCount("AEWMA's Fade", m.Fade, math.MaxInt32),
		checkRatio("AEWMA's MaxRatio", m.MaxRatio))
	if err != nil {
		return nil, err
	}
	return &aewma{ewma: newEWMA(s, m.Alpha), AEWMA: m, ratio: 1}, nil
}

type aewma struct {
	ewma
	AEWMA
	ratio float64
}

func (p *aewma) Observe(energy float64) {
	p.ratio = 1
	if power := energy / hours(p.Slot()); measured(power) {
		p.ratio = boundedRatio(power, p.mean[p.slot], p.MaxRatio)
		p.multiplications++
	}
	p.ewma.Observe(energy)
}

func (p *aewma) power(lead, slot int) float64 {
	p.multiplications += 2
	return p.ewma.power(lead, slot) * (1 + (p.ratio-1)*fading(lead, p.Fade))
}

func (p *aewma) Predict(from, to time.Duration) float64 { return p.integrate(p, from, to) }

func (p *aewma) storedValues() int { return len(p.mean) + 1 }

// fading falls linearly from 1 for the running slot to 0 after span slots. A
// node would keep it in a table, so it counts as no multiplication.
func fading(lead, span int) float64 {
	if lead > span {
		return 0
	}
	return 1 - float64(lead-1)/float64(span)
}

// boundedRatio compares a harvest with the usual one. Where nothing is usual,
// as at night, it says nothing about the weather.
func boundedRatio(power, usual, most float64) float64 {
	if usual <= 0 {
		return 1
	}
	return min(power/usual, most)
}

func checkRatio(name string, value float64) error {
	if !(value >= 1 && value <= math.MaxFloat64) {
		return fmt.Errorf("%s is %v: it must be a finite number of at least 1", name, value)
	}
	return nil
}
