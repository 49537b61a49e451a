//go:build unix

package polygon

import (
	"syscall"
	"time"
)

func processorTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err) // possible only with a bad argument
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
