package plan

import (
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

func withChargerNamed(t *testing.T, h Hardware, name string) Hardware {
	t.Helper()
	c, err := node.ChargerNamed(name)
	if err != nil {
		t.Fatal(err)
	}
	return h.WithCharger(c)
}

// atTemperatures is a harvest of 1 Wh in each hour.
func atTemperatures(temperatures ...float64) node.Harvest {
	s := node.Stretch{Temperature: temperatures}
	for range temperatures {
		s.Energy = append(s.Energy, 1)
	}
	return node.Harvest{Step: time.Hour, Stretches: []node.Stretch{s}}
}

var sunnySite = Site{Kind: trace.Irradiation, Temperatures: true}

func TestHardwareWarnings(t *testing.T) {
	usual := NewHardware(0.5, 11.1)
	with := func(change func(*Hardware)) Hardware { return usual.changed("", "", change).hardware }
	literal := Hardware{Harvester: node.Harvester{Panel: node.Panel{Peak: 0.5, Tilt: 60}}, Battery: 11.1, Chemistry: node.Chemistries()[0]}
	for name, c := range map[string]struct {
		hardware Hardware
		coldest  float64
		want     string
	}{
		"defaults":    {usual, 10, ""},
		"ideal":       {Ideal(1, 1), -30, ""},
		"literal":     {literal, 10, "no loss in the panel, and neither ageing nor a gauge error"},
		"declared":    {literal.changed("", "", func(h *Hardware) { h.Idealized = true }).hardware, 10, ""},
		"frost":       {usual, -5, "25% of the harvest is lost because the battery does not charge under 0 C"},
		"slow charge": {with(func(h *Hardware) { h.Chemistry.FrostRate = 0.1 }), -5, ""},
		"anyway":      {with(func(h *Hardware) { h.Chemistry.ChargeAbove = nil }), -5, "plate lithium"},
		"heat":        {usual, 50, "25% of the harvest is lost because the battery does not charge over 45 C"},
		"too cold":    {usual, -25, "for 2190 hours a year"},
		"12 V":        {with(func(h *Hardware) { h.Voltage = 12 }), 10, "give --chemistry"},
		"open panel":  {withChargerNamed(t, with(func(h *Hardware) { h.Harvester.PanelVolts = 6 }), "cn3065"), 10, "about 7.42 V"},
	} {
		got := strings.Join(notice.Messages(c.hardware.warnings(nil, sunnySite, atTemperatures(c.coldest, 10, 10, 10), nil)), "\n")
		if (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// In amp-hours nothing is lost in a linear regulator, so the battery's own count tells the hours.
func TestALinearRegulatorPassesTheLoadsCurrent(t *testing.T) {
	h := Ideal(1, 1*3.7)
	h.LinearRegulator, h.Harvester.Charger.Quiescent = 3.3, 0.002
	dark := node.Harvest{Step: time.Hour, Stretches: []node.Stretch{{Energy: make([]float64, 150)}}}
	r, err := h.Node().Simulate(dark, node.PolicyFunc(func(node.State) float64 { return 0.008 * 3.3 }), node.Run{Initial: 1})
	if err != nil || r.OutageHours != 50 {
		t.Errorf("1 Ah lasted %v hours at 8 + 2 mA (%v)", 150-r.OutageHours, err)
	}
}

func TestUsualVoltagesSuitEveryChemistry(t *testing.T) {
	for name, want := range map[string][3]float64{"lipo": {3.7, 1, 6}, "lifepo4": {3.2, 1, 6}, "nimh": {3.6, 3, 6}, "agm": {12, 6, 18}, "supercap": {2.7, 1, 6}} {
		h := NewHardware(1, 10)
		h.Chemistry, _ = node.ChemistryNamed(name)
		h = withChargerNamed(t, h, "linear")
		if got := [3]float64{math.Round(h.Volts()*10) / 10, float64(h.Cells()), h.Harvester.Volts()}; got != want || h.Validate() != nil {
			t.Errorf("%s: battery volts, cells and panel volts are %v, want %v (%v)", name, got, want, h.Validate())
		}
	}
	h := withChargerNamed(t, NewHardware(1, 10), "linear")
	if h.Voltage = 7.4; h.Validate() == nil {
		t.Error("a charger that was set for another battery was accepted")
	}
}

func TestEachCauseTakesAwayOneThing(t *testing.T) {
	h := NewHardware(1, 10)
	h.LinearRegulator = 1.8
	h = withChargerNamed(t, h, "mcp73871")
	var names []string
	for _, cause := range h.causes(sunnySite, atTemperatures(-5, 10, 10, 50)) {
		names = append(names, cause.name)
		left := cause.hardware.causes(sunnySite, atTemperatures(-5, 10, 10, 50))
		if err := cause.hardware.Validate(); err != nil || len(left) != len(h.causes(sunnySite, atTemperatures(-5, 10, 10, 50)))-1 {
			t.Errorf("without %s, %d causes are left (%v)", cause.name, len(left), err)
		}
	}
	if got := strings.Join(names, ", "); got != "frost, heat, cold capacity, charger, idle draw, regulator, gauge, age, self-discharge, dim light, glancing light, cell temperature" {
		t.Errorf("got %s", got)
	}
	if causes := Ideal(1, 10).causes(sunnySite, atTemperatures(-5, 10, 10, 50)); causes != nil {
		t.Errorf("ideal hardware has the causes %v", causes)
	}
	if ways := h.waysOut("frost", sunnySite, nil); len(ways) != 5 {
		t.Errorf("got %d ways out of frost, want four chemistries and a small current", len(ways))
	}
	for _, way := range h.waysOut("frost", sunnySite, nil) {
		if stored, _ := way.hardware.Node().Store.Intake(1, -25, 1); (stored > 0) != (way.flag == "--chemistry lto --charger linear") {
			t.Errorf("%s stores %v at -25 C", way.flag, stored)
		}
	}
	if _, ok := h.withLinearCharger(sunnySite, nil); ok {
		t.Error("a chosen charger was replaced")
	}
	if linear, ok := NewHardware(1, 10).withLinearCharger(sunnySite, nil); !ok || linear.hardware.Harvester.Charger.Kind != node.Linear {
		t.Errorf("got %+v", linear.hardware.Harvester)
	}
}

func TestANodeThatCannotRestartAddsUpItsYears(t *testing.T) {
	h := NewHardware(1, 10)
	before := h.strandedRisk(0.05)
	if h.StaysOff = true; before != "" || !strings.Contains(h.strandedRisk(0.05), "Over 5 years the chance of that is up to 22.6%") {
		t.Errorf("got %q and %q", before, h.strandedRisk(0.05))
	}
}

func TestAPlanOfFormatOneGainsNoLimit(t *testing.T) {
	file, err := os.Open("testdata/plan-1.json")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	stored, err := Read(file, "plan-1.json")
	if err != nil {
		t.Fatal(err)
	}
	h, c := stored.Hardware, stored.Hardware.Chemistry
	want := node.Store{Capacity: h.Battery * c.Usable, ChargeLoss: c.ChargeLoss, DischargeLoss: c.DischargeLoss, SelfDischarge: c.SelfDischarge,
		Wear: 1 - math.Pow(1-c.Fade, h.Years), ColdLoss: c.ColdLoss, ChargeAbove: c.ChargeAbove, Reconnect: h.Reconnect, GaugeError: h.GaugeError}
	if got := h.Node().Store; !reflect.DeepEqual(got, want) || h.Harvester != (node.Harvester{Panel: h.Harvester.Panel}) {
		t.Errorf("got %+v behind %+v, want %+v", got, h.Harvester, want)
	}
}
