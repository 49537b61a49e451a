package lut

import (
	"cmp"
	"math"
	"slices"

	"github.com/sunfloor/sunfloor/notice"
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

	// FloorFirst suits a policy that slows a node down in steps under the floor, at
	// charges that change with the season. The steps are kept as they are, unless the
	// size cannot hold them. Days that share a row take those of the day that
	// reaches the floor first, so under the floor the table can be above the policy.
	FloorFirst bool
	Visits     *Visits // nil counts all days and charges alike
	// Limit lets the table err both ways around the policy, which loses less than
	// erring one way. Nil makes the policy its own limit.
	Limit Limit
}

// A Limit knows the most watts that are safe on a day from 1 to 366, at a charge from 0 to 1.
type Limit interface {
	Most(day int, charge float64) float64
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

// Fit returns a table that, within its size, gives up little of the square root of
// the budget. It is nowhere above the policy, unless Limit or FloorFirst allow it.
// It merges the days, and then drops the knots, that are missed least.
func Fit(policy Policy, opts Options) (Table, error) {
	if opts.Bytes == 0 {
		opts.Bytes = DefaultBytes
	}
	if opts.Unit == "" {
		opts.Unit = Microwatt
	}
	opts.Bytes = min(opts.Bytes, mostBytes)
	// Lowering by a rounding error must not pass for going under the floor.
	f := fitter{Options: opts, floor: opts.Floor * (1 - 1e-12), floorRoot: math.Sqrt(opts.Floor)}
	bands, highest, err := f.sample(policy)
	if err != nil {
		return Table{}, err
	}
	units := highest * opts.Unit.PerWatt()
	if units > math.MaxUint32 {
		return Table{}, notice.New(notice.Invalid, "table-unit",
			"a budget of %.4g W does not fit 32 bits of %s; limit the load or use a larger unit", highest, opts.Unit)
	}
	f.table = Table{Unit: opts.Unit, Scale: scaleFor(units, min(units, opts.Floor*opts.Unit.PerWatt()))}

	var best []*outline
	leastLoss, worse := math.Inf(1), 0
	// Fewer rows leave more bytes for knots. Try row counts a sixth apart, down to
	// where the result has got worse twice.
	leastRowBytes := 2 * knotBytes
	if opts.FloorFirst {
		leastRowBytes += knotBytes
	}
	for rows := max(1, opts.Bytes/leastRowBytes); rows > 0 && worse < 2; rows = len(bands) * 5 / 6 {
		bands = f.mergeBands(bands, rows)
		outlines, size := f.thin(bands)
		if size > opts.Bytes && len(bands) == 1 && best == nil {
			f.FloorFirst = false // there is no room for the steps
			if outlines, size = f.thin(bands); size > opts.Bytes {
				return Table{}, notice.New(notice.Invalid, "table-bytes", "the table needs at least %d bytes, not %d", size, opts.Bytes)
			}
		}
		if size > opts.Bytes {
			continue
		}
		loss := 0.0
		for _, o := range outlines {
			loss += o.wholeLoss()
		}
		if worse++; loss < leastLoss {
			best, leastLoss, worse = outlines, loss, 0
		}
	}
	for _, o := range best {
		f.add(o)
	}
	return f.table, f.table.Validate()
}

// A fitter is a table on its way from a policy.
type fitter struct {
	Options
	floor, floorRoot float64
	table            Table
}

// scaleFor returns a scale at which the highest budget fits a level. Of the few
// finest, it takes the one that rounds the floor down least. Both are in the table's unit.
func scaleFor(highest, floor float64) uint32 {
	finest, whole := uint32(max(1, math.Ceil(highest/math.MaxUint16))), uint32(max(0, floor+nudge))
	best := finest
	for scale := finest; scale <= 4*finest; scale++ {
		if whole%scale < whole%best {
			best = scale
		}
	}
	return best
}

func (f *fitter) level(watts float64) uint16 {
	return uint16(min(math.MaxUint16, watts*f.Unit.PerWatt()/float64(f.table.Scale)+nudge))
}

// add rounds an outline into the next row, or extends the last row if they agree.
func (f *fitter) add(o *outline) {
	row, t := Row{LastDay: uint16(o.lastDay)}, &f.table
	for _, c := range o.corners {
		row.Knots = append(row.Knots, Knot{uint16(c.point * ChargeStep), f.level(c.watts)})
	}
	if last := len(t.Rows) - 1; last >= 0 && slices.Equal(t.Rows[last].Knots, row.Knots) {
		t.Rows = t.Rows[:last]
	}
	t.Rows = append(t.Rows, row)
}

// thin takes the cheapest knots out of the bands until they fit, and returns the size reached.
func (f *fitter) thin(bands []*band) (outlines []*outline, size int) {
	knots := 0
	for _, b := range bands {
		o := newOutline(b, f.floor, f.keptUpTo(b))
		outlines, knots = append(outlines, o), knots+len(o.corners)
	}
	for stuck := false; ; {
		shared := commonStart(outlines, func(o *outline, knot int) (uint16, bool) {
			if knot >= len(o.corners) {
				return 0, false
			}
			return f.level(o.corners[knot].watts), true
		})
		if size = encodedSize(len(outlines), knots, shared); size <= f.Bytes || stuck {
			return outlines, size
		}
		// Go halfway before looking again at what the rows share.
		for range max(1, (size-f.Bytes)/knotBytes/2) {
			cheapest := slices.MinFunc(outlines, func(a, b *outline) int { return cmp.Compare(a.cheapest.loss, b.cheapest.loss) })
			if stuck = math.IsInf(cheapest.cheapest.loss, 1); stuck {
				break
			}
			cheapest.removeCheapest()
			knots--
		}
	}
}
