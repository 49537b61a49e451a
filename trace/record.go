package trace

import (
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/notice"
)

// Kind says what a record's values measure, and so their unit.
type Kind string

// The quantities that a record can hold.
const (
	// Irradiation is sunlight on a horizontal plane, in Wh/m² per sample.
	Irradiation Kind = "irradiation"
	// PlaneIrradiation is sunlight on an already tilted plane, in Wh/m² per sample.
	PlaneIrradiation Kind = "plane-irradiation"
	// Energy is a harvester's output, in Wh per sample.
	Energy Kind = "energy"
	// Illuminance is indoor light, in lux averaged over the sample.
	Illuminance Kind = "illuminance"
	// WindSpeed is in m/s averaged over the sample.
	WindSpeed Kind = "wind-speed"
)

// Position is a place in degrees, north and east positive.
type Position struct {
	Latitude  float64
	Longitude float64
}

// String prints the position as in 52.203°N 0.122°E.
func (p Position) String() string {
	north, east := 'N', 'E'
	if p.Latitude < 0 {
		north = 'S'
	}
	if p.Longitude < 0 {
		east = 'W'
	}
	return fmt.Sprintf("%.3f°%c %.3f°%c", math.Abs(p.Latitude), north, math.Abs(p.Longitude), east)
}

// Orientation is the attitude of a fixed plane, in degrees.
type Orientation struct {
	Tilt    float64 // from horizontal
	Azimuth float64 // clockwise from north, so 180 is south
}

// A Record is a regular time series. A sample belongs to the interval that
// starts at its time. Long gaps are not stored: they lie between the stretches.
type Record struct {
	Format    string        // the layout that was recognised
	Kind      Kind          // what Stretch.Values measure
	Position  *Position     // nil when neither the file nor the caller gave one
	Step      time.Duration // positive
	Typical   bool          // a typical year put together from several, not one that happened
	Stretches []Stretch     // in time order, none empty, none overlapping

	Notices  []notice.Notice `json:"-"` // what the user should know about how the file was read
	Warnings []string        // the messages of Notices

	Column string  // the header of the column that the values come from
	Unit   string  // that column's unit, before conversion
	Extras []Extra // the other columns that were used

	// Plane is the surface that plane irradiation or a modelled system's energy
	// belongs to. It is nil when the file does not say, or the plane tracks the sun.
	Plane *Orientation
	// RatedPower is the peak power in W of the system whose energy a provider
	// modelled, and otherwise zero.
	RatedPower float64
	// Shaded says that the provider has already taken the terrain's skyline out of the light.
	Shaded bool
}

// An Extra tells where one of a stretch's optional columns comes from.
type Extra struct {
	Quantity     string // such as "air temperature" or "precipitation"
	Column, Unit string // as in the file
	Mean         float64
	MeanUnit     string
}

// A Stretch is a run of samples without a gap. Each optional column is either
// nil or as long as Values, and every value is finite unless its field says otherwise.
type Stretch struct {
	// Start is when the first sample begins, in a zone with a fixed offset. For
	// daily samples only its date matters: that is the site's own calendar day.
	// Finer samples need not begin on the hour: a reading taken at 12:00 stands
	// for the interval around it.
	Start  time.Time
	Values []float64 // never negative
	Filled []bool    // marks the values that stand in for a short gap

	Beam    []float64 // direct normal irradiation in Wh/m²; set together with Diffuse
	Diffuse []float64 // diffuse horizontal irradiation in Wh/m²

	Temperature    []float64 // mean air temperature in °C
	TemperatureMin []float64 // daily records only; set together with the other two
	TemperatureMax []float64

	// These are NaN where they are unknown, which may be most of the record.
	DailyDiffuse  []float64 // daily records only: diffuse horizontal irradiation in Wh/m², at most Values
	Precipitation []float64 // mm of water in the sample, rain and snow together
	Snowfall      []float64 // cm of new snow in the sample
	SnowDepth     []float64 // cm of snow on the ground
}

// IsSunlight reports whether the kind is sunlight, on any plane.
func (k Kind) IsSunlight() bool { return k == Irradiation || k == PlaneIrradiation }

// NeedsPanel reports whether the record's harvest depends on the size of a panel.
func (r *Record) NeedsPanel() bool {
	return r.Kind != WindSpeed && (r.Kind != Energy || r.RatedPower > 0)
}
