package plan

import (
	"errors"

	"github.com/sunfloor/sunfloor/internal/experiment/compare"
)

// Metrics measure a run over the scored days.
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

func metricsOf(days compare.Days) Metrics {
	return Metrics{MinMW: days.MinMW(), MeanMW: days.MeanMW(), Utility: days.Utility(), OutageHours: days.OutageHours(), SpilledWh: days.SpilledWh()}
}

var errBoundPassed = errors.New("it passes the clairvoyant bound, which is a fault in sunfloor; please report it")

// against adds the ratios to a bound. A policy can equal the bound, and must not
// then seem to pass it by a rounding error. To pass it by more is an error.
func (m Metrics) against(bound compare.Bound) (Metrics, error) {
	const slack = 1e-5 // the simulator forgives a billionth of the capacity in each step
	if m.MinMW > bound.MinMW+slack*bound.MeanMW || m.MeanMW > bound.MeanMW*(1+slack) ||
		m.Utility > bound.Utility*(1+slack) || m.SpilledWh < bound.SpilledWh*(1-slack)-slack*bound.MeanMW {
		return m, errBoundPassed
	}
	m.MinMW, m.MeanMW = compare.TenDigits(min(m.MinMW, bound.MinMW)), compare.TenDigits(min(m.MeanMW, bound.MeanMW))
	m.Utility, m.SpilledWh = compare.TenDigits(min(m.Utility, bound.Utility)), compare.TenDigits(max(m.SpilledWh, bound.SpilledWh))
	share := func(part, whole float64) *float64 {
		if whole == 0 {
			return nil
		}
		return new(compare.TenDigits(part / compare.TenDigits(whole)))
	}
	m.MinRatio, m.UtilityRatio = share(m.MinMW, bound.MinMW), share(m.Utility, bound.Utility)
	return m, nil
}
