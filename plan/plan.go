package plan

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
)

// Controller names the policy that a table is made from.
type Controller string

// The controllers; see package horizon.
const (
	Guard         Controller = "guard"
	FiniteHorizon Controller = "fhc"
)

// A Request is what a plan is made from. Only Weather and Hardware must be set.
type Request struct {
	Weather    Weather
	Hardware   Hardware
	Terms      horizon.Terms
	BestTilt   bool       // in place of the panel's own, take the tilt with the highest floor
	Controller Controller // empty for Guard
	Omega      *float64   // for FiniteHorizon; nil fits it to the first year
	TableBytes int        // zero for lut.DefaultBytes
	TableUnit  lut.Unit   // empty for microwatts
	Firmware   Firmware
}

// Firmware says what the generated code is called and what it offers.
type Firmware struct {
	Name         string  `json:"name"`               // prefix of the C names, and the Go package; empty for "sunfloor"
	Active       float64 `json:"active_w,omitempty"` // the draw while awake; adds a duty-cycle function
	AwakeSeconds float64 `json:"awake_s,omitempty"`  // of one wake-up; adds a wake-interval function
}

// A Result is a plan and the details behind it that are not stored.
type Result struct {
	Plan
	Run      node.Result // the table on the record, asked each midnight with a true gauge
	Warnings []string
}

// ErrNoFloor reports hardware on which the node can count on no power at all.
var ErrNoFloor = errors.New("this hardware has no floor")

// Make finds the floor, builds the table and replays that very table through the
// record. It returns no plan whose replay breaks the floor.
func Make(request Request) (*Result, error) {
	if request.Controller == "" {
		request.Controller = Guard
	}
	if request.Firmware.Name == "" {
		request.Firmware.Name = "sunfloor"
	}
	request.Terms = request.Weather.doubting(request.Terms)
	if request.BestTilt {
		var err error
		if request.Hardware.Harvester.Panel.Tilt, err = request.Weather.bestTilt(request.Hardware, request.Terms); err != nil {
			return nil, err
		}
	}
	harvest, err := request.Weather.harvest(request.Hardware)
	if err != nil {
		return nil, err
	}
	m := maker{Request: request, harvest: harvest, node: request.Hardware.Node()}
	m.Format, m.Summary = formatVersion, Summary{Site: request.Weather.site(), Hardware: request.Hardware,
		Conditions: conditionsOf(request.Terms), Controller: request.Controller, Firmware: request.Firmware}
	if err := errors.Join(request.Terms.Validate(), m.firmware().Validate()); err != nil {
		return nil, err
	}
	clairvoyant, err := horizon.ClairvoyantFloor(harvest, m.node)
	if err != nil {
		return nil, err
	}
	m.ClairvoyantFloorMW = clairvoyant * 1000

	var exact lut.Policy
	switch request.Controller {
	case Guard:
		exact, err = m.guard()
	case FiniteHorizon:
		exact, err = m.finiteHorizon()
	default:
		err = fmt.Errorf("%q is no controller; choose %s or %s", request.Controller, Guard, FiniteHorizon)
	}
	if err != nil {
		return nil, err
	}
	return m.finish(exact)
}

// A maker is a plan on its way from a request.
type maker struct {
	Request Request
	Plan
	harvest node.Harvest
	node    node.Node
}

// fit builds the table and replays it.
func (m *maker) fit(policy lut.Policy, floor float64) (tally, error) {
	var err error
	if m.Table, err = lut.Fit(policy, lut.Options{Bytes: m.Request.TableBytes, Unit: m.Request.TableUnit, Floor: floor}); err != nil {
		return tally{}, err
	}
	m.setFloor(m.Table.RoundDown(floor))
	return m.replay(m.harvest)
}

func (m *maker) setFloor(watts float64) {
	perWatt := m.Table.Unit.PerWatt()
	m.FloorMW = math.Round(watts*perWatt) / (perWatt / 1000)
}

func (m *maker) guard() (lut.Policy, error) {
	terms := m.Request.Terms
	floor, err := horizon.FindFloor(m.harvest, m.node, terms)
	if err != nil {
		return nil, err
	}
	m.Risk, m.Estimated = terms.Risk, Estimated{Risk: floor.Risk, Years: floor.Years}
	m.HardestFrom, m.HardestTo = floor.HardestFrom.Format(time.DateOnly), floor.HardestTo.Format(time.DateOnly)
	// The reserve is worked out for an old store and one blackout at a time. The
	// replay has the last word on a new store and a blackout every year.
	for step := 0.01; floor.Power > 0 && floor.Power >= m.node.Load.Sleep && step < 1; floor.Power, step = floor.Power*(1-step), 2*step {
		guard, err := horizon.NewGuard(m.harvest, m.node, terms, floor.Power)
		if err != nil {
			return nil, err
		}
		m.SlowsUnder, m.Reserve = int(math.Round(guard.SlowsUnder()*lut.Full)), nil
		for _, share := range guard.Reserve() {
			m.Reserve = append(m.Reserve, int(math.Ceil(share*lut.Full)))
		}
		replayed, err := m.fit(guard.Watts, floor.Power)
		if err != nil {
			return nil, err
		}
		if m.FloorMW == 0 {
			return nil, fmt.Errorf("%w in whole %s: it is %.2g W; use --table-unit nW, or limit --max-load", ErrNoFloor, m.Table.Unit, floor.Power)
		}
		if m.Replayed = replayed.Replayed; replayed.held() {
			return guard.Watts, nil
		}
	}
	return nil, m.noFloor()
}

// finiteHorizon promises the least that the table gave in any recorded year.
// A new year is the worst of n+1 with a chance of one in n+1.
func (m *maker) finiteHorizon() (lut.Policy, error) {
	estimator, err := m.Request.Weather.estimator(m.Hardware, m.harvest, m.Request.Omega)
	if err != nil {
		return nil, err
	}
	if m.node.Store.Aged() == 0 {
		return nil, m.noFloor()
	}
	// The scheme plans to empty its store, so more is held back for as long as that helps.
	var policy lut.Policy
	var table lut.Table
	var replayed tally
	for holdBack := 0.0; holdBack < 0.9; holdBack += 0.2 {
		candidate, err := horizon.CautiousHorizon(m.harvest, m.node, m.Request.Terms, estimator, holdBack)
		if err != nil {
			return nil, err
		}
		tried, err := m.fit(candidate, 0)
		if err != nil {
			return nil, err
		}
		if tried.OutageHours == 0 && tried.LowestMW > replayed.LowestMW {
			policy, table, replayed = candidate, m.Table, tried
		} else if policy != nil {
			break
		}
	}
	if policy == nil {
		return nil, fmt.Errorf("%w under the finite-horizon controller, which runs the store empty; use the guard or a larger battery", ErrNoFloor)
	}
	m.Table, m.Replayed = table, replayed.Replayed
	m.FloorMW = m.Replayed.LowestMW
	years := max(1, m.Site.Days/365)
	m.Risk, m.Estimated = 1/float64(years+1), Estimated{Risk: 1 / float64(years+1), Years: years}
	m.HardestFrom, m.HardestTo = replayed.lowestOn.Format(time.DateOnly), replayed.lowestOn.Format(time.DateOnly)
	return policy, nil
}

// finish measures what the table's size costs against the exact policy.
func (m *maker) finish(exact lut.Policy) (*Result, error) {
	run := node.Run{Initial: 1, Interval: m.Request.Terms.Interval}
	var runs [2]node.Result
	for i, policy := range []lut.Policy{m.Table.Watts, exact} {
		var err error
		if runs[i], err = m.node.Simulate(m.harvest, asPolicy(policy), run); err != nil {
			return nil, err
		}
	}
	table := runs[0]
	m.TableBytes, m.TableLoss = m.Table.Bytes(), 1-utility(table.Days)/utility(runs[1].Days)
	hours := float64(m.Site.Days) * oneDay.Hours()
	m.MeanUseMW, m.MeanHarvestMW, m.BlockedShare = table.Use/hours*1000, table.Harvest/hours*1000, table.Blocked/table.Harvest
	return &Result{Plan: m.Plan, Run: table, Warnings: m.warnings()}, nil
}

func asPolicy(policy lut.Policy) node.Policy {
	return node.PolicyFunc(func(s node.State) float64 { return policy(s.Day, s.Charge/s.Capacity) })
}

// utility is the sum of the square roots of each day's use, as in Buchli, Kumar and Thiele.
func utility(days []node.Day) float64 {
	total := 0.0
	for _, d := range days {
		total += math.Sqrt(d.Use)
	}
	return total
}
