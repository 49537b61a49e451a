package trwcmd

import (
	"fmt"
	"io"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	experiment "github.com/sunfloor/sunfloor/internal/experiment/trw"
	"github.com/sunfloor/sunfloor/internal/quantity"
)

type recordResult struct {
	command.Envelope
	*experiment.Report

	panel string // empty if the weather needs none
}

func (r *recordResult) Summarize(w io.Writer) {
	wh, percent := quantity.WattHours, quantity.Percent
	fmt.Fprintf(w, "%d days with a mean harvest of %s. At a load of %s a day (%s), the surplus is %s +- %s.\n",
		r.Days, wh(r.MeanHarvest), wh(r.Load), quantity.Watts(r.Load/24), wh(r.SurplusMean), wh(r.SurplusDeviation))
	if r.panel != "" {
		fmt.Fprintln(w, r.panel)
	}
	fmt.Fprintln(w, "The store is taken as lossless and balanced once a day: the night and all losses come on top (see sunfloor size).")
	if r.Sizes != nil {
		fmt.Fprintf(w, "\n%-28s %12s %20s\n", "Battery for "+percent(r.Target)+" of days lost", "", "lost on the record")
		for _, s := range r.Sizes {
			fmt.Fprintf(w, "  %-26s %12s %20s\n", s.Name, quantity.Up(s.Battery, "Wh"), percent(s.RecordLost))
		}
	}
	if r.RecordLost != nil {
		fmt.Fprintf(w, "\nA battery of %s loses %s of the record's days", wh(r.Battery), percent(*r.RecordLost))
		if r.SeasonalLost != nil {
			fmt.Fprintf(w, ", and %s by the seasonal chain", percent(*r.SeasonalLost))
		}
		fmt.Fprintln(w, ".")
	}
	fmt.Fprintln(w)
	summarizeWalks(w, r.Target, []string{"trinomial, " + string(r.Fit), "binomial"}, r.Walk, r.Binomial.Walk)
	if r.Battery > 0 {
		fmt.Fprintf(w, "\nOptimal load, at which pi_opt peaks\n  trinomial  %s\n  binomial   %s\n", optimumText(r.Optimum), optimumText(r.Binomial.Optimum))
	}
	summarizeDull(w, r.Dull)
	if r.Traces != nil {
		fmt.Fprintf(w, "\n%-44s %8s %26s\n", "Traces from the first half, on the second", "MSE", "mutual information (bits)")
		for _, t := range r.Traces {
			fmt.Fprintf(w, "  %-42s %8.4f %26.4f\n", t.Name, t.MSE, t.Information)
		}
	}
}

func optimumText(o *experiment.Optimum) string {
	if o == nil {
		return "none: no walk has a state between empty and full"
	}
	return fmt.Sprintf("%s a day, pi_opt %.3f; it loses %s of the record's days", quantity.WattHours(o.Load), o.Between, quantity.Percent(o.RecordLost))
}

func summarizeDull(w io.Writer, d experiment.Dull) {
	if d.LongestBurst == 0 {
		fmt.Fprintf(w, "\nNo day's harvest is under %s.\n", quantity.WattHours(d.Threshold))
		return
	}
	fmt.Fprintf(w, "\nDull days (under %s): %s, in bursts of %s days on average and %d at most.\n",
		quantity.WattHours(d.Threshold), quantity.Percent(d.Share), quantity.Digits(d.MeanBurst), d.LongestBurst)
	if last := len(d.Autocorrelation) - 1; last >= 1 {
		fmt.Fprintf(w, "Their autocorrelation is %.2f at a lag of 1 and %.2f at %d.\n", d.Autocorrelation[1], d.Autocorrelation[last], last)
	}
}
