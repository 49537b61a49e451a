package plan

import (
	"cmp"
	"context"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/compare"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
)

// Controller names the policy that a table is made from.
type Controller string

// The controllers; see package horizon.
const (
	Guard         Controller = "guard"
	FiniteHorizon Controller = "fhc"
)

// DefaultTableBytes is the size of a plan's table unless another is asked for.
const DefaultTableBytes = 256

// A Request is what a plan is made from. Only Weather and Hardware must be set.
type Request struct {
	Weather    Weather
	Hardware   Hardware
	Terms      horizon.Terms
	BestTilt   bool       // in place of the panel's own, take the tilt with the highest floor
	Controller Controller // empty for Guard
	Omega      *float64   // for FiniteHorizon; nil fits it to the first year
	TableBytes int        // zero for DefaultTableBytes
	TableUnit  lut.Unit   // empty for microwatts
	Firmware   Firmware
	Follower   Follower // of the advice; may be nil
}

// A Result is a plan and the details behind it that are not stored.
type Result struct {
	Plan
	Advice                   // empty for FiniteHorizon
	Run      node.Result     // the table on the record, asked each midnight with a true gauge
	Notices  []notice.Notice `json:"-"`
	Warnings []string        // the messages of Notices

	columns string // in words
}

// ErrNoFloor reports hardware on which the node can count on no power at all.
var ErrNoFloor error = notice.New(notice.Unmet, "", "this hardware has no floor")

// Make finds the floor, builds the table and replays that very table through the
// record. It returns no plan whose replay breaks the floor.
func Make(request Request) (*Result, error) { return MakeContext(context.Background(), request) }

// MakeContext is Make, but stops with the context's error once that ends.
func MakeContext(ctx context.Context, request Request) (*Result, error) {
	s, err := request.setUp(ctx)
	if err != nil {
		return nil, err
	}
	m, err := newMaker(s, request)
	if err != nil {
		return nil, err
	}
	switch m.Controller {
	case Guard:
		err = m.guard()
	case FiniteHorizon:
		err = m.finiteHorizon()
	default:
		err = notice.New(notice.Invalid, "controller", "%q is no controller; choose %s or %s", request.Controller, Guard, FiniteHorizon)
	}
	if err != nil {
		return nil, err
	}
	return m.finish()
}

// QuickFloor returns the guard's floor in watts without making or replaying a table,
// in a fraction of Make's time. Make's is rounded down to the table's levels, and
// now and then lowered by the replay.
func QuickFloor(ctx context.Context, request Request) (float64, error) {
	s, err := request.setUp(ctx)
	if err != nil {
		return 0, err
	}
	return s.history.Power(), nil
}

func (r Request) setUp(ctx context.Context) (s setup, err error) {
	terms := r.Weather.withStandardError(r.Terms)
	if err = terms.Validate(); err == nil && r.BestTilt {
		r.Hardware.Harvester.Panel.Tilt, err = r.Weather.bestTilt(ctx, r.Hardware, terms)
	}
	if err != nil {
		return s, err
	}
	s, err = newSetup(ctx, r.Weather, r.Hardware, terms)
	s.follower = r.Follower
	return s, err
}

// A maker is a plan on its way from a request.
type maker struct {
	setup
	Request Request
	Plan
	node         node.Node
	exactUtility float64 // of the policy that the table was fitted to
}

// newMaker takes only what concerns the table from the request.
func newMaker(s setup, request Request) (*maker, error) {
	if s.terms.AlwaysOn {
		return nil, notice.New(notice.Invalid, "always-on", "an always-on node reads no table; size it")
	}
	request.Weather, request.Hardware, request.Terms = s.weather, s.hardware, s.terms
	request.TableBytes = cmp.Or(request.TableBytes, DefaultTableBytes)
	request.Firmware.Name = cmp.Or(request.Firmware.Name, "sunfloor")
	m := &maker{setup: s, Request: request, node: s.hardware.Node()}
	m.Format, m.Summary = formatVersion, Summary{Site: s.site(), Hardware: s.hardware, Conditions: conditionsOf(s.terms),
		Controller: cmp.Or(request.Controller, Guard), Firmware: request.Firmware, ClairvoyantFloorMW: s.history.ClairvoyantFloor() * 1000}
	return m, m.firmware().Validate()
}

// finish measures what the table's size costs against the exact policy.
func (m *maker) finish() (*Result, error) {
	table, err := m.simulate(m.Table.Watts)
	if err != nil {
		return nil, err
	}
	m.TableBytes, m.TableLoss = m.Table.Bytes(), 1-compare.Days(table.Days).Utility()/m.exactUtility
	hours := float64(m.Site.Days) * oneDay.Hours()
	m.MeanUseMW, m.MeanHarvestMW, m.BlockedShare = table.Use/hours*1000, table.Harvest/hours*1000, table.Blocked/table.Harvest
	result := &Result{Plan: m.Plan, Advice: Advice{Limits: []Limit{}}, Run: table, Notices: m.warnings(), columns: columnsInWords(m.weather.Record)}
	result.Warnings = notice.Messages(result.Notices)
	if m.Controller == Guard {
		result.Advice, err = m.adviser().advise(outcome{floor: m.history.Power()})
	}
	return result, cmp.Or(err, m.ctx.Err())
}

// simulate runs a policy from a full store, with a true gauge.
func (m *maker) simulate(policy lut.Policy) (node.Result, error) {
	return m.node.Simulate(m.harvest, asPolicy(policy), node.Run{Initial: 1, Interval: m.terms.Interval})
}

func asPolicy(policy lut.Policy) node.Policy {
	return node.PolicyFunc(func(s node.State) float64 { return policy(s.Day, s.Charge/s.Capacity) })
}

func (m *maker) adviser() adviser {
	return adviser{setup: m.setup, site: m.Site, foundTilt: m.Request.BestTilt}
}
