package providers

import (
	"errors"
	"regexp"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
)

var _ = register(format{name: "srml", header: srmlHeader, describe: describeSRML})

// srmlFirstLine is the station, the year, and the number of each element with a 0 for its flag.
var srmlFirstLine = regexp.MustCompile(`^\s*\d{5}\s+(19|20)\d\d(\s+\d{4}\s+0)+\s*$`)

// srmlElements go by the first three digits; the fourth tells instruments apart.
var srmlElements = map[string]string{"100": "ghi (W/m2)", "201": "dni (W/m2)", "300": "dhi (W/m2)", "930": "air temperature (C)", "921": "wind speed (m/s)"}

// srmlHeader names the fields of the University of Oregon's Solar Radiation Monitoring Laboratory. A flag of 99 is bad.
func srmlHeader(head []textfile.Line) (tables.Header, bool) {
	if len(head) < 2 || !srmlFirstLine.MatchString(head[0].Text) {
		return tables.Header{}, false
	}
	elements := textfile.Split(nil, head[0].Text, ' ', 0)
	used := map[int]string{0: "day of year", 1: "hhmm"}
	var values []int
	for i := 2; i < len(elements); i += 2 {
		used[i], values = elements[i]+" "+srmlElements[elements[i][:3]], append(values, i)
	}
	h := tables.Header{Separator: ' ', At: 1, First: 1, Labels: tables.NumberedLabels(len(elements), used), Cutter: withoutFlagged(' ', func(flag string) bool { return flag == "99" }, values...)}
	ok := h.FindClockIn(head)
	h.Clock.Year, _ = stamps.WholeNumber(elements[1])
	return h, ok
}

// describeSRML leaves the zone to the sun: rows are stamped at their end, in a standard time that is not named.
func describeSRML(t *tables.Table, l *Layout) bool {
	// Files of daily totals start alike, but have the month in place of the time of day.
	if len(t.Sample) > 2 && t.Sample[0].Cell(0) != t.Sample[1].Cell(0) && t.Sample[1].Cell(0) != t.Sample[2].Cell(0) {
		l.refusal = errors.New("these are SRML's daily totals, whose units differ from its other files': " +
			"download the archival files, with rows of an hour or less")
	}
	l.Stamp = atEnd
	return true
}
