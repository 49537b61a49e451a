package mip

import "math"

// A row is a constraint: the sum of its terms is at most its limit.
type row struct {
	name  name
	terms []term
	limit float64
}

type term struct {
	column int
	factor float64
}

// negligible is the size under which a factor is left over from rounding.
const negligible = 1e-11

// A rowMaker builds one row at a time and hands each to visit, which must not keep it.
type rowMaker struct {
	row
	index, nonzeros int
	visit           func(int, *row)
}

func (r *rowMaker) add(column int, factor float64) {
	switch {
	case column == always:
		r.limit -= factor
	case column != absent && math.Abs(factor) > negligible:
		r.terms = append(r.terms, term{column, factor})
	}
}

func (r *rowMaker) addStarts(starts []start, factor float64) {
	for _, s := range starts {
		r.add(s.column, factor)
	}
}

func (r *rowMaker) atMost(limit float64, n name) {
	r.name, r.limit = n, r.limit+limit
	if len(r.terms) > 0 {
		r.visit(r.index, &r.row)
		r.index, r.nonzeros = r.index+1, r.nonzeros+len(r.terms)
	}
	r.terms, r.limit = r.terms[:0], 0
}

// eachRow visits every row, always in the same order.
func (p *Program) eachRow(visit func(index int, r *row)) {
	r := &rowMaker{visit: visit}
	for i := range p.timelines {
		line := &p.timelines[i]
		for k := range line.epochs {
			line.choiceRows(r, k)
			if line.limited {
				line.capacitorRows(r, k, p.exact)
			}
		}
		if line.limited {
			line.batteryRows(r)
			line.coverRows(r)
		}
	}
	for _, m := range p.markets {
		for k := range m.periods {
			m.periods[k].rewardRows(r, p.problem.Threshold, m.mission, k)
		}
	}
	r.add(len(p.columns)-1, 1)
	r.atMost(0, named("filler"))
	p.rows.Store(int64(r.index))
	p.nonzeros.Store(int64(r.nonzeros))
}

func (line *timeline) serving(s *service) []start { return line.jobs[s.job].starts[:s.starts] }

func (line *timeline) choiceRows(r *rowMaker, k int) {
	services := line.epochs[k].services
	fresh := false
	for i := range services {
		starts := line.serving(&services[i])
		r.addStarts(starts, 1)
		fresh = fresh || starts[len(starts)-1].epoch == k
	}
	// (3): one mission at a time. Without a new start, an earlier row says so.
	if fresh && len(r.terms) > 1 {
		r.atMost(1, named("one", line.node, k))
	}
	r.terms = r.terms[:0]

	// (4), summed over the missions: a late start follows a mission that just ended.
	for i := range services {
		if last := line.serving(&services[i])[services[i].starts-1]; last.late && last.epoch == k {
			r.add(last.column, 1)
		}
	}
	if len(r.terms) == 0 {
		return
	}
	for _, s := range line.epochs[k-1].services {
		if j := &line.jobs[s.job]; j.until == k && j.handsOn {
			r.addStarts(j.starts, -1)
		}
	}
	r.atMost(0, named("late", line.node, k))
}

func (d *period) rewardRows(r *rowMaker, threshold float64, mission, k int) {
	if d.worth == 0 || d.linear() {
		return
	}
	if d.teams != nil {
		for b := range d.bidders {
			for n, t := range d.teams {
				if t.has(b) {
					r.add(d.column+n, 1)
				}
			}
			if len(r.terms) > 0 {
				r.addStarts(d.bidders[b].starts, -1)
				r.atMost(0, named("member", mission, k, b))
			}
		}
		if len(d.teams) > 1 {
			for n := range d.teams {
				r.add(d.column+n, 1)
			}
			r.atMost(1, named("team", mission, k))
		}
		return
	}

	y, z := d.column, d.column+1
	// (2), over the demand
	r.add(y, 1)
	for _, b := range d.bidders {
		r.addStarts(b.starts, -b.share)
	}
	r.atMost(0, named("served", mission, k))
	if d.thresholded {
		// (9)
		r.add(y, 1)
		r.add(z, -1)
		r.atMost(0, named("paid", mission, k))
		// (10), as y ≥ T·z, which is tighter
		r.add(z, threshold)
		r.add(y, -1)
		r.atMost(0, named("threshold", mission, k))
	}
}
