package plan

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/astro"
	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/testenv"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/trace"
)

// madeUp returns so many synthetic years, passed off as a record.
func madeUp(t testing.TB, latitude float64, years int) Weather {
	t.Helper()
	weather, err := FromOmega(latitude, new(0.0), 0.55, 1)
	if err == nil {
		weather.Record.Stretches[0].Values, err = astro.ClimateOfOmega(latitude, 0.55).Synthesize(firstSyntheticYear, years, 1)
	}
	if err != nil {
		t.Fatal(err)
	}
	return Weather{Name: "synthetic", Record: weather.Record}
}

func realistic(panel, tilt, battery float64) Hardware {
	return Hardware{Harvester: node.Harvester{Panel: node.Panel{Peak: panel, Tilt: tilt, Albedo: 0.2, Loss: 0.15}},
		Battery: battery, Chemistry: node.Chemistries()[0], Years: 5, Reconnect: 0.2, GaugeError: 0.05}
}

func mustMake(t testing.TB, request Request) *Result {
	t.Helper()
	made, err := Make(request)
	if err != nil {
		t.Fatal(err)
	}
	if made.Replayed.LowestMW < made.FloorMW || made.Replayed.OutageHours > 0 || made.FloorMW > made.ClairvoyantFloorMW || made.TableBytes > 512 {
		t.Errorf("not a sound plan: %+v", made.Summary)
	}
	return made
}

func TestEveryPowerRecordGetsAReplayedPlan(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Data(t, "daily"), "power-*.csv"))
	if len(paths) == 0 {
		t.Fatal("no NASA POWER records")
	}
	for _, path := range paths {
		record, err := trace.ReadFiles([]string{path}, trace.Options{})
		if err != nil {
			t.Fatal(err)
		}
		made := mustMake(t, Request{Weather: Weather{Record: record}, Hardware: realistic(0.5, 60, 11.1)})
		if made.FloorMW < made.ClairvoyantFloorMW/3 || made.TableLoss > 0.03 {
			t.Errorf("%s: a floor of %v mW against %v, and a table that loses %v", path, made.FloorMW, made.ClairvoyantFloorMW, made.TableLoss)
		}
	}
}

func TestEachHardshipLowersTheFloor(t *testing.T) {
	weather := madeUp(t, 50, 3)
	easy := mustMake(t, Request{Weather: weather, Hardware: Ideal(1, 30)}).FloorMW
	for name, harden := range map[string]func(*Request){
		"gauge":          func(r *Request) { r.Hardware.GaugeError = 0.1 },
		"age":            func(r *Request) { r.Hardware.Years, r.Hardware.Chemistry.Fade = 10, 0.03 },
		"self-discharge": func(r *Request) { r.Hardware.Chemistry.SelfDischarge = 0.2 },
		"leakage":        func(r *Request) { r.Hardware.Chemistry.Leakage = 0.002 },
		"sleep":          func(r *Request) { r.Hardware.Load.Sleep = 0.01 },
		"blackout":       func(r *Request) { r.Terms.Blackout = 14 * oneDay },
		"deployment":     func(r *Request) { r.Terms.Initial = 0.6 },
		"risk":           func(r *Request) { r.Terms.Risk = 0.005 },
	} {
		request := Request{Weather: weather, Hardware: Ideal(1, 30)}
		harden(&request)
		if hard := mustMake(t, request).FloorMW; hard > 0.99*easy {
			t.Errorf("%s: the floor went from %v to %v", name, easy, hard)
		}
	}
}

func TestTheReplayCatchesWhatThePlanDidNotCover(t *testing.T) {
	weather := madeUp(t, 50, 3)
	made := mustMake(t, Request{Weather: weather, Hardware: Ideal(1, 30)})
	for name, spoil := range map[string]func(*Plan){
		"":              func(*Plan) {},
		"smaller panel": func(p *Plan) { p.Hardware.Harvester.Panel.Peak = 0.7 },
		"gauge":         func(p *Plan) { p.Hardware.GaugeError = 0.25 },
		"blackout":      func(p *Plan) { p.Conditions.BlackoutDays = 30 },
		"deployment":    func(p *Plan) { p.Conditions.Initial = 0.3 },
		"more leakage":  func(p *Plan) { p.Hardware.Chemistry.Leakage = 0.02 },
	} {
		spoilt := made.Plan
		spoil(&spoilt)
		v, err := spoilt.Verify(weather)
		if err != nil || v.Held != (name == "") || v.Held != (len(v.Breaks) == 0) {
			t.Errorf("%q: got %+v, %v", name, v, err)
		}
	}
}

func TestTheBestTiltServesTheWinterAndNotTheYear(t *testing.T) {
	for _, latitude := range []float64{50, -35} {
		weather := madeUp(t, latitude, 6)
		made := mustMake(t, Request{Weather: weather, Hardware: realistic(1, 0, 30), BestTilt: true})
		mostEnergy, tiltForEnergy := 0.0, 0.0
		for tilt := 0.0; tilt <= 90; tilt += 5 {
			hardware := realistic(1, tilt, 30)
			harvest, _, _ := weather.harvest(hardware)
			if floor, err := horizon.FindFloor(harvest, hardware.Node(), horizon.Terms{}); err != nil || floor.Power > made.Floor()*1.001 {
				t.Errorf("latitude %v: a tilt of %v gives %v, and the best %v; %v", latitude, tilt, floor.Power, made.Floor(), err)
			}
			if harvest.MeanPower() > mostEnergy {
				mostEnergy, tiltForEnergy = harvest.MeanPower(), tilt
			}
		}
		if tilt := made.Hardware.Harvester.Panel.Tilt; tilt <= tiltForEnergy {
			t.Errorf("latitude %v: a tilt of %v, where %v gives the most in a year", latitude, tilt, tiltForEnergy)
		}
	}
}

func TestPolarNightIsBridgedByTheBatteryAlone(t *testing.T) {
	// At 80° the sun is gone for 125 days, and of little use for some weeks more.
	made := mustMake(t, Request{Weather: madeUp(t, 80, 2), Hardware: Ideal(1, 30)})
	if days := 30 / (made.Floor() * 24); days < 125 || days > 200 {
		t.Errorf("the battery holds %v days of the floor", days)
	}
	if _, err := Make(Request{Weather: madeUp(t, 80, 2), Hardware: Ideal(1, 0)}); !errors.Is(err, ErrNoFloor) {
		t.Errorf("without a battery: %v", err)
	}
}

// testdata/plan-1.json was written by the first release, and must never be regenerated.
func TestAStoredPlanOfFormat1OpensWhole(t *testing.T) {
	content, err := os.ReadFile("testdata/plan-1.json")
	if err != nil {
		t.Fatal(err)
	}
	stored, err := Read(bytes.NewReader(content), "plan-1.json")
	if err != nil {
		t.Fatal(err)
	}
	var again bytes.Buffer
	if err := stored.WriteJSON(&again); err != nil || again.String() != strings.ReplaceAll(string(content), "\r", "") {
		t.Errorf("something was lost in reading: %v\n%s", err, &again)
	}
	for _, c := range [][2]string{{`"last_day": 366`, `"last_day": 300`}, {`"usable": 0.9`, `"usable": 9`}, {`"scale"`, `"scales"`}, {`"floor_mw": `, `"floor_mw": 9`}, {`"interval_h": 12`, `"interval_h": 48`}} {
		if _, err := Read(strings.NewReader(strings.Replace(string(content), c[0], c[1], 1)), "plan.json"); err == nil {
			t.Errorf("accepted %s", c[1])
		}
	}
}

func TestAPlanSurvivesStorage(t *testing.T) {
	made := mustMake(t, Request{Weather: madeUp(t, 50, 1), Hardware: realistic(1, 60, 30), Terms: horizon.Terms{Blackout: oneDay}})
	var stored bytes.Buffer
	if err := made.WriteJSON(&stored); err != nil {
		t.Fatal(err)
	}
	if read, err := Read(&stored, "plan.json"); err != nil || !reflect.DeepEqual(*read, made.Plan) {
		t.Errorf("got %+v, %v", read, err)
	}
}

func ExampleMake() {
	// Synthetic years from monthly means in Wh/m² a day. Use trace.ReadFiles for a real record.
	monthly := [12]float64{720, 1340, 2420, 3650, 4620, 4910, 4820, 4180, 2920, 1690, 950, 570}
	weather, err := FromMonthly(52.2, nil, monthly, 1)
	if err != nil {
		fmt.Println(err)
		return
	}
	made, err := Make(Request{Weather: weather, Hardware: Ideal(1, 50)})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("about %.0f0 mW, from %s weather\n", made.FloorMW/10, made.Site.Basis)
	// Output: about 40 mW, from synthetic weather
}

func TestTheFiniteHorizonsFloorSurvivesTiesSnowAndASmallTable(t *testing.T) {
	for name, from := range map[string]int{"power-cambridge.csv": 2000, "knmi-de-bilt.txt": 1980} {
		record, err := trace.ReadFiles([]string{testenv.Data(t, "daily/"+name)}, trace.Options{From: time.Date(from, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			t.Fatal(err)
		}
		made, err := Make(Request{Weather: Weather{Record: record}, Hardware: NewHardware(1, 10), Controller: FiniteHorizon})
		if err != nil {
			t.Fatal(err)
		}
		if made.FloorMW < 0.6*made.ClairvoyantFloorMW || made.FloorMW > made.ClairvoyantFloorMW {
			t.Errorf("%s: a floor of %v mW, where the clairvoyant has %v", name, made.FloorMW, made.ClairvoyantFloorMW)
		}
	}
}
