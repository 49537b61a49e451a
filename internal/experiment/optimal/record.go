package optimal

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// MostSteps keeps a problem, its schedule and their JSON within 4 GB.
const MostSteps = 5_000_000

// CheckRecord refuses a record that cannot be solved at a step, before any
// memory is spent on it. A step of zero is the record's own.
func CheckRecord(record *trace.Record, step time.Duration) error {
	// The charge cannot be followed through a gap, and to close one up would
	// join seasons that do not belong together.
	if len(record.Stretches) > 1 {
		return fmt.Errorf("the record has a gap from %s until %s, and the optimum needs every step; choose a part without gaps with --from and --to (sunfloor trace lists them)",
			endOf(record).Format(time.DateOnly), record.Stretches[1].Start.Format(time.DateOnly))
	}
	step = cmp.Or(step, record.Step)
	if steps := math.Floor(float64(len(record.Stretches[0].Values)) * float64(record.Step) / float64(step)); steps > MostSteps {
		return fmt.Errorf("a step of %s makes %.0f steps, and the limit is %d; choose a longer --step, or a part of the record with --from and --to",
			quantity.Span(step), steps, MostSteps)
	}
	return nil
}

// endOf returns when a record's first stretch ends.
func endOf(record *trace.Record) time.Time {
	first := record.Stretches[0]
	return afterSteps(first.Start, len(first.Values), record.Step)
}

// SetHarvest gives the problem the harvest of a record that has passed
// [CheckRecord]. It returns the time at the record's end that fills no step.
func (p *Problem) SetHarvest(record *trace.Record, h node.Harvest) (leftOut time.Duration) {
	p.Start, p.Step, p.Harvest = h.Stretches[0].Start, h.Step, h.Stretches[0].Energy
	return endOf(record).Sub(afterSteps(record.Stretches[0].Start, len(p.Harvest), p.Step))
}
