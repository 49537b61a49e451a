package node

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func gaugeFor(t *testing.T, name string, volts float64, own []OpenCircuitPoint) *VoltageGauge {
	t.Helper()
	chemistry, err := ChemistryNamed(name)
	if err != nil {
		t.Fatal(err)
	}
	gauge, err := NewVoltageGauge(chemistry, volts, own)
	if err != nil {
		t.Fatal(err)
	}
	return gauge
}

func TestTheInversesOfAGaugeAgreeWithASearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, volts := range map[string]float64{"li-ion": 7.4, "lifepo4": 3.2, "lto": 2.4, "nimh": 3.6, "lead-acid": 12, "supercap": 2.7} {
		store := Store{Gauge: gaugeFor(t, name, volts, nil)}
		const steps = 4000
		var lows, highs [steps + 1]float64
		for i := range lows {
			share := float64(i) / steps
			lows[i], highs[i] = store.Reads(share)
			if lows[i] > share || highs[i] < share-0.002 || (i > 0 && (lows[i] < lows[i-1] || highs[i] < highs[i-1])) {
				t.Fatalf("%s: %v reads as %v to %v", name, share, lows[i], highs[i])
			}
		}
		for range 50 {
			reading := random.Float64()
			for _, c := range []struct {
				got      float64
				readings []float64
			}{{store.MostCharge(reading), lows[:]}, {store.LeastCharge(reading), highs[:]}} {
				first := 0
				for first <= steps && c.readings[first] < reading {
					first++
				}
				if (first > steps && c.got <= 1) || (first <= steps && math.Abs(c.got-float64(first)/steps) > 1.01/steps) {
					t.Fatalf("%s: a reading of %v starts at %v, and the inverse says %v", name, reading, float64(first)/steps, c.got)
				}
			}
		}
	}
}

// A capacitor holds CV²/2, and the top three quarters of that are usable.
func TestACapacitorsChargeIsTheSquareOfItsVoltage(t *testing.T) {
	curve := gaugeFor(t, "supercap", 5.4, nil).Curve
	for millivolts := uint16(2000); millivolts < 6000; millivolts += 7 {
		want := 1000 * max(0, min(1, (math.Pow(float64(millivolts)/5400, 2)-0.25)/0.75))
		if got := curve.Charge(millivolts); math.Abs(float64(got)-want) > 2 {
			t.Fatalf("%d mV gives %d, want %.0f", millivolts, got, want)
		}
	}
}

func TestMillivoltsCostMostOnThePlateau(t *testing.T) {
	width := func(name string, volts, share float64) float64 {
		low, high := Store{Gauge: gaugeFor(t, name, volts, nil)}.Reads(share)
		return high - low
	}
	if plateau, full := width("lifepo4", 3.2, 0.5), width("lifepo4", 3.2, 1); plateau < 0.6 || full > 0.1 || plateau < 1.5*width("li-ion", 3.7, 0.5) {
		t.Errorf("LiFePO4 is unsure of %v of its charge when half full, and of %v when full", plateau, full)
	}
}

func TestAVoltageGaugeGuardsTheColdOnlyWhereItCanTell(t *testing.T) {
	const share, frozen = 0.05, 0.3
	capacitor, plateau := Store{Gauge: gaugeFor(t, "supercap", 2.7, nil)}, Store{Gauge: gaugeFor(t, "lifepo4", 3.2, nil)}
	if slows := capacitor.SlowingReading(share, frozen); slows < share+frozen || slows > share+frozen+0.02 {
		t.Errorf("a capacitor slows at %v", slows)
	}
	// It costs more than a fuel gauge's 5% either way, and leaves nearly half the store.
	if needs := plateau.MostCharge(plateau.SlowingReading(share, frozen)); needs < share+frozen+0.1 || needs > 0.55 {
		t.Errorf("LiFePO4 needs %v of its charge to be sure of the floor", needs)
	}
}

func TestCellsInSeriesMultiplyTheVoltage(t *testing.T) {
	one, four := gaugeFor(t, "lifepo4", 3.2, nil), gaugeFor(t, "lifepo4", 12.8, nil)
	if four.Cells != 4 || four.ErrorMV != 4*one.ErrorMV || math.Abs(float64(four.Curve.Charge(4*3200))-float64(one.Curve.Charge(3200))) > 3 {
		t.Errorf("one cell: %+v\nfour: %+v", one, four)
	}
	// Points for the whole battery, listed from full down, are those of one cell doubled.
	cell := gaugeFor(t, "li-ion", 7.4, []OpenCircuitPoint{{0, 3}, {0.3, 3.7}, {0.5, 3.7}, {1, 4.2}})
	battery := gaugeFor(t, "li-ion", 7.4, []OpenCircuitPoint{{1, 8.4}, {0.5, 7.4}, {0.3, 7.4}, {0, 6}})
	for millivolts := uint16(5900); millivolts < 8500; millivolts++ {
		if cell.Curve.Charge(millivolts) != battery.Curve.Charge(millivolts) {
			t.Fatalf("they differ at %d mV", millivolts)
		}
	}
}

func TestVoltageGaugeRefusals(t *testing.T) {
	liIon, _ := ChemistryNamed("li-ion")
	for want, c := range map[string]struct {
		volts float64
		own   []OpenCircuitPoint
	}{
		"at most 65 V":           {96, nil},
		"end at 65.5 V":          {64, nil},
		"no number of them":      {3.2, nil},
		"among them 0% and 100%": {3.7, []OpenCircuitPoint{{0.1, 3.3}, {1, 4.2}}},
		"2 to 64 points":         {3.7, make([]OpenCircuitPoint, 65)},
		"a voltage that rises":   {3.7, []OpenCircuitPoint{{0, 3.3}, {0.5, 3.2}, {1, 4.2}}},
		"does not change":        {3.7, []OpenCircuitPoint{{0, 3.7}, {1, 3.7}}},
	} {
		if _, err := NewVoltageGauge(liIon, c.volts, c.own); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAGaugeThatReadsHighStillSlowsTheNodeInTime(t *testing.T) {
	const share, frozen = 0.1, 0.2
	if got := (Store{GaugeError: 0.05}).SlowingReading(share, frozen); math.Abs(got-0.35) > 1e-12 {
		t.Errorf("a fuel gauge that is 5%% off slows at %v", got)
	}
	// A capacitor of 5.4 V that is used down to half of that, read 50 mV too high.
	gauge := gaugeFor(t, "supercap", 5.4, nil).Flawless()
	gauge.ErrorMV = 50
	millivolts := 5400*math.Sqrt(0.25+0.75*(share+frozen)) + 50
	want := (math.Pow(millivolts/5400, 2) - 0.25) / 0.75
	if got := (Store{Gauge: gauge}).SlowingReading(share, frozen); math.Abs(got-want) > 0.002 {
		t.Errorf("a voltage gauge slows at %v, want %v", got, want)
	}
}
