package sizing

import (
	"context"
	"math"
	"testing"
)

func TestTheBestTiltIsTheMultipleOfFiveNearestAPeak(t *testing.T) {
	for peak := 0.0; peak <= 90; peak++ {
		got, err := BestTilt(t.Context(), func(_ context.Context, tilt float64) (float64, error) {
			return math.Cos((tilt - peak) * math.Pi / 180), nil
		})
		if want := 5 * math.Round(peak/5); got != want || err != nil {
			t.Errorf("for a peak at %v: got %v, %v; want %v", peak, got, err, want)
		}
	}
}
