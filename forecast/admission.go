package forecast

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"
)

// A Strategy decides whether a node takes on a task (Section V-D).
type Strategy string

// The strategies of the paper's case study.
const (
	// Greedy accepts every task.
	Greedy Strategy = "greedy"
	// Conservative accepts a task that the stored energy can pay for.
	Conservative Strategy = "conservative"
	// Predictive also counts on the harvest expected while the task runs.
	Predictive Strategy = "predictive"
)

// A TaskNode runs on a supercapacitor and is offered costly tasks, which count
// only if they run to the end. It starts full and runs one task at a time. If it
// runs empty it loses the task, and is off until it has recharged to Reconnect.
// Powers are in the unit of the harvest's energy per hour: watts for watt-hours.
type TaskNode struct {
	Capacity  float64 // usable energy
	Leak      float64 // share of the stored energy lost in a day, under 1
	Reconnect float64 // share of the capacity, above 0
	IdlePower float64 // drawn whenever the node is on
	TaskPower float64 // drawn on top of that during a task

	// Tasks arrive at random (Poisson), TaskInterval apart on average, and last
	// from half to one and a half times TaskLength. Both are at least a minute.
	TaskInterval, TaskLength time.Duration
	Seed                     uint64
}

// An Admission is how a strategy fared.
type Admission struct {
	Strategy     Strategy `json:"strategy"`
	Offered      int      `json:"offered"`
	Accepted     int      `json:"accepted"`
	Completed    int      `json:"completed"`
	Availability float64  `json:"availability"` // share of the time that the node was on
}

const (
	admissionStep = time.Minute
	longestTask   = 30 * day
)

func (n TaskNode) check() error {
	switch {
	case !measured(n.Capacity) || n.Capacity == 0:
		return fmt.Errorf("the capacity is %v: it must be above 0", n.Capacity)
	case !(n.Leak >= 0 && n.Leak < 1):
		return errors.New("the leak must be at least 0% and under 100% a day")
	case !(n.Reconnect > 0 && n.Reconnect <= 1):
		return errors.New("the reconnect level must be above 0% and at most 100%")
	case !measured(n.IdlePower) || !measured(n.TaskPower):
		return errors.New("the idle and task powers must be finite and not negative")
	case min(n.TaskInterval, n.TaskLength) < admissionStep || max(n.TaskInterval, n.TaskLength) > longestTask:
		return errors.New("the length of tasks and the time between them must each be from a minute to 30 days")
	}
	return nil
}

// Admit offers the same tasks to a node under each strategy, on the trial's later
// days. The predictive one uses the given method. Time moves in steps of at most
// a minute, and stands still for the node during gaps in the record.
func (t Trial) Admit(m Method, n TaskNode) ([]Admission, error) {
	if err := errors.Join(t.check(), n.check()); err != nil {
		return nil, err
	}
	predictor, err := m.New(t.Schedule())
	if err != nil {
		return nil, err
	}
	f := feed{predictor: predictor, step: t.Series.Step}
	parts := (t.Series.Step + admissionStep - 1) / admissionStep
	step := t.Series.Step / parts
	kept := math.Pow(1-n.Leak, hours(step)/24)

	var nodes []*taskRunner
	for _, strategy := range []Strategy{Greedy, Conservative, Predictive} {
		nodes = append(nodes, &taskRunner{TaskNode: n, Admission: Admission{Strategy: strategy}, stored: n.Capacity, on: true})
	}
	random := rand.New(rand.NewPCG(n.Seed, 0))
	wait := func() time.Duration { return time.Duration(random.ExpFloat64() * float64(n.TaskInterval)) }
	untilTask, steps := wait(), 0
	for i, energy := range t.Series.Energy {
		for part := range parts {
			if i < t.EarlyDays*t.Series.perDay() || math.IsNaN(energy) {
				break
			}
			for ; untilTask < step; untilTask += wait() {
				length := time.Duration((0.5 + random.Float64()) * float64(n.TaskLength))
				now := f.elapsed() + part*step
				expected := predictor.Predict(now, now+length)
				for _, node := range nodes {
					node.offer(length, expected)
				}
			}
			untilTask -= step
			steps++
			for _, node := range nodes {
				node.run(step, energy/float64(parts), kept)
			}
		}
		f.play(energy)
	}
	if steps == 0 {
		return nil, errors.New("the record is too short: nothing was measured after the early days")
	}
	results := make([]Admission, len(nodes))
	for i, node := range nodes {
		results[i] = node.Admission
		results[i].Availability = float64(node.stepsOn) / float64(steps)
	}
	return results, nil
}

// A taskRunner is a TaskNode under one strategy.
type taskRunner struct {
	TaskNode
	Admission
	stored   float64
	on       bool
	taskLeft time.Duration
	stepsOn  int
}

func (r *taskRunner) offer(length time.Duration, expectedHarvest float64) {
	r.Offered++
	if !r.on || r.taskLeft > 0 {
		return
	}
	// The leak is taken at the present level, which errs on the safe side.
	leak := -math.Log1p(-r.Leak) / 24 * r.stored
	cost := (r.TaskPower + r.IdlePower + leak) * hours(length)
	switch {
	case r.Strategy == Conservative && r.stored < cost:
	case r.Strategy == Predictive && r.stored+expectedHarvest < cost:
	default:
		r.Accepted++
		r.taskLeft = length
	}
}

func (r *taskRunner) run(step time.Duration, harvest, kept float64) {
	r.stored = r.stored*kept + harvest
	if r.on {
		working := min(r.taskLeft, step)
		r.stored -= r.IdlePower*hours(step) + r.TaskPower*hours(working)
		r.taskLeft -= working
		if r.stored < 0 {
			r.stored, r.on, r.taskLeft = 0, false, 0
			return
		}
		r.stepsOn++
		if working > 0 && r.taskLeft == 0 {
			r.Completed++
		}
	}
	r.stored = min(r.stored, r.Capacity)
	r.on = r.on || r.stored >= r.Reconnect*r.Capacity
}
