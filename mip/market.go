package mip

import (
	"cmp"
	"slices"

	"github.com/sunfloor/sunfloor/mission"
)

// A market is one mission's part of the program.
type market struct {
	mission int
	periods []period
}

// A period runs from one moment at which a node may join the mission to the
// next. These are the paper's Tm.
type period struct {
	hours   float64
	worth   float64  // profit if fully served
	bidders []bidder // those that can have joined, the largest share first

	// The reward takes the smallest form that fits. It is linear in x if it has
	// no columns; else it has a column for each team, or has y and perhaps z.
	teams               []team
	column              int // of the first team, or of y, followed by z
	capped, thresholded bool
}

// A bidder serves a period if one of its starts is chosen.
type bidder struct {
	node   int
	share  float64
	starts []start
}

// A team is a set of bidders, one bit each, that earns something and has no
// member to spare. Paying for teams gives the convex hull of the reward, where
// (2), (9) and (10) let a fraction of a node fill a demand or reach the threshold.
type team uint16

const (
	maxTeamBidders = 16
	// maxTeams trades the size of the relaxation against its tightness.
	maxTeams = 64
)

// newMarket cuts a mission into periods and chooses the form of each.
func newMarket(p *mission.Problem, index int, jobs []*job) market {
	m := p.Scenario.Missions[index]
	times := []float64{m.End}
	for _, j := range jobs {
		for _, s := range j.starts {
			times = append(times, s.at)
		}
	}
	slices.Sort(times)
	times = slices.Compact(times)

	periods := make([]period, len(times)-1)
	for _, j := range jobs {
		for i := range j.starts {
			j.starts[i].period, _ = slices.BinarySearch(times, j.starts[i].at)
			until := len(periods)
			if i+1 < len(j.starts) {
				until, _ = slices.BinarySearch(times, j.starts[i+1].at)
			}
			for k := j.starts[i].period; k < until; k++ {
				periods[k].bidders = append(periods[k].bidders, bidder{j.node, j.share, j.starts[:i+1]})
			}
		}
	}
	for k := range periods {
		periods[k].hours = times[k+1] - times[k]
		periods[k].worth = m.Profit * periods[k].hours
		periods[k].chooseForm(p)
	}
	return market{index, periods}
}

func (d *period) chooseForm(p *mission.Problem) {
	slices.SortStableFunc(d.bidders, func(a, b bidder) int { return cmp.Compare(b.share, a.share) })
	total := 0.0
	for _, b := range d.bidders {
		total += b.share
	}
	if p.Reward(total) == 0 {
		d.worth = 0
	}
	if d.worth == 0 {
		return
	}
	least := d.bidders[len(d.bidders)-1].share
	d.capped, d.thresholded = total > 1, p.Reward(least) == 0
	if d.linear() || least == 1 || len(d.bidders) > maxTeamBidders {
		return
	}
	if !d.gather(p, 0, 0, 0, total) {
		d.teams = nil
	}
}

func (d *period) linear() bool { return !d.capped && !d.thresholded }

// gather lists the teams that add later bidders, who have a share of rest
// between them, to the given ones. It reports whether there are few enough.
func (d *period) gather(p *mission.Problem, members team, next int, served, rest float64) bool {
	for b := next; b < len(d.bidders) && p.Reward(served+rest) > 0; b++ {
		with, share := members|1<<b, d.bidders[b].share
		rest -= share
		if p.Reward(served+share) > 0 {
			if d.teams = append(d.teams, with); len(d.teams) > maxTeams {
				return false
			}
		}
		if served+share < 1 && !d.gather(p, with, b+1, served+share, rest) {
			return false
		}
	}
	return true
}

func (d *period) served(t team) float64 {
	total := 0.0
	for b := range d.bidders {
		if t.has(b) {
			total += d.bidders[b].share
		}
	}
	return min(total, 1)
}

func (t team) has(bidder int) bool { return t>>bidder&1 == 1 }
