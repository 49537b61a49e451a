package faircmd

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/csvcell"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/fair"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/plots"
)

// A energyUnit prints energies in joules or in watt-hours.
type energyUnit struct {
	name        string
	perWattHour float64
}

// energyUnit is the unit that the user gave the store in.
func (f *run) energyUnit() energyUnit {
	if strings.Contains(strings.ToLower(f.Text("battery")), "h") {
		return energyUnit{"Wh", 1}
	}
	return energyUnit{"J", experiment.JoulesPerWh}
}

func (u energyUnit) down(wh float64) string { return quantity.Down(wh*u.perWattHour, u.name) }
func (u energyUnit) up(wh float64) string   { return quantity.Up(wh*u.perWattHour, u.name) }

func bitRate(perSecond float64) string {
	unit := "bit/s"
	for _, larger := range []string{"kbit/s", "Mbit/s", "Gbit/s"} {
		if perSecond >= 1000 {
			perSecond, unit = perSecond/1000, larger
		}
	}
	if perSecond < 1 {
		return quantity.Digits(perSecond) + " " + unit
	}
	return quantity.Down(perSecond, unit)
}

// common is what every fair command reports besides its numbers.
type common struct {
	command.Envelope
	Step    float64  `json:"step_s"`
	Assumed []string `json:"assumed"`
}

// printRows writes a summary's rows, whose columns are split by tabs, and the assumptions.
func (c *common) printRows(w io.Writer, rows ...string) {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(out, row)
	}
	label := "Assumed"
	for _, assumption := range c.Assumed {
		fmt.Fprintf(out, "%s\t%s\n", label, assumption)
		label = ""
	}
	out.Flush()
}

// numberRows is a CSV table of numbers after a first column of text.
func numberRows(n int, first func(row int) string, columns ...[]float64) func(command.AddRow) {
	return func(add command.AddRow) {
		for i := range n {
			row := []string{first(i)}
			for _, column := range columns {
				row = append(row, csvcell.Number(column[i]))
			}
			add(row...)
		}
	}
}

// slotTime names the start of a slot: as a time of day for a mean day.
func slotTime(p experiment.Period) func(slot int) string {
	layout := time.RFC3339Nano
	if p.Start.IsZero() {
		layout = "15:04:05.999999999"
	} else if hour, minute, _ := p.Start.Clock(); p.Step%experiment.Day == 0 && hour+minute == 0 {
		layout = time.DateOnly
	}
	return func(slot int) string { return p.Start.Add(time.Duration(slot) * p.Step).Format(layout) }
}

func describeSlots(p experiment.Period) string {
	slots := fmt.Sprintf("%d of %s", len(p.Energies[0]), quantity.Span(p.Step))
	if p.Start.IsZero() {
		return slots + ", the mean day"
	}
	return slots + " from " + slotTime(p)(0)
}

func plottedSlots(p experiment.Period) plots.FairSlots {
	return plots.FairSlots{Start: p.Start, Step: p.Step}
}
