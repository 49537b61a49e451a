package astro

import (
	"fmt"
	"math"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// The worked example of Reda and Andreas, "Solar Position Algorithm for Solar
// Radiation Applications", has an elevation of 39.87° before refraction and an
// azimuth of 194.34°.
func ExampleSunAt() {
	when := time.Date(2003, 10, 17, 12, 30, 30, 0, time.FixedZone("", -7*3600))
	sun := SunAt(when, 39.742476, -105.1786)
	fmt.Printf("elevation %.1f°, azimuth %.1f°\n", sun.Elevation, sun.Azimuth)
	// Output: elevation 39.9°, azimuth 194.3°
}

func TestNoonSunAtTheSolstices(t *testing.T) {
	const obliquity = 23.44
	june, december := time.Date(2020, 6, 20, 12, 2, 0, 0, time.UTC), time.Date(2020, 12, 21, 11, 58, 0, 0, time.UTC)
	for _, c := range []struct {
		when                         time.Time
		latitude, elevation, azimuth float64
	}{
		{june, 52, 38 + obliquity, 180}, {june, -43, 47 - obliquity, 0}, {june, 0, 90 - obliquity, 0},
		{december, 0, 90 - obliquity, 180}, {december, 78, 12 - obliquity, 180},
	} {
		sun := SunAt(c.when, c.latitude, 0)
		if math.Abs(sun.Elevation-c.elevation) > 0.02 || math.Abs(math.Remainder(sun.Azimuth-c.azimuth, 360)) > 0.5 {
			t.Errorf("%+v: got %+v", c, sun)
		}
	}
}

func TestExtraterrestrialIsTheIntegralOfTheSunsHeight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		latitude, longitude := rapid.Float64Range(-90, 90).Draw(t, "latitude"), rapid.Float64Range(-180, 180).Draw(t, "longitude")
		start := time.Unix(rapid.Int64Range(-1e9, 2e9).Draw(t, "start"), 0)
		minutes := rapid.IntRange(1, 180).Draw(t, "minutes")
		want := 0.0
		for minute := range minutes {
			sun := SunAt(start.Add(time.Duration(minute)*time.Minute+30*time.Second), latitude, longitude)
			want += sun.Irradiance * max(0, math.Sin(sun.Elevation*radian)) / 60
		}
		if got := Extraterrestrial(start, time.Duration(minutes)*time.Minute, latitude, longitude); math.Abs(got-want) > 1 {
			t.Fatalf("got %v Wh/m², want %v", got, want)
		}
	})
}
