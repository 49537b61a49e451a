package astro

import (
	"math"
	"testing"
)

func TestOmegaAndScalingRecoverKnownWeather(t *testing.T) {
	clear := Plane{Latitude: -45, Tilt: 30}.ClearYear()
	var days []Observation
	for day := range 3 * DaysInYear {
		share := 0.6
		if day >= 2*DaysInYear+200 && day < 2*DaysInYear+260 { // one dull late winter
			share = 0.3
		}
		days = append(days, Observation{day%DaysInYear + 1, share * clear.At(day)})
	}
	omega, err := FitOmega(clear, days)
	if err != nil || math.Abs(omega-0.4) > 1e-12 {
		t.Fatalf("got Omega %v, %v", omega, err)
	}
	e := Estimator{Clear: clear, Omega: omega}
	e.Scaling = e.FitScaling(days)
	if estimate := e.Estimate(); math.Abs(estimate[228]/clear[228]-0.3) > 1e-9 || math.Abs(estimate[100]/clear[100]-0.6) > 1e-9 {
		t.Errorf("the estimate is %v of clear in the dull spell and %v outside it", estimate[228]/clear[228], estimate[100]/clear[100])
	}
	if _, err := FitOmega(clear, days[:364]); err == nil {
		t.Error("fitted Omega to under a year")
	}
}

func TestDefaultScalingFollowsTheLocalWinter(t *testing.T) {
	const december, march, june, september = 345, 70, 165, 250
	north, south := DefaultScaling(50), DefaultScaling(-50)
	if north[december] != 1 || south[june] != 1 || north[march] >= 0.8 || south[september] >= 0.8 {
		t.Errorf("early winter: %v, %v; late winter: %v, %v", north[december], south[june], north[march], south[september])
	}
}

func TestAlphaSeesOnlyItsWindow(t *testing.T) {
	c := NewCorrection(2)
	for day := range 28 {
		if want := map[int]float64{13: 1, 14: 3, 21: 1.75}[day]; want != 0 && c.Alpha() != want {
			t.Errorf("after %d days alpha is %v, want %v", day, c.Alpha(), want)
		}
		c.Add([]float64{6, 1}[day/14], 2)
	}
	if c.Alpha() != 0.5 {
		t.Errorf("alpha is %v, want 0.5", c.Alpha())
	}
}
