package main

// A make-believe board: one midwinter day at 80% of charge, without the waiting.

var clockMS, measurements uint64

// running is always true on a real board.
func running() bool {
	if clockMS < 86_400_000 {
		return true
	}
	println(measurements, "measurements in a midwinter day")
	return false
}

// dayOfYear is from 1 to 366, or budget.DayUnknown without a clock.
func dayOfYear() uint16 { return 355 }

// socPermille is from 0 to 1000 of the usable energy.
func socPermille() uint16 { return 800 }

// sleep returns the milliseconds that passed, and so does measureAndSend.
func sleep(milliseconds uint64) uint64 {
	clockMS += milliseconds
	return milliseconds
}

func measureAndSend() uint64 {
	measurements++
	return sleep(2000)
}
