package autonomy

import (
	"slices"
	"time"
)

// A Spell is a time in which a steady drain takes more than the harvest brings.
type Spell struct {
	From, To time.Time
	Season   int       // of its first day
	Need     float64   // the largest of any recorded day
	Inflow   []float64 // in each step from its first day, with the weeks after it
	Steps    int       // of them that belong to the spell
}

// Hardest returns the recorded spell that comes nearest to filling the room.
func (r *Record) Hardest(c Conditions, duty Duty) Spell {
	const daysAfter = 60
	s := r.newSweep(c, false)
	defer s.release()
	s.run(r.days[:r.own+yearLength], duty.Drain, duty.Frozen)
	first, _ := r.hardestDay(s, r.everyDay(), r.everyDay(), duty)
	// The spell ends where the need stops falling: at its lowest within a year,
	// or sooner if one night is all that is left of it.
	ahead := s.start[first+1 : first+1+yearLength]
	night, lowest := duty.total()*oneDay.Hours()/2, slices.Min(ahead)
	length := slices.IndexFunc(ahead, func(need float64) bool { return need <= lowest+night })
	spell := Spell{From: r.days[first].date, To: r.days[first].date.AddDate(0, 0, length), Season: r.days[first].season, Need: slices.Max(s.peak[:r.own])}
	for i, d := range r.days[first : first+length+daysAfter] {
		spell.Inflow = append(spell.Inflow, make([]float64, d.before)...)
		for k, stored := range d.stored {
			if d.direct != nil {
				stored += min(d.direct[k], duty.Draw*s.hours)
			}
			spell.Inflow = append(spell.Inflow, stored)
		}
		if spell.Inflow = append(spell.Inflow, make([]float64, d.after)...); i <= length+1 {
			spell.Steps = len(spell.Inflow)
		}
	}
	return spell
}
