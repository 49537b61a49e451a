package main

import "github.com/sunfloor/sunfloor/trace"

// weatherFlags say how to read weather files.
func weatherFlags() []option {
	return []option{
		degreesFlag("lat", "", "latitude, north positive (default: the file's)", -90, 90),
		degreesFlag("lon", "", "longitude, east positive (default: the file's)", -180, 360),
		dateFlag("from", "first day to use"),
		dateFlag("to", "last day to use"),
		textFlag("column", "", "`NAME` of the column that holds the values"),
		textFlag("unit", "", "`UNIT` of that column, such as W/m2, kWh/m2 or Wh"),
	}
}

// readWeather joins files into one record and passes on the reader's warnings.
func (in *invocation) readWeather(files []string) (*trace.Record, error) {
	if len(files) == 0 {
		return nil, in.usageError("name a weather file")
	}
	record, err := trace.ReadFiles(files, trace.Options{
		Latitude:  in.optional("lat"),
		Longitude: in.optional("lon"),
		From:      in.date("from"),
		To:        in.date("to"),
		Column:    in.text("column"),
		Unit:      in.text("unit"),
		Stdin:     in.stdin,
	})
	if err != nil {
		return nil, err
	}
	in.warn(record.Warnings...)
	return record, nil
}
