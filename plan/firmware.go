package plan

import (
	"math"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/plan/internal/replay"
)

// Firmware says what the generated code is called and what it offers.
type Firmware struct {
	Name         string  `json:"name"`               // prefix of the C names, and the Go package; empty for "sunfloor"
	Active       float64 `json:"active_w,omitempty"` // the draw while awake; adds a duty-cycle function
	AwakeSeconds float64 `json:"awake_s,omitempty"`  // of one wake-up; adds functions for the wake interval and the sleep
}

// fit builds a policy's table and replays it.
func (m *maker) fit(policy lut.Policy, options lut.Options) (_ tally, err error) {
	options.Bytes, options.Unit = m.Request.TableBytes, m.Request.TableUnit
	if options.Visits, err = m.visits(policy); err != nil {
		return tally{}, err
	}
	if m.Table, err = lut.Fit(policy, options); err != nil {
		return tally{}, err
	}
	m.setFloor(m.Table.RoundDown(options.Floor))
	scenarios := m.scenarios(m.harvest)
	replayed, err := m.replay(m.ctx, scenarios, replay.Ahead(0))
	if err != nil || !replayed.held() || !options.FloorFirst || !m.slowsBySeason() {
		return replayed, err
	}
	// A node that loses the day is slowed all year as others are in the coldest season, and must get its floor too.
	if withoutClock, err := m.replay(m.ctx, scenarios[:1], replay.Lost); err != nil || !withoutClock.held() {
		return withoutClock, err
	}
	return replayed, nil
}

// visits runs the exact policy to see where its charge goes.
func (m *maker) visits(policy lut.Policy) (*lut.Visits, error) {
	run, err := m.simulate(policy)
	m.exactUtility = compare.Days(run.Days).Utility()
	visits, capacity := new(lut.Visits), m.node.Store.Aged()
	for i := range run.Days {
		d := &run.Days[i]
		day := d.Date.YearDay()
		for _, charge := range [...]float64{d.LowCharge, d.EndCharge, d.HighCharge} {
			visits.Add(day, charge/capacity)
		}
	}
	return visits, err
}

// slowsBySeason reports whether some charge gets the floor on one day and not on another.
func (p *Plan) slowsBySeason() bool {
	floorFrom := func(row lut.Row) uint16 {
		for _, knot := range row.Knots {
			if reaches(float64(knot.Level)*float64(p.Table.Scale)/p.Table.Unit.PerWatt(), p.Floor()) {
				return knot.Charge
			}
		}
		return lut.Full
	}
	return slices.ContainsFunc(p.Table.Rows, func(row lut.Row) bool { return floorFrom(row) != floorFrom(p.Table.Rows[0]) })
}

func (m *maker) setFloor(watts float64) {
	perWatt := m.Table.Unit.PerWatt()
	m.FloorMW = math.Round(watts*perWatt) / (perWatt / 1000)
}

func (s *Summary) firmware() lut.Source {
	source := lut.Source{Name: s.Firmware.Name, Floor: s.Floor(), Interval: time.Duration(s.Conditions.IntervalHours) * time.Hour}
	if f := s.Firmware; f.Active > 0 || f.AwakeSeconds > 0 {
		source.Duty = lut.Duty{Sleep: s.Hardware.Load.Sleep, Active: f.Active, Awake: time.Duration(f.AwakeSeconds * float64(time.Second))}
	}
	if gauge := s.Hardware.Gauge; gauge != nil {
		source.Voltage = &gauge.Curve
	}
	return source
}
