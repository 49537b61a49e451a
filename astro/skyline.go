package astro

import (
	"math"
	"sort"

	"github.com/sunfloor/sunfloor/notice"
)

// A Skyline is the outline of the hills, trees and buildings around a panel.
type Skyline struct {
	// Points go clockwise from north, and the outline runs straight from each to
	// the next and from the last to the first. One point is a ring of even height.
	Points []SkylinePoint `json:"points"`
	// Passes is the share of light that gets through, as it does through bare trees.
	Passes float64 `json:"passes,omitempty"`
}

// A SkylinePoint is the skyline's height above the horizontal in one direction.
type SkylinePoint struct {
	Azimuth float64 `json:"azimuth_deg"`
	Height  float64 `json:"height_deg"`
}

// Height returns a valid skyline's height at an azimuth from 0 to 360.
func (s *Skyline) Height(azimuth float64) float64 {
	count := len(s.Points)
	next := sort.Search(count, func(i int) bool { return s.Points[i].Azimuth > azimuth })
	from, to := s.Points[(next+count-1)%count], s.Points[next%count]
	switch next {
	case 0:
		from.Azimuth -= 360
	case count:
		to.Azimuth += 360
	}
	if to.Azimuth == from.Azimuth {
		return math.Max(from.Height, to.Height)
	}
	return from.Height + (to.Height-from.Height)*(azimuth-from.Azimuth)/(to.Azimuth-from.Azimuth)
}

// Validate reports the first thing that no skyline can have.
func (s *Skyline) Validate() error {
	if len(s.Points) == 0 {
		return notice.New(notice.Invalid, "horizon", "a skyline needs at least one point")
	}
	if !(s.Passes >= 0 && s.Passes <= 1) {
		return notice.New(notice.Invalid, "horizon-passes", "the light that passes the skyline must be from 0%% to 100%%")
	}
	last := 0.0
	for i, p := range s.Points {
		if !(p.Azimuth >= last && p.Azimuth <= 360 && p.Height >= 0 && p.Height <= 90) {
			return notice.New(notice.Invalid, "horizon",
				"point %d of the skyline is out of place: azimuths rise from 0 to 360 degrees, and heights are from 0 to 90", i+1)
		}
		last = p.Azimuth
	}
	return nil
}
