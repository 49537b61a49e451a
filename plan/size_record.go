package plan

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
)

// A YearNeed is the least battery that, starting full, carries the load through one year.
type YearNeed struct {
	From    string  `json:"from"` // dates like 2020-12-31
	To      string  `json:"to"`
	Battery float64 `json:"battery_wh"`
}

// yearNeeds cuts the years half a year away from the run's lowest charge.
func yearNeeds(ctx context.Context, harvest node.Harvest, storeOf sizing.StoreOf, load float64, run []node.Day) ([]YearNeed, error) {
	lowest := slices.MinFunc(run, func(a, b node.Day) int { return cmp.Compare(a.LowCharge, b.LowCharge) })
	// A spell builds up before its lowest point, and is made good after it.
	cut := lowest.Date.AddDate(0, 5, 0)
	cut = cut.AddDate(0, 0, 1-cut.Day())
	years := replay.CutYearly(harvest, func(date time.Time) bool { return date.Month() == cut.Month() && date.Day() == 1 })
	return parallel.Map(ctx, years, func(_ context.Context, year node.Stretch) (YearNeed, error) {
		battery, err := sizing.RecordBattery(node.Harvest{Step: harvest.Step, Stretches: []node.Stretch{year}}, storeOf, load)
		last := year.Start.Add(time.Duration(len(year.Energy)-1) * harvest.Step)
		return YearNeed{year.Start.Format(time.DateOnly), last.Format(time.DateOnly), battery}, err
	})
}
