package plan

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan/internal/sizing"
)

// confirm enlarges what was sought until the design carries the load as it ships.
func (s *sizer) confirm(result *Sizing, d Design) (setup, error) {
	const mostTries = 8
	for try := range mostTries {
		at, err := newSetup(s.ctx, s.Weather, s.hardwareOf(d), s.Terms)
		if err == nil {
			err = s.check(result, at)
		}
		if err != nil || result.Carries || s.sought == SoughtNothing {
			return at, err
		}
		if more := 1 + 0.005*math.Exp2(float64(try)); s.sought == SoughtPanel {
			d.Panel = quantity.RoundUp(d.Panel * more)
		} else {
			d.Battery = quantity.RoundUp(d.Battery * more)
		}
	}
	return setup{}, notice.New(notice.Unmet, "panel",
		"%w: no table for about %s and %s held it in the replay; choose a larger panel", ErrUnsustainable, watts(d.Panel), quantity.WattHours(d.Battery))
}

// check finds a design's floor. Unless the node is always on, that is the floor of
// the plan that the user would make, as its integer table gives it.
func (s *sizer) check(result *Sizing, at setup) error {
	result.Hardware, result.Panel, result.Battery = at.hardware, at.hardware.Harvester.Panel.Peak, at.hardware.Battery
	wanted := s.Load
	if s.Terms.AlwaysOn {
		floor := at.history.Floor()
		result.FloorMW, result.evidenceYears = floor.Power*1000, floor.Years
	} else {
		m, err := newMaker(at, Request{TableUnit: s.TableUnit})
		if err == nil {
			err = m.guard()
		}
		if result.FloorMW = 0; errors.Is(err, ErrNoFloor) {
			return nil
		} else if err != nil {
			return err
		}
		result.FloorMW, result.evidenceYears = m.FloorMW, m.Estimated.Years
		if most := s.Hardware.Load.Max; most > 0 { // one equal to the load leaves the table no room to round up
			wanted = min(wanted, m.Table.RoundDown(most))
		}
	}
	result.Carries = reaches(result.FloorMW/1000, wanted)
	return nil
}

// setCurve keeps the curve, with the confirmed battery if that came out larger.
func (r *Sizing) setCurve(curve sizeCurve, prices prices) {
	designs := func(curve sizeCurve) (designs []Design) {
		for _, d := range curve {
			if d.Panel == r.Panel && r.Sought != SoughtNothing && r.Sought != SoughtPanel {
				d = prices.of(r.Panel, r.Battery)
			}
			designs = append(designs, d)
		}
		return designs
	}
	if r.Curve = designs(curve); r.Sought == SoughtBoth {
		r.Choices = designs(curve.choices())
	}
}

// describe adds the evidence about the confirmed design.
func (s *sizer) describe(r *Sizing, at setup) (err error) {
	h := at.hardware
	at.follower = s.Follower
	r.Site, r.columns = at.site(), columnsInWords(s.Weather.Record)
	if s.sought == SoughtBoth || s.PanelPrice > 0 || s.BatteryPrice > 0 {
		r.Price = s.search.prices.of(r.Panel, h.Battery).Price
	}
	if r.OffGrid, r.Run, err = offGrid(at.harvest, h.Node(), s.Load); err != nil {
		return err
	}
	r.TooColdHours, r.OffHours = r.Site.yearly(r.Run.TooColdHours), r.Site.yearly(r.Run.OutageHours+r.Run.TooColdHours)
	storeOf := func(battery float64) node.Store { return s.hardwareOf(Design{Battery: battery}).Node().Store }
	r.Markov = markovBatteries(at.harvest, storeOf, s.Load, s.search.Search)
	r.Notices = slices.Concat(at.warnings(r.Site, r.evidenceYears), markovWarnings(r.Markov), s.roundingWarnings())
	if s.sought == SoughtNothing {
		if r.Battery, err = s.leastBattery(at, true); errors.Is(err, ErrUnsustainable) {
			if err = s.tooSmallPanel(cmp.Or(r.Panel, 1)); s.Terms.AlwaysOn && errors.Is(err, ErrUnsustainable) {
				// How long such a node is off is still worth knowing.
				r.Years, r.Limits, r.Notices = []YearNeed{}, []Limit{}, append(r.Notices, notice.Of(err))
				return nil
			}
		}
		if err != nil {
			return err
		}
	}
	if s.Voltage > 0 {
		r.BatteryMAh = quantity.RoundUp(r.Battery / s.Voltage * 1000)
	}
	if r.RecordBattery, err = sizing.RecordBattery(at.harvest, storeOf, s.Load); err != nil {
		return explained(err, func() error { return errNoDesign })
	}
	if r.Years, err = yearNeeds(s.ctx, at.harvest, storeOf, s.Load, r.Run.Days); err != nil {
		return explained(err, func() error { return errNoDesign })
	}
	a := adviser{setup: at, site: r.Site, battery: s.leastBattery,
		foundPanel: s.sought == SoughtPanel || s.sought == SoughtBoth, foundTilt: s.BestTilt}
	r.Advice, err = a.advise(outcome{r.FloorMW / 1000, r.Battery})
	return err
}

func (s *sizer) roundingWarnings() (w warnings) {
	if microwatts := s.Load * 1e6; !s.Terms.AlwaysOn && s.TableUnit != lut.Nanowatt && math.Ceil(microwatts-1e-6) > 1.01*microwatts {
		w.add(notice.Costly, "table-unit", "the load is rounded up to whole microwatts, as a table needs; "+
			"--table-unit nW, here and in plan, avoids that")
	}
	return w
}
