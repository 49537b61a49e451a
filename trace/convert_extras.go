package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/plausible"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// convertExtras puts the optional columns into the record's units, and finds those that are not stated.
func (r *reader) convertExtras(p *part) error {
	for e, extra := range p.Extras {
		if extra == nil {
			continue
		}
		if !slices.ContainsFunc(extra, func(v float32) bool { return !math.IsNaN(float64(v)) }) && e > samples.MaximumExtra {
			p.forget(e)
		} else if !p.Daily() && (e == samples.MinimumExtra || e == samples.MaximumExtra) {
			p.Extras[e], p.claims[e] = nil, nil
		}
	}
	if err := r.findTemperatureUnit(p); err != nil {
		return fmt.Errorf("%s: %w", p.name, err)
	}
	for e := range p.Extras {
		if p.Extras[e] != nil {
			r.convertExtra(p, e)
		}
	}
	if lowest, highest := samples.MinimumExtra, samples.MaximumExtra; plausible.Swapped(p.Extras[lowest], p.Extras[highest]) {
		r.warn(notice.Repaired, "temperature-column", "%s is mostly above %s, so each is read as the other",
			phrase.Excerpt(p.claims[lowest][0].Label), phrase.Excerpt(p.claims[highest][0].Label))
		p.Extras[lowest], p.Extras[highest], p.claims[lowest], p.claims[highest] = p.Extras[highest], p.Extras[lowest], p.claims[highest], p.claims[lowest]
	}
	r.fillDrySpells(p)
	r.checkPrecipitation(p)
	r.checkSnowfall(p)
	return nil
}

// findTemperatureUnit asks the season for the unit of temperatures that state none, and doubts one that it rules out.
func (r *reader) findTemperatureUnit(p *part) error {
	var columns []int
	for e := samples.TemperatureExtra; e <= samples.MaximumExtra; e++ {
		if p.Extras[e] != nil {
			columns = append(columns, e)
		}
	}
	if columns == nil {
		return nil
	}
	// The highest of each day tells nothing by itself, and the lowest errs on the safe side.
	c, values := p.claims[columns[0]][0], p.Extras[columns[0]]
	if slices.Equal(columns, []int{samples.MinimumExtra, samples.MaximumExtra}) {
		values = slices.Clone(values)
		for i, highest := range p.Extras[samples.MaximumExtra] {
			values[i] = (values[i] + highest) / 2
		}
	}
	air := plausible.CheckAir(r.light(p).Site, p.Times, values)
	if c.Unit != "" {
		if vocab.DimensionOf(c.Unit) == vocab.Temperature && columns[0] != samples.MaximumExtra && r.opts.TemperatureColumn+r.opts.TemperatureUnit == "" && !air.Possible(c.Unit) {
			r.warn(notice.Doubtful, "temperature-column", "%s is not like outdoor air at this place and season: check it, "+
				"and give --temperature-column or --temperature-unit", phrase.Excerpt(c.Label))
		}
	} else if open := air.FindUnit(c.Usual); len(open) > 1 {
		return unreadable("temperature-unit", "%s has no unit, and the season allows %s: give --temperature-unit one of them, "+
			"or --temperature-column %s", phrase.Excerpt(c.Label), strings.Join(open, " and "), noColumn)
	} else if len(open) == 1 {
		c.Unit = open[0]
	}
	var unstated []vocab.Column
	for _, e := range columns {
		if claim := &p.claims[e][0]; claim.Unit == "" && c.Unit != "" {
			claim.Unit, unstated = c.Unit, append(unstated, *claim)
		}
	}
	if unstated != nil {
		r.warn(notice.Assumed, "temperature-unit",
			"with no unit stated, %s is read in %s, which fits the season; --temperature-unit sets another", labelsOf(unstated), c.Unit)
	}
	if c.Rank == vocab.NamedVaguely && columns[0] == samples.TemperatureExtra {
		r.warn(notice.Assumed, "temperature-column", "%s is taken for the outdoor air's temperature near the ground, "+
			"for want of a better; --temperature-column chooses another, or %s", phrase.Excerpt(c.Label), noColumn)
	}
	return nil
}

// Air has not been measured outside this range, in °C; a logger's box can be hotter.
const coldest, hottest = -90, 80

func (r *reader) convertExtra(p *part, e int) {
	c, measures := &p.claims[e][0], (vocab.BeamRole + vocab.Role(e)).Dimension()
	low, high := float64(coldest), float64(hottest)
	switch measures {
	case vocab.EnergyPerArea:
		low, high = -p.nightOffset(1), aboveSun*float64(p.Step)/float64(stamps.Hour)
		c.Unit = cmp.Or(c.Unit, p.column.Unit)
	case vocab.Depth:
		const trace, deepest = -0.11, 20_000 // mm; some services write a trace of rain as the least amount under zero
		if low, high = trace, deepest; c.Unit == "" && e == samples.PrecipitationExtra {
			c.Unit = cmp.Or(c.Usual, map[bool]string{false: "mm", true: "inch"}[p.inFahrenheit()])
			r.warn(notice.Assumed, "precipitation-unit", "with no unit stated, %s is read in %s; --precipitation-unit sets another",
				phrase.Excerpt(c.Label), c.Unit)
		}
	}
	u, _ := vocab.ParseUnit(c.Unit)
	if u.Dimension != measures {
		setting := map[int]string{samples.TemperatureExtra: "temperature-unit", samples.MinimumExtra: "temperature-unit",
			samples.MaximumExtra: "temperature-unit", samples.PrecipitationExtra: "precipitation-unit"}[e]
		remedy := "put it in the header, in brackets"
		if setting != "" {
			remedy = "give --" + setting
		}
		r.leaveOut(p, e, setting, "its unit is not known; "+remedy)
		return
	}
	if e == samples.PrecipitationExtra && u.IsSum() && p.Step < stamps.Hour && vocab.NameOf(c.Label).Says("hourly") {
		u.Per = stamps.Hour // a home station's rain over the last hour
	}
	scale := u.Scale(p.Step)
	for i, raw := range p.Extras[e] {
		v := (float64(raw) - u.Zero) * scale
		if v < low || v > high || measures == vocab.Depth && (raw == 999 || raw == 999.9 || raw == 99.99) {
			v = math.NaN()
		} else if measures != vocab.Temperature {
			v = max(v, 0)
		}
		if e >= samples.SnowfallExtra {
			v /= 10 // to cm
		}
		p.Extras[e][i] = float32(v)
	}
}

func (p *part) inFahrenheit() bool {
	fahrenheit, _ := vocab.ParseUnit("F")
	return slices.ContainsFunc(slices.Concat(p.claims[samples.TemperatureExtra:samples.MaximumExtra+1]...), func(c vocab.Column) bool {
		u, _ := vocab.ParseUnit(c.Unit)
		return u == fahrenheit
	})
}

// checkPrecipitation catches a gauge's running total, which read as an amount per row would bury any panel.
func (r *reader) checkPrecipitation(p *part) {
	const evidence, seldom, wettest = 20, 0.1, 15.0 // mm a day over a season
	amounts := p.Extras[samples.PrecipitationExtra]
	wet, falls, total := 0, 0, 0.0
	for i := 1; i < len(amounts); i++ {
		if amounts[i-1] > 0 {
			if wet, total = wet+1, total+float64(amounts[i-1]); amounts[i] < amounts[i-1] {
				falls++
			}
		}
	}
	if wet < evidence || float64(falls) > seldom*float64(wet) {
		return
	}
	c := p.claims[samples.PrecipitationExtra][0]
	named := c.Rank == vocab.NamedVaguely || !p.Daily() && vocab.NameOf(c.Label).Says("daily")
	if perDay := total / (float64(p.Len()) * float64(p.Step) / float64(stamps.Day)); perDay > wettest || named {
		r.leaveOut(p, samples.PrecipitationExtra, "",
			"it hardly ever falls, like a gauge's running total; use the differences from row to row")
	}
}

// checkSnowfall catches snow that is given as the water in it, a tenth of its depth.
// That is never more than the precipitation, and models write it as a flow in mm a day.
func (r *reader) checkSnowfall(p *part) {
	const evidence, rounding = 20, 1.1
	if p.Extras[samples.SnowfallExtra] == nil {
		return
	}
	precipitation, snowy := p.Extras[samples.PrecipitationExtra], 0
	var snow, water float32 // mm
	for i, cm := range p.Extras[samples.SnowfallExtra] {
		if precipitation != nil && cm > 0 && precipitation[i] >= 0 {
			snow, water, snowy = snow+10*cm, water+precipitation[i], snowy+1
		}
	}
	if u, _ := vocab.ParseUnit(p.claims[samples.SnowfallExtra][0].Unit); !u.IsSum() || snowy >= evidence && snow <= rounding*water {
		r.leaveOut(p, samples.SnowfallExtra, "", "by its unit or its size it is the water in the snow, and not its depth")
	}
}

// fillDrySpells gives zero to blank precipitation, in a file that writes it only when there is some.
func (r *reader) fillDrySpells(p *part) {
	const evidence = 10
	amounts := p.Extras[samples.PrecipitationExtra]
	wet, dry := 0, 0
	for _, mm := range amounts {
		if mm > 0 {
			wet++
		} else if mm == 0 {
			dry++
		}
	}
	if blank := len(amounts) - wet - dry; wet < evidence || 2*dry > wet || blank < wet {
		return
	}
	r.warn(notice.Assumed, "precipitation-column", "%s is mostly blank and hardly ever zero, so a blank is read as dry",
		phrase.Excerpt(p.claims[samples.PrecipitationExtra][0].Label))
	for i, mm := range amounts {
		if math.IsNaN(float64(mm)) {
			amounts[i] = 0
		}
	}
}
