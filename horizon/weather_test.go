package horizon

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

var newYear = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

// must stops a test binary whose set-up fails.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// synthetic returns the hourly harvest of a flat 1 W panel in synthetic years.
func synthetic(latitude float64, years int, seed uint64) node.Harvest {
	light := must(astro.ClimateOfOmega(latitude, 0.55).Synthesize(2001, years, seed))
	record := &trace.Record{Kind: trace.Irradiation, Step: oneDay, Position: &trace.Position{Latitude: latitude},
		Stretches: []trace.Stretch{{Start: newYear, Values: light}}}
	return must(node.Harvester{Panel: node.Panel{Peak: 1}}.Harvest(record, time.Hour))
}

// withFrost adds northern temperatures that dip under zero on some winter days.
func withFrost(h node.Harvest, random *rand.Rand) node.Harvest {
	s, weather := &h.Stretches[0], 0.0
	for hour := range s.Energy {
		weather = 0.99*weather + 0.4*random.NormFloat64()
		s.Temperature = append(s.Temperature, 12-9*math.Cos(2*math.Pi*float64(hour)/8766)+weather)
	}
	return h
}

func steady(watts float64) node.Policy {
	return node.PolicyFunc(func(node.State) float64 { return watts })
}

func ideal(capacity float64) node.Node { return node.Node{Store: node.Store{Capacity: capacity}} }

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
