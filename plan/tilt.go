package plan

import (
	"cmp"
	"errors"
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/trace"
)

var errNoTilt = errors.New("a best tilt needs a record of sunlight on a horizontal plane")

// bestTilt returns the multiple of 5 degrees that gives the highest floor, which
// is the tilt for the worst season and not for the year's total.
func (w Weather) bestTilt(hardware Hardware, terms horizon.Terms) (float64, error) {
	if w.Record == nil || w.Record.Kind != trace.Irradiation {
		return 0, errNoTilt
	}
	hardware.Load.Max = 0 // a limit would make all the good tilts tie
	floors, best := map[float64]float64{}, 0.0
	try := func(tilts ...float64) error {
		found, err := inParallel(tilts, func(tilt float64) (float64, error) {
			tilted := hardware
			tilted.Harvester.Panel.Tilt = tilt
			harvest, err := w.harvest(tilted)
			if err != nil {
				return 0, err
			}
			floor, err := horizon.FindFloor(harvest, tilted.Node(), terms)
			return floor.Power, err
		})
		for i, floor := range found {
			floors[tilts[i]] = floor
		}
		best = slices.MaxFunc(slices.Sorted(maps.Keys(floors)), func(a, b float64) int { return cmp.Compare(floors[a], floors[b]) })
		return err
	}
	if err := try(0, 15, 30, 45, 60, 75, 90); err != nil {
		return 0, err
	}
	err := try(slices.DeleteFunc([]float64{best - 10, best - 5, best + 5, best + 10}, func(tilt float64) bool { return tilt < 0 || tilt > 90 })...)
	return best, err
}

// inParallel maps values on all cores. Of several errors it returns the first in order.
func inParallel[In, Out any](values []In, f func(In) (Out, error)) ([]Out, error) {
	results, errs := make([]Out, len(values)), make([]error, len(values))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, value := range values {
		group.Go(func() error {
			results[i], errs[i] = f(value)
			return errs[i]
		})
	}
	if group.Wait() != nil {
		return results, cmp.Or(errs...)
	}
	return results, nil
}
