package mip

import (
	"cmp"
	"math"
	"slices"
)

// A pick is one start of one job. A node's route is its picks in order of time.
type pick struct {
	job   *job
	start *start
	value float64 // what it adds to the profit, given the other nodes' routes
}

func routeValue(route []pick) float64 {
	total := 0.0
	for _, p := range route {
		total += p.value
	}
	return total
}

type trailStep struct {
	pick     *pick
	previous int
}

// A router finds a good route for one node. The capacitor is followed exactly,
// by dynamic programming. The battery is given a price, which is searched for,
// and a last, careful pass at that price spends it to the end.
type router struct {
	line    *timeline
	choices [][]pick // by epoch

	grain float64 // battery levels closer than this are as good as equal

	labels [][]label // by epoch
	trails []trailStep
}

// best returns a feasible route, and the price of battery energy to start from next time.
func (r *router) best(guess float64) ([]pick, float64) {
	route, fits := r.priced(0, false)
	if fits {
		return route, 0
	}
	// Nothing is worth a higher price than this, short of sparing a sliver.
	ceiling := 1e3 * routeValue(route)
	if guess == 0 {
		guess = routeValue(route) / float64(len(route))
	}
	need := 0.0
	for _, p := range route {
		need += p.start.active.need()
	}
	r.grain = min(r.line.epochs[0].top.battery/(beamWidth/2), need/float64(len(route))/8)
	const precision = 1.03
	low, high, stride := 0.0, math.Inf(1), 1.06
	var thrifty []pick
	for price := guess; high > low*precision && low < ceiling && high > guess*1e-6; {
		if route, fits := r.priced(price, false); fits {
			thrifty, high = route, price
		} else {
			low = price
		}
		switch stride *= stride; {
		case low == 0:
			price /= stride
		case math.IsInf(high, 1):
			price *= stride
		default:
			price = math.Sqrt(low * high)
		}
	}
	if fitted, _ := r.priced(min(high, low*precision), true); routeValue(fitted) > routeValue(thrifty) {
		return fitted, low
	}
	return thrifty, low
}

// priced returns the route with the best score at a price, and whether the node
// can afford it. If careful, it is the most valuable of those found that it can.
func (r *router) priced(price float64, careful bool) ([]pick, bool) {
	epochs := r.line.epochs
	for len(r.labels) <= len(epochs) {
		r.labels = append(r.labels, nil)
	}
	for k := range len(epochs) + 1 {
		r.labels[k] = r.labels[k][:0]
	}
	r.trails = r.trails[:0]
	r.labels[0] = append(r.labels[0], label{level: epochs[0].top, trail: absent})

	follow := func(l label, t *transfer, value float64) label {
		next := label{level: t.apply(l.level), score: l.score + value, trail: l.trail}
		if careful {
			next.score -= price * (l.battery - next.battery)
		} else {
			next.score -= price * t.draw(l.capacitor)
		}
		return next
	}
	for k := range epochs {
		labels := r.labels[k]
		if careful {
			labels = pruneByBattery(labels, price, r.grain)
		} else {
			labels = prune(labels, price)
		}
		for _, l := range labels {
			r.labels[k+1] = append(r.labels[k+1], follow(l, &epochs[k].idle, 0))
			for i := range r.choices[k] {
				c := &r.choices[k][i]
				if c.start.late && !l.freed || careful && !c.start.active.affordable(l.level) {
					continue
				}
				next := follow(l, &c.start.whole, c.value)
				next.trail, next.freed = len(r.trails), c.job.handsOn
				r.trails = append(r.trails, trailStep{c, l.trail})
				r.labels[c.job.until] = append(r.labels[c.job.until], next)
			}
		}
	}

	worth := func(l label) float64 {
		if careful {
			return l.score - price*l.battery // energy that is left over earns nothing
		}
		return l.score
	}
	var route []pick
	winner := slices.MaxFunc(r.labels[len(epochs)], func(a, b label) int { return cmp.Compare(worth(a), worth(b)) })
	for t := winner.trail; t != absent; t = r.trails[t].previous {
		route = append(route, *r.trails[t].pick)
	}
	slices.Reverse(route)
	return route, r.line.fits(route)
}

// fits reports whether the node has the energy for a route.
func (line *timeline) fits(route []pick) bool {
	l, k := line.epochs[0].top, 0
	for _, p := range route {
		for ; k < p.start.epoch; k++ {
			l = line.epochs[k].idle.apply(l)
		}
		if !p.start.active.affordable(l) {
			return false
		}
		l, k = p.start.whole.apply(l), p.job.until
	}
	return true
}
