package mip

import "math/bits"

// The relaxation likes to serve just the fraction of a mission that the
// capacitor can still pay for. A cover says what the battery must give to a
// start x if some of the missions before it are all served:
//
//	Σ d over its epochs ≥ draw·x − Σ relief·(1 − x of an earlier mission)
//
// The draw is that from the highest level possible before them, and a relief
// is the most that skipping one of them can save. Other missions only add to
// the draw, so every schedule obeys every cover.

const (
	lookBack = 4 // missions before the start
	maxCover = 3 // of them in one cover
	// leastRelief is the share of the start's need under which a cover is not worth its row.
	leastRelief = 0.05
)

func (line *timeline) coverRows(r *rowMaker) {
	var punctual, before []pick
	for n := range line.jobs {
		j := &line.jobs[n]
		if len(j.starts) == 0 || j.starts[0].late {
			continue
		}
		this := pick{job: j, start: &j.starts[0]}
		before = before[:0]
		for i, from := len(punctual)-1, this.start.epoch; i >= 0 && len(before) < lookBack; i-- {
			if punctual[i].job.until <= from {
				before, from = append(before, punctual[i]), punctual[i].start.epoch
			}
		}
		punctual = append(punctual, this)

		draws := line.drawsAfter(this, before)
		for set := range 1 << len(before) {
			// For a start that has one epoch, the capacitor's rows imply the empty cover.
			if draws[set] > 0 && bits.OnesCount(uint(set)) <= maxCover && (set > 0 || j.until > this.start.epoch+1) {
				line.coverRow(r, this, before, &draws, set)
			}
		}
	}
}

// drawsAfter returns what a start draws from the battery after each subset of
// the picks before it, which are listed latest first. Bit i stands for before[i].
func (line *timeline) drawsAfter(this pick, before []pick) (draws [1 << lookBack]float64) {
	k := this.start.epoch
	if len(before) > 0 {
		k = before[len(before)-1].start.epoch
	}
	var levels [1 << lookBack]float64
	levels[0] = line.epochs[k].top.capacitor
	idle := func(level float64, from, to int) float64 {
		for ; from < to; from++ {
			level = line.epochs[from].idle.end(level)
		}
		return level
	}
	for i := len(before) - 1; i >= 0; i-- {
		p, next := before[i], this.start.epoch
		if i > 0 {
			next = before[i-1].start.epoch
		}
		for set := 0; set < 1<<len(before); set += 2 << i {
			levels[set|1<<i] = idle(p.start.whole.end(levels[set]), p.job.until, next)
			levels[set] = idle(levels[set], p.start.epoch, next)
		}
	}
	for set := range 1 << len(before) {
		draws[set] = this.start.active.draw(levels[set])
	}
	return draws
}

func (line *timeline) coverRow(r *rowMaker, this pick, before []pick, draws *[1 << lookBack]float64, set int) {
	for i := range before {
		if bit := 1 << i; set&bit != 0 && draws[set]-draws[set^bit] <= leastRelief*this.start.active.need() {
			return
		}
	}
	limit := 0.0
	for i, p := range before {
		relief := 0.0
		for subset := set; subset > 0; subset = (subset - 1) & set {
			relief = max(relief, draws[subset]-draws[subset&^(1<<i)])
		}
		r.add(p.start.column, relief)
		limit += relief
	}
	r.add(this.start.column, draws[set])
	for k := this.start.epoch; k < this.job.until; k++ {
		r.add(line.epochs[k].draw, -1)
	}
	r.atMost(limit, named("cover", line.node, this.job.mission, set))
}
