package trace

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A clockField is one of the things that a column can tell about a row's time.
type clockField int

const (
	dateField clockField = iota // a whole date, perhaps with its time
	timeField                   // a time of day
	yearField
	monthField
	dayField
	dayOfYearField
	hourField
	minuteField
	secondField
	clockFields
)

var clockNames = [clockFields][]string{
	timeField:      {"hhmm", "hourminute", "hrmn"},
	yearField:      {"year", "yr", "yyyy", "jahr"},
	monthField:     {"month", "mo", "mon", "mm", "monat"},
	dayField:       {"day", "dy", "dd", "dayofmonth", "tag"},
	dayOfYearField: {"doy", "yday", "dayofyear", "jday", "julianday", "ddd"},
	hourField:      {"hour", "hr", "hh", "stunde", "hourending", "hourofday"},
	minuteField:    {"minute", "min", "mi", "mn"},
	secondField:    {"second", "sec", "ss"},
}

// typicalYear dates the samples of a year that never happened. It has no 29 February.
const typicalYear = 2001

// A clock says which columns hold a row's time.
type clock struct {
	columns [clockFields]int // -1 for none
	serial  bool             // numbers may be a spreadsheet's

	unix            bool // ten digits are a Unix time even where they could be YYYYMMDDHH
	minutesIntoHour bool // the minute counts from the start of an hour that is named by its end
}

func (c clock) has(field clockField) bool { return c.columns[field] >= 0 }

func (c clock) uses(column int) bool { return slices.Contains(c.columns[:], column) }

func (c clock) yearless() bool { return !c.has(dateField) && !c.has(yearField) }

// others returns the cells that are no part of the time.
func (c clock) others(cells row) []string {
	var others []string
	for i := range cells {
		if !c.uses(i) {
			others = append(others, cells.cell(i))
		}
	}
	return others
}

// keyOf reduces a label to the lower-case letters and digits outside its brackets.
func keyOf(label string) string {
	const longest = 200
	label = fold(label[:min(len(label), longest)])
	if strings.ContainsAny(label, "([{") {
		label = bracketed.ReplaceAllString(label, "")
	}
	return strings.Join(words(label), "")
}

func namesTime(key string) bool {
	for _, word := range []string{"date", "time", "datum", "zeit", "fecha", "termin", "epoch", "unix", "yyyymmdd", "period"} {
		if strings.Contains(key, word) {
			return true
		}
	}
	return slices.Contains([]string{"day", "t", "ts", "dt", "utc", "data", "tag", "jour", "heure", "hora"}, key)
}

// findClock finds the time in a row, by the columns' names or, with anyName, by its looks alone.
func findClock(labels, cells row, timeColumn string, anyName bool) (clock, bool) {
	keys := make([]string, len(labels))
	for i, label := range labels {
		keys[i] = keyOf(label)
	}
	var c clock
	for field, names := range clockNames {
		c.columns[field] = slices.IndexFunc(keys, func(key string) bool { return slices.Contains(names, key) })
	}
	var date stamp
	for i := range cells {
		named := i < len(keys) && namesTime(keys[i])
		if timeColumn != "" {
			if named = strconv.Itoa(i+1) == timeColumn || i < len(keys) && keys[i] != "" && keys[i] == keyOf(timeColumn); !named {
				continue
			}
		}
		// Data frames are saved with their times in a first column that has no name.
		index := i == 0 && len(keys) > 0 && keys[0] == ""
		if s, ok := parseStamp(cells.cell(i), named); ok && (named || anyName || index) {
			c.columns[dateField], c.serial, date = i, named, s
			break
		}
	}
	if !c.has(dateField) && (timeColumn != "" || !c.has(dayOfYearField) && !c.has(dayField)) {
		return c, false
	}
	c.settleDate(keys)
	c.settleTime(keys, cells, date)
	_, ok := c.read(cells)
	return c, ok
}

func (c *clock) drop(fields ...clockField) {
	for _, field := range fields {
		c.columns[field] = -1
	}
}

// settleDate keeps one way to the date.
func (c *clock) settleDate(keys []string) {
	switch {
	case c.has(dateField):
		c.drop(yearField, monthField, dayField, dayOfYearField)
	case c.has(monthField) && c.has(dayField):
		c.drop(dayOfYearField)
	case !c.has(dayOfYearField) && c.has(yearField) && keys[c.columns[dayField]] == "day": // without a month, of the year
		c.columns[dayOfYearField] = c.columns[dayField]
		fallthrough
	default:
		c.drop(monthField, dayField)
	}
}

// settleTime keeps one way to the time of day.
func (c *clock) settleTime(keys []string, cells row, date stamp) {
	if text := cells.cell(c.columns[dateField]); date.clock != 0 || date.hasOffset || strings.Contains(text, ":") || isNumber(text) && len(text) >= len("2024013100") {
		c.drop(timeField, hourField, minuteField, secondField)
		return
	}
	for i := 0; i < len(cells) && !c.has(timeField); i++ {
		key := row(keys).cell(i)
		// Elsewhere a time of day may be that of sunrise, or of the day's highest reading.
		expected := i == c.columns[hourField] || slices.Contains([]string{"time", "timeofday", "localtime", "zeit", "uhrzeit", "heure", "hora"}, key)
		_, isZone := zoneHours[key]
		likely := expected || isZone || strings.HasPrefix(key, "time") || len(keys) == 0 && i == c.columns[dateField]+1
		text := cells.cell(i)
		_, ok := parseTimeOfDay(text)
		if ok && i != c.columns[dateField] && (likely && strings.Contains(text, ":") || (expected || isZone) && (i != c.columns[hourField] || len(text) == len("0100") && !strings.Contains(text, "."))) {
			c.columns[timeField] = i
		}
	}
	if c.has(timeField) || !c.has(hourField) {
		c.drop(hourField, minuteField, secondField)
	}
}

// refine settles from the first rows what a single one cannot show.
func (c *clock) refine(sample []row) {
	column := max(c.columns[timeField], c.columns[hourField])
	highest, whole, packed, unix := 0, true, 0, 0
	for _, cells := range sample {
		if s, ok := parseStamp(cells.cell(c.columns[dateField]), false); ok && s.unix {
			unix++
		} else if ok {
			packed++
		}
		if n, ok := wholeNumber(cells.cell(column)); ok {
			highest = max(highest, n)
		} else if _, ok := parseTimeOfDay(cells.cell(column)); ok {
			whole = false
		}
	}
	c.unix = unix > packed
	// Whole numbers are hours if they stop at 24, and HHMM if they reach 100.
	if whole && highest <= 24 && c.has(timeField) {
		c.columns[timeField], c.columns[hourField] = -1, column
	} else if whole && highest >= 100 && c.has(hourField) && !c.has(minuteField) {
		c.columns[timeField], c.columns[hourField] = column, -1
	}
}

// parseTimeOfDay reads 13:30, 1:30 PM, 1330 or a spreadsheet's fraction of a day.
func parseTimeOfDay(text string) (int64, bool) {
	if v, ok := plainNumber(text); ok {
		if v != math.Trunc(v) {
			return int64(math.Round(v*86400)) * second, v > 0 && v < 1
		}
		n, ok := wholeNumber(text)
		clock, valid := clockOf(n/100, n%100, 0)
		return clock, ok && valid
	}
	c := cursor(text)
	clock, ok := c.timeOfDay()
	return clock, ok && c == ""
}

// wholeNumber reads a part of a date, which some files write as 2024.0.
func wholeNumber(text string) (int, bool) {
	if c := cursor(text); len(text) <= 4 && c.digits() != "" && c == "" {
		return atoi(text), true
	}
	v, ok := looseNumber(text)
	return int(v), ok && v == math.Trunc(v) && v >= 0 && v < 1e4
}

// read returns a row's time.
func (c clock) read(cells row) (stamp, bool) {
	var parts [clockFields]int
	parts[yearField] = typicalYear
	for field := yearField; field < clockFields; field++ {
		if !c.has(field) {
			continue
		}
		text := cells.cell(c.columns[field])
		n, ok := wholeNumber(text)
		if !ok && field == monthField {
			n = monthNamed(text)
		} else if !ok {
			return stamp{}, false
		}
		parts[field] = n
	}
	if c.yearless() && (parts[monthField] == 2 && parts[dayField] == 29 || parts[dayOfYearField] == 366) {
		parts[yearField] = 2000 // any leap year: the day is dropped later
	}
	if c.minutesIntoHour && parts[minuteField]%60 != 0 {
		parts[hourField]--
	} else if c.minutesIntoHour {
		parts[minuteField] = 0
	}
	s := stamp{year: parts[yearField], month: parts[monthField], day: parts[dayField]}
	ok := s.valid()
	if c.unix {
		v, _ := looseNumber(cells.cell(c.columns[dateField]))
		s, ok = unixStamp(v)
	} else if c.has(dateField) {
		s, ok = parseStamp(cells.cell(c.columns[dateField]), c.serial)
	} else if c.has(dayOfYearField) {
		s, ok = ordinalStamp(parts[yearField], parts[dayOfYearField])
	}
	if ok && c.has(timeField) {
		s.clock, ok = parseTimeOfDay(cells.cell(c.columns[timeField]))
	} else if ok && c.has(hourField) {
		s.clock, ok = clockOf(parts[hourField], parts[minuteField], parts[secondField])
	}
	return s, ok
}
