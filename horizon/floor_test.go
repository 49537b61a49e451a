package horizon

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/polygon"
)

func TestTheClairvoyantsFloorIsTheTautStringsLeastUse(t *testing.T) {
	for _, latitude := range []float64{0, 45, -60, 80} {
		harvest, n := synthetic(latitude, 2, 1), ideal(20)
		var best polygon.Schedule
		if err := new(polygon.Solver).Solve(&best, polygon.Problem{Harvest: harvest.Stretches[0].Energy, Capacity: 20, Initial: 20}); err != nil {
			t.Fatal(err)
		}
		near(t, "the floor", must(ClairvoyantFloor(harvest, n)), slices.Min(best.Use), 1e-6)
	}
}

func TestTheSimulatorCarriesTheClairvoyantsFloorAndNoMore(t *testing.T) {
	harvest := withFrost(synthetic(55, 2, 1), rand.New(rand.NewPCG(1, 1)))
	for _, c := range node.Chemistries()[:5] {
		n := node.Node{Store: c.Store(20, 5)}
		n.Store.Leakage = 1e-4
		floor := must(ClairvoyantFloor(harvest, n))
		carried := must(n.Simulate(harvest, steady(floor), node.Run{Initial: 1}))
		more := must(n.Simulate(harvest, steady(floor*1.0001), node.Run{Initial: 1}))
		if carried.OutageHours > 0 || more.OutageHours == 0 {
			t.Errorf("%s: %v hours off at the floor, and %v just above it", c.Name, carried.OutageHours, more.OutageHours)
		}
	}
}

// The synthetic climate does not drift, so its risk must come out under the promise.
func TestRiskHoldsOnFreshYears(t *testing.T) {
	const sites, freshYears, risk = 12, 25, 0.2
	broken := 0
	for seed := range uint64(sites) {
		whole, n := synthetic(50, 4+freshYears, seed), ideal(15)
		energy := whole.Stretches[0].Energy
		seen := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear, Energy: energy[:1461*24]}}}
		fresh := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear, Energy: energy[1461*24:]}}}
		floor := must(FindFloor(seen, n, Terms{Risk: risk})).Power
		run := must(n.Simulate(fresh, must(NewGuard(seen, n, Terms{}, floor)), node.Run{Initial: 1, Interval: oneDay}))
		winters := map[int]bool{}
		for _, d := range run.Days {
			if d.LowestPower < floor {
				winters[d.Date.AddDate(0, 6, 0).Year()] = true
			}
		}
		broken += len(winters)
	}
	if share := float64(broken) / (sites * freshYears); share > risk || share < risk/10 {
		t.Errorf("%.1f%% of winters broke a floor promised at %v%%", 100*share, 100*risk)
	}
}

func TestLessRiskAndFewerYearsLowerTheFloor(t *testing.T) {
	// Equal years have equal records, so only the margin differs.
	year, n := synthetic(50, 1, 1).Stretches[0].Energy, ideal(30)
	floor := func(years int, terms Terms) Floor {
		h := node.Harvest{Step: time.Hour}
		for y := range years {
			h.Stretches = append(h.Stretches, node.Stretch{Start: newYear.AddDate(y, 0, 0), Energy: year})
		}
		found := must(FindFloor(h, n, terms))
		if found.Years != years || found.Risk > terms.WithDefaults().Risk*1.0001 {
			t.Errorf("%d years, %+v: got %+v", years, terms, found)
		}
		return found
	}
	floors := []float64{floor(1, Terms{Doubt: 0.1}).Power, floor(1, Terms{}).Power, floor(3, Terms{}).Power, floor(20, Terms{}).Power, floor(20, Terms{Risk: 0.2}).Power}
	if !slices.IsSorted(floors) || len(slices.Compact(slices.Clone(floors))) != len(floors) {
		t.Errorf("the floors should rise: %v", floors)
	}
}

func TestAWinterSplitByTheRecordsEndsCountsWhole(t *testing.T) {
	year, n := synthetic(55, 1, 1), ideal(60)
	energy := year.Stretches[0].Energy
	july := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear.AddDate(0, 6, 0), Energy: slices.Concat(energy[181*24:], energy[:181*24])}}}
	near(t, "the floor from January", must(FindFloor(year, n, Terms{})).Recorded, must(FindFloor(july, n, Terms{})).Recorded, 1e-3)
}

func TestAGapIsNeitherDarkNorAYear(t *testing.T) {
	whole, n := synthetic(50, 6, 1), ideal(30)
	energy := whole.Stretches[0].Energy
	gapped := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{
		{Start: newYear, Energy: energy[:1000*24]}, {Start: newYear.AddDate(0, 0, 1200), Energy: energy[1200*24:]}}}
	with, without := must(FindFloor(gapped, n, Terms{})), must(FindFloor(whole, n, Terms{}))
	if with.Recorded < without.Recorded*0.97 || with.Years != without.Years-1 {
		t.Errorf("with a winter missing: %+v; whole: %+v", with, without)
	}
}

func TestGapsInWinterDoNotRaiseTheFloor(t *testing.T) {
	whole, n := synthetic(52, 8, 1), ideal(12)
	for _, missing := range []int{7, 60} {
		// All winters but the first lose their darkest days.
		gapped, from := node.Harvest{Step: time.Hour}, 0
		for year := 2; year <= 8; year++ {
			to := year*365 - 10 - missing/2
			gapped.Stretches = append(gapped.Stretches, node.Stretch{Start: newYear.AddDate(0, 0, from), Energy: whole.Stretches[0].Energy[from*24 : to*24]})
			from = to + missing
		}
		// A week is filled in. After two months, the one whole winter is all that is known.
		known := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear, Energy: whole.Stretches[0].Energy[:(from-missing)*24]}}}
		if missing > 10 {
			known = node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear.AddDate(0, 0, 181), Energy: whole.Stretches[0].Energy[181*24:][:365*24]}}}
		}
		with, without := must(FindFloor(gapped, n, Terms{})), must(FindFloor(known, n, Terms{}))
		if with.Power > without.Power*1.02 || with.Years > without.Years {
			t.Errorf("without %d days a winter: %+v; whole: %+v", missing, with, without)
		}
	}
}

func TestAYearFromJulyOfALeapYearIsWhole(t *testing.T) {
	harvest := synthetic(0, 1, 1)
	harvest.Stretches[0].Start = time.Date(1984, 7, 1, 0, 0, 0, 0, time.UTC)
	if floor, err := FindFloor(harvest, ideal(30), Terms{}); err != nil || floor.Power == 0 {
		t.Errorf("got %+v, %v", floor, err)
	}
}

func TestAMildRecordStillAllowsForAHardWinter(t *testing.T) {
	mild := withFrost(synthetic(52, 2, 1), rand.New(rand.NewPCG(2, 2)))
	n := node.Node{Store: node.Chemistries()[0].Store(15, 0)}
	floor := must(FindFloor(mild, n, Terms{})).Power
	guard := must(NewGuard(mild, n, Terms{}, floor))
	if larger := must(FindFloor(mild.Scaled(8), n, Terms{})).Power; larger < floor {
		t.Errorf("a larger panel lowers the floor from %v to %v", floor, larger)
	}
	for colder, holds := range map[float64]bool{1.5: true, 7: false} {
		hard := mild.Scaled(1)
		hard.Stretches[0].Temperature = slices.Clone(mild.Stretches[0].Temperature)
		floats.AddConst(-colder, hard.Stretches[0].Temperature)
		if r := must(n.Simulate(hard, guard, node.Run{Initial: 1, Interval: oneDay})); (r.LowestPower >= floor) != holds {
			t.Errorf("%v degrees colder: %v hours off, and at least %v of %v", colder, r.OutageHours, r.LowestPower, floor)
		}
	}
}

func TestAHugeStoreDoesNotPromiseMoreThanTheHarvest(t *testing.T) {
	harvest := synthetic(50, 2, 1)
	if floor := must(FindFloor(harvest, ideal(1e6), Terms{})).Power; floor >= harvest.MeanPower() || floor < 0.85*harvest.MeanPower() {
		t.Errorf("a floor of %v from a mean harvest of %v", floor, harvest.MeanPower())
	}
}

// A store that evens out years lives on the site's true mean, which a few bright years overstate.
func TestAHugeStoreKeepsTheRiskOnAFewUnevenYears(t *testing.T) {
	const records, years, spread = 60, 4, 0.05 // real years differ by about so much
	year, random := synthetic(50, 1, 1), rand.New(rand.NewPCG(1, 1))
	bold, sized := 0, 0
	for range records {
		var energy []float64
		for range years {
			bright := year.Scaled(1 + spread*random.NormFloat64())
			energy = append(energy, bright.Stretches[0].Energy...)
		}
		seen := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear, Energy: energy}}}
		history := must(NewHistory(seen, ideal(1e6), Terms{Risk: 0.05}))
		if history.Power() > year.MeanPower() {
			bold++
		}
		if history.Shortfall(year.MeanPower()) <= 0 {
			sized++
		}
	}
	if bold > records/10 || sized != bold {
		t.Errorf("of %d records, %d promise more than the true mean, and %d lack nothing for it", records, bold, sized)
	}
}

func TestHopelessRecordsAreRefused(t *testing.T) {
	short := synthetic(50, 1, 1)
	dark := short.Scaled(0)
	short.Stretches[0].Energy = short.Stretches[0].Energy[:364*24]
	for want, harvest := range map[error]node.Harvest{ErrShortRecord: short, ErrNoHarvest: dark} {
		if _, err := FindFloor(harvest, ideal(1), Terms{}); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
