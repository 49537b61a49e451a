package mip

import "math"

// MP 1 has no solution if an idle node runs empty, while a real node browns out
// and wakes with the sun. So the program forgives the idle load of an epoch,
// but only once the battery is retired, after which nothing is drawn from it.
//
// To be exact, that takes two binaries for every epoch in which a brown-out is
// possible: r, the battery is retired, and w, the capacitor is empty as well.
// These slow the relaxation tenfold and more, so a large program drops w and
// retires a battery only at a few times. That forgives a little too much, which
// keeps the bound valid.

const (
	// maxExactBrownOuts is beyond what branch and bound can finish.
	maxExactBrownOuts = 1000
	// phaseShare is the part of a node's energy that one phase may forgive.
	phaseShare = 0.01
	maxPhases  = 32

	absent = -1 // in place of a column
	always = -2 // in place of a binary that may as well be 1
)

// A phase is a run of epochs, in the last of which the battery may be retired.
type phase struct {
	last    int // epoch
	retired int // the column r: it is retired by the end of the phase
}

// Exact reports whether every solution of the program is a valid schedule. If
// not, the program overlooks a little of the nodes' idle load to stay small,
// and its optimum may lie slightly above the best schedule.
func (p *Program) Exact() bool { return p.exact }

func (p *Program) countBrownOuts() int {
	count := 0
	for i := range p.timelines {
		for k := range p.timelines[i].epochs {
			if p.timelines[i].forgives(k) {
				count++
			}
		}
	}
	return count
}

// forgives leaves out the last epoch, after which the idle load is of no concern.
func (line *timeline) forgives(k int) bool {
	return line.limited && line.epochs[k].mayBrownOut && k+1 < len(line.epochs)
}

func (p *Program) addBrownOutColumns(line *timeline) {
	idleLoad, activeLoad := 0.0, 0.0
	for k := range line.epochs {
		line.epochs[k].brownOut = absent
		activeLoad += line.epochs[k].most(activeNeed)
		if line.forgives(k) {
			idleLoad += line.epochs[k].most(idleNeed)
		}
	}
	spendable := min(line.activeHours, activeLoad)
	phases := math.Ceil(min(idleLoad/(phaseShare*spendable), maxPhases))

	room := 0.0 // for more forgiveness in the current phase
	for k := range line.epochs {
		e := &line.epochs[k]
		if !line.forgives(k) {
			continue
		}
		if !p.exact && phases <= 1 {
			e.brownOut = always
			continue
		}
		if p.exact || room <= 0 {
			retired := p.addColumn(column{name: named("r", line.node, k), binary: true, upper: 1})
			line.phases = append(line.phases, phase{retired: retired})
			room = idleLoad / phases
		}
		room -= e.most(idleNeed)
		current := &line.phases[len(line.phases)-1]
		current.last, e.brownOut = k, current.retired
		if p.exact && e.most(spread) > 0 {
			e.brownOut = p.addColumn(column{name: named("w", line.node, k), binary: true, upper: 1})
		}
	}
}

// brownOutRows allows the forgiveness of a phase only at its price.
func (line *timeline) brownOutRows(r *rowMaker, n int) {
	this := line.phases[n]
	until := len(line.epochs) - 1
	if n+1 < len(line.phases) {
		until = line.phases[n+1].last
		r.add(this.retired, 1)
		r.add(line.phases[n+1].retired, -1)
		r.atMost(0, named("retired", line.node, this.last))
	}
	for k := this.last + 1; k <= until; k++ {
		if most := line.mostDraw(k); most > 0 {
			r.add(line.epochs[k].draw, 1)
			r.add(this.retired, most)
			r.atMost(most, named("unused", line.node, k))
		}
	}

	e := &line.epochs[this.last]
	if e.brownOut == this.retired {
		return
	}
	r.add(e.brownOut, 1)
	r.add(this.retired, -1)
	r.atMost(0, named("out", line.node, this.last))

	// After a brown-out the capacitor has only what it gains from empty.
	slack := e.most(spread)
	r.add(line.epochs[this.last+1].capacitor, 1)
	r.add(e.brownOut, slack)
	r.atMost(slack-line.addMeasure(r, e, func(_, whole *transfer) float64 { return -whole.low }), named("empty", line.node, this.last))
}
