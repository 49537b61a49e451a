package node

import (
	"math"
	"sort"

	"github.com/sunfloor/sunfloor/lut"
	"github.com/sunfloor/sunfloor/notice"
)

// A VoltageGauge reads the charge from the battery's voltage. Its errors are in
// millivolts of the whole battery. They become errors in charge through the slope
// of the curve, so they are small at the ends and large on a plateau.
type VoltageGauge struct {
	Curve lut.VoltageCurve `json:"curve"` // the integer function that the firmware runs
	Rest  []RestingVoltage `json:"rest"`  // where the real battery may lie, from empty to full
	Cells int              `json:"cells"` // in series
	// Own are the user's points from which Rest was made; nil for the chemistry's curves.
	Own []OpenCircuitPoint `json:"own_points,omitempty"`

	ErrorMV float64 `json:"error_mv"` // of the measurement, either way
	SagMV   float64 `json:"sag_mv"`   // by which load and cold can lower the voltage
	RiseMV  float64 `json:"rise_mv"`  // by which charging can raise it
}

// RestingVoltage is the range of the open-circuit voltage at a share of the usable energy.
type RestingVoltage struct {
	Share     float64 `json:"share"`
	LowestMV  float64 `json:"lowest_mv"`
	HighestMV float64 `json:"highest_mv"`
}

// Validate reports why the gauge cannot be used. A nil gauge is valid.
func (g *VoltageGauge) Validate() error {
	if g == nil {
		return nil
	}
	for _, millivolts := range []float64{g.ErrorMV, g.SagMV, g.RiseMV} {
		if !(millivolts >= 0 && millivolts <= math.MaxUint16) {
			return notice.New(notice.Invalid, "voltage-error", "the errors of a voltage gauge must be from 0 to 65 V")
		}
	}
	if len(g.Rest) < 2 || len(g.Rest) > lut.MostVoltagePoints || g.Rest[0].Share != 0 || g.Rest[len(g.Rest)-1].Share != 1 {
		return notice.New(notice.Invalid, "voltage-curve", "the resting voltages of a gauge must run from empty to full")
	}
	previous := RestingVoltage{Share: -1}
	for _, r := range g.Rest {
		if !(r.Share > previous.Share && r.LowestMV >= previous.LowestMV && r.HighestMV >= max(r.LowestMV, previous.HighestMV) && r.HighestMV <= math.MaxUint16) {
			return notice.New(notice.Invalid, "voltage-curve", "the resting voltages of a gauge must rise with the charge, up to 65 V")
		}
		previous = r
	}
	return g.Curve.Validate()
}

// Flawless returns the gauge without any error, on a battery that lies exactly on its curve.
func (g VoltageGauge) Flawless() *VoltageGauge {
	g.ErrorMV, g.SagMV, g.RiseMV, g.Rest = 0, 0, 0, nil
	for _, point := range g.Curve {
		g.Rest = append(g.Rest, RestingVoltage{float64(point.Charge) / lut.Full, float64(point.Millivolts), float64(point.Millivolts)})
	}
	return &g
}

// resting interpolates the range of voltages at a share.
func (g *VoltageGauge) resting(share float64) (lowest, highest float64) {
	share = max(0, min(1, share))
	i := 1 + sort.Search(len(g.Rest)-2, func(i int) bool { return g.Rest[i+1].Share >= share })
	a, b := &g.Rest[i-1], &g.Rest[i]
	along := (share - a.Share) / (b.Share - a.Share)
	return a.LowestMV + along*(b.LowestMV-a.LowestMV), a.HighestMV + along*(b.HighestMV-a.HighestMV)
}

// reading runs the firmware's function on a whole number of millivolts.
func (g *VoltageGauge) reading(millivolts float64) float64 {
	return float64(g.Curve.Charge(uint16(max(0, min(math.MaxUint16, millivolts))))) / lut.Full
}

// wholeMV keeps floating-point error from moving a voltage to the next millivolt.
const wholeMV = 1e-7

func (g *VoltageGauge) reads(share float64) (low, high float64) {
	lowest, highest := g.resting(share)
	return g.reading(lowest - g.ErrorMV - g.SagMV + wholeMV), g.reading(math.Ceil(highest + g.ErrorMV + g.RiseMV - wholeMV))
}

// highestAtRest leaves out the rise: a battery that is being charged is not running empty.
func (g *VoltageGauge) highestAtRest(share float64) float64 {
	_, highest := g.resting(share)
	return g.reading(math.Ceil(highest + g.ErrorMV - wholeMV))
}

// threshold returns the least whole voltage that gives a reading.
func (g *VoltageGauge) threshold(reading float64) float64 {
	wanted := min(lut.Full, math.Ceil(reading*lut.Full-1e-9))
	return float64(sort.Search(math.MaxUint16, func(mv int) bool { return float64(g.Curve.Charge(uint16(mv))) >= wanted }))
}

// shareAt returns the least share at which one edge of the range reaches a voltage, if it does.
func (g *VoltageGauge) shareAt(millivolts float64, edge func(RestingVoltage) float64) (share float64, reached bool) {
	i := sort.Search(len(g.Rest), func(i int) bool { return edge(g.Rest[i]) >= millivolts })
	switch i {
	case 0:
		return 0, true
	case len(g.Rest):
		return 1, false
	}
	a, b := g.Rest[i-1], g.Rest[i]
	return a.Share + (b.Share-a.Share)*(millivolts-edge(a))/(edge(b)-edge(a)), true
}

func (g *VoltageGauge) leastCharge(reading float64) float64 {
	// The high reading rounds up, so it starts a millivolt early.
	share, _ := g.shareAt(g.threshold(reading)-1-g.ErrorMV-g.RiseMV, func(r RestingVoltage) float64 { return r.HighestMV })
	return share
}

func (g *VoltageGauge) mostCharge(reading float64) float64 {
	if reading <= 0 {
		return 0
	}
	// Past the end of the curve it goes on rising, so that searches find their way back.
	if whenFull, _ := g.reads(1); reading > whenFull+1e-12 {
		return 1 + reading - whenFull
	}
	share, _ := g.shareAt(g.threshold(reading)+g.ErrorMV+g.SagMV, func(r RestingVoltage) float64 { return r.LowestMV })
	return share
}
