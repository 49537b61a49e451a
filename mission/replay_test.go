package mission

import (
	"strings"
	"testing"
	"time"
)

func TestReplay(t *testing.T) {
	missions := []Mission{during(0, 1, 1), during(0.5, 3, 10), during(4, 6, 100)}
	p := tabled(3, missions, []float64{1, 0}, []float64{0.25, 0.5}, []float64{2, 2})
	p.Threshold = 0.6
	for _, c := range []struct {
		name     string
		schedule []Assignment
		profit   float64
		refusal  string
	}{
		{name: "nothing"},
		{name: "under the threshold", schedule: []Assignment{{1, 1, 0.5}}},
		{name: "a late start reaches it", schedule: []Assignment{{0, 1, 1}, {1, 1, 0.5}, {0, 0, 0}}, profit: 1 + 0.75*10*2},
		{name: "nothing for excess", schedule: []Assignment{{0, 2, 4}, {1, 2, 4}}, profit: 200},
		{name: "two at once", schedule: []Assignment{{0, 0, 0}, {0, 1, 0.5}}, refusal: "still serving"},
		{name: "twice", schedule: []Assignment{{0, 0, 0}, {0, 0, 0}}, refusal: "still serving"},
		{name: "late from idle", schedule: []Assignment{{0, 1, 1}}, refusal: "has begun"},
		{name: "at the end", schedule: []Assignment{{0, 0, 0}, {0, 0, 1}}, refusal: "not active"},
		{name: "out of range", schedule: []Assignment{{1, 0, 0}}, refusal: "no utility"},
		{name: "out of energy", schedule: []Assignment{{1, 1, 0.5}, {1, 2, 4}}, refusal: "empty at hour 4.5"},
		{name: "no such node", schedule: []Assignment{{2, 0, 0}}, refusal: "no node"},
	} {
		profit, err := p.Replay(c.schedule)
		if !near(profit, c.profit) || (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%s: profit %v, error %v", c.name, profit, err)
		}
	}
}

func TestNodeWakesWithTheSunUnlessShaded(t *testing.T) {
	p := tabled(1, []Mission{during(4, 5, 1)}, []float64{1, 1})
	p.Hardware.Idle, p.Scenario.Nodes[1].Shade = 0.5, 0.1
	p.Supply = supplyFrom(t, hourly(0, 0, 0, 0, 1), time.Time{})
	if profit, err := p.Replay([]Assignment{{0, 0, 4}}); profit != 1 {
		t.Errorf("in the sun: profit %v, error %v", profit, err)
	}
	if _, err := p.Replay([]Assignment{{1, 0, 4}}); err == nil {
		t.Error("the shaded node served too")
	}
}
