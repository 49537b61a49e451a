// Package partscmd is the command that lists the catalogue of chargers and
// chemistries, so that a user can see what a name stands for. It is all in parts.go.
package partscmd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/sunfloor/sunfloor/internal/catalogue"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// Command returns "sunfloor parts".
func Command() *command.Command {
	return &command.Command{
		Name: "parts", Args: "[NAME...]",
		Summary: "list the chargers and chemistries, with their figures and sources",
		About:   "With no name it lists what --charger and --chemistry take. With names it gives each figure, and\nits source or the word assumed.",
		Example: "sunfloor parts\nsunfloor parts cn3065 li-ion",
		Run:     run,
	}
}

type result struct {
	command.Envelope
	Chargers    catalogue.Entries `json:"chargers"`
	Chemistries catalogue.Entries `json:"chemistries"`
	inFull      bool
}

func run(in *command.Invocation) error {
	if len(in.Files) == 0 {
		return in.Print(&result{Chargers: catalogue.Chargers(), Chemistries: catalogue.Chemistries()})
	}
	r := &result{Chargers: catalogue.Entries{}, Chemistries: catalogue.Entries{}, inFull: true}
	for _, name := range in.Files {
		if charger, ok := catalogue.Chargers().Find(name); ok {
			r.Chargers = append(r.Chargers, charger)
		} else if chemistry, ok := catalogue.Chemistries().Find(name); ok {
			r.Chemistries = append(r.Chemistries, chemistry)
		} else {
			names := slices.Concat(catalogue.Chargers().Names(), catalogue.Chemistries().Names())
			return in.UsageError("", "%q is not one of %s%s", name, strings.Join(names, ", "), command.Hint(name, names, ""))
		}
	}
	return in.Print(r)
}

func (r *result) Summarize(w io.Writer) {
	if r.inFull {
		for i, e := range slices.Concat(r.Chargers, r.Chemistries) {
			if i > 0 {
				fmt.Fprintln(w)
			}
			describe(w, e)
		}
		return
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "--charger\tkind\tpower path\tinput\tlimit\tidle draw")
	for _, e := range r.Chargers {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n", e.Name, e.Kind, yesOrNo(e.PowerPath), span(e, catalogue.LeastVolts, catalogue.MostVolts, "V"),
			cmp.Or(figure(e, catalogue.MaxCurrent, quantity.Amps), figure(e, catalogue.MaxPower, quantity.Watts), "none"), cmp.Or(figure(e, catalogue.Quiescent, quantity.Amps), "none"))
	}
	fmt.Fprintln(table, "\n--chemistry\tcell\tusable\tcharges\tdischarges from\talso called")
	for _, e := range r.Chemistries {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%g C\t%s\n", e.Name, figure(e, catalogue.CellVolts, quantity.Volts), figure(e, catalogue.Usable, quantity.Percent),
			span(e, catalogue.ChargeAbove, catalogue.ChargeBelow, "C"), e.Value(catalogue.DischargeAbove), cmp.Or(strings.Join(e.Aliases, ", "), "-"))
	}
	table.Flush()
	fmt.Fprintln(w, "\nFor all of a part's figures and their sources, name it: sunfloor parts cn3065")
}

func describe(w io.Writer, e catalogue.Entry) {
	const width = 100
	fmt.Fprintln(w, prose.Hanging(e.Name+": "+e.Note, "", "  ", width))
	rows := e.Rows()
	if e.Kind != "" {
		rows = append([]catalogue.Row{{Label: "kind", Value: e.Kind, Source: e.Source}, {Label: "power path", Value: yesOrNo(e.PowerPath), Source: e.Source}}, rows...)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintf(table, "  %s\t%s\t%s\n", row.Label, row.Value, cmp.Or(row.Source, "assumed"))
	}
	table.Flush()
}

func yesOrNo(is bool) string {
	if is {
		return "yes"
	}
	return "no"
}

// figure is empty if the entry has none.
func figure(e catalogue.Entry, key catalogue.Key, format func(float64) string) string {
	if e.Optional(key) == nil {
		return ""
	}
	return format(e.Value(key))
}

func span(e catalogue.Entry, from, to catalogue.Key, unit string) string {
	if e.Optional(to) == nil {
		return "any"
	}
	return fmt.Sprintf("%g to %g %s", e.Value(from), e.Value(to), unit)
}
