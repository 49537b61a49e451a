package plan

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// A Site is what a result remembers of its weather.
type Site struct {
	Name         string     `json:"name"`
	Basis        Basis      `json:"basis"`
	Kind         trace.Kind `json:"kind"`
	Latitude     *float64   `json:"latitude"`
	Longitude    *float64   `json:"longitude"`
	From         string     `json:"from"` // dates like 2020-12-31
	To           string     `json:"to"`
	Days         int        `json:"days"` // present, so without the gaps
	Daily        bool       `json:"daily"`
	Temperatures bool       `json:"temperatures"`
	Light        SiteLight  `json:"light,omitzero"`
}

// site describes the weather as a panel met it.
func (w Weather) site(panel node.Panel, exposure *node.Exposure) Site {
	r := w.Record
	s := Site{Name: w.Name, Basis: w.Basis(), Kind: r.Kind, Daily: r.Step == oneDay, Temperatures: true, Light: siteLight(r, panel, exposure)}
	if r.Position != nil {
		s.Latitude, s.Longitude = new(r.Position.Latitude), new(r.Position.Longitude)
	}
	if w.anyLongitude {
		s.Longitude = nil
	}
	samples := 0
	for _, stretch := range r.Stretches {
		samples += len(stretch.Values)
		s.Temperatures = s.Temperatures && stretch.Temperature != nil
	}
	last := r.Stretches[len(r.Stretches)-1]
	end := time.Unix(last.Start.Unix()+int64(float64(len(last.Values)-1)*r.Step.Seconds()), 0).In(last.Start.Location())
	s.From, s.To = r.Stretches[0].Start.Format(time.DateOnly), end.Format(time.DateOnly)
	s.Days = int(math.Round(float64(samples) * r.Step.Hours() / oneDay.Hours()))
	return s
}

// downloadCommand is the command that gets the site's daily record from NASA POWER.
func (s Site) downloadCommand() string {
	longitude := "LONGITUDE"
	if s.Longitude != nil {
		longitude = fmt.Sprint(*s.Longitude)
	}
	latitude := "LATITUDE"
	if s.Latitude != nil {
		latitude = fmt.Sprint(*s.Latitude)
	}
	return "sunfloor download --lat " + latitude + " --lon " + longitude + " --out site.csv"
}

// yearly turns a total over the weather into a mean for a year.
func (s Site) yearly(total float64) float64 {
	return total * astro.DaysInYear / float64(max(1, s.Days))
}

func (s Site) recorded() bool { return s.Basis != Typical && s.Basis != Synthetic }

// span names the weather that was replayed.
func (s Site) span() string {
	switch s.Basis {
	case Synthetic:
		return "the synthetic years"
	case Typical:
		return "the typical year"
	}
	return fmt.Sprintf("the record (%s to %s)", s.From, s.To)
}

// evidence names the years that an estimate rests on.
func (s Site) evidence(years int) string {
	switch {
	case s.Basis == Synthetic:
		return fmt.Sprintf("%d synthetic years", years)
	case s.Basis == Typical:
		return "a single typical year"
	case years <= 1:
		return "a single year"
	}
	return fmt.Sprintf("%d years", years)
}

func (s Site) assumption() string {
	weather := "future years are like those on record"
	switch s.Basis {
	case Synthetic:
		weather = "synthetic, drawn from mean values, with an extra margin for that"
	case Typical:
		weather = "one typical year, with an extra margin for the bad winters that it hides"
	}
	shortDays := s.Daily && s.Latitude == nil && s.Kind != trace.WindSpeed && s.Kind != trace.Illuminance
	return "Weather: " + weather + prose.If(shortDays, "; with no position, each day's harvest comes within 8 hours") + "."
}

// warnings are about weather that is weak evidence for a promise. counted is the
// number of years that an estimate rests on, or zero without one.
func (s Site) warnings(counted int) (w warnings) {
	const fewDays = 5*365 - 30
	switch {
	case s.Basis == Synthetic:
		w.add(notice.Doubtful, "", "the weather is synthetic, not the site's own; plan on its real record from NASA POWER: %s", s.downloadCommand())
	case s.Basis == Typical:
		w.add(notice.Doubtful, "", "a single typical year hides bad winters, so a wide margin is added; a real record gives a better answer: %s",
			s.downloadCommand())
	case counted > 0 && counted < s.Days/366-1:
		w.add(notice.Doubtful, "", "gaps in the dark season leave few whole years to judge by (%d); the floor takes a gap for dull days, "+
			"but the clairvoyant's floor and the record's battery start full after each, and are too hopeful", counted)
	case s.Days < fewDays:
		w.add(notice.Doubtful, "", "the record has only %.1f years, so a wide margin is added, but a few easy winters can still mislead; "+
			"use a longer one if you can", float64(s.Days)/365.25)
	}
	return w
}

// columnsInWords says which of a file's columns were used, with their means; nothing without a file.
func columnsInWords(record *trace.Record) string {
	if record.Column == "" {
		return ""
	}
	summary := record.Summarize()
	columns := []string{fmt.Sprintf("%q in %s, mean %s %s", record.Column, record.Unit, quantity.Digits(summary.Mean), summary.Unit)}
	for _, e := range record.Extras {
		columns = append(columns, fmt.Sprintf("%s from %q, mean %s %s", e.Quantity, e.Column, quantity.Digits(e.Mean), e.MeanUnit))
	}
	return "Columns: " + strings.Join(columns, "; ") + "."
}
