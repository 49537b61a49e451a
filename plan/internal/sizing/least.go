// Package sizing finds the least battery for a panel, the least panel for a
// battery, and the best tilt. The search knows hardware only
// as a function that says how far a design falls short of its load. Sizes are numbers
// of three digits, as one would order them, and the least is found exactly by false
// position, so that more panel can never come out as needing more battery.
// Start with search.go.
package sizing

import (
	"errors"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/root"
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
	var bad root.Point
	for size := quantity.RoundUp(low); size < 2*high; size = quantity.RoundUp(2 * size) {
		short, err := shortfall(size)
		switch {
		case err != nil:
			return 0, err
		case short > 0:
			bad = root.Point{X: size, Value: short}
		case bad.X == 0:
			return size, nil
		default:
			return narrow(shortfall, root.Point{X: size, Value: short}, bad)
		}
	}
	return 0, ErrNone
}

// narrow finds where rounding up first gives a size that is enough.
func narrow(shortfall Shortfall, good, bad root.Point) (float64, error) {
	const underLastDigit = 1e-4
	var failure error
	known := map[float64]float64{good.X: good.Value, bad.X: bad.Value}
	edge, _ := root.Narrow(func(size float64) float64 {
		size = quantity.RoundUp(size)
		if _, tried := known[size]; !tried && failure == nil {
			known[size], failure = shortfall(size)
		}
		return known[size]
	}, good, bad, root.Tolerance{Relative: underLastDigit})
	return quantity.RoundUp(edge), failure
}
