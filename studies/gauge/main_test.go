package main

import (
	"testing"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/trace"
)

// On the weather that it was planned for, a voltage gauge must never break the floor.
func TestTheVoltageGaugeHoldsWhereAStraightLineBreaks(t *testing.T) {
	record, err := trace.ReadFiles([]string{testenv.Data(t, "daily/knmi-de-bilt.txt")}, trace.Options{})
	if err != nil {
		t.Fatal(err)
	}
	cold := study.Cut(record, 1984, 1997) // with the hardest winters
	for _, c := range chemistries {
		scores, err := c.trial(cold, cold)
		if err != nil || scores == nil {
			t.Fatalf("%s has no plan: %v", c.name, err)
		}
		if scores[published].broken > 0 || scores[ownPoints].broken > 0 || scores[published].floor < 0.6 {
			t.Errorf("%s: %+v", c.name, scores)
		}
		if c.name == "lifepo4" && scores[straightLine].broken == 0 {
			t.Error("the simulation does not see the straight line fail")
		}
	}
}
