package fair

import (
	"fmt"
	"slices"

	"github.com/sunfloor/sunfloor/fair"
	"github.com/sunfloor/sunfloor/lut"
)

// A Table describes the firmware table of a node's policy.
type Table struct {
	Bytes int      `json:"bytes"`
	Unit  lut.Unit `json:"unit"`
	Files []string `json:"files"` // for the caller to fill in
}

// FitTable fits a firmware table of at most so many bytes under a node's policy.
// From then on the policy's trials judge the table, since that is what ships.
func (p *Policy) FitTable(bytes int) (lut.Table, error) {
	// Whole microwatts are too coarse for a node that lives on a few of them, and
	// nanowatts overflow at 4.29 W.
	const smallPower, largePower = 1e-3, 4
	exact, hours := p.Node, p.draws.Step.Hours()
	opts := lut.Options{Bytes: bytes, Unit: lut.Microwatt}
	if exact.Average.Earned/hours < smallPower && slices.Max(exact.Use)/hours < largePower {
		opts.Unit = lut.Nanowatt
	}
	table, err := lut.Fit(func(_ int, charge float64) float64 { return exact.At(charge*exact.Store.Capacity) / hours }, opts)
	if err != nil {
		return table, err
	}
	shipped := fair.Policy{Store: exact.Store, Use: make([]float64, lut.Full+1)}
	for charge := range shipped.Use {
		shipped.Use[charge] = float64(table.Lookup(lut.UnknownDay, uint16(charge))) / table.Unit.PerWatt() * hours
	}
	if slices.Max(shipped.Use) == 0 {
		return table, fmt.Errorf("the policy spends under 1 %s, which a table cannot hold; use --csv", table.Unit)
	}
	p.Table, p.run = &Table{Bytes: table.Bytes(), Unit: table.Unit}, nodeRunner(shipped)
	return table, nil
}
