package fair

import (
	"errors"
	"fmt"
	"math"
	"sort"
)

// A Curve says what share of the offered energy a store takes in at each
// charge. Its points run from empty to full and are joined by straight lines.
type Curve []CurvePoint

// A CurvePoint is one point of a Curve. Both fields lie between 0 and 1.
type CurvePoint struct {
	Charge float64 // stored energy over capacity
	Share  float64 // energy taken in over energy offered
}

// CapacitorCurve models a solar cell wired straight to a capacitor, which holds
// the cell at its own voltage and so mostly away from the maximum power point.
//
// The paper shows such curves only as a figure. This one assumes an ideal diode,
// I = Isc (1 - exp(12 (V/Voc - 1))), whose fill factor of 0.73 is that of a fair
// cell, and a store that counts as empty at 0.35 Voc and as full at 0.97 Voc.
// Measure your own hardware where the result matters.
func CapacitorCurve() Curve {
	const (
		sharpness   = 12
		empty, full = 0.35, 0.97
		segments    = 50
	)
	curve := make(Curve, segments+1)
	peak := 0.0
	for i := range curve {
		charge := float64(i) / segments
		v := math.Sqrt(empty*empty + charge*(full*full-empty*empty))
		curve[i] = CurvePoint{charge, -v * math.Expm1(sharpness*(v-1))}
		peak = max(peak, curve[i].Share)
	}
	for i := range curve {
		curve[i].Share /= peak
	}
	return curve
}

// Check reports why a curve cannot be used. The nil curve is valid.
func (c Curve) Check() error {
	if c == nil {
		return nil
	}
	if len(c) < 2 || c[0].Charge != 0 || c[len(c)-1].Charge != 1 {
		return errors.New("a charging curve must begin at a charge of 0% and end at 100%")
	}
	for i, p := range c {
		if !(p.Share >= 0 && p.Share <= 1) {
			return fmt.Errorf("point %d of the charging curve takes in %g%%; that must lie between 0%% and 100%%", i+1, 100*p.Share)
		}
		if i > 0 && !(p.Charge > c[i-1].Charge) {
			return fmt.Errorf("point %d of the charging curve has no more charge than the one before; list them from empty to full", i+1)
		}
	}
	return nil
}

func (c Curve) at(charge float64) float64 {
	i := sort.Search(len(c)-2, func(i int) bool { return c[i+1].Charge >= charge })
	a, b := c[i], c[i+1]
	along := min(1, (charge-a.Charge)/(b.Charge-a.Charge))
	return (1-along)*a.Share + along*b.Share
}
