package plan

import (
	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/snow"
	"github.com/sunfloor/sunfloor/internal/wording"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// SiteLight is what a record of sunlight could tell about the light on the panel.
type SiteLight struct {
	Diffuse  float64 `json:"diffuse_given"` // share of the samples whose diffuse part is the record's own
	Shaded   bool    `json:"shaded"`        // the provider had applied a skyline
	Skyline  bool    `json:"skyline"`       // the panel's skyline was applied
	Snow     bool    `json:"snow"`          // snow was modelled
	SnowDays float64 `json:"snow_days"`     // a year, on which it kept over half of the light from the panel
	// BlindDays are the days of frost a year on which the record does not say whether it snowed.
	BlindDays float64 `json:"frost_days_without_precipitation"`
}

// siteFor is site, with what the light on a panel rests on. The panel must have
// been exposed to the weather without an error.
func (w Weather) siteFor(panel node.Panel) Site {
	site := w.site()
	if exposure, err := w.expose(panel); err == nil {
		site.Light = siteLight(w.Record, panel, exposure)
	}
	return site
}

// siteLight describes a panel's exposure to a record.
func siteLight(record *trace.Record, panel node.Panel, exposure *node.Exposure) SiteLight {
	if !isSunlight(record.Kind) {
		return SiteLight{}
	}
	var samples, diffuse, blind float64
	for _, s := range record.Stretches {
		fall := snow.Columns{Snowfall: s.Snowfall, Precipitation: s.Precipitation, Depth: s.SnowDepth}
		for i := range s.Values {
			samples++
			if s.Beam != nil || (s.DailyDiffuse != nil && s.DailyDiffuse[i] >= 0) {
				diffuse++
			}
			if s.Temperature != nil && s.Temperature[i] < 0 && !fall.Sample(i).Known {
				blind++
			}
		}
	}
	applied, years := panel.For(record), samples*record.Step.Hours()/(24*astro.DaysInYear)
	return SiteLight{Diffuse: diffuse / samples, Shaded: record.Shaded, Skyline: applied.Skyline != nil, Snow: applied.Snow,
		SnowDays: float64(exposure.SnowDays()) / years, BlindDays: blind / samples * astro.DaysInYear}
}

// A lightCause is one thing that keeps light or power from a panel.
type lightCause struct {
	cause   string
	flag    string
	without node.Panel // for Exposure.With
}

// lightCauses returns the causes that are at work on a panel at the site.
func (s Site) lightCauses(p node.Panel) (causes []lightCause) {
	add := func(applies bool, cause, flag string, remove func(*node.Panel)) {
		if applies && isSunlight(s.Kind) {
			without := p
			remove(&without)
			causes = append(causes, lightCause{cause, flag, without})
		}
	}
	add(s.Light.Snow, "snow", "--snow", func(p *node.Panel) { p.Snow = false })
	add(s.Light.Skyline, "skyline", "--horizon", func(p *node.Panel) { p.Skyline = nil })
	add(p.DimLoss > 0, "dim light", "--dim-loss", func(p *node.Panel) { p.DimLoss = 0 })
	add(p.Glancing, "glancing light", "--glancing", func(p *node.Panel) { p.Glancing = false })
	add(p.HeatLoss > 0, "cell temperature", "--heat-loss", func(p *node.Panel) { p.HeatLoss = 0 })
	return causes
}

func (s Site) lightWords(p node.Panel) wording.Light {
	return wording.Light{Panel: p, Tilted: s.Kind == trace.Irradiation && p.Tilt > 0, Temperatures: s.Temperatures, Latitude: s.Latitude,
		Synthetic: s.Basis == Synthetic, Diffuse: s.Light.Diffuse, Shaded: s.Light.Shaded, Skyline: s.Light.Skyline,
		Snow: s.Light.Snow, SnowDays: s.Light.SnowDays, BlindDays: s.Light.BlindDays}
}

// lightWarnings are about what keeps light from the panel and could not be modelled.
func (s Site) lightWarnings(p node.Panel) []string {
	if !isSunlight(s.Kind) {
		return nil
	}
	return s.lightWords(p).Warnings()
}

// lightAssumptions say what stands between the weather and the panel's output.
func (s Site) lightAssumptions(p node.Panel) []string {
	if !isSunlight(s.Kind) {
		return nil
	}
	return s.lightWords(p).Assumed()
}
