package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // --tz must work on machines without a zone database

	"github.com/sunfloor/sunfloor/trace"
)

// weatherFlags say how to read weather files.
func weatherFlags() []option {
	return []option{
		degreesFlag("lat", "", "latitude, north positive (default: the file's)", -90, 90),
		degreesFlag("lon", "", "longitude, east positive (default: the file's)", -180, 360),
		dateFlag("from", "first day to use"),
		dateFlag("to", "last day to use"),
		textFlag("column", "", "`NAME` or number of the column that holds the values"),
		textFlag("unit", "", "`UNIT` of that column, such as W/m2, kWh/m2, Wh, lux or m/s"),
		textFlag("time-column", "", "`NAME` or number of the column that holds the dates"),
		textFlag("sheet", "", "`NAME` of the worksheet in an .xlsx file"),
		{name: "tz", help: "`ZONE` of the file's times, such as Europe/Berlin, UTC or UTC-7", parse: func(text string) (value, error) {
			_, err := parseZone(text)
			return value{}, err
		}},
		choiceFlag("stamp", "", "the `MOMENT` of its interval that a row's time names", string(trace.StampStart), string(trace.StampMiddle), string(trace.StampEnd)),
		choiceFlag("date-order", "", "`ORDER` in dates such as 01/02/2024", string(trace.DayFirst), string(trace.MonthFirst)),
		choiceFlag("decimal", "", "decimal `MARK` in numbers such as 1,234", string(trace.DecimalPoint), string(trace.DecimalComma)),
		switchFlag("skip-bad", "treat unreadable rows and impossible values as missing"),
	}
}

// readWeather joins files into one record and passes on the reader's warnings.
func (in *invocation) readWeather(files []string) (*trace.Record, error) {
	if len(files) == 0 {
		return nil, in.usageError("name a weather file")
	}
	zone, err := parseZone(in.text("tz"))
	if err != nil {
		return nil, err
	}
	opts := trace.Options{
		Latitude:   in.optional("lat"),
		Longitude:  in.optional("lon"),
		From:       in.date("from"),
		To:         in.date("to"),
		Column:     in.text("column"),
		Unit:       in.text("unit"),
		TimeColumn: in.text("time-column"),
		Sheet:      in.text("sheet"),
		Zone:       zone,
		Stamp:      trace.Stamp(in.text("stamp")),
		DateOrder:  trace.DateOrder(in.text("date-order")),
		Decimal:    trace.Decimal(in.text("decimal")),
		SkipBad:    in.on("skip-bad"),
		Stdin:      in.stdin,
	}
	if err := opts.Validate(); err != nil {
		return nil, badUsage(err)
	}
	record, err := trace.ReadFiles(files, opts)
	if err != nil {
		return nil, err
	}
	in.warn(record.Warnings...)
	return record, nil
}

var zoneOffset = regexp.MustCompile(`^(?:UTC|GMT)?(?:([-+])(\d\d?)(?::?([0-5]\d))?|0)?$`)

// parseZone reads a zone's name or its offset, east positive. It returns nil for no text.
func parseZone(text string) (*time.Location, error) {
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
