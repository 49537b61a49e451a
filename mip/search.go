package mip

import (
	"context"
	"math"

	"github.com/sunfloor/sunfloor/mission"
)

// A search turns a fractional solution into a schedule. Node by node, it
// replaces that node's part by its best route given the others, and repeats.
// Routes are feasible at all times, so it can be stopped at any point.
type search struct {
	*Program
	served [][]float64 // by mission and period
	taken  []float64   // by column: how much of each start is in served
	routes [][]pick    // by node
	prices []float64   // of each node's battery energy
	router router

	// steepness softens the threshold, so that nodes that reach it only
	// together can find each other. Infinity gives the true reward.
	steepness float64
}

// improve returns a schedule near a solution of the relaxation, which may be nil.
func (p *Program) improve(ctx context.Context, solution []float64) []mission.Assignment {
	s := search{
		Program: p,
		taken:   make([]float64, len(p.columns)),
		routes:  make([][]pick, len(p.timelines)),
		prices:  make([]float64, len(p.timelines)),
	}
	for _, m := range p.markets {
		s.served = append(s.served, make([]float64, len(m.periods)))
	}
	if solution != nil {
		for i := range p.timelines {
			p.timelines[i].eachStart(func(j *job, st *start) {
				if x := solution[st.column]; x > 0 {
					s.set(j, st, min(x, 1))
				}
			})
		}
	}

	if p.problem.Threshold > 0 {
		for _, s.steepness = range []float64{1, 2, 4, 8} {
			s.sweep(ctx)
		}
	}
	const (
		maxSweeps = 8
		settled   = 2e-4 // share of the profit gained in a sweep
	)
	s.steepness = math.Inf(1)
	for range maxSweeps {
		before := s.profit()
		s.sweep(ctx)
		if math.Abs(s.profit()-before) <= settled*before {
			break
		}
	}
	return s.schedule()
}

func (line *timeline) eachStart(visit func(*job, *start)) {
	for n := range line.jobs {
		for i := range line.jobs[n].starts {
			visit(&line.jobs[n], &line.jobs[n].starts[i])
		}
	}
}

func (s *search) set(j *job, st *start, x float64) {
	if change := (x - s.taken[st.column]) * j.share; change != 0 {
		for k := st.period; k < len(s.served[j.mission]); k++ {
			s.served[j.mission][k] += change
		}
	}
	s.taken[st.column] = x
}

func (s *search) reward(served float64) float64 {
	reward := s.problem.Reward(served)
	if reward == 0 && served > 0 && !math.IsInf(s.steepness, 1) {
		return served * math.Pow(served/s.problem.Threshold, s.steepness)
	}
	return reward
}

func (s *search) value(j *job, st *start) float64 {
	periods, value := s.markets[j.mission].periods, 0.0
	for k := st.period; k < len(periods); k++ {
		served := s.served[j.mission][k]
		value += periods[k].worth * (s.reward(served+j.share) - s.reward(served))
	}
	return value
}

func (s *search) profit() float64 {
	total := 0.0
	for j, m := range s.markets {
		for k := range m.periods {
			total += m.periods[k].worth * s.problem.Reward(s.served[j][k])
		}
	}
	return total
}

func (s *search) sweep(ctx context.Context) {
	for i := range s.timelines {
		if len(s.timelines[i].epochs) > 0 && ctx.Err() == nil {
			s.reroute(&s.timelines[i])
		}
	}
}

func (s *search) reroute(line *timeline) {
	line.eachStart(func(j *job, st *start) { s.set(j, st, 0) })
	s.router.line, s.router.choices = line, make([][]pick, len(line.epochs))
	line.eachStart(func(j *job, st *start) {
		if value := s.value(j, st); value > 0 || j.handsOn {
			s.router.choices[st.epoch] = append(s.router.choices[st.epoch], pick{j, st, value})
		}
	})
	current := s.routes[line.node]
	for i, p := range current {
		current[i].value = s.value(p.job, p.start)
	}
	route, price := s.router.best(s.prices[line.node])
	if s.prices[line.node] = price; routeValue(route) >= routeValue(current) {
		s.routes[line.node] = route
	}
	for _, p := range s.routes[line.node] {
		s.set(p.job, p.start, 1)
	}
}

func (s *search) schedule() []mission.Assignment {
	var schedule []mission.Assignment
	for _, route := range s.routes {
		for _, p := range route {
			schedule = append(schedule, p.job.assignment(p.start))
		}
	}
	return schedule
}

func (j *job) assignment(st *start) mission.Assignment {
	return mission.Assignment{Node: j.node, Mission: j.mission, Start: st.at}
}

// rounded returns the schedule of a solution whose binaries are whole. It may be invalid.
func (p *Program) rounded(solution []float64) []mission.Assignment {
	var schedule []mission.Assignment
	for i := range p.timelines {
		p.timelines[i].eachStart(func(j *job, st *start) {
			if solution[st.column] > 0.5 {
				schedule = append(schedule, j.assignment(st))
			}
		})
	}
	return schedule
}
