package trace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/astro"
)

const (
	// A day's light may pass the sun's above the atmosphere by this share, and by
	// twilight and a sensor's offset in Wh/m², before it is impossible.
	ceilingMargin   = 1.05
	ceilingTwilight = 250.0
	// Without a position the ceiling is the poles' at midsummer, in Wh/m² a day.
	flatAnywhere, planeAnywhere = 13_500.0, 20_000.0
	// The edges of clouds briefly focus more light than the sun gives, in W/m².
	briefPeak, hourlyPeak = 2200.0, 1500.0

	// Over months, the ground gets between these shares of the light above the atmosphere.
	dullest, typicalClearness, clearest = 0.2, 0.5, 0.85
)

// A sky knows the light above the atmosphere on each day of the year, in Wh/m².
type sky struct {
	flat    [367]float64 // on a horizontal plane
	ceiling [367]float64 // the most that the record's plane can get
}

func newSky(position *Position, kind Kind) *sky {
	var s sky
	for d := 1; d < len(s.flat); d++ {
		if position == nil {
			const worldMean = 8200
			s.flat[d], s.ceiling[d] = worldMean, map[Kind]float64{Irradiation: flatAnywhere, PlaneIrradiation: planeAnywhere}[kind]
			continue
		}
		midnight := time.Date(2004, 1, d, 0, 0, 0, 0, time.UTC)
		s.flat[d] = astro.Extraterrestrial(midnight, 24*time.Hour, position.Latitude, 0)
		most := s.flat[d]
		if kind == PlaneIrradiation {
			most = 0 // that of a plane which faces the sun all day
			for h := range 24 {
				if sun := astro.SunAt(midnight.Add(time.Duration(h)*time.Hour), position.Latitude, 0); sun.Elevation > -1 {
					most += sun.Irradiance
				}
			}
		}
		s.ceiling[d] = most*ceilingMargin + ceilingTwilight
	}
	return &s
}

// A dayTotal is the light in the samples from first up to end.
type dayTotal struct {
	first, end int
	dayOfYear  int
	total      float64
	peak       float64 // W/m²
}

func (p *part) dayTotals() []dayTotal {
	var days []dayTotal
	var today int64
	hours := float64(p.step) / float64(hour)
	for i, t := range p.times {
		if date := floorTo(t+p.step/2, day); i == 0 || date != today {
			today, days = date, append(days, dayTotal{first: i, dayOfYear: calendar(date).YearDay()})
		}
		d := &days[len(days)-1]
		d.end, d.total, d.peak = i+1, d.total+p.values[i], max(d.peak, p.values[i]/hours)
	}
	return days
}

// A lightCheck holds a record's days against the sky.
type lightCheck struct {
	*part
	days []dayTotal
	sky  *sky
}

func (c lightCheck) highestPeak() float64 {
	if c.step < hour {
		return briefPeak
	}
	return hourlyPeak
}

// impossible returns the days that are too bright once multiplied by a factor.
func (c lightCheck) impossible(factor float64) []dayTotal {
	var found []dayTotal
	for _, d := range c.days {
		if d.total*factor > c.sky.ceiling[d.dayOfYear] || d.peak*factor > c.highestPeak() {
			found = append(found, d)
		}
	}
	return found
}

// clearness is the record's share of the light above the atmosphere.
func (c lightCheck) clearness() float64 {
	var got, above float64
	for _, d := range c.days {
		got, above = got+d.total, above+c.sky.flat[d.dayOfYear]
	}
	return got / max(above, 1)
}

// likelyUnits returns the common units in which the numbers would be ordinary weather, the best first.
func (c lightCheck) likelyUnits() []string {
	clearness := map[string]float64{}
	var likely []string
	for _, name := range []string{"MJ/m2", "kJ/m2", "J/m2", "J/cm2", "W/m2", "kWh/m2", "Wh/m2", "kW/m2"} {
		u, _ := parseUnit(name)
		factor := u.scale(c.step) / c.unit.scale(c.step)
		clearness[name] = c.clearness() * factor
		if clearness[name] > dullest/2 && clearness[name] < clearest && factor != 1 && len(c.impossible(factor)) <= len(c.days)/100 {
			likely = append(likely, name)
		}
	}
	distance := func(name string) float64 { return math.Abs(math.Log(clearness[name] / typicalClearness)) }
	slices.SortStableFunc(likely, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	// A second is worth naming only if it gives other numbers, and as ordinary ones.
	if len(likely) > 1 && (clearness[likely[1]] < dullest || clearness[likely[1]] == clearness[likely[0]]) {
		return likely[:1]
	}
	return likely[:min(len(likely), 2)]
}

// checkCeiling refuses more light than the sun can deliver, and doubts far too little.
func (r *reader) checkCeiling(p *part) error {
	if !p.sunlight() {
		return nil
	}
	c := lightCheck{p, p.dayTotals(), newSky(p.position, p.kind)}
	over := c.impossible(1)
	if len(over) > 0 && r.dropStuckSun(p, over) {
		c.days = p.dayTotals()
		over = c.impossible(1)
	}
	if len(over) == 0 {
		r.warnIfDim(c)
		return nil
	}
	// More than a few such days are no glitches, and the days that pass are wrong too.
	const glitches = 0.02
	systematic := float64(len(over)) > max(1, glitches*float64(len(c.days))) || len(over) == len(c.days)
	if systematic || !r.opts.SkipBad {
		return r.tooBright(c, over, systematic)
	}
	hours := float64(p.step) / float64(hour)
	for _, d := range over {
		total := 0.0
		for i := d.first; i < d.end; i++ {
			if p.values[i]/hours > c.highestPeak() {
				p.values[i] = math.NaN()
			} else {
				total += p.values[i]
			}
		}
		for i := d.first; i < d.end && total > c.sky.ceiling[d.dayOfYear]; i++ {
			p.values[i] = math.NaN()
		}
	}
	r.warn("more light than the sun delivers was treated as missing on %s, the first %s", count(len(over), "day"), dateText(p.times[over[0].first]+p.step/2))
	p.dropMissing()
	return nil
}

func (r *reader) tooBright(c lightCheck, over []dayTotal, systematic bool) error {
	d := over[0]
	row := d.first + slices.Index(c.values[d.first:d.end], slices.Max(c.values[d.first:d.end]))
	place := "anywhere"
	if c.position != nil {
		place = "at " + c.position.String()
	}
	finding := fmt.Sprintf("%.4g kWh/m2 on %s is more than the sun can deliver %s (%.3g)", d.total/1000, dateText(c.times[row]+c.step/2), place, c.sky.ceiling[d.dayOfYear]/1000)
	if d.peak > c.highestPeak() && !c.daily() {
		finding = fmt.Sprintf("%.0f W/m2 at %s is more than the sun can deliver", d.peak, c.timeText(c.times[row]))
	}
	if len(over) > 1 {
		finding += fmt.Sprintf(", as on %d of %d days", len(over), len(c.days))
	}
	remedy := "correct it, or treat such values as missing with --skip-bad"
	if systematic {
		remedy = c.likelyMistake()
	}
	return fmt.Errorf("%s: %s: %s", r.where(c.lines[row]), finding, remedy)
}

// likelyMistake can name two, since a few months do not tell them apart.
func (c lightCheck) likelyMistake() string {
	var causes []string
	if advice := c.unitAdvice(); advice != "" && c.clearness() > clearest {
		causes = append(causes, advice)
	}
	if c.position != nil {
		mirrored := c
		mirrored.sky = newSky(&Position{Latitude: -c.position.Latitude}, c.kind)
		if len(mirrored.impossible(1)) == 0 && mirrored.clearness() < clearest {
			causes = append(causes, fmt.Sprintf("the seasons fit the other hemisphere: try --lat %g", -c.position.Latitude))
		}
	}
	return cmp.Or(strings.Join(causes, "; or else "),
		"check --unit, --column and --lat, whether the unit changes along the file, and whether the sensor was tilted (then call its column poa)")
}

func (c lightCheck) unitAdvice() string {
	units := c.likelyUnits()
	if len(units) == 0 {
		return ""
	}
	return fmt.Sprintf("the values are probably in %s, not %s: if so, give --unit %s", strings.Join(units, " or "), c.column.unit, units[0])
}

// warnIfDim only warns, since a sensor may really stand in deep shade.
func (r *reader) warnIfDim(c lightCheck) {
	const enoughDays = 90 // a single dull month can be this dark
	threshold := dullest
	if c.position == nil {
		threshold /= 2
	}
	if len(c.days) < enoughDays || c.clearness() >= threshold || c.clearness() == 0 {
		return
	}
	r.warn("the light is only %.2g%% of that above the atmosphere: unless the sensor stood in shade, %s", 100*c.clearness(), cmp.Or(c.unitAdvice(), "check --unit"))
}
