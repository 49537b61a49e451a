package node

import (
	"cmp"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
)

// An OpenCircuitPoint is the voltage of a resting cell at a share of its rated
// charge, as a data sheet gives it.
type OpenCircuitPoint struct {
	Share float64 `json:"share"`
	Volts float64 `json:"volts"`
}

// cellVoltages are what is known of one cell of a chemistry. The errors are those of VoltageGauge.
type cellVoltages struct {
	curves                 [][]float64 // volts at even steps from empty to full
	errorMV, sagMV, riseMV float64
}

// The curves are those of Libre Solar's and Meshtastic's firmware, in that order
// where both have one. The errors are assumptions: a calibrated ADC, a node that
// reads with its radio off, and charging at up to a tenth of the capacity an hour.
// A chemistry with a single curve has a larger error in place of a second opinion.
var publishedCells = map[string]cellVoltages{
	"li-ion": {[][]float64{
		{2.800, 3.684, 3.726, 3.764, 3.803, 3.838, 3.883, 3.962, 4.026, 4.089, 4.198},
		{3.10, 3.30, 3.42, 3.53, 3.63, 3.72, 3.80, 3.89, 3.99, 4.05, 4.19}}, 20, 30, 60},
	"lifepo4": {[][]float64{
		{2.833, 3.177, 3.213, 3.240, 3.262, 3.265, 3.271, 3.283, 3.304, 3.309, 3.392},
		{3.00, 3.12, 3.20, 3.23, 3.25, 3.26, 3.27, 3.29, 3.32, 3.35, 3.40}}, 15, 25, 50},
	"lto":       {[][]float64{{2.000, 2.125, 2.154, 2.177, 2.198, 2.224, 2.259, 2.309, 2.376, 2.458, 2.800}}, 25, 20, 50},
	"lead-acid": {[][]float64{{1.95, 1.96, 1.97, 1.98, 1.99, 2.01, 2.03, 2.05, 2.07, 2.09, 2.12}}, 12, 10, 30},
	"nimh":      {[][]float64{{1.00, 1.15, 1.21, 1.23, 1.24, 1.25, 1.26, 1.27, 1.28, 1.30, 1.40}}, 15, 15, 50},
}

// proportional is a capacitor, whose voltage rises with its charge. Each error is half a percent.
func proportional(ratedVolts float64) cellVoltages {
	const steps = 20 // so that the energy, a square, is straight enough between them
	curve := make([]float64, steps+1)
	for i := range curve {
		curve[i] = ratedVolts * float64(i) / steps
	}
	errorMV := math.Ceil(5 * ratedVolts)
	return cellVoltages{[][]float64{curve}, errorMV, errorMV, errorMV}
}

// NewVoltageGauge returns the gauge for a battery of the given nominal volts, or
// for a capacitor of that rating. Without points of its own, the battery may lie
// anywhere between the chemistry's published curves, and the firmware's curve runs
// midway. Own points may be those of one cell or of the whole battery.
func NewVoltageGauge(c Chemistry, volts float64, own []OpenCircuitPoint) (*VoltageGauge, error) {
	if !(volts > 0 && volts <= math.MaxUint16/1000.0 && c.Usable > 0 && c.Usable <= 1) {
		return nil, notice.New(notice.Invalid, "voltage",
			"a voltage gauge needs a usable share and the battery's voltage, of at most 65 V; give it with --voltage")
	}
	cell, published := publishedCells[c.Name]
	if !published {
		if c.Name != "supercap" && own == nil {
			return nil, notice.New(notice.Invalid, "chemistry",
				"there is no voltage curve for a battery of the kind %q; give --chemistry or --voltage-curve", c.Name)
		}
		cell = proportional(volts)
	}
	var curves [][]OpenCircuitPoint
	for _, voltages := range cell.curves {
		curve := make([]OpenCircuitPoint, len(voltages))
		for i, v := range voltages {
			curve[i] = OpenCircuitPoint{float64(i) / float64(len(voltages)-1), v}
		}
		curves = append(curves, curve)
	}
	// A battery is labelled with its middle voltage, and a capacitor with its highest.
	labelledAt := 0.5
	if c.Name == "supercap" {
		labelledAt = 1
	}
	cells := 1.0
	if published {
		cells = max(1, math.Round(volts/voltsAt(curves[0], labelledAt)))
	}
	if own != nil {
		sorted, err := checkedCurve(own)
		if err != nil {
			return nil, err
		}
		own, curves = sorted, [][]OpenCircuitPoint{sorted}
	}
	const mismatch = 0.15 // labels are loose, but 3.2 V is no Li-ion cell
	labelled := voltsAt(curves[0], labelledAt)
	times := max(1, math.Round(volts/labelled))
	if !(math.Abs(times*labelled/volts-1) <= mismatch) {
		return nil, notice.New(notice.Invalid, "chemistry",
			"the %s curve is for cells of about %.2g V, and no number of them makes the battery's %g V; check --chemistry, --voltage-curve and the battery's nominal voltage", c.Name, labelled, volts)
	}
	g := &VoltageGauge{Own: own, Cells: int(cells), ErrorMV: cell.errorMV * cells, SagMV: cell.sagMV * cells, RiseMV: cell.riseMV * cells}
	g.Rest = usableRange(curves, 1000*times, c.Usable)
	if top := g.Rest[len(g.Rest)-1].HighestMV; top > math.MaxUint16 {
		return nil, notice.New(notice.Invalid, "gauge",
			"the full battery has %.3g V, and 16 bits of millivolts end at 65.5 V; use --gauge percent", top/1000)
	}
	if g.Curve = midway(g.Rest); len(g.Curve) < 2 {
		return nil, notice.New(notice.Invalid, "voltage-curve",
			"the voltage does not change over the usable charge, so it cannot be a gauge; check --voltage-curve and --usable")
	}
	return g, g.Validate()
}

// checkedCurve sorts a user's points, since data sheets list them either way.
func checkedCurve(points []OpenCircuitPoint) ([]OpenCircuitPoint, error) {
	points = slices.SortedFunc(slices.Values(points), func(a, b OpenCircuitPoint) int { return cmp.Compare(a.Share, b.Share) })
	if len(points) < 2 || len(points) > lut.MostVoltagePoints || points[0].Share != 0 || points[len(points)-1].Share != 1 {
		return nil, notice.New(notice.Invalid, "voltage-curve",
			"--voltage-curve needs 2 to %d points, among them 0%% and 100%%", lut.MostVoltagePoints)
	}
	for i, p := range points[1:] {
		if before := points[i]; !(p.Share > before.Share && p.Volts >= before.Volts && before.Volts >= 0 && p.Volts > 0) {
			return nil, notice.New(notice.Invalid, "voltage-curve",
				"--voltage-curve has %g V at %.4g%% and %g V at %.4g%%; give each charge once, with a voltage that rises with it",
				before.Volts, before.Share*100, p.Volts, p.Share*100)
		}
	}
	return points, nil
}

func voltsAt(curve []OpenCircuitPoint, share float64) float64 {
	i := max(1, slices.IndexFunc(curve, func(p OpenCircuitPoint) bool { return p.Share >= share }))
	a, b := curve[i-1], curve[i]
	return a.Volts + (b.Volts-a.Volts)*(share-a.Share)/(b.Share-a.Share)
}

// usableRange turns curves over the rated charge, with their points at the same
// shares, into a range over the usable energy. That is the top of the cell: what
// may not be drawn lies at the bottom. Age shrinks both alike, so it plays no part.
func usableRange(curves [][]OpenCircuitPoint, toMV, usable float64) []RestingVoltage {
	whole := make([]RestingVoltage, len(curves[0]))
	for i := range whole {
		r := RestingVoltage{LowestMV: math.Inf(1)}
		for _, curve := range curves {
			mv := math.Round(curve[i].Volts*toMV*1000) / 1000
			r.LowestMV, r.HighestMV = min(r.LowestMV, mv), max(r.HighestMV, mv)
		}
		if i > 0 { // energy is the integral of voltage over charge
			before := whole[i-1]
			r.Share = before.Share + (curves[0][i].Share-curves[0][i-1].Share)*(before.LowestMV+before.HighestMV+r.LowestMV+r.HighestMV)
		}
		whole[i] = r
	}
	total := whole[len(whole)-1].Share
	for i := range whole {
		whole[i].Share /= total
	}
	var empty RestingVoltage
	empty.LowestMV, empty.HighestMV = (&VoltageGauge{Rest: whole}).resting(1 - usable)
	rest := []RestingVoltage{empty}
	for _, r := range whole {
		if r.Share = 1 - (1-r.Share)/usable; r.Share > 1e-9 {
			rest = append(rest, r)
		}
	}
	return rest
}

// midway returns the integer curve through the middle of a range. Of points that
// round to the same voltage or charge it keeps one.
func midway(rest []RestingVoltage) lut.VoltageCurve {
	var curve lut.VoltageCurve
	for _, r := range rest {
		point := lut.VoltagePoint{Millivolts: uint16(math.Round((r.LowestMV + r.HighestMV) / 2)), Charge: uint16(r.Share * lut.Full)}
		last := len(curve) - 1
		if last < 0 || (point.Millivolts > curve[last].Millivolts && point.Charge > curve[last].Charge) {
			curve = append(curve, point)
		} else if point.Charge == lut.Full {
			curve[last] = point
		}
	}
	return curve
}
