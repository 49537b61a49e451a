package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
	"github.com/sunfloor/sunfloor/trace"
)

// A sizer puts a request to package sizing. Where the weather needs no panel, a
// "panel" is a multiple of its harvest.
type sizer struct {
	SizeRequest
	ctx      context.Context
	sought   Sought
	hasPanel bool
	search   designSearch
}

func newSizer(ctx context.Context, request SizeRequest) (*sizer, error) {
	s := &sizer{SizeRequest: request, ctx: ctx}
	s.Weather, s.Terms = s.Weather.Remembering(), s.Weather.withStandardError(s.Terms)
	load := s.Hardware.Load
	switch {
	case s.Weather.Record == nil:
		return nil, errors.New("the weather has no record")
	case !(s.Load > 0 && s.Load <= math.MaxFloat64):
		return nil, notice.New(notice.Invalid, "load", "the load must be above zero")
	case s.Load < load.Sleep || (load.Max > 0 && s.Load > load.Max):
		return nil, notice.New(notice.Invalid, "load", "the load must lie between the sleep draw and the largest load")
	case !(s.PanelPrice >= 0 && s.BatteryPrice >= 0 && s.Voltage >= 0):
		return nil, notice.New(notice.Invalid, "", "prices and the voltage cannot be negative")
	}
	if err := s.Terms.Validate(); err != nil {
		return nil, err
	}
	if s.Terms.AlwaysOn {
		s.Hardware.GaugeError, s.Hardware.Gauge = 0, nil
	}
	s.hasPanel = s.Weather.Record.NeedsPanel()
	s.sought = map[[2]bool]Sought{{true, true}: SoughtNothing, {true, false}: SoughtBattery, {false, true}: SoughtPanel, {false, false}: SoughtBoth}[[2]bool{
		!s.hasPanel || s.Hardware.Harvester.Panel.Peak > 0, s.Hardware.Battery > 0}]
	usual := usualPrices(s.Hardware)
	s.search = designSearch{sizing.Search{With: s.withPanel, Load: s.target()},
		prices{cmp.Or(s.PanelPrice, usual.panel), cmp.Or(s.BatteryPrice, usual.battery)}}
	if s.BestTilt {
		return s, s.findTilt()
	}
	return s, s.findBreakEven()
}

// target is the floor that carries the load. A table rounds its floor down to whole
// units, and to levels that are finer than the margin here.
func (s *sizer) target() float64 {
	if s.Terms.AlwaysOn {
		return s.Load
	}
	const rounding = 1.0005
	perWatt := s.TableUnit.PerWatt()
	return max(s.Load*rounding, math.Ceil(s.Load*perWatt-1e-6)/perWatt)
}

// findBreakEven measures with a panel of about the right size, since a charger's limits bend the harvest.
func (s *sizer) findBreakEven() error {
	const peakOverMean = 8
	panel := s.search.Load * peakOverMean
	harvest, err := s.harvestOf(panel)
	if err != nil {
		return err
	}
	if harvest.MeanPower() == 0 {
		return horizon.ErrNoHarvest
	}
	store := s.Hardware.Node().Store
	s.search.BreakEven = panel * s.search.Load / store.Delivered(store.Stored(harvest.MeanPower()))
	return nil
}

// findTilt takes the best tilt for a first design. The best tilt depends on the
// design, but so weakly that one round settles both.
func (s *sizer) findTilt() (err error) {
	record, tilt := s.Weather.Record, &s.Hardware.Harvester.Panel.Tilt
	if record.Kind != trace.Irradiation {
		return errNoTilt
	} else if record.Position == nil {
		return node.ErrNoPosition
	}
	const winterTilt, usualOversize = 15, 6 // degrees over the latitude; times the break-even panel
	*tilt = min(90, math.Round(math.Abs(record.Position.Latitude)/5)*5+winterTilt)
	if err := s.findBreakEven(); err != nil {
		return err
	}
	d := Design{Panel: s.Hardware.Harvester.Panel.Peak, Battery: s.Hardware.Battery}
	if s.sought == SoughtPanel {
		d.Panel, err = s.search.Panel(d.Battery)
	}
	if d.Panel = cmp.Or(d.Panel, s.search.BreakEven*usualOversize); d.Battery == 0 {
		d.Battery, err = s.search.Battery(d.Panel)
	}
	if err != nil && !errors.Is(err, sizing.ErrNone) {
		return err
	}
	const seasonHours = 180 * 24 // a battery that another tilt may still make do with
	d.Battery = cmp.Or(d.Battery, s.Load*seasonHours)
	if *tilt, err = s.Weather.bestTilt(s.ctx, s.hardwareOf(d), s.Terms); err != nil {
		return err
	}
	return s.findBreakEven()
}

func (s *sizer) hardwareOf(d Design) Hardware {
	h := s.Hardware
	if h.Battery = d.Battery; s.hasPanel {
		h.Harvester.Panel.Peak = d.Panel
	}
	return h
}

func (s *sizer) harvestOf(panel float64) (node.Harvest, error) {
	harvest, _, err := s.Weather.harvest(s.hardwareOf(Design{Panel: panel}))
	if !s.hasPanel {
		harvest = harvest.Scaled(panel)
	}
	return harvest, cmp.Or(err, s.ctx.Err())
}

// withPanel lays out the history of a panel, for any battery.
func (s *sizer) withPanel(panel float64) (sizing.Shortfall, error) {
	at := setup{ctx: s.ctx, weather: s.Weather, hardware: s.hardwareOf(Design{Panel: panel, Battery: s.Load}), terms: s.Terms}
	var err error
	if at.harvest, err = s.harvestOf(panel); err == nil {
		at.history, err = horizon.NewHistory(at.harvest, at.hardware.Node(), s.Terms)
	}
	return s.shortfall(at, true), err
}

// shortfall is that of a setup's batteries, with or without the margin for risk.
func (s *sizer) shortfall(at setup, promised bool) sizing.Shortfall {
	return func(battery float64) (float64, error) {
		sized, err := at.withBattery(battery)
		if err != nil {
			return 0, err
		} else if promised {
			return sized.history.Shortfall(s.search.Load), nil
		}
		return sized.history.RecordShortfall(s.search.Load), nil
	}
}

func (s *sizer) leastBattery(at setup, promised bool) (float64, error) {
	battery, err := s.search.LeastBattery(s.shortfall(at, promised))
	return battery, explained(err, func() error { return errNoDesign })
}

// design fills in what was not given.
func (s *sizer) design() (d Design, curve sizeCurve, err error) {
	d = Design{Panel: s.Hardware.Harvester.Panel.Peak, Battery: s.Hardware.Battery}
	if !s.hasPanel {
		d.Panel = 1
	}
	switch s.sought {
	case SoughtBattery:
		d.Battery, err = s.search.Battery(d.Panel)
		err = explained(err, func() error { return s.tooSmallPanel(d.Panel) })
	case SoughtPanel:
		d.Panel, err = s.search.Panel(d.Battery)
		err = explained(err, func() error { return s.tooSmallBattery(d.Battery) })
	case SoughtBoth:
		if curve, err = s.search.curve(s.ctx, 0); err == nil {
			d = curve.cheapest()
		}
		return d, curve, explained(err, func() error { return errNoDesign })
	}
	if err == nil && s.hasPanel && s.Curve {
		curve, err = s.search.curve(s.ctx, d.Panel)
		err = explained(err, func() error { return nil }) // the given design is still worth describing
	}
	return d, curve, err
}

// explained replaces a search's bare failure by its reason.
func explained(err error, reason func() error) error {
	if errors.Is(err, sizing.ErrNone) {
		return reason()
	}
	return err
}

var errNoDesign error = notice.New(notice.Unmet, "chemistry",
	"%w by any panel and battery of this kind: the battery's own losses, or what is held back for the cold, the gauge and the deployment, leave too little; choose another --chemistry or easier conditions", ErrUnsustainable)

func (s *sizer) tooSmallBattery(battery float64) error {
	const ample = 8
	panel := quantity.RoundUp(s.search.BreakEven * ample)
	enough, err := s.search.Battery(panel)
	if err != nil {
		return explained(err, func() error { return errNoDesign })
	}
	return notice.New(notice.Unmet, "battery",
		"%w by %s with any panel, since the battery cannot bridge the time without charging; %s would do with a panel of %s",
		ErrUnsustainable, quantity.WattHours(battery), quantity.Up(enough, "Wh"), quantity.Up(panel, "W"))
}

func (s *sizer) tooSmallPanel(panel float64) error {
	enough, err := s.search.enough(panel)
	switch {
	case err != nil:
		return explained(err, func() error { return errNoDesign })
	case !s.hasPanel:
		return fmt.Errorf("%w by this harvest with any battery at this risk; it takes %s times the harvest, with a battery of %s",
			ErrUnsustainable, quantity.Digits(enough.Panel), quantity.Up(enough.Battery, "Wh"))
	}
	return notice.New(notice.Unmet, "panel",
		"%w by a panel of %s with any battery at this risk; it takes a panel of %s, with a battery of %s, and a larger panel needs less battery",
		ErrUnsustainable, watts(panel), quantity.Up(enough.Panel, "W"), quantity.Up(enough.Battery, "Wh"))
}
