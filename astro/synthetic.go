package astro

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/notice"
)

// A Climate is a site's mean light, from which synthetic years can be drawn.
type Climate struct {
	Latitude float64
	Monthly  [12]float64 // mean daily horizontal irradiation, from January
}

// ClimateOfOmega returns a climate that loses the share omega of the year's
// light to the atmosphere. Winters are duller than summers at most sites outside
// the tropics, so it assumes a clearness that dips at the winter solstice, by up
// to 40% from 50° of latitude on.
func ClimateOfOmega(latitude, omega float64) Climate {
	const deepestDip, fullLatitude = 0.4, 50
	dip := deepestDip * min(1, math.Abs(latitude)/fullLatitude)
	clear := Plane{Latitude: latitude}.ClearYear()
	light := clear
	for i := range light {
		winter := (1 + math.Cos(2*math.Pi*(float64(i)-midwinter(latitude))/DaysInYear)) / 2
		light[i] *= 1 - dip*winter
	}
	c := Climate{Latitude: latitude, Monthly: monthlyMeans(&light)}
	for m := range c.Monthly {
		c.Monthly[m] *= (1 - omega) * clear.Sum() / light.Sum()
	}
	return c
}

var daysInMonth = [12]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}

func monthlyMeans(y *Year) (means [12]float64) {
	day := 0
	for m, length := range daysInMonth {
		for _, value := range y[day : day+length] {
			means[m] += value / float64(length)
		}
		day += length
	}
	return means
}

// Dull days come in runs because a hidden normal variable, the sum of a fast and
// a slow autoregression, ranks each day among the days of its season.
const (
	fastMemory = 0.3   // correlation from one day to the next: passing fronts
	slowMemory = 0.985 // about two months: a dull season
	slowShare  = 0.02  // of the variance
)

// Synthesize returns the daily horizontal irradiation of so many synthetic
// years from 1 January of the first, leap days included. Each calendar month has
// the climate's mean over those years. The clearness of single days follows Bendt,
// Collares-Pereira and Rabl, "The frequency distribution of daily insolation values".
func (c Climate) Synthesize(firstYear, years int, seed uint64) ([]float64, error) {
	if years < 1 || !(math.Abs(c.Latitude) <= 90) {
		return nil, notice.New(notice.Invalid, "lat", "synthetic weather needs a latitude from -90 to 90 and at least one year")
	}
	clear := Plane{Latitude: c.Latitude}.ClearYear()
	clearness, err := c.clearness(&clear)
	if err != nil {
		return nil, err
	}
	var skies [DaysInYear]skyMix
	for i := range skies {
		skies[i] = newSkyMix(clearness[i])
	}
	random := rand.New(rand.NewPCG(seed, 0))
	fast, slow := random.NormFloat64(), random.NormFloat64()
	var light []float64
	var months []int
	var total, count [12]float64
	for date := time.Date(firstYear, 1, 1, 0, 0, 0, 0, time.UTC); date.Year() < firstYear+years; date = date.AddDate(0, 0, 1) {
		fast = fastMemory*fast + math.Sqrt(1-fastMemory*fastMemory)*random.NormFloat64()
		slow = slowMemory*slow + math.Sqrt(1-slowMemory*slowMemory)*random.NormFloat64()
		rank := math.Erfc(-(math.Sqrt(1-slowShare)*fast+math.Sqrt(slowShare)*slow)/math.Sqrt2) / 2
		day, month := DayIndex(date.YearDay()), int(date.Month())-1
		value := clear[day] * skies[day].quantile(rank)
		light, months = append(light, value), append(months, month)
		total[month], count[month] = total[month]+value, count[month]+1
	}
	for i, month := range months {
		if total[month] > 0 {
			light[i] *= c.Monthly[month] * count[month] / total[month]
		}
	}
	return light, nil
}

// clearness returns the mean share of the light above the atmosphere that reaches the ground.
func (c Climate) clearness(clear *Year) (Year, error) {
	const (
		clearestMonth = 0.85 // no site's mean is higher
		twilight      = 100  // Wh/m² a day that can arrive with the sun below the horizon
	)
	var knots []yearKnot
	start := 0
	for m, possible := range monthlyMeans(clear) {
		mean := c.Monthly[m]
		if !(mean >= 0 && mean <= possible*clearestMonth+twilight) {
			return Year{}, notice.New(notice.Invalid, "monthly",
				"%.3g kWh/m2 a day in %s is not possible at latitude %g, where %.3g reach the top of the atmosphere", mean/1000, time.Month(m+1), c.Latitude, possible/1000)
		}
		knots = append(knots, yearKnot{float64(start) + float64(daysInMonth[m]-1)/2, mean / max(possible, twilight)})
		start += daysInMonth[m]
	}
	return through(knots), nil
}

// A skyMix is the distribution of a day's clearness: a density proportional to
// exp(tilt·x), with x running from 0 on the dullest day to 1 on the clearest.
type skyMix struct{ dullest, clearest, tilt float64 }

func newSkyMix(mean float64) skyMix {
	mean = max(0.15, min(0.78, mean)) // the range in which the fit holds
	// Hollands and Huget's fit for the clearest day, kept clear of the mean in dull climates.
	s := skyMix{dullest: 0.05, clearest: max(2*mean-mean*mean*1.5, 0.6313+0.267*mean-11.9*math.Pow(mean-0.75, 8))}
	target := (mean - s.dullest) / (s.clearest - s.dullest)
	// The bracket is uneven, so that no midpoint is exactly zero. The last one tried is kept.
	root.Bisect(func(tilt float64) bool {
		s.tilt = tilt
		return -1/math.Expm1(-tilt)-1/tilt < target
	}, -51, 50, root.Tolerance{Absolute: 1e-7})
	return s
}

func (s skyMix) quantile(rank float64) float64 {
	return s.dullest + (s.clearest-s.dullest)*max(0, math.Log1p(rank*math.Expm1(s.tilt))/s.tilt)
}
