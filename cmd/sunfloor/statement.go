package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/sunfloor/sunfloor/internal/wrap"
	"github.com/sunfloor/sunfloor/plan"
)

const lineWidth = 96

// printStatement lays a result's words out for a terminal.
func printStatement(w io.Writer, s plan.Statement) {
	fmt.Fprintln(w, wrap.Hanging(s.Answer, "", "", lineWidth))
	for _, detail := range s.Details {
		fmt.Fprintln(w, wrap.Hanging(detail, "  ", "  ", lineWidth))
	}
	fmt.Fprintln(w)
	printLabelled(w, "Replayed", s.Replayed)
	printLabelled(w, "Estimated", s.Estimated)
	printLabelled(w, "Assumed", s.Assumed...)
}

// printLabelled prints paragraphs in a column, with a label beside the first.
func printLabelled(w io.Writer, label string, paragraphs ...string) {
	for _, paragraph := range paragraphs {
		if paragraph != "" {
			fmt.Fprintln(w, wrap.Hanging(paragraph, fmt.Sprintf("%-11s", label), fmt.Sprintf("%11s", ""), lineWidth))
			label = ""
		}
	}
}

// printWritten lists the files that a command wrote.
func printWritten(w io.Writer, paths []string) {
	label := "Wrote"
	for _, path := range paths {
		fmt.Fprintf(w, "%-11s%s\n", label, path)
		label = ""
	}
}

// printListing prints a table with its numbers aligned on the right.
func printListing(w io.Writer, listing plan.Listing) {
	fmt.Fprintln(w, "\n"+wrap.Hanging(listing.Title+". "+listing.Note, "", "", lineWidth))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, row := range append([][]string{listing.Header}, listing.Rows...) {
		fmt.Fprintln(table, strings.Join(row, "\t")+"\t")
	}
	table.Flush()
}
