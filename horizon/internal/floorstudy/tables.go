package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
)

// A group is a kind of site that is reported apart.
type group struct {
	name  string
	holds func(result) bool
}

var (
	everywhere = group{"all", func(result) bool { return true }}
	mild       = group{"mild", func(r result) bool { return !r.frosty }}
	frosty     = group{"frost", func(r result) bool { return r.frosty }}
	measured   = group{"stations", func(r result) bool { return r.Measured }}
)

func (r row) groups() []group {
	if r.hardware == liIon && !r.noCold {
		return []group{mild, frosty, measured}
	}
	return []group{everywhere, measured}
}

// A total is a row's scores at a group's sites.
type total struct {
	sites, refused, years, outages int
	floor, utility                 []float64
	lowest, days                   []float64 // of each broken year
	toldLowest, toldDays           []float64 // what the plans of those years had said
}

func (g group) total(results []result, row int) (t total) {
	for _, r := range results {
		if !g.holds(r) {
			continue
		}
		t.sites, t.refused = t.sites+min(1, len(r.scores[row])), t.refused+r.refused[row]
		for _, s := range r.scores[row] {
			t.years, t.outages, t.floor = t.years+s.years, t.outages+s.outages, append(t.floor, s.floor)
			if s.utility > 0 {
				t.utility = append(t.utility, s.utility)
			}
			for _, year := range s.broken {
				t.lowest, t.days = append(t.lowest, year.lowest), append(t.days, year.days)
				t.toldLowest, t.toldDays = append(t.toldLowest, s.estimated.BrokenShare), append(t.toldDays, float64(s.estimated.BrokenDays))
			}
		}
	}
	return t
}

func median(format string, values []float64) string {
	if len(values) == 0 {
		return ""
	}
	return fmt.Sprintf(format, study.Median(values))
}

// printScores gives medians of the ratios and totals of the years.
func printScores(w io.Writer, rows []row, results []result, bySite bool) {
	fmt.Fprintln(w)
	study.Header(w, "plan", "sites", "floor", "utility", "years broken", "lowest use then (told)", "days slowed (told)", "years with an outage", "refused")
	for i, r := range rows {
		groups := r.groups()
		for _, site := range results {
			if bySite {
				groups = append(groups, group{site.Name, func(other result) bool { return other.Name == site.Name }})
			}
		}
		for _, g := range groups {
			if t := g.total(results, i); t.years > 0 {
				study.Row(w, r.name(), fmt.Sprint(g.name, " ", t.sites), median("%.3f", t.floor), median("%.3f", t.utility), study.Share(len(t.lowest), t.years),
					median("%.2f", t.lowest)+median(" (%.2f)", t.toldLowest), median("%.0f", t.days)+median(" (%.0f)", t.toldDays), fmt.Sprint(t.outages), fmt.Sprint(t.refused))
			}
		}
	}
}

// writeRisks lists the share of years that broke beside the risk that was promised, both in percent.
func writeRisks(w io.Writer, rows []row, results []result) error {
	points := [][]string{{"sites", "hardware", "promised", "broken"}}
	for _, g := range []group{{"All sites", everywhere.holds}, {"Stations alone", measured.holds}} {
		for _, hardware := range []string{ideal20, ideal5, liIon} {
			for _, risk := range plottedRisks {
				i := slices.IndexFunc(rows, func(r row) bool { return r.hardware == hardware && r.plan == atRisk(risk) })
				if i < 0 {
					continue
				}
				if t := g.total(results, i); t.years > 0 {
					broken := 100 * float64(len(t.lowest)) / float64(t.years)
					points = append(points, []string{g.name, hardware, fmt.Sprint(100 * risk), fmt.Sprint(broken)})
				}
			}
		}
	}
	return csv.NewWriter(w).WriteAll(points)
}
