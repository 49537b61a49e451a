package trace

import (
	"cmp"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
)

// An extraPlan says which optional columns are complete enough to keep.
type extraPlan struct {
	light, mean, extremes bool
	dailyDiffuse          bool
}

func (r *reader) usableExtras(p *part) extraPlan {
	filled := 0
	usable := func(e int, least float64, name string) bool {
		if p.Extras[e] == nil {
			return false
		}
		present := 0
		for _, v := range p.Extras[e] {
			if !math.IsNaN(float64(v)) {
				present++
			}
		}
		share := float64(present) / float64(p.Len())
		if share < least {
			if e <= samples.DiffuseExtra && p.Daily() {
				return false // the diffuse light of some days is still of use
			}
			if present > 0 || e > samples.DiffuseExtra {
				r.warn(notice.Repaired, "", "the %s is missing or unreadable in %.0f%% of the rows and is not used", name, 100*(1-share))
			}
			p.forget(e)
		} else if present < p.Len() && e > samples.DiffuseExtra {
			filled = max(filled, p.Len()-present)
		}
		return share >= least
	}
	const mostLight, mostTemperature = 0.9, 0.5
	var plan extraPlan
	canDeriveBeam := p.kind == Irradiation && p.position != nil && p.Step <= stamps.Hour
	r.checkComponents(p)
	plan.dailyDiffuse = p.Daily() && p.kind == Irradiation && p.Extras[samples.DiffuseExtra] != nil
	r.dropEmptyWater(p)
	plan.light = usable(samples.DiffuseExtra, mostLight, "diffuse light") && (usable(samples.BeamExtra, mostLight, "direct light") || canDeriveBeam)
	plan.mean = usable(samples.TemperatureExtra, mostTemperature, "temperature")
	plan.extremes = p.Daily() && usable(samples.MinimumExtra, mostTemperature, "lowest temperature") && usable(samples.MaximumExtra, mostTemperature, "highest temperature")
	if filled > 0 {
		r.warn(notice.Repaired, "", "the temperature is missing or unreadable in %s, and was taken from nearby days or other years",
			phrase.Count(filled, "row"))
	}
	for e := samples.TemperatureExtra; e <= samples.MaximumExtra; e++ {
		if e == samples.TemperatureExtra && plan.mean || e > samples.TemperatureExtra && plan.extremes {
			p.FillTemperature(p.Extras[e])
		}
	}
	return plan
}

// addTo lays out the optional columns beside a stretch's values.
func (plan extraPlan) addTo(s *Stretch, p *part, first, end int) {
	column := func(e int) []float64 {
		values := samples.LayOut(&p.Timeline, p.Extras[e], first, end)
		if end == p.Len() {
			p.Extras[e] = nil // a long record should not be in memory twice
		}
		for i, v := range values {
			// Single precision kept the file's digits, but not the zeros after them.
			if values[i] = roundDigits(v); math.IsNaN(v) && e > samples.DiffuseExtra && e <= samples.MaximumExtra {
				values[i] = values[i-1]
			}
		}
		return values
	}
	if plan.mean {
		s.Temperature = column(samples.TemperatureExtra)
	}
	if plan.extremes {
		s.TemperatureMin, s.TemperatureMax = column(samples.MinimumExtra), column(samples.MaximumExtra)
		for i := 0; !plan.mean && i < len(s.Values); i++ {
			s.Temperature = append(s.Temperature, roundDigits((s.TemperatureMin[i]+s.TemperatureMax[i])/2))
		}
	}
	for e, field := range map[int]*[]float64{samples.PrecipitationExtra: &s.Precipitation, samples.SnowfallExtra: &s.Snowfall, samples.SnowDepthExtra: &s.SnowDepth} {
		if p.Extras[e] != nil {
			*field = column(e)
		}
	}
	if !plan.light && !plan.dailyDiffuse {
		return
	}
	diffuse := column(samples.DiffuseExtra)
	for i := 0; plan.dailyDiffuse && i < len(diffuse); i++ {
		s.DailyDiffuse = append(s.DailyDiffuse, min(diffuse[i], s.Values[i]))
	}
	if !plan.light {
		return
	}
	s.Diffuse = diffuse
	if p.Extras[samples.BeamExtra] != nil {
		s.Beam = column(samples.BeamExtra)
	} else {
		s.Beam = p.deriveBeam(s)
	}
	for i, v := range s.Values {
		// Light of unknown make-up counts as diffuse, which a tilted panel gains nothing from.
		if math.IsNaN(s.Beam[i]) || math.IsNaN(s.Diffuse[i]) {
			s.Beam[i], s.Diffuse[i] = 0, v
		}
	}
}

// roundDigits rounds to the six digits that single precision is sure of.
func roundDigits(v float64) float64 {
	if v == math.Trunc(v) || math.IsNaN(v) {
		return v
	}
	scale := 1e2
	for math.Abs(v)*scale < 1e5 && scale < 1e15 {
		scale *= 10
	}
	return math.Round(v*scale) / scale
}

// deriveBeam finds the direct light from the global and the diffuse. With the sun
// on the horizon their difference is mostly error, and all light is left as diffuse.
func (p *part) deriveBeam(s *Stretch) []float64 {
	const lowestSun = 3 // degrees
	step := time.Duration(p.Step) * time.Millisecond
	beam := make([]float64, len(s.Values))
	for i, global := range s.Values {
		if global <= s.Diffuse[i] {
			continue
		}
		sun := astro.SunAt(s.Start.Add(time.Duration(i)*step+step/2), p.position.Latitude, p.position.Longitude)
		if beam[i] = math.NaN(); sun.Elevation >= lowestSun {
			beam[i] = roundDigits(min((global-s.Diffuse[i])/math.Sin(sun.Elevation*math.Pi/180), sun.Irradiance*step.Hours()))
		}
	}
	return beam
}

// describeExtras lists the optional columns that a record has from the file.
func (p *part) describeExtras(record *Record) []Extra {
	perDay := float64(stamps.Day) / float64(p.Step)
	var extras []Extra
	for e, kind := range extraKinds {
		var m mean
		for _, s := range record.Stretches {
			for _, v := range kind.of(s) {
				if !math.IsNaN(v) {
					m.add(v)
				}
			}
		}
		if m.n == 0 || p.claims[e] == nil {
			continue
		}
		scale := map[string]float64{"kWh/m2/day": perDay / 1000, "mm/day": perDay, "cm/day": perDay}[kind.meanUnit]
		extras = append(extras, Extra{kind.quantity, p.claims[e][0].Label, p.claims[e][0].Unit, m.value() * cmp.Or(scale, 1), kind.meanUnit})
	}
	return extras
}

// extraKinds says how each optional column is called, written and summed up.
var extraKinds = [samples.ExtraCount]struct {
	quantity, label, meanUnit string
	of                        func(Stretch) []float64
}{
	{"beam light", "dni (Wh/m2)", "kWh/m2/day", func(s Stretch) []float64 { return s.Beam }},
	{"diffuse light", "dhi (Wh/m2)", "kWh/m2/day", func(s Stretch) []float64 {
		if s.DailyDiffuse != nil {
			return s.DailyDiffuse
		}
		return s.Diffuse
	}},
	{"air temperature", "temperature (C)", "°C", func(s Stretch) []float64 { return s.Temperature }},
	{"lowest temperature", "temperature min (C)", "°C", func(s Stretch) []float64 { return s.TemperatureMin }},
	{"highest temperature", "temperature max (C)", "°C", func(s Stretch) []float64 { return s.TemperatureMax }},
	{"precipitation", "precipitation (mm)", "mm/day", func(s Stretch) []float64 { return s.Precipitation }},
	{"snowfall", "snowfall (cm)", "cm/day", func(s Stretch) []float64 { return s.Snowfall }},
	{"snow depth", "snow depth (cm)", "cm", func(s Stretch) []float64 { return s.SnowDepth }},
}
