package plan

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// Weather is a site's record, real or synthetic.
type Weather struct {
	Name   string // of the site; any text
	Record *trace.Record

	synthetic    bool
	anyLongitude bool       // synthetic days do not depend on it, so it may be unknown
	exposures    *exposures // nil unless Remembering
}

// Basis says what kind of weather a result rests on.
type Basis string

// The kinds of weather.
const (
	Recorded  Basis = "recorded"
	Typical   Basis = "typical"   // one year put together from the typical months of many
	Synthetic Basis = "synthetic" // drawn from mean values
)

const syntheticYears, firstSyntheticYear = 30, 2001

// FromMonthly returns synthetic years with the given mean daily horizontal
// irradiations in Wh/m², from January. The longitude may be nil.
func FromMonthly(latitude float64, longitude *float64, monthly [12]float64, seed uint64) (Weather, error) {
	return synthesize(astro.Climate{Latitude: latitude, Monthly: monthly}, longitude, seed)
}

// FromOmega returns synthetic years for a site where the share omega of the
// light above the atmosphere does not reach the ground.
func FromOmega(latitude float64, longitude *float64, omega float64, seed uint64) (Weather, error) {
	if !(omega >= 0.2 && omega <= 0.95) {
		return Weather{}, notice.New(notice.Invalid, "omega",
			"omega must be from 0.2, for the sunniest deserts, to 0.95; cloudy sites have about 0.6")
	}
	return synthesize(astro.ClimateOfOmega(latitude, omega), longitude, seed)
}

func synthesize(climate astro.Climate, longitude *float64, seed uint64) (Weather, error) {
	light, err := climate.Synthesize(firstSyntheticYear, syntheticYears, seed)
	if err != nil {
		return Weather{}, err
	}
	place := trace.Position{Latitude: climate.Latitude}
	if longitude != nil {
		place.Longitude = *longitude
	}
	record := &trace.Record{Format: "synthetic", Kind: trace.Irradiation, Position: &place, Step: oneDay,
		Stretches: []trace.Stretch{{Start: time.Date(firstSyntheticYear, 1, 1, 0, 0, 0, 0, time.UTC), Values: light}}}
	return Weather{Name: fmt.Sprintf("latitude %g", place.Latitude), Record: record, synthetic: true, anyLongitude: longitude == nil}, nil
}

// Basis returns the kind of the weather.
func (w Weather) Basis() Basis {
	switch {
	case w.synthetic:
		return Synthetic
	case w.Record != nil && w.Record.Typical:
		return Typical
	}
	return Recorded
}

// withStandardError returns the terms with the standard error of this kind of weather.
func (w Weather) withStandardError(terms horizon.Terms) horizon.Terms {
	// An assumption. Stand-ins made from a site's own years keep the risk without
	// it, but a user's come from another source than the truth.
	const standInError = 0.02
	if w.Basis() != Recorded {
		terms.Doubt = max(terms.Doubt, standInError)
	}
	return terms.WithDefaults()
}

const oneDay = 24 * time.Hour
