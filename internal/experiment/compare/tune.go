package compare

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sort"
	"sync"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// Training is all that a rival may learn from. It holds none of the scored days.
type Training struct {
	course       Course // the training years, to be scored like the later ones
	estimator    astro.Estimator
	bound        func() (Bound, error)
	constantLoad func() (float64, error)
}

// NewTraining takes the usable harvest of the training years, the year in which
// policies settle, and the scaled estimator that was fitted to those years.
func NewTraining(n node.Node, past, settling node.Harvest, estimator astro.Estimator) *Training {
	course := Course{Node: n, Initial: 1, Settling: settling, Scored: daysBetween(past, time.Time{}, endOfTime)}
	return &Training{course: course, estimator: estimator,
		bound:        sync.OnceValues(course.Bound),
		constantLoad: sync.OnceValues(func() (float64, error) { return ConstantLoad(course.Scored, n, 1) }),
	}
}

// A parameter is a rival's free parameter, and the ascending values that tuning tries.
type parameter struct {
	name      string
	published float64
	grid      []float64
}

// values are those of a rival's parameters, by name.
type values = map[string]float64

// margins are the shares that a rival may do without: of the store, or of its minimum duty.
var margins = []float64{0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}

// A rival is a family of policies.
type rival struct {
	name       string
	interval   time.Duration
	parameters []parameter
	coupled    bool      // the best value of its first parameter depends much on the second
	margins    []float64 // ascending; with fewer than two there is none to fit
	trained    bool      // it cannot be made without training years
	build      func(v values, margin float64) (Made, error)
}

// entry makes the member of a family that did best in the training years, or the published one.
func (r Rivals) entry(family rival) Entry {
	if family.margins == nil {
		family.margins = margins[:1]
	}
	return Entry{Name: family.name, Interval: family.interval, New: func(ctx context.Context) (Made, error) {
		best := candidate{values: values{}}
		for _, p := range family.parameters {
			best.values[p.name] = p.published
		}
		if r.Training == nil && family.trained {
			return Made{}, Skip(ErrUntrained)
		} else if r.Training != nil && (r.Tune || len(family.margins) > 1) {
			t := tuner{ctx: ctx, rival: family, Training: r.Training}
			if best = t.judge(best.values, 0); r.Tune {
				best = t.descend(best)
			}
			if t.err != nil {
				return Made{}, t.err
			}
		}
		made, err := family.build(best.values, family.margins[best.margin])
		maps.Copy(best.values, made.Settings)
		made.Settings = best.values
		return made, err
	}}
}

// A candidate is a member of a family, and how it did in the training years.
type candidate struct {
	values      values
	margin      int // an index of the family's margins
	outageHours float64
	marginless  bool    // it needs the largest margin even in the training years
	merit       float64 // its shares of the bound's lowest daily use and utility, added
}

// beats prefers fewer outages, then a margin to spare, and then more merit. The
// published value stays unless another gains more than noise.
func (c candidate) beats(other candidate) bool {
	const leastGain = 0.002
	switch {
	case c.outageHours != other.outageHours:
		return c.outageHours < other.outageHours
	case c.marginless != other.marginless:
		return other.marginless
	}
	return c.merit > other.merit+leastGain
}

// A tuner searches one family. After its first error it runs nothing more.
type tuner struct {
	ctx context.Context
	rival
	*Training
	err error
}

// descend is coordinate descent: it tries each parameter's whole grid in turn,
// until no single change is better. Coupled parameters are first tried in all pairs.
func (t *tuner) descend(best candidate) candidate {
	tried := []values{best.values}
	try := func(change values) (better bool) {
		v := maps.Clone(best.values)
		if maps.Copy(v, change); slices.ContainsFunc(tried, func(old values) bool { return maps.Equal(old, v) }) {
			return false
		}
		tried = append(tried, v)
		c := t.judge(v, best.margin)
		if better = c.beats(best); better {
			best = c
		}
		return better
	}
	if t.coupled {
		first, second := t.parameters[0], t.parameters[1]
		for _, a := range first.grid {
			for _, b := range second.grid {
				try(values{first.name: a, second.name: b})
			}
		}
	}
	for moved := true; moved && t.err == nil; {
		moved = false
		for _, p := range t.parameters {
			for _, value := range p.grid {
				moved = try(values{p.name: value}) || moved
			}
		}
	}
	return best
}

// judge fits the margin to some values: the one after the least that has no outage
// in the training years, to allow for other years. If all have one, it is the better
// of the first and the last.
// Outages are taken to fall as the margin grows, so bisection finds it, unless guess is right.
func (t *tuner) judge(v values, guess int) candidate {
	runs := map[int]candidate{}
	at := func(margin int) candidate {
		if _, known := runs[margin]; !known {
			runs[margin] = t.rehearse(v, margin)
		}
		return runs[margin]
	}
	runsThrough := func(margin int) bool { return at(margin).outageHours == 0 }
	least := guess - 1
	if least < 0 || !runsThrough(least) || (least > 0 && runsThrough(least-1)) {
		least = sort.Search(len(t.margins), runsThrough)
	}
	last := len(t.margins) - 1
	if least > last && !at(last).beats(at(0)) {
		return at(0)
	}
	c := at(min(least+1, last))
	c.marginless = least >= last
	return c
}

// rehearse scores one member on the training years.
func (t *tuner) rehearse(v values, margin int) candidate {
	c := candidate{values: v, margin: margin}
	if t.err = cmp.Or(t.err, t.ctx.Err()); t.err != nil {
		return c
	}
	made, err := t.build(v, t.margins[margin])
	var days Days
	if err == nil {
		days, err = t.course.run(made.Policy, t.interval)
	}
	bound, boundErr := t.bound()
	if t.err = cmp.Or(err, boundErr); t.err != nil {
		return c
	}
	c.outageHours = days.OutageHours()
	if bound.MinMW > 0 {
		c.merit += days.MinMW() / bound.MinMW
	}
	if bound.Utility > 0 {
		c.merit += days.Utility() / bound.Utility
	}
	return c
}
