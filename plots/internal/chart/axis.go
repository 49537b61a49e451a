package chart

import (
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
)

// Limits on values, which keep differences finite and dates within the calendar.
const (
	largestValue = 1e150
	largestDate  = 2.5e11
)

// shows reports whether v has a place on an axis of this scale.
func (s Scale) shows(v float64) bool {
	switch s {
	case Log:
		return v >= 1/largestValue && v <= largestValue
	case Date:
		return math.Abs(v) <= largestDate
	}
	return math.Abs(v) <= largestValue
}

// An extent gathers the range of the data on one axis.
type extent struct {
	scale    Scale
	min, max float64
	padded   bool // leave a margin, so that marks at the ends show whole
	exact    bool // leave none, whatever else asks for one
}

func newExtent(a Axis) *extent {
	e := &extent{scale: a.Scale, min: math.Inf(1), max: math.Inf(-1)}
	if a.Zero {
		e.add(0)
	}
	return e
}

func (e *extent) add(values ...float64) {
	for _, v := range values {
		if e.scale.shows(v) {
			e.min, e.max = min(e.min, v), max(e.max, v)
		}
	}
}

// A ruler is an axis whose range and place on the page are settled.
type ruler struct {
	Axis
	from, to vg.Length // where Min and Max lie
}

// newRuler settles the range of a.
func newRuler(a Axis, e *extent) ruler {
	switch {
	case len(a.Categories) > 0:
		a.Scale, a.Min, a.Max = Linear, -0.5, float64(len(a.Categories))-0.5
	case a.Scale.shows(a.Min) && a.Scale.shows(a.Max) && distinct(a.Min, a.Max):
	case a.Scale == DayOfYear && !e.exact && !(e.min < 0 || e.max > 368):
		a.Min, a.Max = 1, 366
	default:
		a.Min, a.Max = e.fit()
	}
	if a.Scale == Log && a.Max < narrowestLog*a.Min {
		a.Scale = Linear
	} else if a.Scale == Log {
		a.Label = strings.TrimPrefix(a.Label+", log scale", ", ")
	}
	return ruler{Axis: a}
}

// distinct reports whether lo is far enough below hi for ticks to fit between.
func distinct(lo, hi float64) bool {
	return hi-lo > max(1e-9*math.Abs(lo), 1e-9*math.Abs(hi), 1/largestValue)
}

// fit returns a range that holds the data and is never empty.
func (e *extent) fit() (lo, hi float64) {
	lo, hi = e.min, e.max
	if lo > hi {
		lo, hi = 1, 1
	}
	if !distinct(lo, hi) {
		switch {
		case e.scale == Log:
			return lo / 2, hi * 2
		case e.scale == Date:
			return lo - secondsPerDay, hi + secondsPerDay
		case math.Abs(lo) < 1e9/largestValue:
			return 0, 1
		}
		return lo - math.Abs(lo)/10, hi + math.Abs(hi)/10
	}
	if e.scale == Log && !e.exact && hi >= narrowestLog*lo {
		lo, hi = roundOutward(lo, hi)
	}
	if !e.padded || e.exact {
		return lo, hi
	}
	const margin = 0.04
	if e.scale == Log {
		factor := math.Pow(hi/lo, margin)
		return lo / factor, hi * factor
	}
	pad := margin * (hi - lo)
	if lo >= 0 {
		return max(0, lo-pad), hi + pad
	}
	return lo - pad, hi + pad
}

// at returns the place of v on the page.
func (r ruler) at(v float64) vg.Length {
	share := (v - r.Min) / (r.Max - r.Min)
	if r.Scale == Log {
		share = (math.Log(v) - math.Log(r.Min)) / (math.Log(r.Max) - math.Log(r.Min))
	}
	const farOutside = 1e6 // keeps the arithmetic of clipping accurate
	return r.from + vg.Length(min(max(share, -farOutside), farOutside))*(r.to-r.from)
}

// within returns the place of v, moved to the nearer end if it lies outside.
func (r ruler) within(v float64) vg.Length { return r.at(min(max(v, r.Min), r.Max)) }

// value is the inverse of at.
func (r ruler) value(place vg.Length) float64 {
	share := float64((place - r.from) / (r.to - r.from))
	if r.Scale == Log {
		return r.Min * math.Pow(r.Max/r.Min, share)
	}
	return r.Min + share*(r.Max-r.Min)
}

func (r ruler) holds(v float64) bool { return v >= r.Min && v <= r.Max }

func (r ruler) length() vg.Length { return max(r.to-r.from, r.from-r.to) }
