package snow

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// The hours are those after which pvlib 0.13.1's snow.coverage_nrel comes to zero
// in the same weather, or zero if it does not within 100.
func TestADeepCoverSlidesAsInPvlib(t *testing.T) {
	for _, c := range []struct {
		tilt, air, sun float64
		hours          int
	}{{10, 1, 0, 30}, {25, 0.5, 0, 13}, {45, -2, 200, 8}, {60, -5, 450, 6}, {45, -5, 350, 0}, {0, 1, 0, 0}} {
		cover, hours := NewCover(c.tilt, 1), 0
		cover.step(500, -1, 0)
		for hour := 1; hour <= 100 && hours == 0; hour++ {
			if cover.step(0, c.air, c.sun); cover.Passed() == 1 {
				hours = hour
			}
		}
		if hours != c.hours {
			t.Errorf("%+v: clear after %d hours", c, hours)
		}
	}
}

func TestAFlatPanelAndTheGroundThaw(t *testing.T) {
	cover := NewCover(0, 1)
	cover.step(10, -1, 0)
	if cover.Passed() > 0.05 || cover.Albedo(0.2) < 0.599 || cover.Albedo(0.8) != 0.8 {
		t.Errorf("under 10 cm: %+v", cover)
	}
	// Five degrees melt 18 mm of water a day.
	for range 14 {
		cover.step(0, 5, 0)
	}
	if !cover.Bare() || cover.Passed() != 1 || cover.Albedo(0.2) != 0.2 {
		t.Errorf("after the thaw: %+v", cover)
	}
}

func TestShorterStepsGiveMuchTheSameCover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tilt, air, fall := rapid.Float64Range(0, 90).Draw(t, "tilt"), rapid.Float64Range(-20, -0.1).Draw(t, "air"), rapid.Float64Range(0, 20).Draw(t, "fall")
		var passed [2]float64
		for i, parts := range []int{48, 48 * 12} {
			cover := NewCover(tilt, 48/float64(parts))
			for range parts {
				cover.Follow(Sample{snow: fall, depth: math.NaN()}, parts, air, 0)
			}
			passed[i] = cover.Passed()
		}
		if !(math.Abs(passed[0]-passed[1]) < 0.01 && passed[0] > 0 && passed[0] <= 1) {
			t.Fatalf("hours pass %v, five minutes %v", passed[0], passed[1])
		}
	})
}

func TestWhatARecordSaysOfSnow(t *testing.T) {
	nan := math.NaN()
	columns := Columns{Snowfall: []float64{3, nan, nan, nan}, Precipitation: []float64{9, 4, nan, nan}, Depth: []float64{nan, nan, 4, nan}}
	for i, want := range [][3]float64{{3, 3, 3}, {6, 3, 0}, {}, {}} {
		s := columns.Sample(i)
		if got := [3]float64{s.fall(-1), s.fall(1), s.fall(2)}; got != want || s.Known != (i < 3) {
			t.Errorf("sample %d at -1, 1 and 2 degrees: got %v of %+v", i, got, s)
		}
	}
}

func TestAMeasuredDepthCorrectsTheCover(t *testing.T) {
	// Old snow, noise, a fall that the gauge missed, one that it caught, and bare ground.
	columns := Columns{Depth: []float64{20, 20.5, 19.8, 24.8, 24.8, 27.8, 0}, Precipitation: []float64{0, 0, 0, 0, 2, 0, 0}}
	cover := NewCover(0, 1)
	var depths []float64
	for i := range columns.Depth {
		cover.Follow(columns.Sample(i), 1, -10, 0)
		depths = append(depths, math.Round(cover.depth))
	}
	if want := []float64{0, 0, 0, 5, 8, 8, 0}; !slices.Equal(depths, want) || !cover.Bare() {
		t.Errorf("got %v, want %v", depths, want)
	}
}

// At 30° a cover slides off in 1/(0.197·sin 30°) = 10.2 hours, so in the eleventh.
func TestNewSnowCoversWhatHadSlidClear(t *testing.T) {
	hoursAfter := func(fall float64) (hours int) {
		cover := NewCover(30, 1)
		cover.step(5, -1, 0)
		for range 8 {
			cover.step(0, 0.1, 0)
		}
		for cover.step(fall, -1, 0); cover.Passed() < 1; hours++ {
			cover.step(0, 0.1, 0)
		}
		return hours
	}
	if dusting, heavy := hoursAfter(0.01), hoursAfter(500); dusting != 11-8 || heavy != 11 {
		t.Errorf("eight hours into a slide, a dusting leaves %d more and a heavy fall %d", dusting, heavy)
	}
}
