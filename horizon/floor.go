package horizon

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
)

// A Floor is the power that a Guard can promise, and the evidence for it.
type Floor struct {
	Power    float64 // the promise; zero if the node can count on nothing
	Recorded float64 // the most that the guard could have held through the record
	Risk     float64 // the estimated chance that a new year breaks Power
	Years    int     // on which that estimate rests

	// The spell that came nearest to emptying the store.
	HardestFrom, HardestTo time.Time
}

// FindFloor returns the highest floor that holds through the whole record and,
// within the risk of the terms, in a year not yet seen.
//
// Each recorded year has a highest floor of its own. A new year's is taken to be
// log-normal like them, with the uncertainty of a mean and a spread estimated
// from few years (Student's t). Where frost can stop the charging, the years are
// first made as much colder as the risk calls for. The floor is also never above what the mean
// harvest sustains, nor above the largest load.
func FindFloor(harvest node.Harvest, n node.Node, terms Terms) (Floor, error) {
	g, err := newGauger(harvest, n, terms)
	if err != nil || n.Store.Aged() == 0 {
		return Floor{}, err
	}
	sustained := g.sustained()
	if sustained <= 0 {
		return Floor{}, nil
	}
	recorded := g.highestFloor(g.record, min(sustained, n.Store.Aged()/oneDay.Hours()))
	if recorded == 0 {
		return Floor{}, nil
	}
	floor := Floor{Recorded: min(recorded, sustained)}
	floor.HardestFrom, floor.HardestTo = g.hardestSpell(floor.Recorded)

	// The spread comes from the light alone, and the level from hard winters.
	cut := g.easiestSeason(floor.Recorded)
	mild, hard := g.frosts(harvest)
	years := mild.years(cut)
	logs := mild.logFloors(years, recorded)
	outlook := newOutlook(logs, stat.StdDev(mild.logFloors(resample(years, &g.energy), recorded), nil), g.autonomy(floor.Recorded), g.terms.Doubt)
	if hard != g {
		outlook.Mu = stat.Mean(hard.logFloors(hard.years(cut), recorded), nil)
	}
	floor.Years = len(years)
	floor.Power = min(floor.Recorded, outlook.floorAt(g.terms.Risk), sustained*meanMargin(len(years), g.terms))
	if n.Load.Max > 0 {
		floor.Power = min(floor.Power, n.Load.Max)
	}
	if floor.Power < n.Load.Sleep {
		floor.Power = 0
	}
	if floor.Risk = outlook.riskOf(floor.Power); hard != g {
		floor.Risk = g.terms.Risk // the hard winter was chosen for this risk and no other
	}
	return floor, nil
}

// autonomy is for how many days a full store holds the floor without any harvest.
func (g *gauger) autonomy(floor float64) float64 {
	store := g.node.Store
	spare := store.Aged() - g.baseFor(floor)
	return spare / ((floor/(1-store.DischargeLoss) + store.Leakage) * oneDay.Hours())
}

// logFloors returns the logarithm of each year's highest floor.
func (g *gauger) logFloors(years []path, recorded float64) []float64 {
	logs, guess := make([]float64, len(years)), recorded
	for i, p := range years {
		// A made-up year that allows no floor at all must not have an infinite say.
		guess = max(recorded/10, g.highestFloor(p, guess*1.1))
		logs[i] = math.Log(guess)
	}
	return logs
}

// sustained is the load that the mean harvest carries, with the store half full.
func (g *gauger) sustained() float64 {
	store := g.node.Store
	leak := store.Leakage + store.Aged()/2*(1-store.Retention(time.Hour))
	return (g.inflow.Sum()/yearLength/oneDay.Hours() - leak) * (1 - store.DischargeLoss)
}

func (g *gauger) hardestSpell(floor float64) (from, to time.Time) {
	p := g.record
	_, first := g.excess(p, floor)
	// The spell ends where the need stops falling: at its lowest within a year,
	// or sooner if one night is all that is left of it.
	ahead := g.start[first+1 : min(len(p.days), first+1+yearLength)]
	night := floor * oneDay.Hours() / (1 - g.node.Store.DischargeLoss)
	lowest := slices.Min(ahead)
	length := slices.IndexFunc(ahead, func(need float64) bool { return need <= lowest+night/2 })
	return p.days[first].date, p.days[first].date.AddDate(0, 0, length)
}

// easiestSeason is when the store is least needed, so that a year can start there.
func (g *gauger) easiestSeason(floor float64) int {
	var total, count astro.Year
	g.needs(g.record, floor)
	for i, peak := range g.peak[:g.record.own] {
		total[g.record.days[i].season] += peak - g.base
		count[g.record.days[i].season]++
	}
	for season := range total {
		total[season] /= max(1, count[season])
	}
	smooth := total.Smoothed(45)
	return slices.Index(smooth[:], slices.Min(smooth[:]))
}
