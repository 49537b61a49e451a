package lut

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A Policy gives the watts that a node may draw on a day from 1 to 366 at a
// charge from 0 to 1.
type Policy func(day int, charge float64) float64

// Options say how a policy is to be fitted.
type Options struct {
	Bytes int  // the largest size; zero for DefaultBytes
	Unit  Unit // empty for Microwatt
	// Floor is a power in watts that compression must not eat into. Where the
	// policy keeps it at all charges from some multiple of ChargeStep up, so does
	// the table, as Table.RoundDown returns it; one ChargeStep later if the policy
	// bends upward just under that charge.
	Floor float64
}

// DefaultBytes is the size of a table unless another is asked for.
const DefaultBytes = 512

// nudge keeps a whole number of levels from being floored to the one below it.
const nudge = 1e-6

// RoundDown returns the largest budget that the table can express, in watts,
// that is not above the given one.
func (t Table) RoundDown(watts float64) float64 {
	return math.Floor(watts*t.Unit.PerWatt()/float64(t.Scale)+nudge) * float64(t.Scale) / t.Unit.PerWatt()
}

// Fit returns a table that is nowhere above the policy and, within its size,
// gives up little of the square root of the budget, summed over days and charges.
func Fit(policy Policy, opts Options) (Table, error) {
	if opts.Bytes == 0 {
		opts.Bytes = DefaultBytes
	}
	if opts.Unit == "" {
		opts.Unit = Microwatt
	}
	opts.Bytes = min(opts.Bytes, mostBytes)
	bands, highest, err := sample(policy)
	if err != nil {
		return Table{}, err
	}
	units := highest * opts.Unit.PerWatt()
	if units > math.MaxUint32 {
		return Table{}, fmt.Errorf("a budget of %.4g W does not fit 32 bits of %s; limit the load or use a larger unit", highest, opts.Unit)
	}
	table := Table{Unit: opts.Unit, Scale: uint32(max(1, math.Ceil(units/math.MaxUint16)))}
	// Lowering by a rounding error must not pass for going under the floor.
	floor := opts.Floor * (1 - 1e-12)

	var best []*outline
	bestValue, least := math.Inf(-1), 0
	// Fewer rows leave more bytes for knots. Try row counts a fifth apart, down
	// to the point where the result gets worse.
	for rows := max(1, min(len(bands), opts.Bytes/(rowBytes+knotBytes))); rows > 0; rows = rows * 4 / 5 {
		bands = mergeBands(bands, rows)
		outlines, size, value := thin(bands, floor, opts.Bytes)
		if least = size; size > opts.Bytes {
			continue
		}
		if value < bestValue {
			break
		}
		best, bestValue = outlines, value
	}
	if best == nil {
		return Table{}, fmt.Errorf("the table needs at least %d bytes, not %d", least, opts.Bytes)
	}
	for _, o := range best {
		table.add(o)
	}
	return table, table.Validate()
}

// add rounds an outline into the next row, or extends the last row if they agree.
func (t *Table) add(o *outline) {
	row := Row{LastDay: uint16(o.lastDay)}
	for _, c := range o.corners {
		level := min(math.MaxUint16, c.watts*t.Unit.PerWatt()/float64(t.Scale)+nudge)
		row.Knots = append(row.Knots, Knot{uint16(c.point * ChargeStep), uint16(level)})
	}
	if last := len(t.Rows) - 1; last >= 0 && slices.Equal(t.Rows[last].Knots, row.Knots) {
		t.Rows = t.Rows[:last]
	}
	t.Rows = append(t.Rows, row)
}

// thin takes the cheapest knots out of the bands until they fit. It returns the
// size reached and the summed utility that is left.
func thin(bands []*band, floor float64, bytes int) (outlines []*outline, size int, value float64) {
	for _, b := range bands {
		o := newOutline(b, floor)
		outlines = append(outlines, o)
		size += rowBytes + knotBytes*(len(o.corners)-1)
	}
	for ; size > bytes; size -= knotBytes {
		cheapest := slices.MinFunc(outlines, func(a, b *outline) int { return cmp.Compare(a.cheapest.loss, b.cheapest.loss) })
		if math.IsInf(cheapest.cheapest.loss, 1) {
			break
		}
		cheapest.removeCheapest()
	}
	for _, o := range outlines {
		value += o.utility(o.corners...)
	}
	return outlines, size, value
}
