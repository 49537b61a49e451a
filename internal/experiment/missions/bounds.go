package missions

import (
	"context"

	"github.com/sunfloor/sunfloor/mip"
	"github.com/sunfloor/sunfloor/mission"
)

// Bounds are means over a study's runs, as shares of the maximum profit.
type Bounds struct {
	Schedule, Upper mission.Estimate // the optimum lies between these
	Ideal           mission.Estimate // the upper bound with an ideal capacitor
	// Seconds and IdealSeconds are the processor time of one bracket, its solver included.
	Seconds, IdealSeconds float64
	Warnings              []string
}

// bracketsPerRun counts the real capacitor and the ideal one.
const bracketsPerRun = 2

// Bracket encloses the best profit of a problem.
func Bracket(ctx context.Context, p mission.Problem, options mip.Options) (*mip.Bracket, error) {
	program, err := mip.New(p)
	if err != nil {
		return nil, err
	}
	return program.Bound(ctx, options)
}

// Bounds brackets one run at a time, and calls done after each bracket.
func (s *Study) Bounds(ctx context.Context, options mip.Options, done func()) (*Bounds, error) {
	var b Bounds
	var schedule, upper, ideal []float64
	for run := range s.Runs() {
		p, err := s.Problem(run)
		if err != nil {
			return nil, err
		}
		var brackets [bracketsPerRun]*mip.Bracket
		for i, seconds := range []*float64{&b.Seconds, &b.IdealSeconds} {
			before := processorTime()
			if brackets[i], err = Bracket(ctx, p, options); err != nil {
				return nil, err
			}
			*seconds += (processorTime() - before + brackets[i].SolverTime).Seconds() / float64(s.Runs())
			b.Warnings = append(b.Warnings, brackets[i].Warnings...)
			p.Hardware.IdealCapacitor = true
			done()
		}
		most := p.Scenario.MaxProfit()
		schedule = append(schedule, Share(brackets[0].ScheduleProfit, most))
		// The ideal capacitor's bound holds for the real one too, and a solver's tolerance can make it the lower.
		upper = append(upper, Share(min(brackets[0].UpperBound, brackets[1].UpperBound), most))
		ideal = append(ideal, Share(brackets[1].UpperBound, most))
	}
	b.Schedule, b.Upper, b.Ideal = mission.Mean(schedule), mission.Mean(upper), mission.Mean(ideal)
	return &b, nil
}
