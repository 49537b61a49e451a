package main

import (
	"math"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/trace"
)

// A slip in copying Table II would break one of these relations, which hold to its rounding.
func TestThePublishedColumnsAgreeWithThemselves(t *testing.T) {
	for _, s := range stations {
		if math.Abs(s.p/s.q-s.lambda) > 0.006 || math.Abs(s.states*s.step/capacity-1) > 0.015 || math.Abs(s.empty+s.full+s.between-1) > 0.021 {
			t.Errorf("%+v", s)
		}
	}
}

func TestAQuarterOfTheMeridianIsTenThousandKilometres(t *testing.T) {
	if got := kilometres(trace.Position{Longitude: 30}, trace.Position{Latitude: 90}); math.Abs(got-10_000) > 20 {
		t.Errorf("got %g", got)
	}
}

func TestRealWeatherGivesTheHeadline(t *testing.T) {
	record, err := trace.ReadFiles([]string{testenv.Data(t, "daily/power-el-oued.csv")}, trace.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := reproduce(&out, []study.Site{{Name: "el-oued", Whole: record}}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| 0.631 / 0.631 | 0.656 / 0.656 |", "| 0.98 / 0.98 |", "el-oued, 1184 km away"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
}
