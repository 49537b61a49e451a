package forecast

import (
	"errors"
	"math"
	"time"
)

// ProEnergy is the paper's predictor. It keeps a pool of typical days, finds
// those most like the last few slots, and mixes what they did next with the
// last slot's power, which counts for less the further ahead it looks.
//
// Where the paper is silent: a stored day wraps round at midnight, both for
// matching and for predicting; one profile is used as it is, and profiles that
// all match exactly weigh the same, since (6) and (7) would divide by zero; an
// unmeasured slot repeats the day before; and until the first day is stored the
// prediction is the last slot's power.
type ProEnergy struct {
	Alpha    float64 `json:"alpha"`    // weight of the last slot in the next, from 0 to 1
	Days     int     `json:"days"`     // D, the size of the pool
	Window   int     `json:"window"`   // K, slots compared; at most a day of it is used
	Fade     int     `json:"fade"`     // G, slots over which the last slot's weight falls to 0
	Profiles int     `json:"profiles"` // P, profiles combined; at most Days are used

	// MaxAge is the age in days beyond which a stored day is replaced.
	MaxAge int `json:"max_age"`
	// Similar is the threshold of (5), under which two stored days count as
	// duplicates. It is a share of the pool's mean power, from 0 to 1, so that
	// it suits a harvester of any size.
	Similar float64 `json:"similar"`
}

// DefaultProEnergy returns parameters for use without tuning.
func DefaultProEnergy() ProEnergy {
	return ProEnergy{Alpha: 0.5, Days: 14, Window: 2, Fade: 5, Profiles: 5, MaxAge: 20, Similar: 0.2}
}

func (m ProEnergy) check() error {
	return errors.Join(
		checkShare("Pro-Energy's Alpha", m.Alpha),
		checkCount("Pro-Energy's Days", m.Days, maxDays),
		checkCount("Pro-Energy's Window", m.Window, maxWindow),
		checkCount("Pro-Energy's Fade", m.Fade, math.MaxInt32),
		checkCount("Pro-Energy's Profiles", m.Profiles, maxDays),
		checkCount("Pro-Energy's MaxAge", m.MaxAge, maxDays),
		checkShare("Pro-Energy's Similar", m.Similar))
}

// New implements [Method].
func (m ProEnergy) New(s Schedule) (Predictor, error) {
	if err := errors.Join(s.check(), m.check()); err != nil {
		return nil, err
	}
	return newProEnergy(s, m), nil
}

type proEnergy struct {
	clock
	ProEnergy
	pool        pool
	recent      []float64 // C: today up to the running slot, yesterday from there on
	last        float64
	anyMeasured bool // today

	matches []match // the best profiles; worked out when first needed after each slot
	matched bool
}

func newProEnergy(s Schedule, m ProEnergy) *proEnergy {
	m.Window = min(m.Window, s.Slots)
	return &proEnergy{
		clock:     newClock(s),
		ProEnergy: m,
		pool:      newPool(m.Days, s.Slots),
		recent:    make([]float64, s.Slots),
		matches:   make([]match, 0, min(m.Profiles, m.Days)),
	}
}

func (p *proEnergy) Observe(energy float64) {
	slot, power := p.advance(energy)
	if measured(power) {
		p.recent[slot] = power
		p.anyMeasured = true
	}
	p.last = p.recent[slot]
	p.matched = false
	if p.atMidnight() {
		p.pool.age()
		if p.anyMeasured {
			p.pool.refresh(p.recent, p.MaxAge, p.Similar)
			p.multiplications += 2
		}
		p.anyMeasured = false
	}
}

func (p *proEnergy) Predict(from, to time.Duration) float64 {
	if !p.matched {
		p.match()
	}
	return p.integrate(p, from, to)
}

// match is the profile analyzer.
func (p *proEnergy) match() {
	p.matched = true
	p.matches = p.matches[:0]
	for d := range p.pool.size {
		profile := p.pool.profile(d)
		// (1), without the factor 1/K, which changes neither the order nor (7).
		var distance float64
		for k, slot := 0, p.slot; k < p.Window; k++ {
			slot = p.before(slot)
			distance += math.Abs(p.recent[slot] - profile[slot])
		}
		p.matches = keepNearest(p.matches, match{day: d, distance: distance})
	}

	var total float64
	for _, m := range p.matches {
		total += m.distance
	}
	count := float64(len(p.matches))
	for i := range p.matches {
		m := &p.matches[i]
		if count == 1 || total == 0 {
			m.weight = 1 / count
			continue
		}
		// (7), with the factor of (6)
		m.weight = (1 - m.distance/total) / (count - 1)
		p.multiplications += 2
	}
}

func (p *proEnergy) power(lead, slot int) float64 {
	if len(p.matches) == 0 {
		return p.last
	}
	// (6)
	var weighted float64
	for _, m := range p.matches {
		weighted += m.weight * p.pool.profile(m.day)[slot]
	}
	p.multiplications += len(p.matches) + 2
	// (3) and (8)
	gamma := p.Alpha * fading(lead, p.Fade)
	return gamma*p.last + (1-gamma)*weighted
}

func (p *proEnergy) storedValues() int {
	return len(p.pool.powers) + len(p.pool.ages) + len(p.recent) + 2*cap(p.matches)
}

// A match is a stored day and how far it is from the last few slots.
type match struct {
	day      int
	distance float64
	weight   float64
}

// keepNearest inserts m into a list sorted by distance, which never grows past
// its capacity. Of two at the same distance, the one offered first wins.
func keepNearest(list []match, m match) []match {
	if len(list) < cap(list) {
		list = append(list, m)
	} else if m.distance >= list[len(list)-1].distance {
		return list
	}
	i := len(list) - 1
	for ; i > 0 && list[i-1].distance > m.distance; i-- {
		list[i] = list[i-1]
	}
	list[i] = m
	return list
}
