// Package sizing finds the least battery for a panel, the least panel for a
// battery, and the cheapest point of the curve between them. The search knows hardware only
// as a function that says how far a design falls short of its load. Sizes are numbers
// of three digits, as one would order them, and the least is found exactly by false
// position, so that more panel can never come out as needing more battery.
// Start with search.go.
package sizing

import (
	"errors"
	"math"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// ErrNone reports that no size within reach is enough.
var ErrNone = errors.New("no size is enough")

// A Shortfall says by how much a size falls short. It is enough
// when that is not above zero.
type Shortfall func(size float64) (float64, error)

// Least returns the least size of three digits, from low to about high, that is
// enough. It searches upward, by doubling, since
// a store can also be so large that its own leakage eats the harvest.
func Least(shortfall Shortfall, low, high float64) (float64, error) {
	var bad probe
	for size := quantity.RoundUp(low); size < 2*high; size = quantity.RoundUp(2 * size) {
		short, err := shortfall(size)
		switch {
		case err != nil:
			return 0, err
		case short > 0:
			bad = probe{size, short}
		case bad.size == 0:
			return size, nil
		default:
			return narrow(shortfall, bad, probe{size, short})
		}
	}
	return 0, ErrNone
}

// A probe is a size that was tried.
type probe struct{ size, short float64 }

// narrow closes a bracket until its ends are neighbours. As in the Illinois method,
// an end that stays twice counts for half.
func narrow(shortfall Shortfall, bad, good probe) (float64, error) {
	lastMoved := (*probe)(nil)
	for next(bad.size) < good.size {
		guess := bad.size + (good.size-bad.size)*bad.short/(bad.short-good.short)
		if good.short == 0 { // a flat stretch says nothing of where it starts
			guess = math.Sqrt(bad.size * good.size)
		}
		size := max(next(bad.size), min(quantity.RoundUp(guess), previous(good.size)))
		short, err := shortfall(size)
		if err != nil {
			return 0, err
		}
		moved, stayed := &good, &bad
		if short > 0 {
			moved, stayed = stayed, moved
		}
		if *moved = (probe{size, short}); moved == lastMoved {
			stayed.short /= 2
		}
		lastMoved = moved
	}
	return good.size, nil
}

// next returns the size of three digits that follows one.
func next(size float64) float64 { return quantity.RoundUp(size * (1 + 1e-6)) }

// previous returns the size of three digits before one.
func previous(size float64) float64 {
	return quantity.RoundUp(size - math.Pow10(int(math.Floor(math.Log10(size*(1-1e-6))))-2))
}
