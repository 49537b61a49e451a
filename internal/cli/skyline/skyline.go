// Package skyline reads a skyline from a file: PVGIS's horizon profile as it is
// downloaded or uploaded, or a table of compass azimuths and heights. This file
// settles what the numbers mean; table.go finds them in the text.
package skyline

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/trace"
)

// The limits of a file. A point every tenth of a degree is finer than the sun.
const (
	MostBytes  = 1 << 20
	mostPoints = 3601
)

// A Profile is the content of a skyline file.
type Profile struct {
	Points []astro.SkylinePoint
	Place  *trace.Position // nil unless the file names it
}

// A row is a point as the file has it.
type row struct {
	where           string // its line, or its place in a list
	azimuth, height float64
}

// Parse reads the text of a file, whose name the errors begin with.
func Parse(name, text string) (Profile, error) {
	if len(text) > MostBytes {
		return Profile{}, TooLarge(name)
	}
	parse := parseTable
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		parse = parseJSON
	}
	found, err := parse(name, text)
	if err != nil {
		return Profile{}, err
	}
	points, err := found.points(name)
	return Profile{points, found.place}, err
}

// TooLarge is the refusal of a file of over MostBytes.
func TooLarge(name string) error {
	return fmt.Errorf("%s: a skyline file has at most %d MiB; check that this is the right one", name, MostBytes>>20)
}

// A listing is the rows of a file and what it says about them.
type listing struct {
	rows      []row
	fromSouth bool // as PVGIS counts: 0 is south and -90 east, in both hemispheres
	place     *trace.Position
}

func (l listing) points(name string) ([]astro.SkylinePoint, error) {
	if len(l.rows) == 0 {
		return nil, fmt.Errorf("%s: no skyline was found; write an azimuth and a height in degrees on each line, like 180,15", name)
	}
	if len(l.rows) > mostPoints {
		return nil, fmt.Errorf("%s: a skyline has at most %d points; keep one for each degree", name, mostPoints)
	}
	points := make([]astro.SkylinePoint, len(l.rows))
	for i, r := range l.rows {
		switch {
		case !(math.Abs(r.height) <= 90):
			return nil, fmt.Errorf("%s: a height of %g degrees is not from -90 to 90; give the angle above the horizontal, after the azimuth", r.where, r.height)
		case l.fromSouth && !(math.Abs(r.azimuth) <= 180):
			return nil, fmt.Errorf("%s: an azimuth of %g is not from -180 to 180, as PVGIS has them; for compass bearings, head the columns azimuth and height", r.where, r.azimuth)
		case l.fromSouth:
			r.azimuth += 180
		case !(r.azimuth >= 0 && r.azimuth <= 360):
			return nil, fmt.Errorf("%s: an azimuth of %g is not from 0 to 360, clockwise from north; if 0 is south and -90 east, head the columns A and H_hor, as PVGIS does", r.where, r.azimuth)
		}
		// From a hilltop the skyline lies under the horizontal, where the records have no sun.
		points[i] = astro.SkylinePoint{Azimuth: r.azimuth, Height: max(0, r.height)}
	}
	// Two heights at one azimuth are the edge of a wall, so their order matters.
	if points[0].Azimuth > points[len(points)-1].Azimuth && slices.IsSortedFunc(points, func(a, b astro.SkylinePoint) int { return byAzimuth(b, a) }) {
		slices.Reverse(points)
	}
	slices.SortStableFunc(points, byAzimuth)
	for i, from := range points {
		to := points[(i+1)%len(points)]
		if i == len(points)-1 {
			to.Azimuth += 360
		}
		// A wide gap is clear enough if it is open sky, or both ends of an even stretch are given.
		even := from.Height == to.Height && (to.Height == 0 || i < len(points)-1)
		if gap := to.Azimuth - from.Azimuth; gap > 180 && !even {
			return nil, fmt.Errorf("%s: nothing is said of the %g degrees clockwise from azimuth %g; add points there, with a height of 0 where the sky is open", name, gap, from.Azimuth)
		}
	}
	return points, nil
}

func byAzimuth(a, b astro.SkylinePoint) int { return cmp.Compare(a.Azimuth, b.Azimuth) }

func parseJSON(name, text string) (listing, error) {
	var document struct {
		Inputs  struct{ Location *trace.Position }
		Outputs struct {
			Profile []struct {
				Azimuth *float64 `json:"A"`
				Height  *float64 `json:"H_hor"`
			} `json:"horizon_profile"`
		}
	}
	const remedy = "download the horizon profile from PVGIS again, as JSON or CSV"
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		return listing{}, fmt.Errorf("%s: %w; %s", name, err, remedy)
	}
	if len(document.Outputs.Profile) == 0 {
		return listing{}, fmt.Errorf("%s: it has no outputs.horizon_profile; %s", name, remedy)
	}
	l := listing{fromSouth: true, place: document.Inputs.Location}
	for i, point := range document.Outputs.Profile {
		where := fmt.Sprintf("%s: point %d", name, i+1)
		if point.Azimuth == nil || point.Height == nil {
			return listing{}, fmt.Errorf("%s lacks A or H_hor; %s", where, remedy)
		}
		l.rows = append(l.rows, row{where, *point.Azimuth, *point.Height})
	}
	return l, nil
}

// Elsewhere returns a warning if the profile was made for another place than the
// record's, and otherwise "". The record's place can be the middle of a grid cell.
func (p Profile) Elsewhere(name string, site *trace.Position) string {
	const cell = 0.5 // degrees
	if p.Place == nil || site == nil || (math.Abs(p.Place.Latitude-site.Latitude) <= cell && math.Abs(math.Remainder(p.Place.Longitude-site.Longitude, 360)) <= 2*cell) {
		return ""
	}
	return fmt.Sprintf("%s is the skyline of %v, but the weather is that of %v; check that they belong together", name, p.Place, site)
}
