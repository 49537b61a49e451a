package autonomy

import (
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/internal/root"
)

// tolerance is the relative error of a floor, well under a table's own rounding.
const tolerance = 1e-6

// A Duty is what a floor asks of a store, and the room that the store has for it
// above the charge that it holds back.
type Duty struct {
	Drain
	Room      float64 // when full
	StartRoom float64 // at deployment
	Frozen    Base    // how much of the room a recorded day's cold puts out of reach
}

// A Design gives the duty of each floor. The drain must not fall, nor the room
// rise, as the floor rises.
type Design func(floor float64) Duty

// roomOn is the room that a node is sure to be able to have in a season.
func (d Duty) roomOn(season, deployDay int) float64 {
	if deployDay == 0 || astro.DayIndex(deployDay) == season {
		return min(d.Room, d.StartRoom)
	}
	return d.Room
}

// A run is the days from from to until, whose need depends on no day from to on.
type run struct{ from, until, to int }

func (r *Record) everyDay() run { return run{0, r.own, r.own + yearLength} }

// Highest returns the highest floor, up to most, whose need fits the room in every recorded hour.
//
// A lower floor only shortens spells. So it solves the worst run of days alone, and
// then looks again only at the runs that did not fit.
func (r *Record) Highest(c Conditions, design Design, most float64) float64 {
	s := r.newSweep(c, false)
	defer s.release()
	for floor, runs := most, []run{r.everyDay()}; floor > 0; {
		duty := design(floor)
		tight, worst := r.tightRuns(s, runs, duty)
		if tight == nil {
			if duty.Frozen == nil || slices.Contains(runs, r.everyDay()) {
				return floor
			}
			// Frozen charge does not fall with the floor, and so can join runs that were apart.
			runs = []run{r.everyDay()}
			continue
		}
		excess := func(floor float64) float64 {
			duty, swept := design(floor), tight[worst]
			s.run(r.days[swept.from:swept.to], duty.Drain, duty.Frozen)
			_, excess := r.hardestDay(s, swept, swept, duty)
			return excess
		}
		if excess(0) > 0 {
			break
		}
		floor = root.Edge(excess, 0, floor, tolerance)
		runs = slices.Delete(tight, worst, worst+1)
	}
	return 0
}

// Excess returns by how much the largest recorded need of a duty is over its room.
func (r *Record) Excess(c Conditions, duty Duty) float64 {
	s, all := r.newSweep(c, false), r.everyDay()
	defer s.release()
	s.run(r.days[:all.to], duty.Drain, duty.Frozen)
	_, excess := r.hardestDay(s, all, all, duty)
	return excess
}

// guess returns roughly the highest floor, from whole days and without self-discharge.
// It only tells a search where to start.
func (r *Record) guess(c Conditions, design Design, most float64) float64 {
	const roughly = 0.03
	excess := func(floor float64) float64 {
		duty, need, largest := design(floor), 0.0, 0.0
		daily := duty.total() * oneDay.Hours()
		for _, inflow := range r.inflows {
			if need += daily - inflow; need < 0 {
				need = 0
			} else if need > largest {
				largest = need
			}
		}
		return largest + daily*(night+float64(c.Blackout)) - duty.roomOn(0, c.DeployDay)
	}
	if excess(0) > 0 {
		return 0
	}
	return root.Edge(excess, 0, most, roughly)
}

// Allowed is Highest for a most that may be far above the answer.
func (r *Record) Allowed(c Conditions, design Design, most float64) float64 {
	near := min(most, 1.05*r.guess(c, design, most))
	if floor := r.Highest(c, design, near); floor < near || near == most {
		return floor
	}
	return r.Highest(c, design, most)
}

// tightRuns returns the parts of some runs whose need is over the room, and which of them is the worst.
func (r *Record) tightRuns(s *sweep, runs []run, duty Duty) (tight []run, worst int) {
	largest := 0.0
	for _, whole := range runs {
		s.run(r.days[whole.from:whole.to], duty.Drain, duty.Frozen)
		restart := func(day int) int {
			for day < whole.to && !s.restarts[day-whole.from] {
				day++
			}
			return day
		}
		for day := whole.from; day < whole.until; day++ {
			if s.peak[day-whole.from] <= duty.roomOn(r.days[day].season, s.DeployDay) {
				continue
			}
			end := restart(day + 1)
			part := run{day, min(whole.until, end), min(whole.to, restart(end+s.Blackout)+1)}
			if _, excess := r.hardestDay(s, whole, part, duty); excess > largest {
				worst, largest = len(tight), excess
			}
			tight, day = append(tight, part), part.until-1
		}
	}
	return tight, worst
}

// hardestDay returns the day in a part of a swept run whose need is most over the room, and by how much.
func (r *Record) hardestDay(s *sweep, swept, part run, duty Duty) (hardest int, excess float64) {
	excess = math.Inf(-1)
	for day := part.from; day < part.until; day++ {
		if over := s.peak[day-swept.from] - duty.roomOn(r.days[day].season, s.DeployDay); over > excess {
			hardest, excess = day, over
		}
	}
	return hardest, excess
}

// HighestByYear returns the highest floor, up to most, that each counted year allows.
func (r *Record) HighestByYear(c Conditions, design Design, most float64) []float64 {
	s := r.newSweep(c, false)
	defer s.release()
	floors := make([]float64, len(r.years))
	for year, start := range r.years {
		end := r.yearEnd(year)
		floors[year] = root.Edge(func(floor float64) float64 {
			duty := design(floor)
			s.run(r.days[start:r.bearsOn(year)], duty.Drain, duty.Frozen)
			return slices.Max(s.peak[:end-start]) - duty.Room
		}, 0, most, tolerance)
	}
	return floors
}

// Sustained returns the draw that the mean harvest carries beside a leak.
func (r *Record) Sustained(leak float64) float64 {
	// What a power path adds depends on the draw. Each round stays under the answer.
	const rounds = 4
	stored := r.Inflow.Sum()/yearLength/oneDay.Hours() - leak
	draw := stored
	for round := 0; r.hasDirect && round < rounds; round++ {
		passed, most := 0.0, max(0, draw)*r.harvest.Step.Hours()
		for i := range r.days[:r.own] {
			for _, direct := range r.days[i].direct {
				passed += min(direct, most)
			}
		}
		draw = stored + passed/float64(r.own)/oneDay.Hours()
	}
	return draw
}
