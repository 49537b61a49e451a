package plan

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// Tables returns each site's scores and, for several sites, their medians first.
// A single site's tuned settings follow. The sweep, if there was one, comes last.
func (sites Comparisons) Tables() (tables []Listing) {
	const sweepTitle, sweepNote = "Control interval", "The finite-horizon scheme with the scaled estimator."
	const note = "Min is the lowest daily use as a mean power. Utility is the sum of the square roots of each day's use in Wh."
	if len(sites) == 1 {
		c := sites[0]
		tables = append(tables, scoreTable("Policies", note, "policy", c.Scores))
		if settings := settingsTable(c.Scores); c.RivalsTuned && settings.Rows != nil {
			tables = append(tables, settings)
		}
		if len(c.Sweep) > 0 {
			tables = append(tables, scoreTable(sweepTitle, sweepNote, "interval", c.sweepScores()))
		}
		return tables
	}
	tables = append(tables, standingTable("All sites", "Shares of each site's bound. "+note, "policy", sites.Standings()))
	for _, c := range sites {
		tables = append(tables, scoreTable(c.Site.Name, fmt.Sprintf("Scored on %d days%s. %s", c.Scored.Days, c.dated(c.Scored), c.training()), "policy", c.Scores))
	}
	if sweep := sites.SweepStandings(); len(sweep) > 0 {
		tables = append(tables, standingTable(sweepTitle, sweepNote, "interval", sweep))
	}
	return tables
}

func scoreTable(title, note, label string, scores []Score) Listing {
	t := Listing{Title: title, Note: note, Header: []string{label, "min mW", "of bound", "utility", "of bound", "mean mW", "outage h", "spilled Wh", "held back"}}
	for _, s := range scores {
		held := "-"
		if s.HeldBack != nil {
			held = percent(*s.HeldBack)
		}
		t.Rows = append(t.Rows, []string{s.Name, quantity.Digits(s.MinMW), ratioText(s.MinRatio), quantity.Digits(s.Utility), ratioText(s.UtilityRatio),
			quantity.Digits(s.MeanMW), strconv.FormatFloat(s.OutageHours, 'f', 0, 64), quantity.Digits(s.SpilledWh), held})
	}
	return t
}

func settingsTable(scores []Score) Listing {
	t := Listing{Title: "Tuned settings", Note: "Chosen on the training years.", Header: []string{"policy", "settings"}}
	for _, s := range scores {
		var settings []string
		for _, name := range slices.Sorted(maps.Keys(s.Settings)) {
			settings = append(settings, name+" "+quantity.Digits(s.Settings[name]))
		}
		if settings != nil {
			t.Rows = append(t.Rows, []string{s.Name, strings.Join(settings, ", ")})
		}
	}
	return t
}

func standingTable(title, note, label string, standings []Standing) Listing {
	t := Listing{Title: title, Note: note, Header: []string{label, "median min", "worst min", "median utility", "worst utility", "sites with outages"}}
	for _, s := range standings {
		row := []string{s.Name}
		for _, spread := range []*Spread{s.MinRatio, s.UtilityRatio} {
			if spread == nil {
				row = append(row, "-", "-")
			} else {
				row = append(row, ratioText(&spread.Median), ratioText(&spread.Lowest))
			}
		}
		t.Rows = append(t.Rows, append(row, fmt.Sprintf("%d of %d", s.OutageSites, s.Sites)))
	}
	return t
}

func ratioText(ratio *float64) string {
	if ratio == nil {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", *ratio*100)
}
