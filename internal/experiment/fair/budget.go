package fair

import (
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// JoulesPerWh converts to the paper's unit.
const JoulesPerWh = 3600

// PapersCell is the peak power, in watts, of the paper's 10 cm² at 1%.
const PapersCell = 0.01

// A Budget sums up the whole days of a harvest, or of the light behind it.
type Budget struct {
	fair.Budget
	Starts []time.Time // of each day
	Totals []float64
}

// NewBudget cuts each whole day of a harvest into slots.
func NewBudget(harvest node.Harvest, step time.Duration) (Budget, error) {
	starts, days, err := wholeDays([]node.Harvest{harvest}, step)
	if err != nil {
		return Budget{}, err
	}
	b := Budget{Starts: starts, Totals: make([]float64, len(starts))}
	for d, day := range days[0] {
		b.Totals[d] = floats.Sum(day)
	}
	b.Budget, err = fair.NewBudget(days[0])
	return b, err
}

// Lowest returns the least of the days' totals.
func (b Budget) Lowest() float64 { return slices.Min(b.Totals) }

// LightBudget sums up the light that falls on a panel's place, whatever the panel
// makes of it: in Wh/m², and in the paper's J/cm².
func LightBudget(record *trace.Record, p node.Panel, slot time.Duration) (perSquareMetre, joules Budget, err error) {
	const cm2PerM2 = 1e4
	meter := node.Panel{Peak: p.Peak, Tilt: p.Tilt, Azimuth: p.Azimuth, Albedo: p.Albedo, LuxPerWatt: p.LuxPerWatt, Skyline: p.Skyline}
	step, err := HarvestStep(record, slot)
	if err != nil {
		return perSquareMetre, joules, err
	}
	harvest, err := node.Harvester{Panel: meter}.Harvest(record, step)
	if err != nil {
		return perSquareMetre, joules, err
	}
	b, err := NewBudget(harvest, slot)
	// The meter gives the light on this many square metres.
	area := meter.Peak / 1000
	return b.scaled(1 / area), b.scaled(JoulesPerWh / cm2PerM2 / area), err
}

func (b Budget) scaled(factor float64) Budget {
	return Budget{Starts: b.Starts, Totals: scaled(factor, b.Totals), Budget: fair.Budget{
		Mean: factor * b.Mean, Deviation: factor * b.Deviation,
		Profile: scaled(factor, b.Profile), ProfileDeviation: scaled(factor, b.ProfileDeviation),
	}}
}

func scaled(factor float64, values []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(values)), factor, values)
}
