package astro

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
)

func TestSyntheticYearsKeepTheMeansAndHaveDullRuns(t *testing.T) {
	for _, latitude := range []float64{52, 0, -35, 78, -90} {
		climate := ClimateOfOmega(latitude, 0.55)
		light, err := climate.Synthesize(2001, 20, 7)
		if err != nil {
			t.Fatal(err)
		}
		again, _ := climate.Synthesize(2001, 20, 7)
		other, _ := climate.Synthesize(2001, 20, 8)
		if len(light) != 20*365+5 || !slices.Equal(light, again) || slices.Equal(light, other) {
			t.Fatalf("latitude %v: %d days, or the seed does not decide them", latitude, len(light))
		}
		clear := Plane{Latitude: latitude}.ClearYear()
		var months [12][]float64
		var clearness []float64
		for i, value := range light {
			date := time.Date(2001, 1, 1+i, 0, 0, 0, 0, time.UTC)
			months[date.Month()-1] = append(months[date.Month()-1], value)
			if possible := clear[DayIndex(date.YearDay())]; !(value >= 0 && value <= possible) {
				t.Fatalf("latitude %v, %v: %v of a possible %v", latitude, date, value, possible)
			} else if possible > 0 {
				clearness = append(clearness, value/possible)
			}
		}
		for m, values := range months {
			if math.Abs(stat.Mean(values, nil)-climate.Monthly[m]) > 1e-6 {
				t.Errorf("latitude %v, month %d: mean %v, want %v", latitude, m+1, stat.Mean(values, nil), climate.Monthly[m])
			}
		}
		if omega := 1 - stat.Mean(light, nil)*DaysInYear/clear.Sum(); math.Abs(omega-0.55) > 0.002 {
			t.Errorf("latitude %v: Omega is %v", latitude, omega)
		}
		// At the equator there is no season to pass for memory.
		if memory := stat.Correlation(clearness[1:], clearness[:len(clearness)-1], nil); latitude == 0 && (memory < 0.25 || memory > 0.4) {
			t.Errorf("one day's clearness correlates %v with the next", memory)
		}
	}
}

func TestImpossibleMeansAreRefused(t *testing.T) {
	wrongHemisphere := ClimateOfOmega(55, 0.5)
	wrongHemisphere.Latitude = -55
	if _, err := wrongHemisphere.Synthesize(2001, 1, 1); err == nil || !strings.Contains(err.Error(), "not possible at latitude -55") {
		t.Errorf("got %v", err)
	}
}
