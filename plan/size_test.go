package plan

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

func mustSize(t *testing.T, request SizeRequest) *Sizing {
	t.Helper()
	sizing, err := Size(request)
	if err != nil {
		t.Fatal(err)
	}
	return sizing
}

func TestTheSoughtPartIsEnoughAndNoMore(t *testing.T) {
	const load = 0.03
	for _, latitude := range []float64{5, 50, -70} {
		for _, hardware := range []Hardware{Ideal(1, 0), realistic(1, 40, 0), realistic(0, 40, 200)} {
			weather := madeUp(t, latitude, 2)
			sizing := mustSize(t, SizeRequest{Weather: weather, Hardware: hardware, Load: load})
			floorWith := func(factor float64) float64 {
				h := hardware
				h.Battery, h.Harvester.Panel.Peak = cmp.Or(h.Battery, sizing.Battery*factor), cmp.Or(h.Harvester.Panel.Peak, sizing.Panel*factor)
				return mustMake(t, Request{Weather: weather, Hardware: h}).Floor()
			}
			if floorWith(1) < load || floorWith(0.95) >= load || sizing.RecordBattery > sizing.Battery || sizing.OffGrid.DaysEmpty > 0 {
				t.Errorf("latitude %v, %v W and %v Wh: a floor of %v, and %v with 5%% less", latitude, sizing.Panel, sizing.Battery, floorWith(1), floorWith(0.95))
			}
		}
	}
}

func TestTheRecordBatteryIsExactInTheSimulator(t *testing.T) {
	const load = 0.04
	weather, hardware := madeUp(t, 50, 3), realistic(1, 30, 0)
	s := &weather.Record.Stretches[0]
	for day := range s.Values {
		s.Temperature = append(s.Temperature, 10-10.2*math.Cos(2*math.Pi*float64(day)/365))
	}
	sizing := mustSize(t, SizeRequest{Weather: weather, Hardware: hardware, Load: load})
	for factor, survives := range map[float64]bool{1: true, 0.9999: false} {
		hardware.Battery = sizing.RecordBattery * factor
		harvest, _, _ := weather.harvest(hardware)
		run, err := hardware.Node().Simulate(harvest, node.PolicyFunc(func(node.State) float64 { return load }), node.Run{Initial: 1})
		if err != nil || (run.OutageHours == 0) != survives || run.Blocked == 0 {
			t.Errorf("%v of the record's battery: %v hours off, %v", factor, run.OutageHours, err)
		}
	}
	hardest := slices.MaxFunc(sizing.Years, func(a, b YearNeed) int { return cmp.Compare(a.Battery, b.Battery) })
	if math.Abs(hardest.Battery/sizing.RecordBattery-1) > 1e-6 || len(sizing.Years) != 4 {
		t.Errorf("the record needs %v, and its years %+v", sizing.RecordBattery, sizing.Years)
	}
}

func TestOffGridFiguresByHand(t *testing.T) {
	// 2 W around the clock, but none on the first ten days of March.
	energy := slices.Repeat([]float64{2}, 365*24)
	clear(energy[59*24 : 69*24])
	record := &trace.Record{Kind: trace.Energy, Step: time.Hour, Stretches: []trace.Stretch{{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), Values: energy}}}
	sizing := mustSize(t, SizeRequest{Weather: Weather{Record: record}, Hardware: Ideal(0, 96), Load: 1})
	grid := sizing.OffGrid
	// Four days run on the battery, six are off, and the fourth after them ends full.
	want := Performance{DaysFull: 18.0 / 31, DaysEmpty: 6.0 / 31, Harvest: 21 * 48.0 / 31, NotCaptured: 17 * 24.0 / 31, Missing: 6 * 24.0 / 31,
		Delivered: 25 * 24.0 / 31, NotCapturedWhenFull: 17 * 24.0 / 18, MissingWhenEmpty: 24}
	if sizing.Carries || sizing.RecordBattery != 240 || grid.Months[2] != want || grid.Months[0] != (Performance{DaysFull: 1, Harvest: 48, NotCaptured: 24, Delivered: 24, NotCapturedWhenFull: 24}) {
		t.Errorf("a record battery of %v, and March is %+v", sizing.RecordBattery, grid.Months[2])
	}
	// Under a tenth: six days, ten hours on the way up and nine on the way down.
	if lowest := grid.Charge[0] * 8760; math.Abs(lowest-(144+19)) > 1e-9 {
		t.Errorf("%v hours in the lowest tenth", lowest)
	}
}

func TestPricesMoveTheDesignAlongTheCurve(t *testing.T) {
	request := SizeRequest{Weather: madeUp(t, 50, 1), Hardware: Ideal(0, 0), Load: 0.04, PanelPrice: 100, BatteryPrice: 1}
	dearPanel := mustSize(t, request)
	request.PanelPrice = 1
	cheapPanel := mustSize(t, request)
	if cheapPanel.Panel < 2*dearPanel.Panel || cheapPanel.Battery > dearPanel.Battery/2 {
		t.Errorf("dear panels: %+v; cheap ones: %+v", dearPanel.Hardware, cheapPanel.Hardware)
	}
	for i, d := range dearPanel.Curve {
		if 100*d.Panel+d.Battery < dearPanel.Price*0.99 || (i > 0 && d.Battery > dearPanel.Curve[i-1].Battery) {
			t.Errorf("%+v is cheaper than %v, or needs more battery than a smaller panel", d, dearPanel.Price)
		}
	}
}

func TestALoadAboveTheMeanHarvestIsRefused(t *testing.T) {
	if _, err := Size(SizeRequest{Weather: madeUp(t, 50, 1), Hardware: Ideal(1, 0), Load: 0.15}); !errors.Is(err, ErrUnsustainable) {
		t.Errorf("got %v", err)
	}
}
