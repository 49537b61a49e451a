package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

// nearest returns the setup whose light is most like a stand-in's.
func (s standIn) nearest() setup {
	distance := func(row setup) float64 { return math.Abs(math.Log(row.mean / s.light.Mean)) }
	return slices.MinFunc(tableII, func(a, b setup) int { return cmp.Compare(distance(a), distance(b)) })
}

func printBudgets(w io.Writer, standIns []standIn) {
	beside := func(published, ours float64) string { return fmt.Sprintf("%g / %s", published, quantity.Digits(ours)) }
	fmt.Fprint(w, "\nTable II: the bit rate from the published light. It needs no record.\n\n")
	study.Header(w, "setup", "light (J/cm² a day)", "kbit/s: published / ours")
	for _, row := range tableII {
		study.Row(w, row.name, fmt.Sprint(row.mean), beside(row.rate, kilobits(row.mean)))
	}
	fmt.Fprint(w, "\nWhy they differ: rounding, except for L-4, whose rate does not follow from the paper's footnote.\n\n"+
		"Table II from records, each beside the setup with the most similar light (published / ours).\n\n")
	study.Header(w, "stand-in", "setup", "light (J/cm² a day)", "deviation", "kbit/s")
	for _, s := range standIns {
		row := s.nearest()
		study.Row(w, s.name, row.name, beside(row.mean, s.light.Mean), beside(row.deviation, s.light.Deviation), beside(row.rate, kilobits(s.light.Mean)))
	}
	fmt.Fprintln(w, "\nWhy they differ: these are other places, so only the orders of magnitude compare. Lux are turned into W/m² at an assumed 300.")
}

func printDayAhead(w io.Writer, standIns []standIn) {
	share := func(madp *float64) string {
		if madp == nil {
			return "-"
		}
		return fmt.Sprintf("%.2f", *madp/100)
	}
	fmt.Fprint(w, "\nSection IV: the error of tomorrow's light, as a share of the mean (published / ours).\n\n")
	study.Header(w, "stand-in", "one estimate", "on weekdays, with the week split")
	for _, s := range standIns {
		whole, split := "about 0.3", "-"
		if s.indoors {
			whole, split = "over 0.4 and 0.5", "0.26"
		}
		study.Row(w, s.name, whole+" / "+share(&s.daily.Results[0].MADP), split+" / "+share(s.daily.Results[1].Weekdays))
	}
	fmt.Fprintln(w, "\nWhy they differ: splitting the week helps only where lamps follow office hours, as at L-2. We score days that had no part in tuning.")
}

func printLinks(w io.Writer, standIns []standIn) {
	fmt.Fprint(w, "\nFigure 9: by how much decoupled rate control falls short of a link's optimum, on the mean day in hours, at alpha 0.5.\n"+
		"The peer has the same light six hours later, and stores are in mean days' harvests.\n\n")
	header := []string{"stand-in", "published"}
	for _, size := range storeSizes {
		header = append(header, fmt.Sprintf("ours, store of %g", size))
	}
	study.Header(w, header...)
	for _, s := range standIns {
		row := []string{s.name, "similar rates"}
		for _, shortfall := range s.shortfalls {
			row = append(row, fmt.Sprintf("%.2f%%", 100*shortfall))
		}
		study.Row(w, row...)
	}
	fmt.Fprintln(w, "\nWhy they differ: the paper's text gives neither a figure nor its stores. Its Lemma 3 says that a large store leaves no shortfall.")
}
