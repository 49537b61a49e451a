package fair

import "math"

// A search finds, for every level b, the best split of the energy reach[b]
// between spending now and the level j to go on from:
//
//	max over low[b] <= j <= high[b] of reward[reach[b]-j] + future[j]
//
// Trying every j is the paper's quadratic step. But reward is concave, so
// whatever the shape of future the best j never falls as reach rises (the matrix
// is inverse Monge), and solving the middle level halves the rest.
type search struct {
	reward, future   []float64
	reach, low, high []int32 // reach and high never fall with b
	floor            []int32 // scratch: the running maximum of low

	// A result replaces value[b] and choice[b] only when it is better. The
	// choice is the number of quanta spent plus offset.
	value  []float64
	choice []int32
	offset int32
}

func newSearch(levels int) *search {
	column := func() []int32 { return make([]int32, levels) }
	return &search{reach: column(), low: column(), high: column(), floor: column()}
}

// run solves the levels from first up to but not including end. It overwrites high.
//
// Halving needs bounds that never fall, and low does fall where a charging
// curve does. So it first searches above the running maximum of low, and then
// what that left out, in halves, each with a maximum of its own.
func (s *search) run(first, end int) {
	var floor int32
	for b := first; b < end; b++ {
		floor = max(floor, s.low[b])
		s.floor[b] = floor
	}
	s.halve(first, end, 0, math.MaxInt32)

	restFirst, restEnd := end, first
	for b := first; b < end; b++ {
		s.high[b] = min(s.high[b], s.floor[b]-1)
		if s.low[b] <= s.high[b] {
			restFirst, restEnd = min(restFirst, b), b+1
		}
	}
	if restFirst < restEnd {
		middle := (restFirst + restEnd) / 2
		s.run(restFirst, middle)
		s.run(middle, restEnd)
	}
}

// halve solves levels whose best j is known to lie between least and most.
func (s *search) halve(first, end int, least, most int32) {
	for first < end {
		b := (first + end) / 2
		reach := s.reach[b]
		best, at := math.Inf(-1), int32(-1)
		for j, last := max(least, s.floor[b]), min(most, s.high[b]); j <= last; j++ {
			if v := s.reward[reach-j] + s.future[j]; v > best {
				best, at = v, j
			}
		}
		if best > s.value[b] {
			s.value[b], s.choice[b] = best, s.offset+reach-at
		}
		if at < 0 {
			s.halve(first, b, least, most)
		} else {
			s.halve(first, b, least, at)
			least = at
		}
		first = b + 1
	}
}
