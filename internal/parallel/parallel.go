// Package parallel spreads independent work over the cores, with results and errors
// in the order of the input, so that they do not depend on timing.
package parallel

import (
	"cmp"
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Map returns f of each value, or the first error in the order of the values, or that
// of the context. A failure cancels the work on all later values.
func Map[In, Out any](ctx context.Context, values []In, f func(context.Context, In) (Out, error)) ([]Out, error) {
	return MapWith(ctx, runtime.GOMAXPROCS(0), values, f)
}

// MapWith is Map with so many workers.
func MapWith[In, Out any](ctx context.Context, workers int, values []In, f func(context.Context, In) (Out, error)) ([]Out, error) {
	results, errs := make([]Out, len(values)), make([]error, len(values))
	var group errgroup.Group
	group.SetLimit(workers)
	// Each value's context descends from that of the one before it.
	later := ctx
	for i, value := range values {
		own := later
		next, cancelLater := context.WithCancel(own)
		defer cancelLater()
		later = next
		group.Go(func() error {
			if errs[i] = own.Err(); errs[i] == nil {
				results[i], errs[i] = f(own, value)
			}
			if errs[i] != nil {
				cancelLater()
			}
			return nil
		})
	}
	_ = group.Wait() // the errors are in errs
	return results, cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// Indices returns the numbers from 0 up to but not including count, for work that is known by its number.
func Indices(count int) []int {
	indices := make([]int, count)
	for i := range indices {
		indices[i] = i
	}
	return indices
}
