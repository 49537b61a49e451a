package study

import (
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/trace"
)

func TestCutKeepsExactlyTheYearsAskedFor(t *testing.T) {
	newYear := time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)
	for name, start := range map[string]time.Time{"hour-beginning": newYear, "centred": newYear.Add(-30 * time.Minute)} {
		whole := &trace.Record{Step: time.Hour, Stretches: []trace.Stretch{{Start: start, Values: make([]float64, 3*8760)}}}
		for year := 2001; year <= 2003; year++ {
			cut := Cut(whole, year, year)
			if first, last := Years(cut); first != year || last != year || len(cut.Stretches[0].Values) != 8760 {
				t.Errorf("%s stamps: %d was cut as %d to %d, in %d hours", name, year, first, last, len(cut.Stretches[0].Values))
			}
		}
	}
}
