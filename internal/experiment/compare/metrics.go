package compare

import (
	"errors"
	"math"
	"strconv"

	"github.com/sunfloor/sunfloor/node"
)

// Metrics measure a run over the scored days. Package plan exports the type.
type Metrics struct {
	MinMW       float64 `json:"min_mw"` // the lowest daily use, as a mean power
	MeanMW      float64 `json:"mean_mw"`
	Utility     float64 `json:"utility"` // the sum over the days of the square root of their use in Wh
	OutageHours float64 `json:"outage_hours"`
	SpilledWh   float64 `json:"spilled_wh"` // of the panel's output, refused by a full store

	// Shares of the bound; nil where the bound is zero.
	MinRatio     *float64 `json:"min_ratio"`
	UtilityRatio *float64 `json:"utility_ratio"`
}

func metricsOf(days []node.Day) Metrics {
	m, hours := Metrics{MinMW: math.Inf(1)}, 0.0
	for _, d := range days {
		m.MinMW = min(m.MinMW, d.Use/d.Hours*1000)
		m.Utility += math.Sqrt(d.Use)
		m.MeanMW, hours = m.MeanMW+d.Use*1000, hours+d.Hours
		m.OutageHours, m.SpilledWh = m.OutageHours+d.OutageHours, m.SpilledWh+d.Spilled
	}
	m.MeanMW /= hours
	return m
}

var errBoundPassed = errors.New("it passes the clairvoyant bound, which is a fault in sunfloor; please report it")

// against adds the ratios to a bound. A policy can equal the bound, and must not
// then seem to pass it by a rounding error. To pass it by more is an error.
func (m Metrics) against(bound Metrics) (Metrics, error) {
	const slack = 1e-5 // the simulator forgives a billionth of the capacity in each step
	if m.MinMW > bound.MinMW+slack*bound.MeanMW || m.MeanMW > bound.MeanMW*(1+slack) ||
		m.Utility > bound.Utility*(1+slack) || m.SpilledWh < bound.SpilledWh*(1-slack)-slack*bound.MeanMW {
		return m, errBoundPassed
	}
	m.MinMW, m.MeanMW = TenDigits(min(m.MinMW, bound.MinMW)), TenDigits(min(m.MeanMW, bound.MeanMW))
	m.Utility, m.SpilledWh = TenDigits(min(m.Utility, bound.Utility)), TenDigits(max(m.SpilledWh, bound.SpilledWh))
	share := func(part, whole float64) *float64 {
		if whole == 0 {
			return nil
		}
		return new(TenDigits(part / TenDigits(whole)))
	}
	m.MinRatio, m.UtilityRatio = share(m.MinMW, bound.MinMW), share(m.Utility, bound.Utility)
	return m, nil
}

// TenDigits drops the noise that summing hours leaves in a figure.
func TenDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return rounded
}

// DaysUnder counts the days on which the load got less than a floor in some hour.
func DaysUnder(days []node.Day, floor float64) (count int) {
	for _, d := range days {
		if d.LowestPower < floor*(1-1e-9) {
			count++
		}
	}
	return count
}
