package trw

import (
	"errors"

	"github.com/sunfloor/sunfloor/internal/root"
)

// Replay returns the share of the record's days that a store loses. It starts
// full, and keeps its level across gaps.
func Replay(days []Day, load, capacity float64) (lost float64, err error) {
	if err := errors.Join(checkDays(days), checkPositive("load", load), checkCapacity(capacity)); err != nil {
		return 0, err
	}
	return replay(days, load, capacity), nil
}

func replay(days []Day, load, capacity float64) float64 {
	level, lost := capacity, 0
	for _, d := range days {
		if level += d.Harvest - load; level < 0 {
			lost++
		}
		level = min(max(level, 0), capacity)
	}
	return float64(lost) / float64(len(days))
}

// replayedCapacity returns the least capacity that loses at most the target
// share of the record's days. A larger store is never lower, so bisection works.
func replayedCapacity(days []Day, load, target float64) float64 {
	if replay(days, load, 0) <= target {
		return 0
	}
	ample := load * float64(len(days)+1)
	enough := func(capacity float64) bool { return replay(days, load, capacity) <= target }
	capacity, _ := root.Bisect(enough, ample, 0, root.Tolerance{Absolute: ample * 1.3e-15})
	return capacity
}
