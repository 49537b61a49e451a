package trw_test

import (
	"fmt"
	"log"
	"math"

	"github.com/sunfloor/sunfloor/trw"
)

// Valentia in the paper's Table II, where λ = 1.03 and N = 5.82.
func ExampleWalk_Steady() {
	s, err := trw.Walk{Up: 0.133, Down: 0.133 / 1.03}.Steady(5.82)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("empty %.3f, full %.3f, between %.3f\n", s.Empty, s.Full, s.Between)
	// Output: empty 0.160, full 0.184, between 0.656
}

func ExampleSize() {
	// Ten synthetic years, in Wh: a winter, and a dull spell every eleven days.
	var days []trw.Day
	for i := range 3650 {
		harvest := 3 - 2.2*math.Cos(2*math.Pi*float64(i)/365)
		if i%11 < 3 {
			harvest /= 3
		}
		days = append(days, trw.Day{YearDay: i%365 + 1, Harvest: harvest})
	}
	sizes, err := trw.Size(days, 1.5, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("record %.0f Wh, seasonal chain %.0f Wh\n", sizes.Record.Capacity, sizes.Seasonal.Capacity)
	fmt.Printf("binomial walk %.0f Wh, which loses %.0f%% of days\n", sizes.Binomial.Capacity, 100*sizes.Binomial.RecordLost)
	// Output:
	// record 65 Wh, seasonal chain 71 Wh
	// binomial walk 7 Wh, which loses 24% of days
}
