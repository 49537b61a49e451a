package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/plan"
)

func TestThePolicyIsScoredAndNeverStops(t *testing.T) {
	weather, err := plan.FromOmega(45, nil, 0.5, 1)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := score(&out, weather); err != nil {
		t.Fatal(err)
	}
	if !regexp.MustCompile(`^clairvoyant .*\nguard .*\nproportional +lowest day +[1-9].* outage 0 h\n`).MatchString(out.String()) {
		t.Error(out.String())
	}
}
