package plan

import (
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
)

// Replayed is the worst that the integer table did in any of its runs through the weather.
type Replayed struct {
	Runs         int     `json:"runs"`
	LowestMW     float64 `json:"lowest_mw"`
	LowestCharge float64 `json:"lowest_charge"` // share of the capacity
	OutageHours  float64 `json:"outage_hours"`
	// TooColdHours are those in which the battery was too cold to give any power.
	// The other figures leave them out.
	TooColdHours float64 `json:"too_cold_hours,omitempty"`
}

func (p *Plan) promise() replay.Promise {
	return replay.Promise{Table: p.Table, Floor: p.Floor(), Node: p.Hardware.Node(), Terms: p.Conditions.terms(), DeploySeason: p.deploySeason()}
}

// deploySeason is the stated day of deployment, or else the most demanding one.
func (p *Plan) deploySeason() int {
	if p.Conditions.DeployDay > 0 {
		return astro.DayIndex(p.Conditions.DeployDay)
	}
	if hardest, err := time.Parse(time.DateOnly, p.HardestFrom); err == nil {
		return astro.DayIndex(hardest.YearDay())
	}
	return 0
}
