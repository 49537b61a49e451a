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

// A label is a way to arrive at an epoch with the node free.
type label struct {
	level
	score float64 // value, less the price of the battery energy drawn
	trail int     // its last pick, or absent
	freed bool    // a mission has just ended, so a late start may follow
}

type trailStep struct {
	pick     *pick
	previous int
}

// A router finds a good route for one node. The capacitor is followed exactly,
// by dynamic programming; the battery is given a price, which is searched for.
type router struct {
	line    *timeline
	choices [][]pick // by epoch

	labels [][]label // by epoch
	trails []trailStep
}

// maxLabels is only reached with a capacitor that holds many missions.
const maxLabels = 24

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
	thrifty = r.fill(thrifty)
	if eager, _ := r.priced(low, true); routeValue(eager) > routeValue(thrifty) {
		return eager, low
	}
	return thrifty, low
}

// priced returns the route with the best score at a price, and whether the node
// can afford it. If careful, each step that it cannot afford is left out.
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
		for _, l := range prune(r.labels[k], price) {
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

	var route []pick
	winner := slices.MaxFunc(r.labels[len(epochs)], func(a, b label) int { return cmp.Compare(a.score, b.score) })
	for t := winner.trail; t != absent; t = r.trails[t].previous {
		route = append(route, *r.trails[t].pick)
	}
	slices.Reverse(route)
	_, fits := r.line.walk(route)
	return route, fits
}

// prune drops each label that another matches even after buying the charge
// that it lacks from the battery.
func prune(labels []label, price float64) []label {
	beats := func(a, b *label) bool {
		return (a.freed || !b.freed) && a.score-price*max(0, b.capacitor-a.capacitor) >= b.score
	}
	kept := labels[:0]
next:
	for _, l := range labels {
		for i := range kept {
			if beats(&kept[i], &l) {
				continue next
			}
		}
		n := 0
		for i := range kept {
			if !beats(&l, &kept[i]) {
				kept[n] = kept[i]
				n++
			}
		}
		kept = append(kept[:n], l)
	}
	if len(kept) <= maxLabels {
		return kept
	}
	slices.SortStableFunc(kept, func(a, b label) int { return cmp.Compare(a.capacitor, b.capacitor) })
	for i := range maxLabels {
		kept[i] = kept[i*(len(kept)-1)/(maxLabels-1)]
	}
	return kept[:maxLabels]
}

// walk returns the battery energy that a route takes, counting brown-outs as
// if they were drawn too, and whether the node can follow the route.
func (line *timeline) walk(route []pick) (drawn float64, fits bool) {
	l, k, freed := line.epochs[0].top, 0, false
	step := func(t *transfer) {
		drawn += t.draw(l.capacitor)
		l = t.apply(l)
	}
	for _, p := range route {
		for ; k < p.start.epoch; k++ {
			step(&line.epochs[k].idle)
			freed = false
		}
		if k > p.start.epoch || p.start.late && !freed || !p.start.active.affordable(l) {
			return 0, false
		}
		step(&p.start.whole)
		k, freed = p.job.until, p.job.handsOn
	}
	return drawn, true
}

// fill spends what a route leaves in the battery, on the picks that give most for it.
func (r *router) fill(route []pick) []pick {
	var trial []pick
	try := func(p pick) (drawn float64, fits bool) {
		at, _ := slices.BinarySearchFunc(route, p.start.epoch, func(q pick, epoch int) int { return q.start.epoch - epoch })
		if at > 0 && route[at-1].job.until > p.start.epoch || at < len(route) && route[at].start.epoch < p.job.until {
			return 0, false
		}
		trial = append(append(append(trial[:0], route[:at]...), p), route[at:]...)
		return r.line.walk(trial)
	}
	type candidate struct {
		pick
		yield float64
	}
	var candidates []candidate
	before, _ := r.line.walk(route)
	for _, choices := range r.choices {
		for _, p := range choices {
			if p.value <= 0 {
				continue
			}
			if drawn, fits := try(p); fits {
				candidates = append(candidates, candidate{p, p.value / max(drawn-before, tolerance)})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.yield, a.yield) })
	for _, c := range candidates {
		if _, fits := try(c.pick); fits {
			route = slices.Clone(trial)
		}
	}
	return route
}
