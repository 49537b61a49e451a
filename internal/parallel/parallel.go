// Package parallel spreads independent work over the cores, with results and errors
// in the order of the input, so that they do not depend on timing.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Map returns f of each value, or the first error in the order of the values, or that
// of the context. A failure cancels the work on all later values.
func Map[In, Out any](ctx context.Context, values []In, f func(context.Context, In) (Out, error)) ([]Out, error) {
	return MapWith(ctx, runtime.GOMAXPROCS(0), values, f)
}

// MapWith is Map with so many workers.
func MapWith[In, Out any](ctx context.Context, workers int, values []In, f func(context.Context, In) (Out, error)) ([]Out, error) {
	results := make([]Out, len(values))
	var (
		mutex    sync.Mutex
		running  = map[int]context.CancelFunc{}
		failedAt = len(values)
		failure  error
	)
	start := func(i int, cancel context.CancelFunc) bool {
		mutex.Lock()
		defer mutex.Unlock()
		running[i] = cancel
		return i < failedAt && ctx.Err() == nil
	}
	finish := func(i int, err error) {
		mutex.Lock()
		defer mutex.Unlock()
		if err != nil && i < failedAt {
			failedAt, failure = i, err
		}
		for other, cancel := range running {
			if other == i || other > failedAt {
				cancel()
				delete(running, other)
			}
		}
	}
	var group errgroup.Group
	group.SetLimit(workers)
	for i, value := range values {
		group.Go(func() (err error) {
			own, cancel := context.WithCancel(ctx)
			if start(i, cancel) {
				results[i], err = f(own, value)
			}
			finish(i, err)
			return nil
		})
	}
	_ = group.Wait() // finish has kept the error that counts
	return results, cmp.Or(ctx.Err(), failure)
}

// Indices returns the numbers from 0 up to but not including count, for work that is known by its number.
func Indices(count int) []int {
	indices := make([]int, count)
	for i := range indices {
		indices[i] = i
	}
	return indices
}
