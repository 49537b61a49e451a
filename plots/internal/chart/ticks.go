package chart

import (
	"math"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/plot"
)

const secondsPerDay = 86400

// ticks returns about n labelled ticks at most, all within the range.
func (r ruler) ticks(n int) []plot.Tick {
	n = max(n, 2)
	var ticks []plot.Tick
	switch {
	case len(r.Categories) > 0:
		for i, name := range r.Categories {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: name})
		}
	case r.Scale == Log:
		ticks = logTicks(r.Min, r.Max, n)
	case r.Scale == Date:
		ticks = dateTicks(r.Min, r.Max, n)
	case r.Scale == DayOfYear && r.Max-r.Min >= 60 && r.Min > -400 && r.Max < 800:
		ticks = monthTicks(r.Max-r.Min, n)
	case r.Scale == Percent:
		ticks = linearTicks(100*r.Min, 100*r.Max, n)
		for i, t := range ticks {
			ticks[i] = plot.Tick{Value: t.Value / 100, Label: t.Label + "%"}
		}
	default:
		ticks = linearTicks(r.Min, r.Max, n)
	}
	slack := 1e-9 * (r.Max - r.Min)
	if r.Scale == Log {
		slack = 1e-9 * r.Min
	}
	return slices.DeleteFunc(ticks, func(t plot.Tick) bool { return t.Value < r.Min-slack || t.Value > r.Max+slack })
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least step.
func roundStep(step float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(step))))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= step*(1-1e-9) {
			return m * power
		}
	}
	return 10 * power
}

func linearTicks(lo, hi float64, n int) []plot.Tick {
	step := roundStep((hi - lo) / float64(n))
	first := math.Floor(lo / step)
	ticks := make([]plot.Tick, n+2)
	for i := range ticks {
		v := (first + float64(i)) * step
		ticks[i] = plot.Tick{Value: v, Label: number(v)}
	}
	return ticks
}

// number formats a tick's value without the noise of binary fractions.
func number(v float64) string {
	if v == 0 {
		return "0"
	}
	if size := math.Abs(v); size >= 1e7 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', 11, 64), 64)
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'g', 12, 64)
}

// monthTicks marks the starts of months, from the year before to the year after.
func monthTicks(days float64, n int) []plot.Tick {
	// Month names are half as wide as the labels that n allows for.
	stride := int(math.Ceil(days / 30.5 / float64(2*n)))
	origin := time.Date(2002, 1, 1, 0, 0, 0, 0, time.UTC)
	var ticks []plot.Tick
	for month := -12; month < 26; month++ {
		if month%stride == 0 {
			t := origin.AddDate(0, month, 0)
			ticks = append(ticks, plot.Tick{Value: 1 + t.Sub(origin).Hours()/24, Label: t.Format("Jan")})
		}
	}
	return ticks
}

func dateTicks(lo, hi float64, n int) []plot.Tick {
	const hour, day, month = 3600, secondsPerDay, 30.44 * secondsPerDay
	least := (hi - lo) / float64(n)
	start := time.Unix(int64(lo), 0).UTC()
	var ticks []plot.Tick
	add := func(t time.Time, layout string) {
		ticks = append(ticks, plot.Tick{Value: Time(t), Label: t.Format(layout)})
	}
	for _, step := range []float64{60, 300, 900, hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, 4 * day, 7 * day, 14 * day} {
		if step < least {
			continue
		}
		for v := math.Ceil(lo/step) * step; v <= hi; v += step {
			t := time.Unix(int64(v), 0).UTC()
			switch {
			case math.Mod(v, day) != 0:
				add(t, "15:04")
			case len(ticks) == 0 || t.YearDay() <= int(step/day):
				add(t, "2 Jan 2006")
			default:
				add(t, "2 Jan")
			}
		}
		return ticks
	}
	months, year := 12*int(roundStep(max(1, least/(12*month)))), start.Year()
	layout := "2006"
	for _, m := range []int{6, 3, 2, 1} {
		if float64(m)*month >= least {
			months, layout = m, "Jan 2006"
		}
	}
	year -= year % max(1, months/12)
	for t := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC); Time(t) <= hi; t = t.AddDate(0, months, 0) {
		add(t, layout)
	}
	return ticks
}
