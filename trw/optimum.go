package trw

import (
	"errors"
	"fmt"
)

// An Optimum is the paper's optimal load: the one that keeps a walk away from
// both ends of the store for the largest share of days. It lies near the mean
// harvest, which a real node with a winter cannot sustain: check it with [Replay].
type Optimum struct {
	Load    float64
	Between float64 // π_opt at that load
}

// OptimalLoad maximises π_opt over the load, fitting the walk anew for each as
// [Fit] does. It fails if the store has at most two states at every load.
func OptimalLoad(days []Day, capacity float64, method Method, step float64) (Optimum, error) {
	if err := errors.Join(checkDays(days), checkPositive("capacity", capacity), method.check(step)); err != nil {
		return Optimum{}, err
	}
	// Each round searches a grid about the best load so far. The first holds the
	// mean harvest, so it finds the peak however narrow a large store makes it.
	const rounds, halfGrid = 6, 10
	best := Optimum{Load: meanHarvest(days)}
	spacing := best.Load / halfGrid
	for range rounds {
		centre := best.Load
		for i := -halfGrid; i <= halfGrid; i++ {
			load := centre + float64(i)*spacing
			m, err := fit(days, load, method, step)
			if err != nil || load <= 0 {
				continue // no walk has this load and step
			}
			if s, err := m.Steady(m.States(capacity)); err == nil && s.Between > best.Between {
				best = Optimum{load, s.Between}
			}
		}
		spacing /= halfGrid
	}
	if best.Between == 0 {
		return Optimum{}, fmt.Errorf("at no load does a capacity of %.4g have a state between empty and full; it must hold more than two steps", capacity)
	}
	return best, nil
}
