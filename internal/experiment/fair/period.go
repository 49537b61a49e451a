package fair

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/node"
)

// A Period is the unbroken slots that a node's or a link's schedule covers.
type Period struct {
	Start    time.Time // zero for a mean day
	Step     time.Duration
	Energies [][]float64 // of each node

	Days    int     // that a mean day is the mean of
	LeftOut float64 // hours of the record that fill no slot, or that only one node has
}

// WholeRecord cuts the harvests of a node or a link into slots. They must have no gap.
func WholeRecord(harvests []node.Harvest, step time.Duration) (Period, error) {
	spells, err := cutSpells(harvests, step, false)
	if err != nil {
		return Period{}, err
	}
	slots := len(spells[0].energies[0])
	if len(spells) > 1 {
		return Period{}, fmt.Errorf("the record has a gap from %s to %s, and a schedule cannot cross it; keep to one side with --from and --to, or use --mean-day",
			spells[0].start.Add(time.Duration(slots)*step).Format(time.DateOnly), spells[1].start.Format(time.DateOnly))
	}
	p := Period{Start: spells[0].start, Step: step, Energies: spells[0].energies}
	recorded := max(hoursOf(harvests[0]), hoursOf(harvests[len(harvests)-1]))
	if left := recorded - float64(slots)*step.Hours(); left > roundoff*recorded {
		p.LeftOut = left
	}
	return p, p.checkLinkSize()
}

// MeanDay averages the whole days that the harvests of a node or a link share.
func MeanDay(harvests []node.Harvest, step time.Duration) (Period, error) {
	starts, days, err := wholeDays(harvests, step)
	if err != nil {
		return Period{}, err
	}
	p := Period{Step: step, Days: len(starts)}
	for _, ofNode := range days {
		budget, err := fair.NewBudget(ofNode)
		if err != nil {
			return Period{}, err
		}
		p.Energies = append(p.Energies, budget.Profile)
	}
	return p, p.checkLinkSize()
}

func (p Period) checkLinkSize() error {
	if len(p.Energies) == 1 {
		return nil
	}
	return checkSlots(float64(len(p.Energies[0])), mostLinkSlots, p.Step)
}

func hoursOf(h node.Harvest) (hours float64) {
	for _, s := range h.Stretches {
		hours += float64(len(s.Energy)) * h.Step.Hours()
	}
	return hours
}
