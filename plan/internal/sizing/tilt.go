package sizing

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/sunfloor/sunfloor/internal/parallel"
)

// BestTilt returns the multiple of 5 degrees with the highest floor. floorAt is called concurrently.
func BestTilt(ctx context.Context, floorAt func(ctx context.Context, tilt float64) (float64, error)) (best float64, err error) {
	floors := map[float64]float64{}
	try := func(tilts ...float64) {
		tilts = slices.DeleteFunc(tilts, func(tilt float64) bool { _, tried := floors[tilt]; return tried || tilt < 0 || tilt > 90 })
		var found []float64
		found, err = parallel.Map(ctx, tilts, floorAt)
		for i, floor := range found {
			floors[tilts[i]] = floor
		}
		best = slices.MaxFunc(slices.Sorted(maps.Keys(floors)), func(a, b float64) int { return cmp.Compare(floors[a], floors[b]) })
	}
	// Snow can give the floor a second peak near upright, so the whole range is tried first.
	try(10, 30, 50, 70, 90)
	for step := 10.0; step >= 5 && err == nil; step /= 2 {
		try(best-step, best+step)
	}
	return best, err
}
