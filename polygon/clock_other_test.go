//go:build !unix

package polygon

import "time"

var testsBegan = time.Now()

// processorTime falls back on the clock.
func processorTime() time.Duration { return time.Since(testsBegan) }
