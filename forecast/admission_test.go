package forecast

import (
	"math"
	"slices"
	"testing"
	"time"
)

func admit(t *testing.T, series Series, n TaskNode) (greedy, conservative, predictive Admission) {
	t.Helper()
	trial := Trial{Series: series, Slots: 48, EarlyDays: 2, Horizons: []time.Duration{time.Hour}}
	results, err := trial.Admit(DefaultProEnergy(), n)
	if err != nil {
		t.Fatal(err)
	}
	return results[0], results[1], results[2]
}

func steady(days int, power float64) Series {
	return Series{Step: tenMinutes, Energy: slices.Repeat([]float64{power / 6}, days*144)}
}

func hourlyTasks(capacity float64) TaskNode {
	return TaskNode{Capacity: capacity, Reconnect: 0.1, TaskPower: 1, TaskInterval: time.Hour, TaskLength: time.Hour, Seed: 1}
}

// With energy to spare the node is Erlang's loss system with one server, which
// at one erlang takes half of the tasks.
func TestAdmissionWithPlentyIsErlangsLossSystem(t *testing.T) {
	greedy, conservative, predictive := admit(t, steady(202, 2), hourlyTasks(0.1))
	if share := float64(greedy.Completed) / float64(greedy.Offered); math.Abs(share-0.5) > 0.025 || math.Abs(float64(greedy.Offered)-4800) > 250 {
		t.Errorf("greedy: %+v", greedy)
	}
	if predictive.Completed != greedy.Completed || predictive.Availability != 1 {
		t.Errorf("predictive: %+v, want what greedy does: %+v", predictive, greedy)
	}
	if conservative.Accepted != 0 {
		t.Errorf("conservative accepts tasks that cost more than its store holds: %+v", conservative)
	}
}

func TestExactPredictionNeverFailsATask(t *testing.T) {
	greedy, conservative, predictive := admit(t, steady(40, 0.3), hourlyTasks(0.8))
	for _, a := range []Admission{conservative, predictive} {
		if a.Accepted-a.Completed > 1 || a.Availability != 1 { // the last may still be running
			t.Errorf("%+v", a)
		}
	}
	if predictive.Completed <= conservative.Completed || greedy.Availability == 1 || greedy.Completed >= greedy.Accepted-1 {
		t.Errorf("greedy %+v, conservative %+v, predictive %+v", greedy, conservative, predictive)
	}
}

func TestIdleNodeLastsAsItsEquationSays(t *testing.T) {
	n := hourlyTasks(10)
	n.TaskPower, n.IdlePower, n.Leak = 0, 0.1, 0.2
	greedy, _, _ := admit(t, steady(12, 0), n)
	// db/dt = -rate·b - idle
	rate := -math.Log(1-n.Leak) / 24
	want := math.Log(1+rate*n.Capacity/n.IdlePower) / rate
	if got := greedy.Availability * 240; math.Abs(got-want) > 0.05 {
		t.Errorf("on for %v hours, want %v", got, want)
	}
}

func TestBadTaskNodesAreErrors(t *testing.T) {
	for i, spoil := range []func(*TaskNode){
		func(n *TaskNode) { n.Capacity = 0 },
		func(n *TaskNode) { n.Leak = 1 },
		func(n *TaskNode) { n.Reconnect = 0 },
		func(n *TaskNode) { n.TaskPower = math.NaN() },
		func(n *TaskNode) { n.TaskInterval = 0 },
	} {
		n := hourlyTasks(1)
		spoil(&n)
		trial := Trial{Series: steady(2, 1), Slots: 48, Horizons: []time.Duration{time.Hour}}
		if _, err := trial.Admit(Persistence{}, n); err == nil {
			t.Errorf("case %d is accepted", i)
		}
	}
}
