package forecast

import (
	"math"
	"time"
)

// A shape is what Blend's references say of some time.
type shape struct {
	direct float64 // the clear-sky model in W/m², or 1 without one
	sky    float64 // the same with twilight, so that it can divide
	bright float64 // the power of a bright day
	usual  float64 // the power of the mean day
}

const (
	// leastTwilight, in W/m², is the light that clear-sky models leave out.
	leastTwilight = 10
	// The twilight rises to this multiple of what usually comes in the model's night.
	twilightMargin = 4

	// Each day the profiles move these shares of the way to it. The bright one
	// follows a day that is above it or near it, which is a clear day in a
	// changing season, and all but ignores one far below, which is cloud.
	usualRate  = 0.08
	clearRate  = 0.7
	cloudyRate = 0.02
	// Near is within this share of the bright day's mean power, and over half.
	near = 0.15

	// A source has full rhythm if the usual day misses each day's shape by
	// under rhythmic times what a flat line does, and none over arrhythmic.
	rhythmic, arrhythmic = 0.65, 1.25
	// The bright day gives way to the usual one over this loss of rhythm.
	rhythmSlack  = 0.05
	rhythmMemory = 0.93

	// faint is the least mean power that shapes are learnt from, so that
	// quotients stay finite after years of darkness.
	faint = 1e-100
)

// shapes learns a source's daily profiles. They are kept in equal cells, as many
// as there are slots, and as ratios to the sky, so that with a clear-sky model
// they follow the seasons without lag.
type shapes struct {
	clearSky func(from, to time.Duration) float64
	tick     time.Duration
	ticks    int // in a day
	cells    []cell
	twilight float64

	level               shape   // the means of the running day
	rhythm              float64 // from 0, which flattens the profiles, to 1
	usualMiss, flatMiss float64

	multiplications *int
}

type cell struct {
	bright, usual float64
	days          int     // on which it was measured
	power, sky    float64 // today's, summed over the measured ticks
}

func newShapes(s Schedule, clearSky func(from, to time.Duration) float64, multiplications *int) *shapes {
	return &shapes{
		clearSky: clearSky, tick: s.resolution(), ticks: s.ticks(),
		cells: make([]cell, s.Slots), twilight: leastTwilight, rhythm: 1, multiplications: multiplications,
	}
}

func (s *shapes) known() bool { return s.level.usual > 0 }

// at returns the shape of a tick, counted from the first midnight.
func (s *shapes) at(tick int) shape {
	v := shape{direct: 1, sky: 1}
	if s.clearSky != nil {
		v.direct = s.irradiance(tick, tick+1)
		v.sky = v.direct + s.twilight
	}
	// Linear between the middles of the cells, round midnight too.
	n := len(s.cells)
	position := (float64(tick%s.ticks)+0.5)*float64(n)/float64(s.ticks) - 0.5 + float64(n)
	i := int(position)
	left, right, share := &s.cells[i%n], &s.cells[(i+1)%n], position-float64(i)
	shaped, flat := s.rhythm*v.sky, 1-s.rhythm
	v.bright = shaped*(left.bright+share*(right.bright-left.bright)) + flat*s.level.bright
	v.usual = shaped*(left.usual+share*(right.usual-left.usual)) + flat*s.level.usual
	// Without a firm rhythm, the brightest days are only the stormiest: noise.
	if flat > 0 && s.known() {
		v.bright += min(1, flat/rhythmSlack) * (v.usual*s.level.bright/s.level.usual - v.bright)
		*s.multiplications += 2
	}
	*s.multiplications += 8
	return v
}

func (s *shapes) mean(from, to time.Duration) shape {
	var m shape
	for tick := from / s.tick; tick*s.tick < to; tick++ {
		share := float64(min(to, (tick+1)*s.tick)-max(from, tick*s.tick)) / float64(to-from)
		v := s.at(int(tick))
		m = shape{m.direct + share*v.direct, m.sky + share*v.sky, m.bright + share*v.bright, m.usual + share*v.usual}
	}
	// On whole ticks the shares are equal: four sums, and one quotient for each.
	*s.multiplications += 4
	return m
}

// record shares a slot's harvest out among the cells as the usual day would, or
// the first light of dawn would be smeared over a long night slot.
func (s *shapes) record(from, to time.Duration, power float64, mean shape) {
	const darkShare = 0.02 // lets cells that were always dark take some
	dark := darkShare * s.level.usual
	for tick := int(from / s.tick); tick < int(to/s.tick); tick++ {
		v := s.at(tick)
		share := v.sky / mean.sky
		if s.known() {
			share = (v.usual + dark) / (mean.usual + dark)
		}
		c := &s.cells[equalSlotOf(tick%s.ticks, s.ticks, len(s.cells))]
		c.power += power * share
		c.sky += v.sky
		*s.multiplications += 2
	}
}

func (s *shapes) endDay(now time.Duration) {
	s.judgeRhythm()
	nearPower := near * s.level.bright * float64(s.ticks) / float64(len(s.cells))
	for i := range s.cells {
		if c := &s.cells[i]; c.sky > 0 {
			c.update(nearPower)
		}
	}
	*s.multiplications += 13 * len(s.cells)

	// The level is that of the profiles themselves, before any flattening.
	rhythm := s.rhythm
	s.rhythm = 1
	s.level = s.mean(now, now+day)
	if s.clearSky != nil && s.level.usual >= faint {
		s.fitTwilight(int(now / s.tick))
		s.level = s.mean(now, now+day)
	}
	s.rhythm = rhythm
	if s.level.usual < faint || s.level.bright < faint {
		s.level = shape{}
	}
}

// fitTwilight guards against a model that is out of step with the harvest, as
// when a logger's clock is in another time zone. Ratios to it would then be wild
// round dawn and dusk. Raising the twilight flattens the model, so that the
// profiles lean on it less.
func (s *shapes) fitTwilight(today int) {
	var inTheDark float64
	for i, c := range s.cells {
		if s.direct(today, i) == 0 {
			inTheDark = max(inTheDark, c.usual*s.twilight)
		}
	}
	twilight := max(leastTwilight, twilightMargin*inTheDark/s.level.usual*s.level.direct)
	if twilight == s.twilight {
		return
	}
	for i := range s.cells {
		direct := s.direct(today, i)
		change := (direct + s.twilight) / (direct + twilight)
		s.cells[i].usual *= change
		s.cells[i].bright *= change
	}
	s.twilight = twilight
	*s.multiplications += 4 * len(s.cells)
}

// direct returns the clear-sky model's mean over a cell of the day that starts at a tick.
func (s *shapes) direct(today, cell int) float64 {
	n := len(s.cells)
	return s.irradiance(today+cell*s.ticks/n, today+(cell+1)*s.ticks/n)
}

func (s *shapes) irradiance(fromTick, toTick int) float64 {
	if w := s.clearSky(time.Duration(fromTick)*s.tick, time.Duration(toTick)*s.tick); measured(w) {
		return w
	}
	return 0
}

func (c *cell) update(nearPower float64) {
	today := c.power / c.sky
	c.days++
	young := 1 / float64(c.days) // a plain mean, until there are enough days
	c.usual += max(young, usualRate) * (today - c.usual)
	rate := max(young, clearRate)
	if shortfall := c.bright - today; shortfall*c.sky > nearPower || shortfall > today {
		rate = cloudyRate
	}
	c.bright += rate * (today - c.bright)
	c.power, c.sky = 0, 0
}

// judgeRhythm compares how today's harvest was spread over the day with the
// usual spread and with an even one.
func (s *shapes) judgeRhythm() {
	var today, usual, cells float64
	for _, c := range s.cells {
		if c.sky > 0 {
			today += c.power
			usual += c.usual * c.sky
			cells++
		}
	}
	if today == 0 || usual == 0 {
		return
	}
	s.usualMiss *= rhythmMemory
	s.flatMiss *= rhythmMemory
	for _, c := range s.cells {
		if c.sky > 0 {
			s.usualMiss += math.Abs(c.power/today - c.usual*c.sky/usual)
			s.flatMiss += math.Abs(c.power/today - 1/cells)
		}
	}
	if s.flatMiss > 0 {
		s.rhythm = min(1, max(0, (arrhythmic-s.usualMiss/s.flatMiss)/(arrhythmic-rhythmic)))
	}
}

func (s *shapes) storedValues() int { return 5*len(s.cells) + 8 }
