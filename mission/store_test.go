package mission

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

// smallSteps follows Section 2.4.2 in nominal energy, by Euler's method.
func smallSteps(h Hardware, energy []float64, load float64) (end charge, failed float64) {
	const steps = 20000
	const dt = 1.0 / steps
	leak := func(stored float64) float64 {
		var last Leak
		for _, l := range h.Leakage {
			if share := stored / h.Capacitor; share <= l.Charge {
				return h.Capacitor * (last.Rate + (l.Rate-last.Rate)*(share-last.Charge)/(l.Charge-last.Charge))
			}
			last = l
		}
		return h.Capacitor * last.Rate
	}
	capacitor, battery, failed := h.Capacitor, h.Battery, never
	for k := range len(energy) * steps {
		net := (energy[k/steps] - load) * dt
		if net > 0 {
			net *= 1 - h.ChargeLoss
		} else {
			net /= 1 - h.DischargeLoss
		}
		if capacitor = min(h.Capacitor, capacitor+net-leak(capacitor)*dt); capacitor < 0 {
			capacitor, battery = 0, battery+capacitor*(1-h.DischargeLoss)/(1-h.BatteryLoss)
		}
		if battery < 0 {
			battery, failed = 0, min(failed, float64(k)*dt)
		}
	}
	return charge{capacitor * (1 - h.DischargeLoss), battery * (1 - h.BatteryLoss)}, failed
}

func TestStoresAgreeWithSmallSteps(t *testing.T) {
	random, failures := rand.New(rand.NewPCG(1, 2)), 0
	for trial := range 60 {
		h := Hardware{
			Battery: 4 * random.Float64(), Capacitor: 0.1 + random.Float64(), Active: 1,
			BatteryLoss: 0.1, ChargeLoss: 0.2, DischargeLoss: 0.15,
			Leakage: [][]Leak{nil, {{0.5, 0.1}}, {{0.2, 0}, {0.6, 0.1}, {1, 1.5}}}[trial%3],
		}
		energy := make([]float64, 8)
		for k := range energy {
			energy[k] = float64(random.IntN(3)) * random.Float64() * 2
		}
		supply := supplyFrom(t, hourly(energy...), time.Time{})
		s := newStores(h, &supply)
		got, split := s.full, 8*random.Float64()
		failed := min(s.run(&got, 1, 1, 0, split), s.run(&got, 1, 1, split, 8))
		want, wantFailed := smallSteps(h, energy, 1)
		if math.Abs(got.capacitor-want.capacitor) > 1e-3 || math.Abs(got.battery-want.battery) > 1e-3 || failed != wantFailed && math.Abs(failed-wantFailed) > 1e-2 {
			t.Errorf("trial %d: %+v and failure at %v, by small steps %+v and %v", trial, got, failed, want, wantFailed)
		}
		if failed != never {
			failures++
		}
	}
	if failures < 10 || failures > 50 {
		t.Errorf("%d of 60 trials ran empty, which leaves one side untested", failures)
	}
}

func TestIdealCapacitorKeepsEverything(t *testing.T) {
	h := DefaultHardware()
	h.IdealCapacitor = true
	supply := supplyFrom(t, hourly(5, 0, 5), time.Time{})
	s := newStores(h, &supply)
	c := s.full
	if s.run(&c, 0.5, 1, 0, 3); !near(c.capacitor, h.Capacitor+2) || c.battery != s.full.battery {
		t.Errorf("got %+v", c)
	}
}
