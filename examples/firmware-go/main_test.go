package main

import (
	"math"
	"testing"

	"github.com/sunfloor/sunfloor/examples/firmware-go/budget"
)

func TestAMidwinterDayDrawsTheFloor(t *testing.T) {
	const sleepUW, activeUW, awakeMS = 33, 132_000, 2000 // from cambridge.toml
	main()
	drawnUW := sleepUW + (activeUW-sleepUW)*float64(measurements*awakeMS)/float64(clockMS)
	if math.Abs(drawnUW/budget.FloorUW-1) > 0.001 {
		t.Errorf("the loop drew %.0f uW, and the floor is %d", drawnUW, budget.FloorUW)
	}
}
