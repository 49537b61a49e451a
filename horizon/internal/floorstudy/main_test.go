package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
)

func TestAListedFolderGivesATableAndItsRisks(t *testing.T) {
	folder, risks := t.TempDir(), filepath.Join(t.TempDir(), "risks.csv")
	light, err := astro.ClimateOfOmega(48, 0.55).Synthesize(2001, 6, 1)
	if err != nil {
		t.Fatal(err)
	}
	var table strings.Builder
	table.WriteString("date,ghi (Wh/m2)\n")
	for day, irradiation := range light {
		fmt.Fprintf(&table, "%s,%.0f\n", time.Date(2001, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), irradiation)
	}
	for name, content := range map[string]string{"synthetic.csv": table.String(), "SITES.tsv": "name\tlat\tlon\tkind\nsynthetic\t48\t8\tmeasured\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	if err := run(&out, folder, options{only: "20 days: risk 5%", risks: risks}); err != nil {
		t.Fatal(err)
	}
	points, err := os.ReadFile(risks)
	if got := out.String(); !strings.Contains(got, "| stations 1 | 0.") || !strings.Contains(got, " of 3 (") || !strings.Contains(string(points), ideal20) {
		t.Errorf("got %s, and the risks %s: %v", got, points, err)
	}
}

func TestKeepingTheRiskComesBeforeALowLoss(t *testing.T) {
	c := cohort{"all", 0.05}
	with := func(loss, broken float64) verdict {
		return verdict{loss, map[cohort]float64{c: 100}, map[cohort]float64{c: broken}}
	}
	if best := bestOf([]verdict{with(1, 6), with(3, 1), with(2, 4)}); best != 2 {
		t.Errorf("picked %d", best)
	}
	if best := bestOf([]verdict{with(1, 9), with(2, 6)}); best != 1 {
		t.Errorf("where none keeps the risk, picked %d", best)
	}
}
