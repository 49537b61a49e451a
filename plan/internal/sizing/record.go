package sizing

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/internal/root"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
)

// A StoreOf returns the store that a rated battery makes.
type StoreOf func(battery float64) node.Store

// A YearNeed is the least battery for a year, between two dates like 2020-12-31.
type YearNeed struct {
	From, To string
	Battery  float64
}

// RecordBattery returns the least rated battery that carries a constant load.
func RecordBattery(harvest node.Harvest, storeOf StoreOf, load float64) (float64, error) {
	const tolerance, mostDoublings = 1e-9, 40
	var failure error
	excess := func(battery float64) float64 {
		store := storeOf(battery)
		need, err := horizon.Need(harvest, store, load)
		failure = cmp.Or(failure, err)
		return need - store.Aged()
	}
	bad, size := 0.0, excess(0)
	for range mostDoublings {
		if excess(size) <= 0 || failure != nil {
			return root.Edge(excess, size, bad, tolerance), failure
		}
		bad, size = size, size*1.5
	}
	return 0, ErrNone
}

// YearNeeds cuts the years half a year away from the run's lowest charge.
func YearNeeds(harvest node.Harvest, storeOf StoreOf, load float64, run []node.Day) ([]YearNeed, error) {
	lowest := slices.MinFunc(run, func(a, b node.Day) int { return cmp.Compare(a.LowCharge, b.LowCharge) })
	// A spell builds up before its lowest point, and is made good after it.
	cut := lowest.Date.AddDate(0, 5, 0)
	cut = cut.AddDate(0, 0, 1-cut.Day())
	years := replay.CutYearly(harvest, func(date time.Time) bool { return date.Month() == cut.Month() && date.Day() == 1 })
	return parallel.Map(context.TODO(), years, func(_ context.Context, year node.Stretch) (YearNeed, error) {
		battery, err := RecordBattery(node.Harvest{Step: harvest.Step, Stretches: []node.Stretch{year}}, storeOf, load)
		last := year.Start.Add(time.Duration(len(year.Energy)-1) * harvest.Step)
		return YearNeed{year.Start.Format(time.DateOnly), last.Format(time.DateOnly), battery}, err
	})
}
