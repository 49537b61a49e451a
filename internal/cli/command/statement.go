package command

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/sunfloor/sunfloor/internal/prose"
	"github.com/sunfloor/sunfloor/plan"
)

const LineWidth = 96

// PrintStatement lays a result's words out for a terminal, with any tables after the answer.
func PrintStatement(w io.Writer, s plan.Statement, tables ...plan.Listing) {
	fmt.Fprintln(w, prose.Hanging(s.Answer, "", "", LineWidth))
	for _, detail := range s.Details {
		fmt.Fprintln(w, prose.Hanging(detail, "  ", "  ", LineWidth))
	}
	for _, table := range tables {
		PrintListing(w, table)
	}
	fmt.Fprintln(w)
	PrintLabelled(w, "Replayed", s.Replayed)
	PrintLabelled(w, "Estimated", s.Estimated)
	PrintLabelled(w, "Assumed", s.Assumed...)
}

// PrintLabelled prints paragraphs in a column, with a label beside the first.
func PrintLabelled(w io.Writer, label string, paragraphs ...string) {
	for _, paragraph := range paragraphs {
		if paragraph != "" {
			fmt.Fprintln(w, prose.Hanging(paragraph, fmt.Sprintf("%-11s", label), fmt.Sprintf("%11s", ""), LineWidth))
			label = ""
		}
	}
}

// PrintWritten lists the files that a command wrote.
func PrintWritten(w io.Writer, paths []string) {
	label := "Wrote"
	for _, path := range paths {
		fmt.Fprintf(w, "%-11s%s\n", label, path)
		label = ""
	}
}

// PrintListing prints a table with its numbers aligned on the right.
func PrintListing(w io.Writer, listing plan.Listing) {
	fmt.Fprintln(w, "\n"+prose.Hanging(listing.Title+". "+listing.Note, "", "", LineWidth))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, row := range append([][]string{listing.Header}, listing.Rows...) {
		fmt.Fprintln(table, strings.Join(row, "\t")+"\t")
	}
	table.Flush()
}
