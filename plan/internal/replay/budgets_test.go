package replay

import (
	"math"
	"testing"

	"github.com/sunfloor/sunfloor/lut"
)

func TestTheReplayAsksTheTableAsTheFirmwareWould(t *testing.T) {
	table, err := lut.Fit(func(day int, charge float64) float64 { return charge * (2 + math.Sin(float64(day)/58)) }, lut.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		clock      Clock
		day, asked int
	}{{Ahead(0), 366, 366}, {Ahead(0), 100, 100}, {Ahead(180), 300, 115}, {Ahead(-400), 10, 340}, {Lost, 90, 0}} {
		budgets := BudgetsOf(table, c.clock)
		for charge := range uint16(lut.Full + 1) {
			if got, want := budgets.At(c.day, float64(charge)/lut.Full), float64(table.Lookup(uint16(c.asked), charge))/1e6; got != want {
				t.Fatalf("day %d, charge %d: got %v, want %v", c.day, charge, got, want)
			}
		}
	}
}
