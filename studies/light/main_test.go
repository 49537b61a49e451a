package main

import (
	"math"
	"slices"
	"testing"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/sky"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/node"
)

func TestTheDailySplitHoldsAtSitesLeftOutOfTheFit(t *testing.T) {
	years, err := readYears(testenv.Data(t, "."))
	if err != nil {
		t.Fatal(err)
	}
	f := newFit(years, (*year).fromDailyGlobal)
	var ratios []float64
	for _, y := range years {
		if ratio := y.darkest(y.fromDailyGlobal(f.best(years, y))); y.fitted && !math.IsNaN(ratio) {
			ratios = append(ratios, ratio)
		}
	}
	if median := study.Median(ratios); !(median >= 0.85 && median <= 1.05) || slices.Max(ratios) > 1.35 {
		t.Errorf("the darkest fortnights come out at %.2f of the hourly ones", ratios)
	}
	if fitted := f.best(years, nil); fitted != sky.Daily {
		t.Errorf("the fit gives %v, but %v is in use", fitted, sky.Daily)
	}
}

func TestTheMeasuredDanishWinter(t *testing.T) {
	season, _, highest, err := foulum(testenv.Data(t, "deployed"), node.NewPanel(1), false)
	if err != nil || !(season >= 0.75 && season <= 1.05 && highest <= 2) {
		t.Errorf("the season is predicted %v times, and the worst week %v times (%v)", season, highest, err)
	}
}
