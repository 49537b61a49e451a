package forecast

import (
	"math"
	"time"
)

// The predictions that Blend mixes.
const (
	lastFlat      = iota // the last slot's power, unchanged
	lastSky              // the last slot's clear-sky index, along the sun's geometry
	lastBright           // the same along the learnt bright day
	earlierBright        // that of the slot before
	trendBright          // the change between those two, carried on
	slowBright           // that of the last hours of daylight
	recentUsual          // the last two hours against the usual day, along it
	usualDay             // the usual day, whatever the weather
	termCount
)

type terms [termCount]float64

func (t terms) dot(other terms) (sum float64) {
	for i := range t {
		sum += t[i] * other[i]
	}
	return sum
}

// An index is a harvest in terms of a cloudless shape.
type index struct {
	ratio  float64
	excess float64 // power that the shape cannot explain, such as a lamp at night
}

func (x index) along(shape float64) float64 { return x.ratio*shape + x.excess }

func (x index) towards(target index, share float64) index {
	return index{x.ratio + share*(target.ratio-x.ratio), x.excess + share*(target.excess-x.excess)}
}

const (
	// dusk is the share of a shape's daily mean under which a ratio to it is
	// mostly noise, and leans on the slow one.
	dusk = 0.05
	// maxIndex bounds a ratio, in multiples of the usual one.
	maxIndex = 4
	// The slow indices and the roughness forget over this many hours of mean
	// light, so that a night does not age them.
	slowHours  = 6
	roughHours = 1
	// recentHours, by the clock, is how fast the recent index forgets.
	recentHours = 2
	// trendSlots is the furthest that a change is carried on.
	trendSlots = 3
	// steadyRoughness divides steady weather from changeable.
	steadyRoughness = 0.05

	regimes = 2

	weatherValues          = 17
	weatherMultiplications = 42 // in after, an exponential counting as one
	termMultiplications    = 8
)

// weather is what Blend knows of the present after a slot.
type weather struct {
	time    time.Duration
	power   float64
	indexed bool // whether there were shapes yet, and so what follows is set

	sky, bright              index
	earlier                  index // bright, a slot before
	slowSky, slowBright      index
	recent                   index // recentPower against recentUsual
	recentPower, recentUsual float64
	roughness                float64 // the mean relative change of bright from slot to slot
}

// after returns the weather when one more slot has been measured.
func (w weather) after(power float64, shape, level shape, length float64) weather {
	w.power = power
	if !(level.usual > 0) {
		w.indexed = false
		return w
	}
	usualSky, usualBright := level.usual/level.sky, level.usual/level.bright
	if !w.indexed {
		w = weather{power: power, indexed: true, slowSky: index{ratio: usualSky}, slowBright: index{ratio: usualBright}}
		w.bright = w.slowBright
	}
	w.earlier = w.bright
	w.sky = indexOf(power, shape.sky, dusk*level.sky, w.slowSky.ratio, maxIndex*usualSky)
	w.bright = indexOf(power, shape.bright, dusk*level.bright, w.slowBright.ratio, maxIndex*usualBright)

	fresh := -math.Expm1(-length / recentHours)
	w.recentPower += fresh * (power - w.recentPower)
	w.recentUsual += fresh * (shape.usual - w.recentUsual)
	w.recent = indexOf(w.recentPower, w.recentUsual, dusk*level.usual, 1, maxIndex)

	light := length * shape.bright / level.bright
	share := -math.Expm1(-light / slowHours)
	w.slowSky = w.slowSky.towards(w.sky, share)
	// The excess is not tied to daylight, so it fades with the clock.
	excess := w.slowBright.towards(w.bright, -math.Expm1(-length/slowHours)).excess
	w.slowBright = index{w.slowBright.towards(w.bright, share).ratio, excess}

	if sum := w.bright.ratio + w.earlier.ratio; sum > 0 {
		change := math.Abs(w.bright.ratio-w.earlier.ratio) / sum
		w.roughness -= math.Expm1(-light/roughHours) * (change - w.roughness)
	}
	return w
}

func indexOf(power, shape, dusk, slowRatio, most float64) index {
	return index{
		ratio:  min((power+dusk*slowRatio)/(shape+dusk), most),
		excess: max(0, power-most*(shape+dusk)),
	}
}

// regime picks the mixer: a steady sky rewards plain persistence, and broken
// cloud rewards averaging.
func (w *weather) regime() int {
	if w.roughness > steadyRoughness {
		return 1
	}
	return 0
}

// trend lets the mix extrapolate a smooth source, which no weight can do alone
// since none is negative.
func (w *weather) trend() index {
	x := w.bright.towards(w.earlier, -trendSlots)
	return index{max(0, x.ratio), max(0, x.excess)}
}

func (w *weather) terms(s shape) terms {
	return terms{
		lastFlat:      w.power,
		lastSky:       w.sky.along(s.direct),
		lastBright:    w.bright.along(s.bright),
		earlierBright: w.earlier.along(s.bright),
		trendBright:   w.trend().along(s.bright),
		slowBright:    w.slowBright.along(s.bright),
		recentUsual:   w.recent.along(s.usual),
		usualDay:      s.usual,
	}
}
