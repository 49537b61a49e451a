package lut

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// The code in each language is checked against a specimen whose draws are whole
// units. Here they are not, and the constants that all languages get are checked.
func TestRoundedDrawsKeepTheNodeWithinItsBudget(t *testing.T) {
	table := Table{Microwatt, 1, []Row{{lastDay, []Knot{{0, 0}, {Full, 9}}}}}
	rapid.Check(t, func(t *rapid.T) {
		tenths := func(name string) float64 { return float64(rapid.IntRange(1, 500).Draw(t, name)) / 10 }
		sleep, awakeMS := tenths("sleep"), tenths("awake")
		active := sleep + tenths("more when active")
		var constants strings.Builder
		duty := Duty{sleep / 1e6, active / 1e6, time.Duration(awakeMS * float64(time.Millisecond))}
		if err := table.write(&constants, Source{Duty: duty}, "{{.Sleep}} {{.Span}} {{.Wake}}"); err != nil {
			t.Fatal(err)
		}
		var base, span, wake float64
		if _, err := fmt.Sscan(constants.String(), &base, &span, &wake); err != nil {
			t.Fatal(err)
		}
		for spare := 1.0; spare <= min(span, 100); spare++ {
			// The share of the time awake, by the duty cycle and by the wake interval.
			for _, awake := range []float64{spare / span, awakeMS / (wake / spare)} {
				if drawn := sleep + awake*(active-sleep); drawn > base+spare+1e-6 {
					t.Fatalf("the node draws %v uW of a budget of %v", drawn, base+spare)
				}
			}
		}
	})
}
