package replay

import (
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// WithBlackouts darkens, in each year, the days whose loss would take the given
// run's charge lowest. Years are cut half a year away from the worst such time.
func WithBlackouts(harvest node.Harvest, run []node.Day, length int) node.Harvest {
	dark := harvest.Scaled(1)
	for _, s := range dark.Stretches {
		spans := s.Days(dark.Step)
		days := run[:len(spans)]
		run = run[len(spans):]
		left := make([]float64, max(1, len(days)-length+1)) // the charge left by a blackout from each day
		for start := range left {
			window := days[start:min(start+length, len(days))]
			left[start] = window[len(window)-1].LowCharge
			for _, d := range window {
				left[start] -= d.Harvest - d.Blocked - d.Spilled
			}
		}
		worst := slices.Index(left, slices.Min(left))
		for year := (worst+astro.DaysInYear/2)%astro.DaysInYear - astro.DaysInYear; year < len(left); year += astro.DaysInYear {
			// The margin keeps two years' blackouts from running into each other.
			const margin = 90
			from, to := max(0, year+margin), min(len(left), year+astro.DaysInYear-margin)
			if from < to {
				start := from + slices.Index(left[from:to], slices.Min(left[from:to]))
				clear(s.Energy[spans[start].From:spans[min(start+length, len(spans))-1].To])
			}
		}
	}
	return dark
}

// deployments cuts the harvest so that a stretch starts on that day of every
// year, and leaves out what comes before such a day.
func deployments(harvest node.Harvest, season int) node.Harvest {
	starts := func(date time.Time) bool { return date.YearDay() == season+1 }
	years := slices.DeleteFunc(CutYearly(harvest, starts), func(s node.Stretch) bool { return !starts(s.Start) })
	return node.Harvest{Step: harvest.Step, Stretches: years}
}

// CutYearly cuts the harvest's stretches before each day on which a year starts.
func CutYearly(harvest node.Harvest, starts func(date time.Time) bool) []node.Stretch {
	var pieces []node.Stretch
	for _, s := range harvest.Stretches {
		start, from := s.Start, 0
		add := func(to int) {
			piece := node.Stretch{Start: start, Energy: s.Energy[from:to]}
			if s.Temperature != nil {
				piece.Temperature = s.Temperature[from:to]
			}
			pieces, start, from = append(pieces, piece), start.Add(time.Duration(to-from)*harvest.Step), to
		}
		for _, span := range s.Days(harvest.Step)[1:] {
			if starts(span.Date) {
				add(span.From)
			}
		}
		add(len(s.Energy))
	}
	return pieces
}
