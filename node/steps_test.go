package node

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sunfloor/sunfloor/trace"
)

// With steps of an hour, watts and watt-hours are the same number. These tests take other steps.

func TestLossesAndHoursDoNotDependOnTheStep(t *testing.T) {
	for _, step := range []time.Duration{time.Hour, 10 * time.Minute} {
		steps := int(day / step)
		cold := Harvest{step, []Stretch{{newYear, make([]float64, steps), slices.Repeat([]float64{-30}, steps)}}}
		leaky := Store{Capacity: 10, Leakage: 0.01, DischargeAbove: new(-20.0)}
		if r := simulate(t, Node{Store: leaky}, cold, constant(0), Run{Initial: 1}); math.Abs(r.Lost-0.24) > 1e-9 ||
			math.Abs(r.TooColdHours-24) > 1e-9 {
			t.Errorf("in steps of %v, a cold day at 10 mW loses %v Wh in %v hours", step, r.Lost, r.TooColdHours)
		}
		// Self-discharge is an exponential decay, at a rate of −ln(0.7) in 720 hours.
		leaky.SelfDischarge = 0.3
		if got, want := leaky.Balance(step).Idle(8), 0.01-8*math.Log(0.7)/720; math.Abs(got-want) > 1e-5 {
			t.Errorf("in steps of %v, 8 Wh lose %v W, want %v", step, got, want)
		}
	}
}

// onPanel returns a record in which each hour's W/m² on the panel are steady, in air of −5 °C.
func onPanel(step time.Duration, hours ...float64) *trace.Record {
	record := recordOf(trace.PlaneIrradiation, step)
	s := &record.Stretches[0]
	for _, irradiance := range hours {
		for range time.Hour / step {
			s.Values, s.Temperature = append(s.Values, irradiance*step.Hours()), append(s.Temperature, -5)
		}
	}
	return record
}

func TestAFinerRecordOfTheSameWeatherGivesTheSameHours(t *testing.T) {
	plain, linear := Panel{Peak: 1}, Charger{Kind: Linear, BatteryVolts: 3.7, FullVolts: 4.2, InputCurrent: 0.002, LeastLight: 50}
	for name, h := range map[string]Harvester{
		"cells":          {Panel: Panel{Peak: 1, DimLoss: 0.05, HeatLoss: 0.004}},
		"a warm box":     {Panel: plain, BoxWarming: 20},
		"a power limit":  {Panel: plain, Charger: Charger{MaxPower: 0.6}},
		"a timer":        {Panel: plain, Charger: Charger{TimerHours: 2.5}},
		"a held voltage": {Panel: plain, Charger: linear},
	} {
		inHours := func(step time.Duration) []float64 {
			harvest, err := h.Harvest(onPanel(step, 40, 500, 1000, 500, 0, 200), time.Hour)
			if err != nil {
				t.Fatal(err)
			}
			return slices.Concat(harvest.Stretches[0].Energy, harvest.Stretches[0].Temperature)
		}
		coarse, fine := inHours(time.Hour), inHours(15*time.Minute)
		if !slices.EqualFunc(coarse, fine, func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
			t.Errorf("%s: energies and temperatures are %.4g from hours, and %.4g from quarters", name, coarse, fine)
		}
	}
}

// By Marion's rule, 480 W/m² loosen snow at −5 °C, and it leaves a panel of 60° in 1/(0.197·sin 60°) = 5.9 hours.
func TestTheSunSlidesSnowOffAtAnyStep(t *testing.T) {
	for _, step := range []time.Duration{time.Hour, 15 * time.Minute} {
		record := onPanel(step, 0, 480, 480, 480, 480, 480, 480, 480)
		s := &record.Stretches[0]
		s.Snowfall = make([]float64, len(s.Values))
		s.Snowfall[0] = 50
		harvest, err := Harvester{Panel: Panel{Peak: 1, Tilt: 60, Snow: true}}.Harvest(record, time.Hour)
		if err != nil {
			t.Fatal(err)
		}
		if hours := harvest.Stretches[0].Energy; hours[5] > 0.05 || math.Abs(hours[7]-0.48) > 1e-9 {
			t.Errorf("in steps of %v the hours give %.3f Wh", step, hours)
		}
	}
}

func TestAStepBelongsToTheDayInWhichItStarts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		minutes := func(name string, least, most int) time.Duration {
			return time.Duration(rapid.IntRange(least, most).Draw(t, name)) * time.Minute
		}
		step, zone := minutes("step", 7, 3000), time.FixedZone("", int(minutes("zone", -720, 720).Seconds()))
		s := Stretch{Start: newYear.Add(minutes("start", 0, 1440)).In(zone), Energy: make([]float64, 250)}
		var got, want []string
		for _, span := range s.Days(step) {
			got = append(got, slices.Repeat([]string{span.Date.Format(time.DateOnly)}, span.To-span.From)...)
		}
		for i := range s.Energy {
			want = append(want, s.Start.Add(time.Duration(i)*step).Format(time.DateOnly))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("the steps fall on %v, want %v", got, want)
		}
	})
}
