package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/snow"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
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

// siteLight describes a panel's exposure to a record.
func siteLight(record *trace.Record, panel node.Panel, exposure *node.Exposure) SiteLight {
	if !record.Kind.IsSunlight() {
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

// snowWarnings are about snow that could not be modelled.
func (s Site) snowWarnings(p node.Panel) (w warnings) {
	const (
		frostyDays    = 5  // a year
		snowyLatitude = 45 // lowland snow seldom lies nearer the equator
	)
	var blind string
	switch l := s.Light; {
	case !s.Kind.IsSunlight() || !p.Snow || s.Basis == Synthetic:
	case l.BlindDays >= frostyDays && l.Snow:
		blind = fmt.Sprintf("the weather has no precipitation for %.0f days of frost a year", l.BlindDays)
	case l.BlindDays >= frostyDays:
		blind = fmt.Sprintf("the site has %.0f days of frost a year, but the weather has no precipitation", l.BlindDays)
	case !s.Temperatures && s.Latitude != nil && math.Abs(*s.Latitude) >= snowyLatitude:
		blind = "the weather does not say when it freezes"
	}
	if blind != "" {
		w.add(notice.Doubtful, "blackout", "%s, so snow on the panel is not counted and the answer may be too hopeful; "+
			"use a record with temperature and precipitation, or give --blackout", blind)
	}
	return w
}

// lightAssumptions say what stands between the weather and the panel's output.
func (s Site) lightAssumptions(p node.Panel) []string {
	if !s.Kind.IsSunlight() {
		return nil
	}
	const estimated = "its split into direct and diffuse light is estimated"
	l := s.Light
	split := (s.Kind == trace.Irradiation && p.Tilt > 0) || l.Skyline
	light := prose.Said(
		prose.If(split && l.Diffuse == 0, estimated),
		prose.If(split && l.Diffuse > 0 && l.Diffuse < 0.99, fmt.Sprintf("%s for %.0f%% of the record", estimated, 100*(1-l.Diffuse))),
		prose.If(p.Glancing, "the glass reflects glancing light"),
		prose.If(p.DimLoss > 0, "the cells lose "+percent(p.DimLoss)+" at 200 W/m2, and more in dimmer light"),
		prose.If(p.HeatLoss > 0, "each degree of the cells' warmth costs "+percent(p.HeatLoss)))
	return prose.Said("Shade: "+l.shade(p.Skyline)+".", "Snow: "+l.snow(p)+".", prose.If(len(light) > 0, "Light: "+strings.Join(light, "; ")+"."))
}

func (l SiteLight) shade(skyline *astro.Skyline) string {
	switch {
	case l.Shaded:
		return "only that of the skyline which the weather's provider applied"
	case !l.Skyline || skyline == nil || len(skyline.Points) == 0:
		return "none; if hills, trees or buildings stand around the panel, give --horizon"
	}
	byHeight := func(a, b astro.SkylinePoint) int { return cmp.Compare(a.Height, b.Height) }
	low, high := slices.MinFunc(skyline.Points, byHeight).Height, slices.MaxFunc(skyline.Points, byHeight).Height
	words := fmt.Sprintf("a skyline of %.3g to %.3g degrees", low, high)
	if low == high {
		words = fmt.Sprintf("a skyline of %.3g degrees all round", high)
	}
	return words + prose.If(skyline.Passes > 0, ", which lets "+percent(skyline.Passes)+" of the light through")
}

func (l SiteLight) snow(p node.Panel) string {
	const clear = "; the panel stands clear of the snow on the ground"
	switch {
	case !p.Snow:
		return "none"
	case !l.Snow:
		return "NOT MODELLED, since the weather lacks temperatures or precipitation"
	case l.SnowDays == 0:
		return "by the weather, it never covers the panel for a day"
	case l.SnowDays < 1.5:
		return "by the weather, it covers the panel on a day a year or less" + clear
	}
	return fmt.Sprintf("by the weather, it covers the panel on about %.0f days a year", l.SnowDays) + clear
}
