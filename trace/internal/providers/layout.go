package providers

import (
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// A Location is a place in degrees, north and east positive.
type Location struct{ Latitude, Longitude float64 }

// An Orientation is a plane's tilt, and its azimuth clockwise from north, in degrees.
type Orientation struct{ Tilt, Azimuth float64 }

// A Moment is that of its interval which a row's time names.
type Moment string

// The moments.
const (
	atStart  Moment = "start"
	atMiddle Moment = "middle"
	atEnd    Moment = "end"
)

// DownloadInstead is the remedy for a file that has no sunlight in it.
const DownloadInstead = "use a record of global radiation, such as NASA POWER's for the place"

// A Layout is what a format knows about a table beyond its cells.
type Layout struct {
	Format       string
	Columns      []vocab.Column
	Defined      bool // the provider has said which columns matter
	Position     *Location
	LatitudeOnly bool            // the position has no longitude
	geography    []textfile.Line // an archive's description of its station
	refusal      error           // why the table cannot be used

	Constants     []int // columns that must not change, besides those that name a site
	severalTables bool  // more may follow this one

	Zone         *time.Location      // nil if the file does not say
	Stamp        Moment              // for rows less than a day apart
	StampAssumed bool                // the sun may show that it is another
	DaysEnd      bool                // daily rows are stamped at their end too
	Hold         int64               // how long a value stands, where rows are written only when it changes
	Readings     []int               // columns of instantaneous readings, where the others follow stamp
	Retime       func(t int64) int64 // corrects such a row's time
	OftenMixed   bool                // a single year in this format is a typical one

	Plane      *Orientation
	Tracking   bool
	Shaded     bool
	RatedPower float64 // W

	// Derive computes the value of the column derived from its cell and others in the row.
	Derive  func(value float64, cell func(column int) float64) float64
	Derived int
}

// Flat reports whether the provider's plane is horizontal.
func (l *Layout) Flat() bool { return l.Plane != nil && l.Plane.Tilt == 0 }

// A meaning is a provider's definition of a column.
type meaning struct {
	role vocab.Role
	unit string // unless the header gives one
}

// define replaces guesses from the columns' names by a provider's definitions.
func (l *Layout) define(meanings map[string]meaning) {
	l.Defined = true
	for i := range l.Columns {
		c := &l.Columns[i]
		m, ok := meanings[strings.Join(vocab.Words(vocab.Fold(c.Label)), "")]
		if !ok {
			m, ok = meanings[c.Key]
		}
		if c.Role = vocab.NoRole; ok {
			c.Role, c.Rank = m.role, vocab.NamedExactly
			if d := vocab.DimensionOf(c.Unit); d == vocab.NoDimension || d == vocab.OtherDimension { // as in G(h)
				c.Unit = m.unit
			}
		}
	}
}

// find returns the index of the first column with one of the keys, or -1.
func (l *Layout) find(keys ...string) int {
	return slices.IndexFunc(l.Columns, func(c vocab.Column) bool { return slices.Contains(keys, c.Key) })
}

func (l *Layout) has(keys ...string) bool { return l.find(keys...) >= 0 }
