package fair

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sunfloor/sunfloor/node"
)

func TestSpellsShareTimeThatIsOffTheGrid(t *testing.T) {
	at := func(hours float64) time.Time {
		return time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(hours * float64(time.Hour)))
	}
	u := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: at(22.5), Energy: []float64{2, 4, 6, 8, 10}}}}
	v := node.Harvest{Step: 2 * time.Hour, Stretches: []node.Stretch{
		{Start: at(23), Energy: []float64{2, 6}},
		{Start: at(100), Energy: []float64{1}},
	}}
	spells, err := cutSpells([]node.Harvest{u, v}, time.Hour, true)
	if err != nil || len(spells) != 1 {
		t.Fatalf("got %v, %v", spells, err)
	}
	got := spells[0]
	if !got.start.Equal(at(24)) || !floats.EqualApprox(slices.Concat(got.energies...), []float64{5, 7, 9, 1, 3, 3}, 1e-12) {
		t.Errorf("got %v", got)
	}
}

func TestSpellsAreTheHoursThatBothRecordsHave(t *testing.T) {
	random, origin := rand.New(rand.NewPCG(1, 0)), time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	for range 100 {
		// Each hour's energy is its number, so that the slots say where they came from.
		harvests, shared := []node.Harvest{{Step: time.Hour}, {Step: time.Hour}}, []float64(nil)
		var had [2]bool
		for hour := range 60 {
			for side := range harvests {
				h, has := &harvests[side], random.IntN(4) > 0
				if has && !had[side] {
					h.Stretches = append(h.Stretches, node.Stretch{Start: origin.Add(time.Duration(hour) * time.Hour)})
				}
				if had[side] = has; has {
					last := &h.Stretches[len(h.Stretches)-1]
					last.Energy = append(last.Energy, float64(hour))
				}
			}
			if had[0] && had[1] {
				shared = append(shared, float64(hour))
			}
		}
		spells, err := cutSpells(harvests, time.Hour, false)
		var ofU, ofV []float64
		for _, s := range spells {
			ofU, ofV = append(ofU, s.energies[0]...), append(ofV, s.energies[1]...)
		}
		if err != nil || !slices.Equal(ofU, shared) || !slices.Equal(ofV, shared) {
			t.Fatalf("got %v and %v, want %v: %v", ofU, ofV, shared, err)
		}
	}
}
