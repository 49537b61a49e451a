package main

import (
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/internal/experiment/missions"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/mission"
)

// A change to the panel's model or to a scheme may call for -calibrate.
func TestSettingMeetsThePapersTwoFacts(t *testing.T) {
	e := experiment{ctx: t.Context(), folder: testenv.Data(t, "."), recipe: mission.DefaultRecipe()}
	summaries, _, err := e.simulate(rome, 2, missions.LaPorta())
	if err != nil {
		t.Fatal(err)
	}
	if profit, empty := summaries[0].Share.Mean, emptyAfter(summaries[1].Days, emptyByDay); profit < leastProfit || profit > 0.8 || empty <= leastEmpty {
		t.Errorf("EN-MASSE earns %v, and Basic empties %v of its batteries", profit, empty)
	}
}

func TestBoundsTableSetsThePaperBesideOurs(t *testing.T) {
	var text strings.Builder
	e := experiment{ctx: t.Context(), w: &text, folder: testenv.Data(t, "."), recipe: mission.DefaultRecipe()}
	e.recipe.Nodes, e.recipe.Field, e.recipe.Lifetime = 25, 120, 48
	if err := e.bounds(); err != nil {
		t.Fatal(err)
	}
	if got := text.String(); !strings.Contains(got, "| 0.5 to 11.3, mean 5.6 | ") || strings.Contains(got, "NaN") || strings.Contains(got, "| -") {
		t.Errorf("the paper's figure is missing, or a scheme has passed the bound:\n%s", got)
	}
}
