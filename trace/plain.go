package trace

import (
	"regexp"
	"strings"
)

const plainFormat = "table"

var zoneInLabel = regexp.MustCompile(`(?:^|[^a-z])((?:utc|gmt)(?: ?[-+]\d{1,4}(?::\d\d)?)?|[emp]st)(?:$|[^a-z])`)

// describePlain takes what a table of no known provider says about itself:
// a position above the header or in columns, and a zone or "end" in the time's label.
// The columns that WriteCSV adds come back here.
func describePlain(t *table, l *layout) {
	first := func(keys ...string) string { return t.sample[0].cell(l.find(keys...)) }
	if l.position = parsePosition(first("lat", "latitude"), first("lon", "lng", "long", "longitude")); l.position == nil {
		l.position = positionIn(t.notes())
	}
	for _, column := range t.clock.columns {
		if nameWords(words(fold(t.labels.cell(column)))).has("end", "ending", "periodend*", "endtime*") {
			l.stamp = StampEnd
		}
		if m := zoneInLabel.FindStringSubmatch(fold(t.labels.cell(column))); m != nil {
			if offset, ok := parseOffset(m[1]); ok {
				l.zone = fixedZone(offset)
			}
		}
	}
	tilt, okTilt := looseNumber(first("planetilt"))
	azimuth, okAzimuth := looseNumber(first("planeazimuth"))
	if okTilt && okAzimuth {
		l.plane = newOrientation(tilt, azimuth)
	}
	l.oftenMixed = strings.EqualFold(first("typicalyear"), "yes")
}

// newOrientation returns nil for angles out of range.
func newOrientation(tilt, azimuth float64) *Orientation {
	if tilt < 0 || tilt > 90 || azimuth < 0 || azimuth > 360 {
		return nil
	}
	return &Orientation{tilt, azimuth}
}
