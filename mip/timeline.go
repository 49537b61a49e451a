package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/mission"
)

// A timeline is one node's part of the program.
type timeline struct {
	node   int
	jobs   []job
	epochs []epoch
	// limited is false if no schedule can make the node run empty.
	limited bool
	// activeHours is how long its stores and its whole harvest could keep it active.
	activeHours float64
	phases      []phase
}

// A job is a mission that the node could serve.
type job struct {
	node    int
	mission int
	share   float64 // of the mission's demand that the node meets, at most 1
	starts  []start // in order of time
	until   int     // the first epoch in which the node is free again
	handsOn bool    // it ends exactly when that epoch begins, so a late start may follow
}

// A start is a variable x: the node joins the job's mission at an epoch.
type start struct {
	at     float64
	epoch  int
	late   bool
	column int
	period int // the first of the mission's periods that it serves

	active transfer // to the end of the mission
	whole  transfer // to the epoch in which the node is free again
}

// An epoch runs from one moment at which the node may start a mission to the
// next. The paper also cuts at every end of a mission; transfers compose, so
// that is not needed.
type epoch struct {
	top      level // no schedule has more at its start
	idle     transfer
	services []service
	// mayBrownOut is whether some schedule leaves the idle node without energy.
	mayBrownOut bool

	// Columns, or absent: the capacitor's level at the start, the energy drawn
	// from the battery, and what forgives the idle load.
	capacitor, draw, brownOut int
}

// A service is an epoch spent on a job, and idle once that has ended.
type service struct {
	job    int
	starts int      // how many of the job's starts lie in this epoch or before
	active transfer // up to the job's end, where nothing may go unmet
	whole  transfer
}

// physics turns spans of time into transfers.
type physics struct {
	supply          *mission.Supply
	active, idle    float64 // watts
	exposure        float64
	roundTrip, room float64
	full            level
	harvest         float64 // in all
}

func newPhysics(p *mission.Problem, node int, lifetime float64) physics {
	h := p.Hardware
	f := physics{
		supply: &p.Supply, active: h.Active, idle: h.Idle,
		exposure:  1 - p.Scenario.Nodes[node].Shade,
		roundTrip: (1 - h.ChargeLoss) * (1 - h.DischargeLoss),
		room:      h.Capacitor * (1 - h.DischargeLoss) / h.Active,
	}
	f.full = level{f.room, h.Battery * (1 - h.BatteryLoss) / h.Active}
	if h.IdealCapacitor {
		f.roundTrip, f.room, f.full.capacitor = 1, math.Inf(1), h.Capacitor/h.Active
	}
	charges := false
	for hours, watts := range p.Supply.Steps(0, lifetime) {
		f.harvest += watts * f.exposure * hours / h.Active
		charges = charges || watts*f.exposure > h.Idle
	}
	if !charges {
		// A capacitor that is never charged is just more battery.
		f.room, f.full = 0, level{0, f.full.capacitor + f.full.battery}
	}
	return f
}

func (f *physics) extend(t transfer, load, from, to float64) transfer {
	for hours, watts := range f.supply.Steps(from, to) {
		energy := (watts*f.exposure - load) * hours / f.active
		if energy > 0 {
			energy *= f.roundTrip
		}
		t.add(energy, f.room)
	}
	return t
}

// newTimeline lays out the epochs of a node that could serve the given jobs.
// It charges each term that the rows will have to the budget, and stops early
// once that is spent.
func newTimeline(p *mission.Problem, node int, jobs []job, pays []bool, budget *int) timeline {
	missions := p.Scenario.Missions
	slices.SortStableFunc(jobs, func(a, b job) int {
		return cmp.Compare(missions[a.mission].Start, missions[b.mission].Start)
	})
	line := timeline{node: node}
	times := line.keepUseful(missions, jobs, pays)
	if len(times) == 0 {
		return line
	}

	f := newPhysics(p, node, times[len(times)-1])
	line.activeHours = f.full.capacitor + f.full.battery + f.harvest
	opening := f.extend(transfer{high: f.full.capacitor}, f.idle, 0, times[0])
	top := opening.apply(f.full)
	bottom := top // no schedule has less
	var open []int
	arrived := 0
	line.epochs = make([]epoch, len(times)-1)
	for k := range line.epochs {
		now, next := times[k], times[k+1]
		freed := false
		open = slices.DeleteFunc(open, func(j int) bool {
			freed = freed || line.jobs[j].until == k && line.jobs[j].handsOn && len(line.jobs[j].starts) > 0
			return line.jobs[j].until == k
		})
		for ; arrived < len(line.jobs) && missions[line.jobs[arrived].mission].Start == now; arrived++ {
			j := &line.jobs[arrived]
			j.until, j.handsOn = slices.BinarySearch(times, missions[j.mission].End)
			open = append(open, arrived)
		}

		e := &line.epochs[k]
		blank := transfer{high: top.capacitor}
		e.top, e.idle = top, f.extend(blank, f.idle, now, next)
		for _, index := range open {
			j := &line.jobs[index]
			m := missions[j.mission]
			end := min(m.End, next)
			active := f.extend(blank, f.active, now, end)
			if late := m.Start < now; !late || freed {
				// Constraint (8) at the best level that the node can have.
				if toEnd := f.extend(active, f.active, end, m.End); toEnd.affordable(top) {
					j.starts = append(j.starts, start{at: now, epoch: k, late: late, active: toEnd, whole: f.extend(toEnd, f.idle, m.End, times[j.until])})
				}
			}
			if len(j.starts) > 0 {
				e.services = append(e.services, service{index, len(j.starts), active, f.extend(active, f.idle, end, next)})
				*budget -= len(j.starts)
			}
		}
		if *budget < 0 {
			break
		}
		top, bottom = e.idle.apply(top), line.survey(e, bottom)
	}
	return line
}

// keepUseful keeps the jobs that can earn, or that can lead to a late start by
// ending within another. It returns the times at which the node may start one,
// followed by the time at which the last ends.
func (line *timeline) keepUseful(missions []mission.Mission, jobs []job, pays []bool) []float64 {
	// latestEnd[n] is the latest end among the first n jobs.
	latestEnd := make([]float64, len(jobs)+1)
	for n, j := range jobs {
		latestEnd[n+1] = max(latestEnd[n], missions[j.mission].End)
	}
	var times []float64
	for _, j := range jobs {
		m := missions[j.mission]
		begun, _ := slices.BinarySearchFunc(jobs, m.End, func(j job, t float64) int {
			return cmp.Compare(missions[j.mission].Start, t)
		})
		leadsOn := latestEnd[begun] > m.End
		if leadsOn {
			times = append(times, m.End)
		}
		if leadsOn || pays[j.mission] {
			times = append(times, m.Start)
			line.jobs = append(line.jobs, j)
		}
	}
	if len(times) > 0 {
		times = append(times, latestEnd[len(jobs)])
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// survey notes whether energy can run out in an epoch that starts at the lowest
// possible level, and returns the lowest possible level after it.
func (line *timeline) survey(e *epoch, bottom level) level {
	next := e.idle.apply(bottom)
	e.mayBrownOut = !e.idle.affordable(bottom)
	for i := range e.services {
		s := &e.services[i]
		line.limited = line.limited || !s.active.affordable(bottom)
		e.mayBrownOut = e.mayBrownOut || !s.whole.affordable(bottom) && s.whole.need() > s.active.need()
		after := s.whole.apply(bottom)
		next = level{min(next.capacitor, after.capacitor), min(next.battery, after.battery)}
	}
	return next
}
