package trace

import (
	"errors"
	"io"
	"math"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// Options settle what a file leaves open. The zero value suits a provider's
// download. Errors and warnings call each option by its command-line flag.
type Options struct {
	Latitude  *float64  // --lat: degrees north; overrides the file's
	Longitude *float64  // --lon: degrees east; overrides the file's
	From, To  time.Time // --from, --to: first and last date to keep; zero for no limit

	Column     string // --column: the value column, by name or counted from 1
	Unit       string // --unit: the value column's unit; overrides the file's
	TimeColumn string // --time-column: the column of dates, or those of dates and hours as in "date,hour"
	Sheet      string // --sheet: the worksheet of a workbook

	Where  string // --where: "column=value" keeps the rows of one site or sensor
	Tilted bool   // --tilted: the sunlight was measured on the panel's own plane

	// The columns are named as Column is, or "none". Daily temperatures may be two: "tmin,tmax".
	TemperatureColumn   string // --temperature-column
	TemperatureUnit     string // --temperature-unit; overrides the file's
	PrecipitationColumn string // --precipitation-column
	PrecipitationUnit   string // --precipitation-unit; overrides the file's

	// Zone (--tz) is the clock that the file's times are in. Times that carry
	// their own offset stay the instants that they are.
	Zone      *time.Location
	Stamp     Stamp     // --stamp
	DateOrder DateOrder // --date-order
	Decimal   Decimal   // --decimal

	// SkipBad (--skip-bad) treats unreadable rows and impossible values as
	// missing, where they would otherwise be an error.
	SkipBad bool

	Stdin io.Reader // what the path "-" reads; nil for os.Stdin
}

// Stamp says which moment of its interval a row's time names.
// The zero value follows the format, and is StampStart for a plain table.
type Stamp string

// The moments that a time can name.
const (
	StampStart  Stamp = "start"
	StampMiddle Stamp = "middle" // also for instantaneous readings
	StampEnd    Stamp = "end"
)

// DateOrder says how to read a date such as 01/02/2024.
// The zero value takes it from the other dates in the file.
type DateOrder string

// The orders of day, month and year.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// Decimal says how to read a number such as 1,234.
// The zero value takes it from the other numbers in the file.
type Decimal string

// The decimal marks.
const (
	DecimalPoint Decimal = "point"
	DecimalComma Decimal = "comma"
)

// Validate reports an option that no file could make sense of.
func (o Options) Validate() error {
	switch {
	case o.Latitude != nil && !(math.Abs(*o.Latitude) <= 90):
		return notice.New(notice.Invalid, "lat", "--lat %g is not a latitude: give degrees from -90 to 90, north positive", *o.Latitude)
	case o.Longitude != nil && !(*o.Longitude >= -180 && *o.Longitude <= 360):
		return notice.New(notice.Invalid, "lon", "--lon %g is not a longitude: give degrees from -180 to 180, east positive", *o.Longitude)
	case !o.From.IsZero() && !o.To.IsZero() && stamps.MidnightOf(o.To) < stamps.MidnightOf(o.From):
		return notice.New(notice.Invalid, "to", "--to is before --from: swap them")
	case o.Stamp != "" && o.Stamp != StampStart && o.Stamp != StampMiddle && o.Stamp != StampEnd:
		return notice.New(notice.Invalid, "stamp", "--stamp %q is unknown: use start, middle or end", o.Stamp)
	case o.DateOrder != "" && o.DateOrder != DayFirst && o.DateOrder != MonthFirst:
		return notice.New(notice.Invalid, "date-order", "--date-order %q is unknown: use dmy or mdy", o.DateOrder)
	case o.Decimal != "" && o.Decimal != DecimalPoint && o.Decimal != DecimalComma:
		return notice.New(notice.Invalid, "decimal", "--decimal %q is unknown: use point or comma", o.Decimal)
	case o.Where != "" && !strings.Contains(o.Where, "="):
		return notice.New(notice.Invalid, "where", "--where %q has no value: write it as in station=260", o.Where)
	case o.TemperatureUnit != "" && vocab.DimensionOf(o.TemperatureUnit) != vocab.Temperature:
		return notice.New(notice.Invalid, "temperature-unit", "--temperature-unit %q is unknown: use C, F, K or 0.1C", o.TemperatureUnit)
	case o.PrecipitationUnit != "" && vocab.DimensionOf(o.PrecipitationUnit) != vocab.Depth:
		return notice.New(notice.Invalid, "precipitation-unit",
			"--precipitation-unit %q is unknown: use one such as mm, mm/h, 0.1mm or inch", o.PrecipitationUnit)
	}
	if _, ok := vocab.ParseValueUnit(o.Unit); o.Unit != "" && !ok {
		return notice.New(notice.Invalid, "unit", "--unit %q is unknown: use one such as %s", o.Unit, vocab.UnitExamples)
	}
	return nil
}

// ErrNoUnit is wrapped by the error for a column of values that needs [Options.Unit].
var ErrNoUnit = errors.New("has no unit")

// ErrCannotJoin is wrapped by the error for files that do not make one record, such as those of two places.
var ErrCannotJoin = errors.New("cannot be joined")
