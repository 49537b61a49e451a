package mip

// A measure picks one figure of what a node does in an epoch. An idle epoch has
// an empty active part.
type measure func(active, whole *transfer) float64

func activeNeed(active, _ *transfer) float64     { return active.need() }
func activeForced(active, _ *transfer) float64   { return active.forced }
func wholeNeed(_, whole *transfer) float64       { return whole.need() }
func wholeForced(_, whole *transfer) float64     { return whole.forced }
func idleNeed(active, whole *transfer) float64   { return whole.need() - active.need() }
func idleForced(active, whole *transfer) float64 { return whole.forced - active.forced }
func spread(_, whole *transfer) float64          { return whole.high - whole.low }

var noTransfer transfer

// most returns the largest value of a measure over the node's choices.
func (e *epoch) most(of measure) float64 {
	most := of(&noTransfer, &e.idle)
	for i := range e.services {
		most = max(most, of(&e.services[i].active, &e.services[i].whole))
	}
	return most
}

// addMeasure adds the terms that turn a measure's idle value, which it returns,
// into its value for the chosen service.
func (line *timeline) addMeasure(r *rowMaker, e *epoch, of measure) float64 {
	idle := of(&noTransfer, &e.idle)
	for i := range e.services {
		s := &e.services[i]
		r.addStarts(line.serving(s), of(&s.active, &s.whole)-idle)
	}
	return idle
}

func (line *timeline) mostDraw(k int) float64 {
	return min(line.epochs[k].most(wholeNeed), line.epochs[k].top.battery)
}

// addEnergyColumns applies (14) and (16), narrowed to what the node can have.
func (p *Program) addEnergyColumns(line *timeline) {
	optional := func(word string, k int, upper float64) int {
		if upper <= negligible {
			return absent
		}
		return p.addColumn(column{name: named(word, line.node, k), upper: upper})
	}
	for k := range line.epochs {
		e := &line.epochs[k]
		e.capacitor = optional("c", k, e.top.capacitor)
		e.draw = optional("d", k, line.mostDraw(k))
	}
	p.addBrownOutColumns(line)
}

// capacitorRows ties the level c' of the next epoch to the level c, the draw d
// and the choice. Rows that others imply are left out.
func (line *timeline) capacitorRows(r *rowMaker, k int, exact bool) {
	e := &line.epochs[k]
	// cover ends a row that says: d + forgiven ≥ the measure + the terms so far.
	cover := func(word string, of, forgiven measure) {
		r.add(e.draw, -1)
		if forgiven != nil && e.brownOut != absent {
			r.add(e.brownOut, -e.most(forgiven))
		}
		r.atMost(-line.addMeasure(r, e, of), named(word, line.node, k))
	}
	dips := e.most(func(_, whole *transfer) float64 { return whole.dip }) > 0

	last := k+1 == len(line.epochs)
	if last || exact && e.brownOut != absent {
		// (8), an epoch at a time: a serving node is forgiven nothing.
		if dips && e.most(activeNeed) > 0 {
			r.add(e.capacitor, -1)
			cover("need", activeNeed, nil)
		}
		if e.most(activeForced) > 0 {
			cover("need_battery", activeForced, nil)
		}
	}
	if last {
		return
	}
	next := &line.epochs[k+1]
	balances := e.most(spread) > 0
	if balances {
		// (5): c' ≤ c + d + Δ
		r.add(next.capacitor, 1)
		r.add(e.capacitor, -1)
		cover("balance", func(_, whole *transfer) float64 { return whole.need() - whole.low }, idleNeed)
	}
	if dips && (!balances || e.most(func(_, whole *transfer) float64 { return whole.low }) > 0) {
		// c + d ≥ μ: the deepest point is covered, even if the sun comes back after it.
		r.add(e.capacitor, -1)
		cover("dip", wholeNeed, idleNeed)
	}
	if e.most(wholeForced) > 0 {
		// The battery gives what even a full capacitor could not.
		cover("forced", wholeForced, idleForced)
	}
	if e.most(func(_, whole *transfer) float64 { return next.top.capacitor - whole.high }) > negligible {
		// (14): what a full capacitor spilled is gone.
		r.add(next.capacitor, 1)
		r.atMost(-line.addMeasure(r, e, func(_, whole *transfer) float64 { return -whole.high }), named("spill", line.node, k))
	}
}

// batteryRows stands for (6), (7) and (15). A battery is never charged, so one
// sum does the work of a level in each epoch, and solves much faster.
func (line *timeline) batteryRows(r *rowMaker) {
	for k := range line.epochs {
		r.add(line.epochs[k].draw, 1)
	}
	r.atMost(line.epochs[0].top.battery, named("battery", line.node))
	for n := range line.phases {
		line.brownOutRows(r, n)
	}
}
