package main

import (
	"math"
	"slices"
	"testing"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/trace"
)

func TestFactorsCountBothDirections(t *testing.T) {
	got := factors([]float64{ratio(1, 4), ratio(3, 1), ratio(0, 0), ratio(1, 0), ratio(2, 2)})
	if !slices.Equal(got, []float64{1, 3, 4, math.Inf(1)}) || study.Median(got) != 3.5 {
		t.Errorf("got %v with the median %g", got, study.Median(got))
	}
}

func TestBerlinNeedsTheSeasonalChain(t *testing.T) {
	record, err := trace.ReadFiles([]string{testenv.Data(t, "daily/open-meteo-berlin.csv")}, trace.Options{})
	if err != nil {
		t.Fatal(err)
	}
	days, err := dailyHarvest(record)
	if err != nil {
		t.Fatal(err)
	}
	_, outcomes, err := measure(days, 0.7)
	if err != nil {
		t.Fatal(err)
	}
	binomial, seasonal := outcomes[0], outcomes[2]
	if binomial.ratio > 0.1 || binomial.heldLost < 0.3 || factors([]float64{seasonal.heldRatio})[0] > factorTarget {
		t.Errorf("binomial %+v, seasonal %+v", binomial, seasonal)
	}
}
