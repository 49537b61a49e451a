package baseline

import (
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/polygon"
)

// NewLTDPM returns the policy of Buchli, Sutton, Beutel and Thiele, "Dynamic Power
// Management for Long-Term Energy Neutral Operation of Solar Energy Harvesting
// Systems", for an estimate of the panel's daily output. Ask it once a day.
//
// It scales the estimate to the last 63 days' harvest, and draws the highest
// constant power whose winter deficit both fits the store and is repaid by the
// summer surplus. It never reads the charge. The original moves the two days at
// which deficit and surplus meet; we solve for that power exactly, which also
// suits the two seasons of the tropics.
func NewLTDPM(estimate astro.Year, n node.Node) (node.Policy, error) {
	return Published().NewLTDPM(estimate, n)
}

// NewLTDPM is [NewLTDPM] with these settings.
func (s Settings) NewLTDPM(estimate astro.Year, n node.Node) (node.Policy, error) {
	m, err := s.newModel(estimate, n)
	if err != nil {
		return nil, err
	}
	return &ltdpm{model: m, store: n.Store}, nil
}

type ltdpm struct {
	model
	store    node.Store
	inflow   astro.Year
	solver   polygon.Solver
	schedule polygon.Schedule
}

func (l *ltdpm) Budget(s node.State) float64 {
	alpha, _ := l.observe(s)
	for season, energy := range l.estimate {
		l.inflow[season] = l.store.Stored(alpha * energy)
	}
	// The highest constant use is the lowest use of the periodic taut string.
	if l.solver.SolvePeriodic(&l.schedule, polygon.Problem{Harvest: l.inflow[:], Capacity: s.Capacity}) != nil {
		return math.NaN()
	}
	level := slices.Min(l.schedule.Use)/hoursInDay - drain(l.store, s.Capacity/2)
	return max(0, l.store.Delivered(level))
}
