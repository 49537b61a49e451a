package main

import (
	"fmt"
	"io"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/trw"
)

func printTables(w io.Writer, results []result) {
	header := func(title string) {
		fmt.Fprintf(w, "\n%s\n\n", title)
		names := []string{"published / ours"}
		for _, r := range results {
			names = append(names, r.name)
		}
		study.Header(w, names...)
	}
	row := func(label string, cell func(result) string) {
		cells := []string{label}
		for _, r := range results {
			cells = append(cells, cell(r))
		}
		study.Row(w, cells...)
	}
	beside := func(label string, decimals int, values func(result) (published, ours float64)) {
		row(label, func(r result) string {
			published, ours := values(r)
			return fmt.Sprintf("%.*f / %.*f", decimals, published, decimals, ours)
		})
	}
	fmt.Fprintln(w, "# Khan, Qureshi and Iqbal: TRW")

	header("Table II: the steady state from the published λ and N. It needs no weather.")
	beside("π_1", 3, func(r result) (float64, float64) { return r.empty, r.formulas.Empty })
	beside("π_N", 3, func(r result) (float64, float64) { return r.full, r.formulas.Full })
	beside("π_opt", 3, func(r result) (float64, float64) { return r.between, r.formulas.Between })
	fmt.Fprintln(w, "\nWhy they differ: the columns of Tamanrasset and Bondville do not follow from the paper's equations (1) and (2).")

	header("Tables I and II from weather, with an ideal flat panel of 1 W, the paper's step, and the optimal load.\n" +
		"The paper's records, from the World Radiation Data Centre, are not among ours. The nearest that we have stand in.")
	row("stand-in", func(r result) string { return fmt.Sprintf("%s, %.0f km away", r.standIn, r.kilometres) })
	beside("mean harvest (Wh a day)", 2, func(r result) (float64, float64) { return r.meanHarvest, r.atLoad.MeanHarvest })
	bursts := func(r result, ours trw.Dullness) string {
		if ours.Bursts == nil {
			return fmt.Sprintf("%.2f, %d / none", r.meanBurst, r.longestBurst)
		}
		return fmt.Sprintf("%.2f, %d / %.2f, %d", r.meanBurst, r.longestBurst, ours.MeanBurst, len(ours.Bursts))
	}
	row("mean and longest run of days under 0.2 kWh/m²", func(r result) string { return bursts(r, r.atLoad.Dullness) })
	row("the same, ours under 0.54 kWh/m²", func(r result) string { return bursts(r, r.rescaled) })
	beside("p", 3, func(r result) (float64, float64) { return r.p, r.optimal.P })
	beside("q", 3, func(r result) (float64, float64) { return r.q, r.optimal.Q })
	beside("π_opt", 3, func(r result) (float64, float64) { return r.between, r.optimal.Between })
	fmt.Fprintln(w, "\nWhy they differ: the paper does not say how p and q follow from weather, and we count steps. Its p and q are nearly equal,\n"+
		"as at a load near the mean harvest and not at its stated 1.41 Wh. Table II's harvest is 2.7 times Table I's radiation, so its\n"+
		"threshold of 0.2 may mean 0.54 kWh/m².")

	header("Table III: traces made from the record's first half, against its second, with 10.08 Wh and 1.41 Wh a day.")
	for i, name := range []string{"trinomial", "binomial", "first-half"} {
		beside("MSE, "+name, 4, func(r result) (float64, float64) { return r.mse[i], r.trace(name).MSE })
		beside("mutual information, "+name, 3, func(r result) (float64, float64) { return r.information[i], r.trace(name).Information })
	}
	fmt.Fprintln(w, "\nWhy they differ: the paper gives neither the scale of its charge nor the bins of its information. Our charge runs from 0 to 1,\n"+
		"in tenths. A sunny site's store is nearly always full, and a walk knows no calendar, so it shares only chance information with a winter.")

	header("The headline: the greatest π_opt at any load. The paper gives one figure for all of its sites.")
	beside("trinomial, step 0.1 Wh", 2, func(r result) (float64, float64) { return bestTrinomial, r.fine.Between })
	beside("binomial", 2, func(r result) (float64, float64) { return bestBinomial, r.binomialBest() })
	row("days that this load loses on the record", func(r result) string { return fmt.Sprintf("- / %.0f%%", 100*r.fine.Optimum.RecordLost) })
	fmt.Fprintln(w, "\nWhy they differ: at that load π_opt is 1 - 2/N, so it measures the step and not the design. The binomial walk's step is the\n"+
		"deviation of the daily harvest, which differs at the stand-ins.")
}
