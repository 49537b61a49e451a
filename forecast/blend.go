package forecast

import "time"

// Blend is sunfloor's own predictor. It carries the present weather forward
// along the shape of a cloudless day, and mixes that with the usual day more
// and more as it looks further ahead.
//
// It has two cloudless shapes: the sun's geometry, if given, and the bright
// days that it has seen, which know of tilt and shade. For a source with no
// daily rhythm, such as most wind, the learnt shapes go flat. The weights of the
// mix are learnt as it runs, so there is nothing to tune; the zero value is
// ready for use. Its predictions follow the shapes within a slot, in steps of
// the schedule's resolution, so their cost grows as that gets finer.
type Blend struct {
	// ClearSky returns the mean irradiance of a cloudless sky, in W/m², between
	// two times counted from the predictor's first midnight. A rough model will
	// do. It is nil when the position is unknown or the source is not the sun.
	ClearSky func(from, to time.Duration) float64 `json:"-"`

	// EqualSlots keeps the slots equal. Otherwise the same number of slots is
	// laid out anew each midnight, shorter where the usual harvest is higher,
	// if the source has a daily rhythm.
	EqualSlots bool `json:"equal_slots"`
}

// New implements [Method].
func (m Blend) New(s Schedule) (Predictor, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	p := &blend{
		clock: newClock(s),
		past:  make([]weather, min(s.Slots, int(leadBands[len(leadBands)-1]/s.resolution())+1)),
	}
	p.shapes = newShapes(s, m.ClearSky, &p.multiplications)
	if !m.EqualSlots {
		p.density = make([]float64, s.ticks())
	}
	return p, nil
}

// leadBands are the upper ends of the ranges of lead that each have their own mix.
var leadBands = [...]time.Duration{20 * time.Minute, 40 * time.Minute, 80 * time.Minute, 160 * time.Minute}

// The last band's mix is used in full up to its end. From there it gives way to
// the usual day, with which nothing of the present is left at forgetLead.
const forgetLead = 8 * time.Hour

// bandOf returns len(leadBands) for a lead beyond them all.
func bandOf(lead time.Duration) int {
	band := 0
	for band < len(leadBands) && lead > leadBands[band] {
		band++
	}
	return band
}

type blend struct {
	clock
	now     time.Duration // since the first midnight
	shapes  *shapes
	density []float64 // scratch for laying out slots; nil if they stay equal

	past   []weather // a ring of the weather after recent slots
	newest int
	mixers [len(leadBands)][regimes]mixer
}

func (p *blend) Observe(energy float64) {
	from := p.now
	p.now += p.Slot()
	if _, power := p.advance(energy); measured(power) {
		shape := p.shapes.mean(from, p.now)
		p.shapes.record(from, p.now, power, shape)
		if p.shapes.known() {
			p.learn(from, power, shape)
		}
		next := p.past[p.newest].after(power, shape, p.shapes.level, hours(p.now-from))
		next.time = p.now
		p.newest = (p.newest + 1) % len(p.past)
		p.past[p.newest] = next
		p.multiplications += weatherMultiplications
	}
	if p.atMidnight() {
		p.endDay()
	}
}

// learn shows each band's mixer one prediction that it could have made of the
// slot just ended: the one from the latest weather that is old enough.
func (p *blend) learn(from time.Duration, power float64, shape shape) {
	middle, taught := (from+p.now)/2, -1
	prior := p.prior()
	for age := range p.past {
		w := &p.past[(p.newest-age+len(p.past))%len(p.past)]
		band := bandOf(middle - w.time)
		if !w.indexed || band == len(leadBands) {
			return
		}
		if band > taught {
			taught = band
			p.mixers[band][w.regime()].learn(w.terms(shape), power, p.shapes.level.usual, hours(p.now-from), prior)
			p.multiplications += termMultiplications + learnMultiplications
		}
	}
}

// prior is the mix before anything is learnt: nearly all persistence, along the
// cloudless shapes as far as the source has a daily rhythm.
func (p *blend) prior() terms {
	const persistent, slow, geometric = 0.9, 0.1, 0.25
	shaped := persistent * p.shapes.rhythm
	prior := terms{lastFlat: persistent - shaped, lastBright: shaped, slowBright: slow}
	if p.shapes.clearSky != nil {
		prior[lastSky] = geometric * shaped
		prior[lastBright] -= prior[lastSky]
	}
	return prior
}

func (p *blend) endDay() {
	p.shapes.endDay(p.now)
	for band := range p.mixers {
		for regime := range p.mixers[band] {
			p.mixers[band][regime].forget()
			p.multiplications += mixerSums
		}
	}
	switch {
	case p.density == nil || !p.shapes.known():
	case p.shapes.rhythm < firmRhythm:
		p.equalize(p.shapes.tick)
	default:
		p.layOutSlots()
	}
}

func (p *blend) Predict(from, to time.Duration) float64 {
	var energy float64
	var start time.Duration
	for slot := p.slot; start < to; slot = p.after(slot) {
		end := start + min(p.length(slot), to-start)
		if first := max(start, from); end > first {
			// The lead is that of the whole slot, as it is in learning.
			energy += p.expectedPower(p.now+first, p.now+end, p.now+start+p.length(slot)/2) * hours(end-first)
		}
		start = end
	}
	return energy
}

func (p *blend) expectedPower(from, to, slotMiddle time.Duration) float64 {
	w := &p.past[p.newest]
	if !w.indexed || !p.shapes.known() {
		return w.power
	}
	shape := p.shapes.mean(from, to)
	lead := slotMiddle - w.time
	last := len(leadBands) - 1
	m := &p.mixers[min(bandOf(lead), last)][w.regime()]
	weights := m.weights
	if !m.taught {
		weights = p.prior()
	}
	present := min(1, max(0, float64(forgetLead-lead)/float64(forgetLead-leadBands[last])))
	p.multiplications += termMultiplications + termCount + 3
	return present*weights.dot(w.terms(shape)) + (1-present)*shape.usual
}

func (p *blend) storedValues() int {
	return len(p.edges) + len(p.density) + p.shapes.storedValues() +
		len(p.past)*weatherValues + len(leadBands)*regimes*(mixerSums+termCount)
}
