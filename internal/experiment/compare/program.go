package compare

import (
	"context"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/program"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// The lines that a policy's program reads; docs/research/own-method.md describes them.
type (
	setupLine struct {
		Protocol        int        `json:"protocol"`
		IntervalSeconds float64    `json:"interval_s"`
		Capacity        float64    `json:"capacity_wh"`
		MaxLoad         float64    `json:"max_load_w"`
		Sleep           float64    `json:"sleep_w"`
		Store           node.Store `json:"store"`
		Latitude        *float64   `json:"latitude"`
		Longitude       *float64   `json:"longitude"`
	}
	trainingLine struct {
		Time        string    `json:"time"`
		Day         int       `json:"day"`
		Harvest     []float64 `json:"harvest_wh"`
		Temperature []float64 `json:"temperature_c"`
	}
	budgetLine struct {
		Time           string  `json:"time"`
		Day            int     `json:"day"`
		Charge         float64 `json:"charge_wh"`
		Capacity       float64 `json:"capacity_wh"`
		ElapsedSeconds float64 `json:"elapsed_s"`
		Harvested      float64 `json:"harvested_wh"`
		Used           float64 `json:"used_wh"`
	}
)

func (setupLine) Type() string    { return "setup" }
func (trainingLine) Type() string { return "training" }
func (budgetLine) Type() string   { return "budget" }

// ProgramPolicy returns what makes a policy of an outside program, to be asked at
// an interval. The place may be nil. The policy must be closed.
func ProgramPolicy(ctx context.Context, p program.Program, interval time.Duration, place *trace.Position) func(node.Harvest, node.Node) (node.Policy, error) {
	return func(past node.Harvest, n node.Node) (node.Policy, error) {
		session, err := p.Start(ctx)
		if err != nil {
			return nil, err
		}
		setup := setupLine{Protocol: 1, IntervalSeconds: interval.Seconds(), Capacity: n.Store.Aged(), MaxLoad: n.Load.Max, Sleep: n.Load.Sleep, Store: n.Store}
		if place != nil {
			setup.Latitude, setup.Longitude = &place.Latitude, &place.Longitude
		}
		err = session.Tell(setup)
		for _, s := range daysBetween(past, time.Time{}, endOfTime).Stretches {
			for _, span := range s.Days(past.Step) {
				start := s.Start.Add(time.Duration(span.From) * past.Step)
				day := trainingLine{Time: start.Format(time.RFC3339), Day: span.Date.YearDay(), Harvest: s.Energy[span.From:span.To]}
				if s.Temperature != nil {
					day.Temperature = s.Temperature[span.From:span.To]
				}
				err = session.Tell(day) // a session keeps its first error, and has then stopped
			}
		}
		return programPolicy{session}, err
	}
}

type programPolicy struct{ *program.Session }

// Budget returns NaN, which stops the simulation, if the program fails. Close then says why.
func (p programPolicy) Budget(s node.State) float64 {
	watts, err := p.Ask(budgetLine{s.Time.Format(time.RFC3339), s.Day, s.Charge, s.Capacity, s.Elapsed.Seconds(), s.Harvested, s.Used})
	if watts < 0 {
		err = p.Reject("watts, zero or more")
	}
	if err != nil {
		return math.NaN()
	}
	return watts
}
