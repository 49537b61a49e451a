package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEachGroupOfSitesGetsAPanel(t *testing.T) {
	list, figure := filepath.Join(t.TempDir(), "risks.csv"), filepath.Join(t.TempDir(), "risk.svg")
	const synthetic = "sites,hardware,promised,broken\nAll,small,1,2\nAll,small,5,4\nAll,large,5,3\nStations,large,5,6\n"
	if err := os.WriteFile(list, []byte(synthetic), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := run([]string{list, figure}); err != nil {
		t.Fatal(err)
	}
	drawn, _ := os.ReadFile(figure)
	for _, label := range []string{"All", "Stations", "small", "large"} {
		if !strings.Contains(string(drawn), ">"+label+"<") {
			t.Errorf("the figure lacks %q", label)
		}
	}
}
