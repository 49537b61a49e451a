package autonomy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
)

// survives runs forward from a full store through the record and its first year
// again, with no harvest in some hours.
func survives(h node.Harvest, store node.Store, retention float64, duty Duty, darkFrom, darkHours int) bool {
	s, charge := h.Stretches[0], duty.Room
	for step := range len(s.Energy) + 200*24 {
		i := step % len(s.Energy)
		stored, direct := store.Intake(s.Energy[i], s.Temperature[i], 1)
		if step >= darkFrom && step < darkFrom+darkHours {
			stored, direct = 0, 0
		}
		if charge = min(duty.Room, charge*retention+stored-duty.Leak-max(0, duty.Draw-direct)); charge < -1e-9 {
			return false
		}
	}
	return true
}

func TestTheHighestFloorIsWhatAForwardRunSurvives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 16 {
		harvest := withFrost(synthetic(3-2*(i/14), uint64(i), nil), uint64(i))
		store := node.Store{ChargeAbove: new(0.0), PowerPath: i%2 == 0, ChargeLoss: 0.1}
		c := Conditions{Retention: 1 - 2e-4*random.Float64(), Blackout: 6 * (i / 14)}
		room, leak := math.Exp(4*random.Float64()), 1e-4*random.Float64()
		design := func(floor float64) Duty {
			return Duty{Drain: Drain{floor, leak}, Room: room - 24*floor, StartRoom: room - 24*floor}
		}
		always := func(floor float64) bool {
			for day := range 1 + 500*min(1, c.Blackout) {
				if !survives(harvest, store, c.Retention, design(floor), day*24, c.Blackout*24) {
					return false
				}
			}
			return true
		}
		floor := mustLay(t, harvest, store).Highest(c, design, 1)
		if floor == 0 || !always(floor) || always(floor*1.0001) {
			t.Errorf("case %d: a floor of %v holds: %v; just above it: %v", i, floor, always(floor), always(floor*1.0001))
		}
	}
}

func TestTheLowestYearIsTheRecordsFloor(t *testing.T) {
	r := mustLay(t, synthetic(6, 1, nil), node.Store{})
	years, whole := r.HighestByYear(lossless, roomOf(10), 1), r.Highest(lossless, roomOf(10), 1)
	if len(years) != 6 || math.Abs(slices.Min(years)/whole-1) > 1e-4 {
		t.Errorf("the years allow %v, and the record %v", years, whole)
	}
}

func TestEveryRecordedWinterCountsOnce(t *testing.T) {
	energy := synthetic(6, 1, nil).Stretches[0].Energy
	for from := 0; from < 365; from += 13 {
		part := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Start: newYear.AddDate(0, 0, from), Energy: energy[from*24:][:1461*24]}}}
		if years := mustLay(t, part, node.Store{}).Years(); years != 4 {
			t.Errorf("four years from day %d count as %d", from, years)
		}
	}
}

func TestAGapIsAsDarkAsTheDarkestYearWasThen(t *testing.T) {
	energy := synthetic(3, 1, func(year int) float64 { return []float64{1, 0.3, 1}[year] }).Stretches[0].Energy
	const from, to = 2*365 + 150, 2*365 + 170
	r := mustLay(t, node.Harvest{Step: time.Hour, Stretches: []node.Stretch{
		{Start: newYear, Energy: energy[:from*24]}, {Start: newYear.AddDate(0, 0, to), Energy: energy[to*24:]}}}, node.Store{})
	for i := from; i < to; i++ {
		if d := r.days[i]; d.whole || d.energy != r.days[i-365].energy || !d.date.Equal(newYear.AddDate(0, 0, i)) {
			t.Fatalf("day %d of the gap is %+v", i-from, d)
		}
	}
}
