package forecast_test

import (
	"fmt"
	"log"
	"time"

	"github.com/sunfloor/sunfloor/forecast"
)

// A node with four slots a day has seen a bright day and a dull one. The third
// morning is dull, so Pro-Energy expects a dull afternoon.
func Example() {
	method := forecast.DefaultProEnergy()
	method.Profiles, method.Alpha = 1, 0
	predictor, err := method.New(forecast.Schedule{Slots: 4})
	if err != nil {
		log.Fatal(err)
	}
	for _, wh := range []float64{0, 10, 12, 0 /* dull: */, 0, 2, 3, 0 /* today: */, 0, 2.5} {
		predictor.Observe(wh)
	}
	fmt.Printf("noon to 18:00: %.1f Wh\n", predictor.Predict(0, 6*time.Hour))
	fmt.Printf("13:00 to 15:00: %.1f Wh\n", predictor.Predict(time.Hour, 3*time.Hour))
	// Output:
	// noon to 18:00: 3.0 Wh
	// 13:00 to 15:00: 1.0 Wh
}
