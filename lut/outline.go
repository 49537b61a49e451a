package lut

import (
	"math"
	"slices"
)

// An outline is a row in the making: a broken line under a band's ceiling.
type outline struct {
	*band
	floorFrom int // the point from which the ceiling stays at or over the floor
	floor     float64
	corners   []corner
	removals  []removal // what taking out each corner would do
	cheapest  removal
}

type corner struct {
	point int
	watts float64
}

// A removal replaces a corner by a straight line between its neighbours, which
// may have to be lowered for it.
type removal struct {
	point       int
	left, right float64
	loss        float64 // infinite when the corner has to stay
}

// straightEnough is the relative bend that is put down to floating-point error.
const straightEnough = 1e-12

func newOutline(b *band, floor float64) *outline {
	o := &outline{band: b, floor: floor, floorFrom: points}
	for o.floorFrom > 0 && b.ceiling[o.floorFrom-1] >= floor {
		o.floorFrom--
	}
	for p, watts := range b.ceiling {
		if p == 0 || p == points-1 || p == o.floorFrom || math.Abs(b.ceiling[p-1]-2*watts+b.ceiling[p+1]) > straightEnough*watts {
			o.corners = append(o.corners, corner{p, watts})
		}
	}
	o.removals = make([]removal, len(o.corners))
	o.reprice(0, len(o.corners)-1)
	return o
}

func (o *outline) removeCheapest() {
	i := slices.IndexFunc(o.corners, func(c corner) bool { return c.point == o.cheapest.point })
	o.corners[i-1].watts, o.corners[i+1].watts = o.cheapest.left, o.cheapest.right
	o.corners, o.removals = slices.Delete(o.corners, i, i+1), slices.Delete(o.removals, i, i+1)
	o.reprice(i-3, i+2) // a price depends on two corners either side
}

func (o *outline) reprice(from, to int) {
	for i := max(0, from); i <= min(to, len(o.corners)-1); i++ {
		o.removals[i] = o.price(i)
	}
	o.cheapest = o.removals[0]
	for _, r := range o.removals {
		if r.loss < o.cheapest.loss {
			o.cheapest = r
		}
	}
}

func (o *outline) price(i int) removal {
	r := removal{point: o.corners[i].point, loss: math.Inf(1)}
	if i == 0 || i == len(o.corners)-1 || r.point == o.floorFrom {
		return r
	}
	left, right := o.corners[i-1], o.corners[i+1]
	left.watts, right.watts = lineUnder(o.ceiling[left.point:right.point+1], left.watts, right.watts)
	if right.point == o.floorFrom && right.watts < o.floor {
		return r
	}
	before, after := o.corners[max(0, i-2)], o.corners[min(len(o.corners)-1, i+2)]
	r.left, r.right = left.watts, right.watts
	r.loss = o.utility(before, o.corners[i-1], o.corners[i], o.corners[i+1], after) - o.utility(before, left, right, after)
	return r
}

// utility integrates the square root of a broken line over charge and days.
func (o *outline) utility(corners ...corner) float64 {
	total := 0.0
	for i := 1; i < len(corners); i++ {
		a, b := math.Sqrt(corners[i-1].watts), math.Sqrt(corners[i].watts)
		if a+b > 0 {
			total += float64(corners[i].point-corners[i-1].point) * 2 / 3 * (a*a + a*b + b*b) / (a + b)
		}
	}
	return total * float64(o.days)
}
