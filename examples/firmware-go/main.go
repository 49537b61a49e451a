// Firmware-go is a firmware loop that measures as often as the table allows. It
// uses nothing that TinyGo lacks. To port it, rewrite board.go.
package main

import "github.com/sunfloor/sunfloor/examples/firmware-go/budget"

// Package budget comes from
//
//	sunfloor lut --config examples/cambridge.toml --name budget --out budget

const (
	never = 1<<32 - 1
	// The plan asks for a call at least once a day. An hour is well within that.
	longestSleepMS = 3_600_000
)

func main() {
	var waitedMS uint64 // since the last measurement
	for running() {
		intervalMS := uint64(budget.WakeIntervalMS(dayOfYear(), socPermille()))
		switch {
		case intervalMS == never:
			waitedMS += sleep(longestSleepMS)
		case waitedMS < intervalMS:
			waitedMS += sleep(min(longestSleepMS, intervalMS-waitedMS))
		default:
			waitedMS = measureAndSend()
		}
	}
}
