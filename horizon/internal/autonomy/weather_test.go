package autonomy

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

var newYear = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

// synthetic returns hours with eight of light a day, about 1 Wh a day in all, dull
// days in runs and a dark season around the new year. brightness scales each year.
func synthetic(years int, seed uint64, brightness func(year int) float64) node.Harvest {
	random, cloud := rand.New(rand.NewPCG(seed, 1)), 0.0
	s := node.Stretch{Start: newYear}
	for date := newYear; date.Year() < newYear.Year()+years; date = date.AddDate(0, 0, 1) {
		cloud = 0.5*cloud + random.NormFloat64()
		energy := (1 - 0.7*math.Cos(2*math.Pi*float64(date.YearDay())/365)) * 2 / (1 + math.Exp(cloud))
		if brightness != nil {
			energy *= brightness(date.Year() - newYear.Year())
		}
		hours := make([]float64, 24)
		for hour, share := range []float64{1, 2, 3, 4, 4, 3, 2, 1} {
			hours[8+hour] = energy * share / 20
		}
		s.Energy = append(s.Energy, hours...)
	}
	return node.Harvest{Step: time.Hour, Stretches: []node.Stretch{s}}
}

// withFrost adds temperatures that stay under zero for days in some winters.
func withFrost(h node.Harvest, seed uint64) node.Harvest {
	random, s, weather := rand.New(rand.NewPCG(seed, 2)), &h.Stretches[0], 0.0
	for hour := range s.Energy {
		weather = 0.995*weather + 0.35*random.NormFloat64()
		s.Temperature = append(s.Temperature, 13-9*math.Cos(2*math.Pi*float64(hour)/8766)+weather)
	}
	return h
}

func mustLay(t testing.TB, h node.Harvest, store node.Store) *Record {
	t.Helper()
	r, err := Lay(h, store)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

var lossless = Conditions{Retention: 1}

func roomOf(room float64) Design {
	return func(floor float64) Duty { return Duty{Drain: Drain{Draw: floor}, Room: room, StartRoom: room} }
}
