package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// convert puts values into the record's units, and deals with those under zero
// or beyond any instrument.
func (r *reader) convert(p *part) error {
	if p.unit.Factor == 0 {
		if err := r.findLightUnit(p); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	scale := p.unit.Scale(p.Step)
	offset := p.nightOffset(scale)
	// Far more than a hurricane, direct sun through a lens, or a power station's year.
	ceiling := map[Kind]float64{WindSpeed: 120, Illuminance: 1e6}[p.kind]
	if ceiling == 0 {
		ceiling = 1e15
	}
	// Codes for "missing" that elsewhere could be readings count as such above this.
	codesAbove := math.Inf(1)
	if p.kind == WindSpeed {
		codesAbove = 0
	} else if p.kind.IsSunlight() {
		codesAbove = min(aboveSun*float64(p.Step)/float64(stamps.Hour), aboveSunDaily)
	}
	zeroed, impossible := 0, 0
	skip := r.opts.SkipBad || p.kind.IsSunlight() && p.RarelyUnder(-offset/scale)
	for i, raw := range p.Values {
		v := raw * scale
		switch {
		case v > codesAbove && slices.Contains([]float64{99.9, 99.99, 999, 999.9, 6999, 7999}, raw):
			v = math.NaN()
		case v > 0 && v <= ceiling, math.IsNaN(v):
		case v == 0:
			v = 0 // not the negative zero that some files have
		case v < 0 && v >= -offset:
			v = 0
			zeroed++
		case raw <= -99 && p.kind.IsSunlight(), slices.Contains([]float64{-1, -9, -9.9, -9.99}, raw):
			v = math.NaN()
		case skip:
			v = math.NaN()
			impossible++
		default:
			return unreadable("skip-bad", "%s: %g %s in %s cannot be a reading: correct it, check --unit, "+
				"or treat such rows as missing with --skip-bad", r.where(p.Lines[i]), raw, p.column.Unit, phrase.Excerpt(p.column.Label))
		}
		p.Values[i] = v
	}
	if zeroed > 0 {
		r.warn(notice.Repaired, "", "%s: %s set to zero", p.name, phrase.Count(zeroed, "small negative reading"))
	}
	if samples.TooManyToSkip(impossible, p.Values) {
		return unreadable("column", "%s: %d values in %s cannot be readings, too many to skip: check their sign, --column and --unit",
			p.name, impossible, phrase.Excerpt(p.column.Label))
	} else if impossible > 0 {
		r.warn(notice.Repaired, "skip-bad", "%s: %s treated as missing", p.name, phrase.Count(impossible, "impossible value"))
	}
	return r.convertExtras(p)
}

// No light at the ground reaches these, in W/m² and in Wh/m² a day.
const aboveSun, aboveSunDaily = 1500, 13_500

// findLightUnit asks the sun for the unit of a column that states none, or only an energy without its area.
func (r *reader) findLightUnit(p *part) error {
	c := &p.column
	if !slices.ContainsFunc(p.Values, func(v float64) bool { return !math.IsNaN(v) }) {
		p.unit.Factor = 1 // there is nothing to convert
		return nil
	}
	check := r.light(p).Check()
	found, open := check.FindUnit(cmp.Or(c.Usual, r.foundUnit))
	if c.Unit != "" {
		stated, _ := vocab.ParseUnit(c.Unit + "/m2")
		if u, _ := vocab.ParseUnit(found); u.Scale(p.Step) != stated.Scale(p.Step) {
			return unreadable("unit", "%s names sunlight, but %s is a panel's output: "+
				"give --unit %s/m2 for the one or --unit %[2]s for the other", phrase.Excerpt(c.Label), c.Unit, c.Unit)
		}
		found = c.Unit + "/m2"
	}
	switch {
	case c.Rank == vocab.NamedVaguely && !check.FollowsSun():
		return noUnit(*c, "one such as "+vocab.UnitExamples+" if it is sunlight")
	case found != "":
	case len(open) > 0:
		more := map[bool]string{false: " (with --lat the sun may tell)"}[check.HasLatitude]
		return noUnit(*c, strings.Join(open, " or ")+map[bool]string{true: " (the sun allows each)"}[len(open) > 1]+more)
	default:
		return noUnit(*c, "one such as "+vocab.UnitExamples)
	}
	r.warn(notice.Assumed, "unit", "%s has no unit of light, and is read in %s, which fits the sun; --unit sets another",
		phrase.Excerpt(c.Label), found)
	c.Unit, r.foundUnit = found, found
	p.unit, _ = vocab.ParseUnit(found)
	return nil
}

// nightOffset is how far under zero a sample can be from a sensor's offset alone.
func (p *part) nightOffset(scale float64) float64 {
	const (
		thermopile = 30.0 // W/m² that a pyranometer can lose to a clear night sky
		dailyMean  = 3.0  // W/m², in polar night
		ofPeak     = 0.05
	)
	switch hours := float64(p.Step) / float64(stamps.Hour); {
	case !p.kind.IsSunlight():
		return ofPeak * p.Peak() * scale
	case p.Daily():
		return dailyMean * hours
	default:
		return thermopile * hours
	}
}
