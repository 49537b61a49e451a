package forecast

import (
	"math"
	"slices"
	"time"
)

// weightDivider is the resizing of Sections IV-A and IV-B.
type weightDivider struct {
	quiet   float64
	tick    time.Duration
	weights []float64
	spans   []span
}

// A span is an old slot, or a run of quiet ones, and its share of the new slots.
type span struct {
	from, to int
	weight   float64 // zero for a quiet run
	parts    int
}

func newWeightDivider(s Schedule, quiet float64) *weightDivider {
	return &weightDivider{quiet: quiet, tick: s.resolution(), weights: make([]float64, s.Slots), spans: make([]span, 0, s.Slots)}
}

func (d *weightDivider) divide(cuts []int, power []float64) int {
	d.weigh(cuts, power)
	heaviest := slices.Max(d.weights)
	if !(heaviest > 0) || math.IsInf(heaviest, 0) {
		return 3 * len(power)
	}
	d.mergeQuiet(cuts, d.quiet*heaviest)
	d.apportion(len(power))

	// A span without a slot joins the next one, and the last joins the one before.
	n := 0
	for _, s := range d.spans {
		for part := 1; part <= s.parts; part++ {
			n++
			cuts[n] = s.from + part*(s.to-s.from)/s.parts
		}
	}
	cuts[n] = d.spans[len(d.spans)-1].to
	return 7 * len(power)
}

// weigh is (9). The paper leaves the unit of power open; here it is the mean
// power of the source, so that the slots do not depend on the harvester's size.
func (d *weightDivider) weigh(cuts []int, power []float64) {
	var mean float64
	for t, p := range power {
		mean += p * float64(cuts[t+1]-cuts[t]) / float64(cuts[len(power)])
	}
	previous := power[len(power)-1]
	for t, p := range power {
		seconds := float64(cuts[t+1]-cuts[t]) * d.tick.Seconds()
		d.weights[t] = math.Log1p(seconds * math.Abs(p-previous) / mean)
		previous = p
	}
}

func (d *weightDivider) mergeQuiet(cuts []int, threshold float64) {
	d.spans = d.spans[:0]
	for t, weight := range d.weights {
		switch last := len(d.spans) - 1; {
		case weight > threshold:
			d.spans = append(d.spans, span{from: cuts[t], to: cuts[t+1], weight: weight})
		case last >= 0 && d.spans[last].weight == 0:
			d.spans[last].to = cuts[t+1]
		default:
			d.spans = append(d.spans, span{from: cuts[t], to: cuts[t+1], parts: 1})
		}
	}
}

// apportion is (10). Its floors leave slots over: each goes to the span that is
// furthest under its quota and still has room, no slot being shorter than a tick.
func (d *weightDivider) apportion(slots int) {
	var total float64
	for _, s := range d.spans {
		total += s.weight
		slots -= s.parts
	}
	perWeight := 0.0
	if total > 0 {
		perWeight = float64(slots) / total
	}
	for i := range d.spans {
		if s := &d.spans[i]; s.weight > 0 {
			s.parts = min(int(s.weight*perWeight), s.to-s.from)
			slots -= s.parts
		}
	}
	for ; slots > 0; slots-- {
		neediest, most := -1, math.Inf(-1)
		for i, s := range d.spans {
			if owed := s.weight*perWeight - float64(s.parts); s.parts < s.to-s.from && owed > most {
				neediest, most = i, owed
			}
		}
		d.spans[neediest].parts++
	}
}

func (d *weightDivider) storedValues() int { return 2 * len(d.weights) }

// leastSquaresDivider finds the best division exactly, by dynamic programming.
type leastSquaresDivider struct {
	sums       []float64 // of the powers before each tick
	best, next []float64 // the score of the best division of the ticks before each one
	lastCut    []int     // for each number of slots and each end, where the last slot starts
}

func newLeastSquaresDivider(s Schedule) *leastSquaresDivider {
	n := s.ticks() + 1
	return &leastSquaresDivider{
		sums: make([]float64, n), best: make([]float64, n), next: make([]float64, n),
		lastCut: make([]int, s.Slots*n),
	}
}

// divide maximises the sum over slots of (Σp)²/length, which is the day's Σp²
// less the squared error.
func (d *leastSquaresDivider) divide(cuts []int, power []float64) (multiplications int) {
	ticks, slots := len(power), len(cuts)-1
	for i, p := range power {
		d.sums[i+1] = d.sums[i] + p
		d.best[i+1] = d.sums[i+1] * d.sums[i+1] / float64(i+1)
	}
	for k := 1; k < slots; k++ {
		lastCut := d.lastCut[k*(ticks+1):]
		for end := k + 1; end <= ticks-(slots-1-k); end++ {
			best, cut := math.Inf(-1), k
			for start := k; start < end; start++ {
				sum := d.sums[end] - d.sums[start]
				if score := d.best[start] + sum*sum/float64(end-start); score > best {
					best, cut = score, start
				}
			}
			d.next[end], lastCut[end] = best, cut
			multiplications += 2 * (end - k)
		}
		d.best, d.next = d.next, d.best
	}
	for k := slots - 1; k > 0; k-- {
		cuts[k] = d.lastCut[k*(ticks+1)+cuts[k+1]]
	}
	return multiplications + 2*ticks
}

func (d *leastSquaresDivider) storedValues() int { return 3*len(d.sums) + len(d.lastCut) }

// importantPointDivider starts from the two midnights and keeps adding the point
// that lies furthest above or below the line between its chosen neighbours.
type importantPointDivider struct{}

func (importantPointDivider) divide(cuts []int, power []float64) (multiplications int) {
	ticks := len(power)
	at := func(cut int) float64 { return (power[(cut+ticks-1)%ticks] + power[cut%ticks]) / 2 }
	chosen := append(cuts[:0], 0, ticks)
	for len(chosen) < len(cuts) {
		furthest, place, cut := -1.0, 0, 0
		for i := 1; i < len(chosen); i++ {
			left, right := chosen[i-1], chosen[i]
			slope := (at(right) - at(left)) / float64(right-left)
			for c := left + 1; c < right; c++ {
				if distance := math.Abs(at(c) - at(left) - slope*float64(c-left)); distance > furthest || cut == 0 {
					furthest, place, cut = distance, i, c
				}
			}
		}
		chosen = slices.Insert(chosen, place, cut)
		multiplications += ticks
	}
	return multiplications
}

func (importantPointDivider) storedValues() int { return 0 }
