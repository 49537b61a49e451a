package missions

import (
	"cmp"
	"context"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/mission"
)

// The lines that a bidding program reads. docs/research/missions.md describes them.
type (
	setupLine struct {
		Protocol  int              `json:"protocol"`
		Hardware  mission.Hardware `json:"hardware"`
		Threshold float64          `json:"threshold"`
		Nodes     int              `json:"nodes"`
		Lifetime  float64          `json:"lifetime_h"`
		Means     mission.Means    `json:"means"`
		Start     time.Time        `json:"start,omitzero"`
		Step      float64          `json:"step_s,omitzero"`
	}
	trainingLine struct {
		Start   time.Time `json:"start"`
		Harvest []float64 `json:"harvest_wh"`
	}
	harvestLine struct {
		Harvest []float64 `json:"harvest_wh"`
	}
	bidLine struct {
		Now       float64 `json:"now_h"`
		Mission   string  `json:"mission"`
		Start     float64 `json:"start_h"`
		End       float64 `json:"end_h"`
		Profit    float64 `json:"profit"`
		Demand    float64 `json:"demand"`
		Node      string  `json:"node"`
		Shade     float64 `json:"shade"`
		Utility   float64 `json:"utility"`
		Battery   float64 `json:"battery_wh"`
		Capacitor float64 `json:"capacitor_wh"`
		Predicted float64 `json:"predicted_wh"`
	}
)

func (setupLine) Type() string    { return "setup" }
func (trainingLine) Type() string { return "training" }
func (harvestLine) Type() string  { return "harvest" }
func (bidLine) Type() string      { return "bid" }

// simulateProgram starts a program for one run. A session keeps its first error,
// so the next question or Close reports what went wrong in telling.
func simulateProgram(ctx context.Context, p *mission.Problem, method program.Program, options mission.Options) (mission.Result, error) {
	briefing, err := p.Briefing()
	if err != nil {
		return mission.Result{}, err
	}
	session, err := method.Start(ctx)
	if err != nil {
		return mission.Result{}, err
	}
	defer session.Close()
	brief(session, briefing)

	told := 0 // steps of the harvest
	result, err := p.SimulateBidder(mission.Scheme(method.Name), func(c mission.Call) (bool, error) {
		if len(c.Harvested) > told {
			_ = session.Tell(harvestLine{c.Harvested[told:]})
			told = len(c.Harvested)
		}
		m := c.Mission
		answer, err := session.Ask(bidLine{
			Now: c.Now, Mission: m.ID, Start: m.Start, End: m.End, Profit: m.Profit, Demand: m.Demand,
			Node: p.Scenario.Nodes[c.Node].ID, Shade: c.Shade, Utility: c.Utility,
			Battery: c.Battery, Capacitor: c.Capacitor, Predicted: c.Predicted,
		})
		if err == nil && answer != 0 && answer != 1 {
			err = session.Reject("1 to bid or 0 to pass")
		}
		return answer == 1, err
	}, options)
	return result, cmp.Or(err, session.Close())
}

func brief(session *program.Session, b mission.Briefing) {
	step := b.Training.Step
	_ = session.Tell(setupLine{
		Protocol: 1, Hardware: b.Hardware, Threshold: b.Threshold, Nodes: b.Nodes, Lifetime: b.Lifetime,
		Means: b.Means, Start: b.Start, Step: step.Seconds(),
	})
	for _, stretch := range b.Training.Stretches {
		for _, day := range stretch.Days(step) {
			_ = session.Tell(trainingLine{stretch.Start.Add(time.Duration(day.From) * step), stretch.Energy[day.From:day.To]})
		}
	}
}
