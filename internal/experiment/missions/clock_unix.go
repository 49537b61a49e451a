//go:build unix

package missions

import (
	"syscall"
	"time"
)

// processorTime is what this process has used so far, without its children.
func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
