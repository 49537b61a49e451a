package forecastcmd

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	experiment "github.com/sunfloor/sunfloor/internal/experiment/forecast"
)

func printSplit(w io.Writer, s experiment.Split) {
	purpose := "tuning"
	if s.Published {
		purpose = "learning, with nothing tuned"
	}
	fmt.Fprintf(w, "Days for %s: %d from %s. Days scored: %d, from %s to %s.\n", purpose, s.TunedDays, s.TunedFrom, s.ScoredDays, s.ScoredFrom, s.ScoredTo)
}

// printStudyTable sets the first column left and the numbers right.
func printStudyTable(w io.Writer, rows [][]string) {
	var width int
	for _, row := range rows {
		width = max(width, utf8.RuneCountInString(row[0]))
	}
	table := tabwriter.NewWriter(w, 0, 0, 0, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		fmt.Fprintf(table, "%-*s\t  %s\t\n", width, row[0], strings.Join(row[1:], "\t  "))
	}
	table.Flush()
}

// orElse words a number that may be missing.
func orElse[T int | float64](number *T, format func(T) string, missing string) string {
	if number == nil {
		return missing
	}
	return format(*number)
}

func fixed(decimals int) func(float64) string {
	return func(x float64) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
}
