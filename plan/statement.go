package plan

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// A Statement is a result in words. What was replayed, what is estimated and what
// is assumed are kept apart, since they deserve different trust.
type Statement struct {
	Answer    string
	Details   []string
	Replayed  string
	Estimated string
	Assumed   []string
}

// A Listing is a table of a result, in words, with labels in its first column.
type Listing struct {
	Title, Note string
	Header      []string
	Rows        [][]string
}

var (
	percent   = quantity.Percent
	watts     = quantity.Watts
	wattHours = quantity.WattHours
)

// noPromise is the answer of a plan that was edited.
const noPromise = "This plan was edited after it was made, so it promises nothing."

// Statement puts the plan into words, with what limits it first.
func (r *Result) Statement() Statement {
	words := r.Summary.Statement()
	words.Details = append(r.Advice.sentences(outcome{floor: r.Floor()}, r.Site), words.Details...)
	words.Assumed = append(prose.Said(r.columns), words.Assumed...)
	return words
}

// Statement puts the plan into words.
func (s *Summary) Statement() Statement {
	if s.edited {
		return Statement{Answer: noPromise}
	}
	spared := prose.If(s.Conditions.BlackoutDays > 0 || s.Conditions.Initial < 1, ", from a full battery and with no blackout")
	return Statement{
		Answer: s.Verdict(0).String(),
		Details: []string{
			fmt.Sprintf("Knowing the weather in advance would allow %s%s.", watts(s.ClairvoyantFloorMW/1000), spared),
			fmt.Sprintf("When there is more to spend, the table allows more: %s on average, of %s harvested. It takes %d bytes.",
				watts(s.MeanUseMW/1000), watts(s.MeanHarvestMW/1000), s.TableBytes),
			s.hardestSeason(),
		},
		Replayed:  s.replayedInWords(),
		Estimated: s.estimatedInWords(),
		Assumed:   assumptions(s.Site, s.Hardware, s.Conditions),
	}
}

func (s *Summary) hardestSeason() string {
	from, _ := time.Parse(time.DateOnly, s.HardestFrom)
	to, _ := time.Parse(time.DateOnly, s.HardestTo)
	layout := "2 January" + prose.If(s.Site.recorded(), " 2006")
	if from.Equal(to) {
		return "The hardest season is around " + from.Format(layout) + "."
	}
	return fmt.Sprintf("The hardest season ran from %s to %s.", from.Format(layout), to.Format(layout))
}

func (s *Summary) replayedInWords() string {
	hardships := prose.Said(
		prose.If(s.Hardware.Node().Store.Wear > 0, "old battery"),
		prose.If(s.Hardware.gaugeErrs(), "wrong gauge"),
		prose.If(s.Conditions.IntervalHours > 1, "late calls"),
		prose.If(s.Conditions.BlackoutDays > 0, "yearly blackout"),
		prose.If(s.Conditions.Initial < 1, "low start"))
	return fmt.Sprintf("The table held the floor in every hour of %s%s. In the worst case tried%s the charge fell to %.0f%%.",
		s.Site.span(), prose.If(s.Replayed.TooColdHours > 0, " in which the battery was warm enough"),
		prose.If(len(hardships) > 0, " ("+prose.List(hardships)+")"), math.Floor(s.Replayed.LowestCharge*100))
}

func (s *Summary) estimatedInWords() string {
	risk, evidence := percent(s.Risk), s.Site.evidence(s.Estimated.Years)
	if s.Controller == FiniteHorizon {
		return fmt.Sprintf("A new year goes under the floor with a chance of about %s: that of being worse than all of %s.", risk, evidence)
	}
	return prose.Paragraph(
		fmt.Sprintf("A new year breaks the floor with a chance of at most %s, judging by %s.", risk, evidence),
		s.Hardware.frostLeftOut(s.Site),
		s.Estimated.brokenYear(),
		fmt.Sprintf("In the hardest season the table slows the node under %.0f%% of charge, to save the battery.", math.Ceil(float64(s.SlowsUnder)/10)),
		s.Hardware.strandedRisk(s.Risk))
}

func assumptions(site Site, h Hardware, c Conditions) []string {
	return slices.Concat([]string{site.assumption()}, site.lightAssumptions(h.Harvester.Panel), h.assumptions(site), []string{c.assumption()})
}
