package polygon

import "math"

// The skimmer's inner loops. Go chooses between integers without a branch, but
// not between floats, so they compare floats by their bits: these have the same
// order unless both are negative.

// block is the number of boundaries that extreme compares at once.
const block = 8

func bits(x float64) int64     { return int64(math.Float64bits(x)) }
func fromBits(b int64) float64 { return math.Float64frombits(uint64(b)) }

// accumulate writes the running total of harvest, whose length is a multiple of
// four, into sum. It returns false unless every value is surely valid.
func accumulate(sum, harvest []float64) bool {
	total, signs := 0.0, int64(0)
	for t := 0; t+4 <= len(harvest); t += 4 {
		h, s := (*[4]float64)(harvest[t:t+4]), (*[4]float64)(sum[t:t+4])
		signs |= bits(h[0]) | bits(h[1]) | bits(h[2]) | bits(h[3])
		two := h[0] + h[1]
		three := two + h[2]
		s[0], s[1], s[2] = total+h[0], total+two, total+three
		total += three + h[3]
		s[3] = total
	}
	return signs >= 0 && isEnergy(total)
}

// extreme returns the i for which (sum[i]-origin)*inverse[i] is least, for the
// rising wall, or greatest. The index rides in the last three bits, so of values
// that differ only there the later wins.
func extreme(sum, inverse *[block]float64, origin float64, wall side) int {
	const tag = block - 1
	flip := int64(wall >> 1) // all ones for the falling wall
	key := func(i int64) int64 { return (bits((sum[i]-origin)*inverse[i])^flip)&^tag | (tag - i) }
	least := min(min(min(key(0), key(1)), min(key(2), key(3))), min(min(key(4), key(5)), min(key(6), key(7))))
	return int(^least & tag)
}

// firstOutside follows a constant use from the apex, by which used had been
// used. It returns the first boundary from t on at which the charge is beyond a
// wall, and which wall; or neither if there is none.
func firstOutside(sum []float64, t, apex int, used, use, capacity float64) (int, side) {
	// As unsigned bits, negative charges are larger than any capacity.
	full := math.Float64bits(capacity)
	beyond := func(charge float64) side { return side(-(bits(charge)>>63)*2 - 1) }
	n, use2, use3 := float64(t-apex), 2*use, 3*use
	for ; t+4 <= len(sum); t += 4 {
		s, line := (*[4]float64)(sum[t:t+4]), used+use*n
		if charge := s[0] - line; math.Float64bits(charge) > full {
			return t, beyond(charge)
		}
		if charge := s[1] - line - use; math.Float64bits(charge) > full {
			return t + 1, beyond(charge)
		}
		if charge := s[2] - line - use2; math.Float64bits(charge) > full {
			return t + 2, beyond(charge)
		}
		if charge := s[3] - line - use3; math.Float64bits(charge) > full {
			return t + 3, beyond(charge)
		}
		n += 4
	}
	return t, neither
}

// writeBlocks fills in a leg from the apex, by which used had been used, to
// boundary end. It may overrun that by three steps, which the next leg replaces.
func writeBlocks(uses, charges, sum []float64, apex, end int, used, use, capacity float64) {
	full := bits(capacity)
	clamp := func(x float64) float64 { return fromBits(min(max(bits(x), 0), full)) }
	n, use2, use3 := 0.0, 2*use, 3*use
	for t := apex; t < end; t += 4 {
		s, u, c := (*[4]float64)(sum[t:t+4]), (*[4]float64)(uses[t:t+4]), (*[4]float64)(charges[t:t+4])
		line := used + use*n
		u[0], u[1], u[2], u[3] = use, use, use, use
		c[0], c[1], c[2], c[3] = clamp(s[0]-line), clamp(s[1]-line-use), clamp(s[2]-line-use2), clamp(s[3]-line-use3)
		n += 4
	}
}
