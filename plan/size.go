package plan

import (
	"context"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
)

// A SizeRequest asks what to buy for a load. The battery and the panel's peak
// power are found if they are zero in Hardware, and checked if both are given.
// With Terms.AlwaysOn the node reads no table, and so needs no gauge.
type SizeRequest struct {
	Weather   Weather
	Hardware  Hardware
	Terms     horizon.Terms
	Load      float64
	BestTilt  bool
	TableUnit lut.Unit // of the plan that is to reach the load; empty for microwatts
	Follower  Follower // of the advice; may be nil
	Curve     bool     // wanted even if the panel or the battery is given

	// Prices, of a watt of panel and a watt-hour of battery, pick the cheapest point
	// of the curve. Zero is the usual price in US dollars.
	PanelPrice, BatteryPrice float64
	Voltage                  float64 // of the battery, to state it in mAh too
}

// Sought says what a sizing had to find.
type Sought string

// What a sizing can have to find.
const (
	SoughtBattery Sought = "battery"
	SoughtPanel   Sought = "panel"
	SoughtBoth    Sought = "both"
	SoughtNothing Sought = "nothing" // both were given, and are checked
)

// A Sizing is the answer to a SizeRequest. Batteries are rated energies.
type Sizing struct {
	Sought Sought  `json:"sought"`
	LoadMW float64 `json:"load_mw"`
	Risk   float64 `json:"risk"`

	Panel float64 `json:"panel_w"` // zero where the weather needs none
	// Battery is recommended for that panel: a plan with it has a floor of at least
	// the load. It is zero if a given always-on design's panel is too small for any.
	Battery    float64 `json:"battery_wh"`
	BatteryMAh float64 `json:"battery_mah,omitempty"`
	Voltage    float64 `json:"voltage_v,omitempty"`

	// Price is stated if both parts were sought, or prices were given.
	Price        float64 `json:"price,omitempty"`
	PanelPrice   float64 `json:"panel_price"`
	BatteryPrice float64 `json:"battery_price"`

	// RecordBattery is the least that, starting full, carries the load through the record.
	RecordBattery float64    `json:"record_battery_wh"`
	Years         []YearNeed `json:"years"`
	Markov        []Markov   `json:"markov"`
	Curve         []Design   `json:"curve,omitempty"`
	// Choices are the cheapest design and one or two near it, if both parts were sought.
	Choices []Design `json:"choices,omitempty"`

	// The rest is about the design in Hardware: the given parts, and the found ones.
	Hardware Hardware `json:"hardware"`
	FloorMW  float64  `json:"floor_mw"`
	Carries  bool     `json:"carries"` // the floor is at least the load
	Advice
	// OffHours is for how many hours a year the constant load was off on the record,
	// TooColdHours included: those in which the battery was too cold to give power.
	OffHours     float64    `json:"off_hours_per_year"`
	TooColdHours float64    `json:"too_cold_hours_per_year"`
	OffGrid      OffGrid    `json:"off_grid"`
	Site         Site       `json:"site"`
	Conditions   Conditions `json:"conditions"`

	Run      node.Result     `json:"-"` // the constant load on the record
	Notices  []notice.Notice `json:"-"`
	Warnings []string        `json:"-"` // the messages of Notices

	evidenceYears int
	columns       string // in words
}

// ErrUnsustainable reports a load that no battery, or no panel, makes up for.
var ErrUnsustainable error = notice.New(notice.Unmet, "", "the load cannot be sustained")

// Size finds the least battery or panel for which a plan's floor reaches the load.
func Size(request SizeRequest) (*Sizing, error) { return SizeContext(context.Background(), request) }

// SizeContext is Size, but stops with the context's error once that ends.
func SizeContext(ctx context.Context, request SizeRequest) (*Sizing, error) {
	s, err := newSizer(ctx, request)
	if err != nil {
		return nil, err
	}
	sizing := &Sizing{Sought: s.sought, LoadMW: s.Load * 1000, Risk: s.Terms.Risk, Voltage: s.Voltage,
		PanelPrice: s.search.prices.panel, BatteryPrice: s.search.prices.battery, Conditions: conditionsOf(s.Terms)}
	design, curve, err := s.design()
	if err != nil {
		return nil, err
	}
	chosen, err := s.confirm(sizing, design)
	if err != nil {
		return nil, err
	}
	sizing.setCurve(curve, s.search.prices)
	err = s.describe(sizing, chosen)
	sizing.Warnings = notice.Messages(sizing.Notices)
	return sizing, err
}

// SizeCurve returns only the curve of panel against battery, with no design confirmed
// or described. It passes through the hardware's panel, and is empty if the weather needs none.
func SizeCurve(ctx context.Context, request SizeRequest) ([]Design, error) {
	s, err := newSizer(ctx, request)
	if err != nil || !s.hasPanel {
		return nil, err
	}
	curve, err := s.search.curve(s.ctx, s.Hardware.Harvester.Panel.Peak)
	return curve, explained(err, func() error { return errNoDesign })
}
