package inputs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // --tz must work on machines without a zone database

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/trace"
)

// WeatherFlags say how to read weather files.
func WeatherFlags() []command.Option {
	return command.Group("Weather file",
		command.DegreesFlag("lat", "", "latitude, north positive (default: the file's)", -90, 90),
		command.DegreesFlag("lon", "", "longitude, east positive (default: the file's)", -180, 360),
		command.DateFlag("from", "first day to use"),
		command.DateFlag("to", "last day to use"),
		command.TextFlag("column", "", "`NAME` or number of the column that holds the values"),
		command.TextFlag("unit", "", "`UNIT` of that column, such as W/m2, kWh/m2, Wh, lux or m/s"),
		command.SwitchFlag("tilted", "the sunlight was measured on the panel's own plane, not on a horizontal one"),
		command.TextFlag("temperature-column", "", "`NAME` or number of the air's temperature, two as in tmin,tmax, or none"),
		command.TextFlag("temperature-unit", "", "`UNIT` of the temperature: C, F, K or 0.1C"),
		command.TextFlag("precipitation-column", "", "`NAME` or number of the precipitation, or none"),
		command.TextFlag("precipitation-unit", "", "`UNIT` of the precipitation, such as mm, mm/h or inch"),
		command.TextFlag("time-column", "", "`NAME` or number of the column that holds the dates, or two as in date,hour"),
		command.TextFlag("where", "", "read only the rows with `COLUMN=VALUE`, in a table of several sites or sensors"),
		command.TextFlag("sheet", "", "`NAME` of the worksheet in an .xlsx file"),
		command.Option{Name: "tz", Help: "`ZONE` of the file's times, such as Europe/Berlin, UTC or UTC-7", Parse: func(text string) (command.Value, error) {
			_, err := ParseZone(text)
			return command.Value{}, err
		}},
		command.ChoiceFlag("stamp", "", "the `MOMENT` of its interval that a row's time names", string(trace.StampStart), string(trace.StampMiddle), string(trace.StampEnd)),
		command.ChoiceFlag("date-order", "", "`ORDER` in dates such as 01/02/2024", string(trace.DayFirst), string(trace.MonthFirst)),
		command.ChoiceFlag("decimal", "", "decimal `MARK` in numbers such as 1,234", string(trace.DecimalPoint), string(trace.DecimalComma)),
		command.SwitchFlag("skip-bad", "treat unreadable rows and impossible values as missing"),
	)
}

// ReadWeather joins files into one record and passes on the reader's warnings.
func ReadWeather(in *command.Invocation, files []string) (*trace.Record, error) {
	if len(files) == 0 {
		return nil, in.UsageError("", "name a weather file")
	}
	zone, err := ParseZone(in.Text("tz"))
	if err != nil {
		return nil, err
	}
	opts := trace.Options{
		Latitude:   in.Optional("lat"),
		Longitude:  in.Optional("lon"),
		From:       in.Date("from"),
		To:         in.Date("to"),
		Column:     in.Text("column"),
		Unit:       in.Text("unit"),
		TimeColumn: in.Text("time-column"),
		Sheet:      in.Text("sheet"),
		Zone:       zone,
		Stamp:      trace.Stamp(in.Text("stamp")),
		DateOrder:  trace.DateOrder(in.Text("date-order")),
		Decimal:    trace.Decimal(in.Text("decimal")),
		SkipBad:    in.On("skip-bad"),
		Stdin:      in.Stdin,

		Where:               in.Text("where"),
		Tilted:              in.On("tilted"),
		TemperatureColumn:   in.Text("temperature-column"),
		TemperatureUnit:     in.Text("temperature-unit"),
		PrecipitationColumn: in.Text("precipitation-column"),
		PrecipitationUnit:   in.Text("precipitation-unit"),
	}
	if err := opts.Validate(); err != nil {
		return nil, command.BadUsage(err)
	}
	record, err := trace.Read(in.Sources(files), opts)
	if err != nil {
		return nil, err
	}
	in.Warn(record.Notices...)
	return record, nil
}

var zoneOffset = regexp.MustCompile(`^(?:UTC|GMT)?(?:([-+])(\d\d?)(?::?([0-5]\d))?|0)?$`)

// ParseZone reads a zone's name or its offset, east positive. It returns nil for no text.
func ParseZone(text string) (*time.Location, error) {
	if text == "" {
		return nil, nil
	}
	if m := zoneOffset.FindStringSubmatch(strings.ToUpper(text)); m != nil {
		hours, _ := strconv.Atoi(m[2]) // zero where there is none
		minutes, _ := strconv.Atoi(m[3])
		seconds := hours*3600 + minutes*60
		if m[1] == "-" {
			seconds = -seconds
		}
		if hours <= 14 {
			return time.FixedZone(strings.ToUpper(text), seconds), nil
		}
	}
	// "Local" would make the result depend on the machine.
	if zone, err := time.LoadLocation(text); err == nil && text != "Local" {
		return zone, nil
	}
	return nil, fmt.Errorf("%q is not a time zone; write it like Europe/Berlin, UTC or UTC+5:30", text)
}
