package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/plausible"
)

// light presents a part to the checks against the sun.
func (r *reader) light(p *part) plausible.Light {
	s := plausible.Light{Timeline: &p.Timeline, Tilted: p.kind == PlaneIrradiation}
	if p.position != nil {
		s.Site = plausible.Site{HasLatitude: true, HasLongitude: !p.layout.LatitudeOnly, Latitude: p.position.Latitude, Longitude: p.position.Longitude}
	}
	if r.opts.Latitude != nil {
		s.HasLatitude, s.Latitude = true, *r.opts.Latitude
	}
	if r.opts.Longitude != nil {
		s.HasLongitude, s.Longitude = s.HasLatitude, math.Remainder(*r.opts.Longitude, 360)
	}
	return s
}

// checkCeiling refuses more light than the sun can deliver, and doubts far too little.
func (r *reader) checkCeiling(p *part) error {
	if !p.kind.IsSunlight() {
		return nil
	}
	c := r.light(p).Check()
	over := c.Impossible()
	if len(over) > 0 && r.dropStuckSun(p, over) {
		c = r.light(p).Check()
		over = c.Impossible()
	}
	// More than a few such days are no glitches, and the days that pass are wrong too.
	const glitches, slightly, seasonLong = 0.03, 2, 90
	if float64(len(over)) > max(1, glitches*float64(len(c.Days))) || len(over) == len(c.Days) {
		return r.tooBright(p, c, over, likelyMistake(p, c))
	}
	if days := c.TooClear(); days != nil {
		return r.tooBright(p, c, days, likelyMistake(p, c))
	}
	if len(over) == 0 {
		r.warnIfDim(p, c)
		return nil
	}
	far := slices.DeleteFunc(slices.Clone(over), func(d plausible.DayTotal) bool { return c.Excess(d) <= slightly && len(c.Days) >= seasonLong })
	if len(far) > 0 && !r.opts.SkipBad {
		return r.tooBright(p, c, far, unreadable("skip-bad", "correct it, or treat such values as missing with --skip-bad"))
	}
	r.warn(notice.Repaired, "", "more light than the sun delivers was treated as missing on %d of %d days, the first %s",
		len(over), len(c.Days), dateText(p.Times[over[0].First]+p.Step/2))
	c.DropExcess(over)
	return nil
}

func (r *reader) tooBright(p *part, c plausible.LightCheck, over []plausible.DayTotal, remedy error) error {
	d := over[0]
	row := d.First + slices.Index(p.Values[d.First:d.End], slices.Max(p.Values[d.First:d.End]))
	place := "anywhere"
	if p.position != nil {
		place = "at " + p.position.String()
	}
	finding := fmt.Sprintf("%.4g kWh/m2 on %s is more than the sun can deliver %s", d.Total/1000, dateText(p.Times[row]+p.Step/2), place)
	if d.Peak > c.HighestPeak() && !p.Daily() {
		finding = fmt.Sprintf("%.0f W/m2 at %s is more than the sun can deliver", d.Peak, p.timeText(p.Times[row]))
	}
	if len(over) > 1 {
		finding += fmt.Sprintf(", as on %d of %d days", len(over), len(c.Days))
	}
	return fmt.Errorf("%s: %s: %w", r.where(p.Lines[row]), finding, remedy)
}

// likelyMistake can name two, since a few weeks of winter do not tell them apart.
func likelyMistake(p *part, c plausible.LightCheck) error {
	d := c.Diagnose(p.unit.Scale(p.Step))
	var causes []string
	setting := "" // of the first cause
	if d.Units != nil {
		causes, setting = append(causes, unitAdvice(p, d.Units)), "unit"
	}
	if d.Tilted {
		causes = append(causes, "a sensor that leans toward the sun could get this much: if it did, give --tilted")
		setting = cmp.Or(setting, "tilted")
	}
	if d.Hemisphere {
		causes = append(causes, fmt.Sprintf("the seasons fit the other hemisphere: give --lat %g", -c.Latitude))
		setting = cmp.Or(setting, "lat")
	}
	const unknown = "check the unit, the column and the latitude's sign, " +
		"and whether the unit changes along the file (--from and --to keep a part)"
	return unreadable(cmp.Or(setting, "unit"), "%s", cmp.Or(strings.Join(causes, "; or else "), unknown))
}

func unitAdvice(p *part, units []string) string {
	return fmt.Sprintf("the values are probably in %s, not %s: if so, give --unit %s", strings.Join(units, " or "), p.column.Unit, units[0])
}

// warnIfDim only warns, since a sensor may really stand in deep shade.
func (r *reader) warnIfDim(p *part, c plausible.LightCheck) {
	const dullestSeason, seasonDays = 0.2, 90 // of the light above the atmosphere
	threshold := dullestSeason
	if p.position == nil {
		threshold /= 2
	}
	if start, found := c.DimStretch(); found {
		r.warn(notice.Doubtful, "from", "even the bright days of the year from %s are far duller than those of other years: "+
			"check whether the unit or the sensor changes, and leave a part out with --from or --to", dateText(start))
	}
	bright, days := c.Brightness()
	if c.Clearness() == 0 || (len(c.Days) < seasonDays || c.Clearness() >= threshold) && (days < 3 || bright >= c.DullestBright(days)) {
		return
	}
	advice := "check --unit"
	if units := c.OtherUnits(p.unit.Scale(p.Step)); units != nil {
		advice = unitAdvice(p, units)
	}
	r.warn(notice.Doubtful, "unit", "the light is only %.2g%% of that above the atmosphere: unless the sensor stood in shade, %s",
		100*c.Clearness(), advice)
}
