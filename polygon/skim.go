package polygon

import "math"

const (
	// skimWindow is the number of steps that share one running total. It is
	// small enough to stay in cache, and to keep rounding near 1e-12 of a mean step.
	skimWindow = 1 << 13
	// skimMinSteps leaves room for writeBlocks to overrun a window.
	skimMinSteps = skimWindow + block
	// skimAllowance is the work that the skimmer may do for each step that it
	// settles, about what the sweep would. The unit is one look ahead at a step.
	skimAllowance = 24
	// skimWindowCost is the work of a window's first pass.
	skimWindowCost = 8 * skimWindow
	// skimMinWidth is the least capacity, in mean steps of harvest, at which
	// legs are long enough for work in blocks to pay.
	skimMinWidth = 2
)

// skimmer is the fast path for long, noisy harvests between constant walls.
//
// On such input the sweep spends most of its time on the mispredicted branches
// of its hull. The skimmer keeps no hull. After each bend it looks again at the
// steps ahead, as Condat's "A Direct Algorithm for 1D Total Variation
// Denoising" does, in blocks with few branches. That is quadratic on smooth
// input, so it works to a budget and leaves the rest to the sweep.
//
// The string is drawn as energy used against time. It runs between sum[t],
// where the store is empty, and sum[t]-capacity, where it is full.
type skimmer struct {
	capacity float64
	budget   int                             // work left; earning it by the step keeps the time linear
	sum      [skimWindow + 1 + block]float64 // harvest since the window began
	inverse  [skimWindow + 1]float64         // 1/n
}

func newSkimmer() *skimmer {
	k := new(skimmer)
	for n := 1; n < len(k.inverse); n++ {
		k.inverse[n] = 1 / float64(n)
	}
	return k
}

// skim writes the start of p's schedule into dst, and returns how many steps
// that is and the charge after them. Those steps' harvests are valid.
func (k *skimmer) skim(dst *Schedule, p *Problem) (done int, charge float64) {
	k.capacity, k.budget, charge = p.Capacity, skimAllowance*skimWindow, p.Initial
	for len(p.Harvest)-done >= skimMinSteps {
		if !accumulate(k.sum[1:], p.Harvest[done:done+skimWindow]) ||
			k.capacity <= skimMinWidth*k.sum[skimWindow]/skimWindow {
			break
		}
		k.budget -= skimWindowCost
		var steps int
		steps, charge = k.pull(dst.Use[done:], dst.Charge[done:], charge)
		done += steps // the next window starts at the last bend
		if k.budget < 0 || steps == 0 {
			break
		}
		k.budget += skimAllowance * steps
	}
	return done, charge
}

// tangent is a line from the apex with a constant use, touching a wall at t.
type tangent struct {
	use float64
	t   int
}

var (
	noMost  = tangent{use: math.Inf(1)}
	noLeast = tangent{use: math.Inf(-1)}
)

// pull writes the legs that the window decides, until the budget runs out. It
// returns the last bend and the charge there.
func (k *skimmer) pull(uses, charges []float64, initial float64) (apex int, charge float64) {
	charge, used := initial, -initial
	t, most, least := 1, noMost, noLeast
	for {
		wall, next, push := k.narrow(apex, used, t, most, least)
		if wall == neither {
			return apex, charge
		}
		onWall := 0.0
		if wall == falling {
			onWall = k.capacity
		}
		// The opposite wall, at push, presses the string onto this one at next.
		for pushed := true; pushed; {
			writeBlocks(uses, charges, k.sum[:], apex, next.t, used, next.use, k.capacity)
			charges[apex] = charge
			apex, used, charge = next.t, k.sum[next.t]-onWall, onWall
			if k.budget -= push - apex; k.budget < 0 {
				return apex, charge
			}
			if push-apex <= block {
				next, push = tangent{use: math.Inf(int(wall))}, apex+1
				break
			}
			next, push, pushed = k.follow(wall, apex, used, push)
		}
		if t, most, least = push, next, noLeast; wall == falling {
			most, least = noMost, next
		}
	}
}

// narrow is [sweep.narrow] from boundary t on. It returns the wall at which the
// string bends, the leg to that bend and the boundary that forces it.
//
// Comparing bits orders negative numbers wrongly among themselves. Only least
// can be negative, and then it cannot matter, since most never is.
func (k *skimmer) narrow(apex int, used float64, t int, most, least tangent) (side, tangent, int) {
	usedIfFull := used + k.capacity
	for ; t+block <= skimWindow+1; t += block {
		sum, inverse := (*[block]float64)(k.sum[t:]), (*[block]float64)(k.inverse[t-apex:])
		i, j := extreme(sum, inverse, used, rising), extreme(sum, inverse, usedIfFull, falling)
		newMost := min(bits((sum[i]-used)*inverse[i]), bits(most.use))
		newLeast := max(bits((sum[j]-usedIfFull)*inverse[j]), bits(least.use))
		if newLeast <= newMost {
			i, j = t+i, t+j
			if newMost != bits(most.use) {
				most.t = i
			}
			if newLeast != bits(least.use) {
				least.t = j
			}
			most.use, least.use = fromBits(newMost), fromBits(newLeast)
			continue
		}
		for i := range block {
			toEmpty, toFull := (sum[i]-used)*inverse[i], (sum[i]-usedIfFull)*inverse[i]
			switch {
			case toFull > most.use:
				return rising, most, t + i
			case toEmpty < least.use:
				return falling, least, t + i
			}
			if toEmpty <= most.use {
				most = tangent{toEmpty, t + i}
			}
			if toFull >= least.use {
				least = tangent{toFull, t + i}
			}
		}
	}
	return neither, tangent{}, t
}

// follow returns the tangent from an apex on a wall to that wall before push,
// which is more than a block ahead. If that line goes on to cross the opposite
// wall first, follow returns where; if not, where narrow should take over.
func (k *skimmer) follow(wall side, apex int, used float64, push int) (next tangent, nextPush int, pushed bool) {
	for t := apex + 1; t < push; {
		t = min(t, push-block)
		next.t = t + extreme((*[block]float64)(k.sum[t:]), (*[block]float64)(k.inverse[t-apex:]), k.sum[apex], wall)
		next.use = (k.sum[next.t] - k.sum[apex]) * k.inverse[next.t-apex]
		var crossed side
		t, crossed = firstOutside(k.sum[:skimWindow+1], t+block, apex, used, next.use, k.capacity)
		if crossed == -wall {
			return next, t, true
		}
		if crossed == neither {
			return next, skimWindow + 1, false // the window decides no more
		}
	}
	return next, push, false
}
