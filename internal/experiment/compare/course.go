// Package compare answers how far power managers are from the best possible on a
// site's harvest.
//
// The harvest is split in time. Each policy is made from the earlier years alone,
// with its free parameters tuned on them, and is then simulated hour by hour
// through the later ones. Its lowest daily use and its utility are set against a
// clairvoyant bound, which comes from the taut string through the same days.
//
// Start with course.go. split.go divides the years, bound.go has the bound, and
// rivals.go and tune.go make the published policies.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/node"
)

const oneDay = 24 * time.Hour

// A Course is the days that policies are run through, and the node that runs them.
// Its harvests are hourly, in whole days, and usable by its store.
type Course struct {
	Node     node.Node
	Initial  float64      // share of the capacity with which each stretch starts
	Settling node.Harvest // run through first, and not scored; it may have no stretches
	Scored   node.Harvest
}

// run returns the scored days of a policy that is asked at an interval.
func (c Course) run(policy node.Policy, interval time.Duration) (Days, error) {
	run := node.Run{Initial: c.Initial, Interval: interval}
	if c.Settling.Stretches != nil {
		if _, err := c.Node.Simulate(c.Settling, policy, run); err != nil {
			return nil, err
		}
	}
	result, err := c.Node.Simulate(c.Scored, policy, run)
	return result.Days, err
}

// An Entry is a policy that is yet to be made.
type Entry struct {
	Name     string
	Interval time.Duration // between two calls of the policy
	Scripted bool          // it follows a schedule, and so needs no settling
	// New makes the policy from the training years. One that is an io.Closer is
	// closed after its run.
	New func(context.Context) (Made, error)
}

// Made is a policy, and what was fitted to make it.
type Made struct {
	Policy   node.Policy
	HeldBack *float64           // share of the store hidden from it; nil if it plans with none
	Settings map[string]float64 // of a rival, by the names in rivals.go
}

// A Result is how an entry did.
type Result struct {
	Made
	Days    Days
	Skipped error // why it could not be made; the rest is then unset
}

// skipped is a reason that leaves one entry out, and the others in.
type skipped struct{ error }

func (s skipped) Unwrap() error { return s.error }

// Skip marks an error of [Entry.New] as a reason to go on without that entry.
func Skip(reason error) error { return skipped{reason} }

// Score runs the entries side by side, and returns their results in order. A
// failure stops the entries before it.
func (c Course) Score(ctx context.Context, entries []Entry) ([]Result, error) {
	// The caller's own come last and fail most, which should be known soon.
	lastFirst := slices.Clone(entries)
	slices.Reverse(lastFirst)
	results, err := parallel.Map(ctx, lastFirst, func(ctx context.Context, e Entry) (Result, error) {
		result, err := c.score(ctx, e)
		if err != nil {
			err = fmt.Errorf("%s: %w", e.Name, err)
		}
		return result, err
	})
	slices.Reverse(results)
	return results, err
}

func (c Course) score(ctx context.Context, e Entry) (Result, error) {
	made, err := e.New(ctx)
	if reason, ok := errors.AsType[skipped](err); ok {
		return Result{Skipped: reason.error}, nil
	} else if err != nil {
		return Result{}, err
	} else if made.Policy == nil {
		return Result{}, errors.New("its New returned no policy")
	}
	if e.Scripted {
		c.Settling = node.Harvest{}
	}
	days, err := c.run(made.Policy, e.Interval)
	if closer, ok := made.Policy.(io.Closer); ok {
		err = cmp.Or(closer.Close(), err) // it knows why it gave no budget
	}
	return Result{Made: made, Days: days}, err
}
