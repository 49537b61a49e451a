package providers

import (
	"math"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

var _ = register(format{name: "daymet", describe: describeDaymet})

// describeDaymet reads a single pixel of ORNL's Daymet, and tables made from it. Its radiation is the
// mean over daylight only. Every year has 365 days, so leap years lack 31 December.
func describeDaymet(t *tables.Table, l *Layout) bool {
	if !l.has("srad") || !l.has("yday", "dayl") {
		return false
	}
	l.define(map[string]meaning{
		"srad": {vocab.GlobalRole, "W/m2"},
		"prcp": {vocab.PrecipitationRole, "mm"},
		"tmin": {vocab.MinimumRole, "C"},
		"tmax": {vocab.MaximumRole, "C"},
	})
	l.placeByNotes(t.Notes())
	daylight := l.find("dayl")
	if daylight < 0 {
		l.refusal = notice.New(notice.Unreadable, "",
			"Daymet's srad is the mean over daylight, so it needs the day's length: download dayl with it")
	}
	l.Derived = l.find("srad")
	l.Derive = func(value float64, cell func(int) float64) float64 {
		const secondsInDay = 86400
		if seconds := cell(daylight); seconds >= 0 && seconds <= secondsInDay {
			return value * seconds / secondsInDay
		}
		return math.NaN()
	}
	return true
}
