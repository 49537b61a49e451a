package plan

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
)

// Statement puts the sizing into words.
func (s *Sizing) Statement() Statement {
	h := s.Hardware
	details := append([]string{s.timeOff()}, s.Advice.sentences(outcome{s.FloorMW / 1000, s.Battery}, s.Site)...)
	details = append(details, prose.If(s.TooColdHours > 0, "Whatever its size, the node is off "+tooColdInWords(s.TooColdHours)+"."),
		s.priceInWords(), s.floorInWords(), s.yearsInWords())
	return Statement{
		Answer:    s.answer(),
		Details:   prose.Said(details...),
		Replayed:  s.replayedInWords(),
		Estimated: prose.Paragraph(s.riskInWords(), h.frostLeftOut(s.Site), prose.If(s.Battery > 0, h.strandedRisk(s.Risk))),
		Assumed:   append(prose.Said(s.columns), assumptions(s.Site, h, s.Conditions)...),
	}
}

func (s *Sizing) answer() string {
	load, panel := watts(s.LoadMW/1000), "this harvest"
	if s.Panel > 0 {
		panel = "a panel of " + quantity.Up(s.Panel, "W")
	}
	given := fmt.Sprintf("A battery of %s with %s", wattHours(s.Hardware.Battery), panel)
	switch {
	case s.Sought == SoughtBattery:
		return fmt.Sprintf("For %s with %s, buy a battery of %s.", load, panel, s.batteryInWords())
	case s.Sought == SoughtPanel:
		return fmt.Sprintf("For %s with a battery of %s, buy %s.", load, s.batteryInWords(), panel)
	case s.Sought == SoughtBoth:
		return fmt.Sprintf("For %s, buy %s and a battery of %s.", load, panel, s.batteryInWords())
	case s.Carries:
		return fmt.Sprintf("%s carries %s; %s would be enough.", given, load, s.batteryInWords())
	case s.Battery == 0:
		return fmt.Sprintf("%s cannot be counted on for %s; that takes a larger panel.", given, load)
	}
	return fmt.Sprintf("%s cannot be counted on for %s; that takes %s.", given, load, s.batteryInWords())
}

func (s *Sizing) batteryInWords() string {
	energy, volts := quantity.Up(s.Battery, "Wh"), s.Voltage
	switch {
	case volts == 0:
		return energy
	case s.Hardware.isCapacitor():
		return fmt.Sprintf("%s (%s at %g V)", energy, quantity.Up(2*s.Battery*3600/(volts*volts), "F"), volts)
	}
	return fmt.Sprintf("%s (%s mAh at %g V)", energy, quantity.Digits(quantity.RoundUp(s.Battery/volts*1000)), volts)
}

func (s *Sizing) priceInWords() string {
	return prose.If(s.Price > 0, fmt.Sprintf("Panel and battery cost %.2f%s, at %g a watt and %g a watt-hour "+
		"(--panel-price, --battery-price; the defaults are US dollars).",
		s.Price, prose.If(s.Sought == SoughtBoth, ", the least of any design"), s.PanelPrice, s.BatteryPrice))
}

func (s *Sizing) floorInWords() string {
	floor := quantity.Down(s.FloorMW/1000, "W")
	if s.Conditions.AlwaysOn {
		return "This design carries a fixed load of up to " + floor + "."
	}
	return "A plan with this hardware has a floor of " + floor + "."
}

func (s *Sizing) replayedInWords() string {
	return prose.Paragraph(
		prose.If(s.RecordBattery > 0, fmt.Sprintf("The least battery that, starting full, carries the load through every hour of %s is %s.",
			s.Site.span(), quantity.Up(s.RecordBattery, "Wh"))),
		prose.If(s.strandedOn() == "", fmt.Sprintf("With %s the battery was full on %s of days and empty on %s.",
			wattHours(s.Hardware.Battery), percent(s.OffGrid.DaysFull), percent(s.OffGrid.DaysEmpty))))
}

func (s *Sizing) riskInWords() string {
	if s.Battery == 0 {
		return ""
	}
	const room = " That size also has room for the gauge's error and the table's slow-down; --always-on is for a node with neither."
	return fmt.Sprintf("With %s, a new year goes under the load with a chance of at most %s, judging by %s.%s",
		quantity.Up(s.Battery, "Wh"), percent(s.Risk), s.Site.evidence(s.evidenceYears), prose.If(!s.Conditions.AlwaysOn, room))
}

// timeOff says how long a given design with a fixed load was off, or when any went off for good.
func (s *Sizing) timeOff() string {
	switch stranded := s.strandedOn(); {
	case stranded != "":
		return "The node would have gone off for good on " + stranded + "."
	case !s.Conditions.AlwaysOn || s.Sought != SoughtNothing:
		return ""
	case s.OffHours == 0:
		return "The node was never off."
	}
	return "The node was off for " + hoursInWords(s.OffHours) + "."
}

// strandedOn is the day on which a node that cannot restart ran empty, if it did.
func (s *Sizing) strandedOn() string {
	first := slices.IndexFunc(s.Run.Days, func(d node.Day) bool { return d.OutageHours > 0 })
	if first < 0 || !s.Hardware.StaysOff {
		return ""
	}
	return s.Run.Days[first].Date.Format(time.DateOnly)
}

func (s *Sizing) yearsInWords() string {
	if s.Site.Basis != Recorded || len(s.Years) < 3 {
		return ""
	}
	years := slices.SortedFunc(slices.Values(s.Years), func(a, b YearNeed) int { return cmp.Compare(a.Battery, b.Battery) })
	hardest := years[len(years)-1]
	return fmt.Sprintf("A middling year needed %s, and the hardest (%s to %s) %s.",
		quantity.Up(years[len(years)/2].Battery, "Wh"), hardest.From, hardest.To, quantity.Up(hardest.Battery, "Wh"))
}
