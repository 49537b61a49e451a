// Package fair computes what the fair commands print: it cuts harvests
// into slots, runs the chosen method, and measures the result.
//
// Every plan is judged against something else. A link's is compared with the
// exact optimum, and a policy is simulated and replayed. Energies are in Wh. Open
// slots.go first, then the file of the question: budget.go, node.go, link.go or
// policy.go.
package fair

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// Day is the slot that starts at midnight, as do its multiples.
const Day = 24 * time.Hour

// Limits that keep a result and its JSON within 4 GB.
const (
	// mostSlots is how many a record, or a day, may be cut into.
	mostSlots = 5_000_000
	// mostLinkSlots is lower, since a link reports five times as much of each.
	mostLinkSlots = 1_000_000
	mostYears     = 290 // what a time.Duration holds
)

// roundoff is relative: what a long sum can be off by.
const roundoff = 1e-10

// HarvestStep returns the step at which to harvest a record for slots of a given
// length. It refuses too many slots before any memory is spent on them.
func HarvestStep(record *trace.Record, slot time.Duration) (time.Duration, error) {
	samples := 0.0
	for _, s := range record.Stretches {
		samples += float64(len(s.Values))
	}
	if samples*record.Step.Hours() > mostYears*366*24 {
		return 0, fmt.Errorf("the record is over %d years long; shorten it with --from and --to", mostYears)
	}
	return min(slot, record.Step), checkSlots(samples*float64(record.Step)/float64(slot), mostSlots, slot)
}

func checkSlots(slots float64, most int, step time.Duration) error {
	if slots = math.Floor(slots); slots > float64(most) {
		return fmt.Errorf("a step of %s makes %.0f slots, and the limit is %d; choose a longer --step, or a part of the record with --from and --to", quantity.Span(step), slots, most)
	}
	return nil
}

// AlignPeer delays v's harvest in place. A daily record has dates and no instants,
// so with daily the two are matched by what their clocks show.
func AlignPeer(u, v node.Harvest, delay time.Duration, daily bool) {
	_, ours := u.Stretches[0].Start.Zone()
	for i, s := range v.Stretches {
		shift := delay
		if _, theirs := s.Start.Zone(); daily {
			shift += time.Duration(theirs-ours) * time.Second
		}
		v.Stretches[i].Start = s.Start.Add(shift)
	}
}

// A spell is a run of slots that every harvest covers.
type spell struct {
	start    time.Time
	energies [][]float64 // of each harvest
}

// cutSpells cuts the time that one or two harvests share into slots. With
// fromMidnight, each spell begins at a midnight of the first harvest's clock.
func cutSpells(harvests []node.Harvest, step time.Duration, fromMidnight bool) ([]spell, error) {
	u, v := harvests[0], harvests[len(harvests)-1]
	endOf := func(h node.Harvest, s node.Stretch) time.Time {
		return s.Start.Add(time.Duration(len(s.Energy)) * h.Step)
	}
	var spells []spell
	for i, j := 0, 0; i < len(u.Stretches) && j < len(v.Stretches); {
		a, b := u.Stretches[i], v.Stretches[j]
		// The stretch that ends first can meet no later one of the other harvest.
		end := endOf(u, a)
		if end.Before(endOf(v, b)) {
			i++
		} else {
			end, j = endOf(v, b), j+1
		}
		start := slices.MaxFunc([]time.Time{a.Start, b.Start}, time.Time.Compare).In(a.Start.Location())
		if midnight := time.Date(start.Year(), start.Month(), start.Day(), 0, 0, 0, 0, start.Location()); fromMidnight && midnight.Before(start) {
			start = midnight.Add(Day)
		}
		count := int(end.Sub(start) / step)
		if count <= 0 {
			continue
		}
		shared := spell{start, [][]float64{cut(a, u.Step, start, step, count)}}
		if len(harvests) > 1 {
			shared.energies = append(shared.energies, cut(b, v.Step, start, step, count))
		}
		spells = append(spells, shared)
	}
	if spells != nil {
		return spells, nil
	}
	slot := "whole slot of " + quantity.Span(step)
	if fromMidnight {
		slot += " from a midnight on"
	}
	if len(harvests) > 1 {
		return nil, fmt.Errorf("the two nodes' records share no %s; they must cover the same dates", slot)
	}
	return nil, fmt.Errorf("the record holds no %s; give a longer record or a shorter --step", slot)
}

// cut sums a stretch over count slots from start on, all of which it must
// cover. Unlike node.Harvest.Resample it can begin within a step.
func cut(s node.Stretch, sourceStep time.Duration, start time.Time, step time.Duration, count int) []float64 {
	slots := make([]float64, count)
	at := start.Sub(s.Start)
	for i := range slots {
		for end := at + step; at < end; {
			overlap := min(end-at, sourceStep-at%sourceStep)
			slots[i] += s.Energy[at/sourceStep] * (float64(overlap) / float64(sourceStep))
			at += overlap
		}
	}
	return slots
}

// wholeDays returns the whole days that the harvests share: when each begins,
// and its slots in each harvest.
func wholeDays(harvests []node.Harvest, step time.Duration) (starts []time.Time, days [][][]float64, err error) {
	if Day%step != 0 {
		return nil, nil, fmt.Errorf("slots of %s do not add up to a day; choose a --step such as 30min or 1h", quantity.Span(step))
	}
	if err := checkSlots(float64(Day/step), mostSlots, step); err != nil {
		return nil, nil, err
	}
	spells, err := cutSpells(harvests, step, true)
	if err != nil {
		return nil, nil, err
	}
	perDay := int(Day / step)
	days = make([][][]float64, len(harvests))
	for _, s := range spells {
		for d := range len(s.energies[0]) / perDay {
			starts = append(starts, s.start.Add(time.Duration(d)*Day))
			for side, energies := range s.energies {
				days[side] = append(days[side], energies[d*perDay:][:perDay])
			}
		}
	}
	if starts == nil {
		return nil, nil, errors.New("no day is covered from midnight to midnight; give a longer record")
	}
	return starts, days, nil
}
