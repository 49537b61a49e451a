package plan

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// A Contender is a policy of the caller's own.
type Contender struct {
	Name     string
	Interval time.Duration // between two calls of the policy; zero for an hour

	// New makes the policy. past is the hourly harvest of the training years, less
	// what the node could neither store nor use; it has no stretches if there are
	// none. The policy is then run through the last of those years to settle, and
	// then scored. If it is an io.Closer it is closed at the end, and an error from
	// that fails the comparison. Contenders run at the same time, and must not change past.
	New func(past node.Harvest, n node.Node) (node.Policy, error)
}

// A Use is what some other simulator's policy spent. It is replayed as a demand,
// evenly within each of its samples, so it gets only what the store can give.
// Nothing can check that it was made without a look at the future.
type Use struct {
	Name   string
	Record *trace.Record // of kind Energy; it must cover every scored day
}

// ErrUseIncomplete reports a Use that leaves out part of the scored days.
var ErrUseIncomplete = compare.ErrUseIncomplete

// PolicyNames returns the policies that Compare knows. A number at the end of a
// name is the minimum duty cycle in percent, and "-fit" marks one that is fitted
// to the training years.
func PolicyNames() []string {
	names := []string{string(Guard)}
	for _, e := range (compare.Rivals{}).Entries() {
		names = append(names, e.Name)
	}
	return names
}

func (r CompareRequest) validateNames() error {
	taken := PolicyNames()
	for _, name := range r.Policies {
		if name != Clairvoyant && !slices.Contains(taken, name) {
			return notice.New(notice.Invalid, "policies", "%q is no policy; choose from %s", name, strings.Join(taken, ", "))
		}
	}
	var own []string
	for _, c := range r.Contenders {
		if own = append(own, c.Name); c.New == nil {
			return fmt.Errorf("the contender %q has no New", c.Name)
		}
	}
	for _, use := range r.Uses {
		own = append(own, use.Name)
	}
	for _, name := range own {
		if name == "" || name == Clairvoyant || slices.Contains(taken, name) {
			return notice.New(notice.Invalid, "program", "the name %q is empty or taken; give each policy one of its own", name)
		}
		taken = append(taken, name)
	}
	return nil
}

// entries are the policies to score, in the order of the scores.
func (c *comparer) entries() ([]compare.Entry, error) {
	entries := append([]compare.Entry{{Name: string(Guard), Interval: oneDay, New: c.guard}}, c.rivals.Entries()...)
	entries = slices.DeleteFunc(entries, func(e compare.Entry) bool {
		return c.request.Policies != nil && !slices.Contains(c.request.Policies, e.Name)
	})
	for _, own := range c.request.Contenders {
		entries = append(entries, compare.Entry{Name: own.Name, Interval: own.Interval, New: func(context.Context) (compare.Made, error) {
			policy, err := own.New(c.past, c.course.Node)
			return compare.Made{Policy: policy}, err
		}})
	}
	for _, use := range c.request.Uses {
		entry, err := c.course.Replay(use.Name, use.Record)
		if err != nil {
			return nil, compare.UseError{Name: use.Name, Cause: err}
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// guard is the very table that Make ships for the training years.
func (c *comparer) guard(ctx context.Context) (compare.Made, error) {
	if c.Estimator == nil {
		return compare.Made{}, compare.Skip(compare.ErrUntrained)
	}
	terms := horizon.Terms{Risk: c.request.Risk, Initial: c.Initial}
	if c.Scored.Gaps == 0 {
		terms.DeployDay = c.course.Scored.Stretches[0].Start.YearDay()
	}
	made, err := MakeContext(ctx, Request{Weather: c.teacher, Hardware: c.Hardware, Terms: terms, TableUnit: c.rivals.TableUnit})
	if errors.Is(err, ErrNoFloor) {
		return compare.Made{}, compare.Skip(err)
	} else if err != nil {
		return compare.Made{}, err
	}
	c.GuardFloorMW = &made.FloorMW
	return compare.Made{Policy: asPolicy(made.Table.Watts)}, nil
}

// tableUnitFor keeps a small node's tables from being rounded away.
func tableUnitFor(load node.Load) lut.Unit {
	if load.Max < 1e-3 {
		return lut.Nanowatt
	}
	return lut.Microwatt
}
