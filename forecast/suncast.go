package forecast

import (
	"errors"
	"math"
	"time"
)

// SunCast is a regression on similar days, after Lu and Whitehouse. It finds
// the past days nearest to the last few slots in squared error, fits a line
// from each of them to those slots, and predicts the mean of what the lines
// make of the slots that followed, the nearer days weighing more.
//
// This is an interpretation, not their program. They predict a distribution,
// and this is one value. The weights fall linearly with rank. The slope is
// drawn towards 1, since a few slots cannot fix it; a slot that was dark stays
// dark; and the history ends after 366 days, when it holds every season.
type SunCast struct {
	Window int `json:"window"` // slots compared and fitted; at most a day of it is used
	Days   int `json:"days"`   // similar days combined
	// Stiffness, from 0 to 1, is the ridge penalty on a slope other than 1, as
	// a share of the past day's sum of squares.
	Stiffness float64 `json:"stiffness"`
}

const sunCastHistoryDays = 366

// DefaultSunCast returns parameters for use without tuning.
func DefaultSunCast() SunCast { return SunCast{Window: 3, Days: 10, Stiffness: 0.1} }

// New implements [Method].
func (m SunCast) New(s Schedule) (Predictor, error) {
	err := errors.Join(s.check(),
		checkCount("SunCast's Window", m.Window, maxWindow),
		checkCount("SunCast's Days", m.Days, sunCastHistoryDays),
		checkShare("SunCast's Stiffness", m.Stiffness))
	if err != nil {
		return nil, err
	}
	m.Window = min(m.Window, s.Slots)
	return &sunCast{
		clock:   newClock(s),
		SunCast: m,
		// The window of the oldest day reaches into the day before it.
		limit:   (sunCastHistoryDays + 1) * s.Slots,
		matches: make([]match, 0, m.Days),
		lines:   make([]line, m.Days),
	}, nil
}

type sunCast struct {
	clock
	SunCast
	history []float64 // the power of every slot, oldest first
	limit   int

	matches []match // day counts back from today
	lines   []line  // one for each match
	matched bool
}

type line struct{ offset, slope float64 }

func (p *sunCast) Observe(energy float64) {
	_, power := p.advance(energy)
	if !measured(power) {
		power = 0
		if n := len(p.history); n >= p.slots() {
			power = p.history[n-p.slots()]
		}
	}
	if len(p.history) == p.limit+p.slots() {
		p.history = append(p.history[:0], p.history[p.slots():]...)
	}
	p.history = append(p.history, power)
	p.matched = false
}

// window returns the last few slots as they were some days ago.
func (p *sunCast) window(daysAgo int) []float64 {
	end := len(p.history) - daysAgo*p.slots()
	return p.history[end-p.Window : end]
}

func (p *sunCast) Predict(from, to time.Duration) float64 {
	if !p.matched {
		p.match()
	}
	return p.integrate(p, from, to)
}

func (p *sunCast) match() {
	p.matched = true
	p.matches = p.matches[:0]
	days := min((len(p.history)-p.Window)/p.slots(), sunCastHistoryDays)
	if days < 1 {
		return
	}
	today := p.window(0)
	for d := 1; d <= days; d++ {
		var distance float64
		for i, x := range p.window(d) {
			distance += (x - today[i]) * (x - today[i])
		}
		p.matches = keepNearest(p.matches, match{day: d, distance: distance})
	}
	count := len(p.matches)
	for rank := range p.matches {
		m := &p.matches[rank]
		m.weight = float64(count-rank) / float64(count*(count+1)/2)
		p.lines[rank] = fitLine(p.window(m.day), today, p.Stiffness)
	}
	p.multiplications += days*p.Window + count*(3*p.Window+5)
}

// fitLine minimises Σ(y - offset - slope·x)² + stiffness·Σx²·(slope - 1)².
func fitLine(x, y []float64, stiffness float64) line {
	var meanX, meanY float64
	for i := range x {
		meanX += x[i]
		meanY += y[i]
	}
	meanX /= float64(len(x))
	meanY /= float64(len(x))
	var squares, variance, covariance float64
	for i := range x {
		squares += x[i] * x[i]
		variance += (x[i] - meanX) * (x[i] - meanX)
		covariance += (x[i] - meanX) * (y[i] - meanY)
	}
	penalty := stiffness * squares
	slope := (covariance + penalty) / (variance + penalty)
	if math.IsNaN(slope) || math.IsInf(slope, 0) {
		slope = 1
	}
	return line{offset: meanY - slope*meanX, slope: slope}
}

func (p *sunCast) power(lead, _ int) float64 {
	if len(p.matches) == 0 {
		if len(p.history) == 0 {
			return 0
		}
		return p.history[len(p.history)-1]
	}
	// Beyond a day ahead, the same day repeats.
	ahead := len(p.history) + (lead-1)%p.slots()
	var power float64
	for i, m := range p.matches {
		if then := p.history[ahead-m.day*p.slots()]; then > 0 {
			power += m.weight * max(0, p.lines[i].offset+p.lines[i].slope*then)
			p.multiplications += 2
		}
	}
	return power
}

func (p *sunCast) storedValues() int { return len(p.history) + 4*len(p.lines) }
