package trace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/numeral"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/unpack"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// clockFacts is what a file's stamps have shown about its clock.
type clockFacts struct {
	hasOffsets     bool // the times are in UTC
	unix           bool
	standardOffset int64 // the least offset: the others are daylight saving
	firstOffset    int64
	sawMidnightEnd bool // 24:00, which only ends an interval
	yearless       bool
}

// A scanner turns a table's rows into a series.
type scanner struct {
	*reader
	table *tables.Table
	part  *part
	samples.BlockSeries
	facts   clockFacts
	dates   stamps.DateSorter
	numbers map[int]*numeral.NumberReader // by column
	value   *numeral.NumberReader
	extras  [samples.ExtraCount]sideColumn
	rivals  []sideColumn
	epoch   int64 // of a workbook's day numbers
	sites   []int // columns that must not change
	site    []string

	undated       error // a line that is a footer unless rows follow it
	undatedValues int   // lines from there on that have a number where the value would be, or little else
	skipped       int
	skipWhy       error
}

// A sideColumn is read beside the values. Whatever in it is not a number counts as missing.
type sideColumn struct {
	index   int
	numbers *numeral.NumberReader // nil if there is no such column
	tenths  bool                  // in tenths of a degree, -99 is a frost and not a code
	values  []float32             // only of a rival
}

// scan reads all rows, with times as the file wrote them and values in its unit.
func (r *reader) scan(t *tables.Table, p *part, epoch int64) (clockFacts, error) {
	s := newScanner(r, t, p)
	s.epoch = epoch
	last, commented, firstCommented := 0, 0, 0
	for line, ok := t.Next(); ok; line, ok = t.Next() {
		cells, number := line.Cells, line.Number
		if last = number; r.lines+number > textfile.MaxLines {
			return s.facts, s.errorAt(number, textfile.ErrTooManyLines)
		} else if cells.Width() > unpack.MaxColumns || len(cells) > 2*unpack.MaxColumns {
			return s.facts, s.errorAt(number, unpack.ErrTooManyColumns)
		}
		stamp, isRow := t.Clock.Read(cells)
		isRow = isRow && !isTotal(cells) && !line.Comment
		if !isRow && s.startsOtherTable(cells) {
			r.warn(notice.Repaired, "", "%s:%d: a second table starts here and is not read", p.name, number)
			break
		}
		var err error
		if isRow {
			err = s.takeRow(cells, stamp, number)
		} else if !line.Comment {
			err = s.passOver(cells, number)
		} else if len(cells) == len(t.Labels) && numeral.IsNumber(cells.Cell(p.column.Index)) {
			commented, firstCommented = commented+1, cmp.Or(firstCommented, number)
		}
		if err != nil {
			return s.facts, err
		}
	}
	if err := t.Lines.Failure(p.name); err != nil {
		return s.facts, err
	}
	if err := s.checkFooter(); err != nil {
		return s.facts, err
	}
	if s.Rows == 0 {
		return s.facts, fmt.Errorf("%s: no row has a readable time: write dates as in 2024-01-31", p.name)
	}
	p.Series = s.Whole()
	if row, ok := s.dates.Settle(p.Times); !ok {
		return s.facts, unreadable("date-order",
			"%s: no date shows whether day or month comes first: give --date-order dmy or --date-order mdy", r.where(p.Lines[row]))
	}
	if s.skipped > 0 {
		if samples.TooManyToSkip(s.skipped, p.Values) {
			return s.facts, unreadable("time-column",
				"%w, and %d rows are like it, too many to skip: check --time-column, --column and --decimal", s.skipWhy, s.skipped)
		}
		r.warn(notice.Repaired, "skip-bad", "%s skipped as unreadable, the first at %v", phrase.Count(s.skipped, "row"), s.skipWhy)
	}
	if commented > 0 {
		r.warn(notice.Repaired, "", "%s:%d: %s with a value left out, for starting as a comment does",
			p.name, firstCommented, phrase.Count(commented, "line"))
	}
	r.lines += last
	rivals := map[int][]float32{}
	for _, c := range s.rivals {
		rivals[c.index] = c.values
	}
	r.settleExtraRivals(p, rivals)
	return s.facts, r.settleLightRivals(p, rivals)
}

func newScanner(r *reader, t *tables.Table, p *part) *scanner {
	s := &scanner{reader: r, table: t, part: p, numbers: map[int]*numeral.NumberReader{}}
	s.facts.yearless = t.Clock.Yearless()
	if s.dates.Order = stamps.DateOrder(r.opts.DateOrder); s.dates.Order == "" {
		s.dates.Order = stamps.OrderInLabel(t.Labels.Cell(t.Clock.Columns[stamps.DateField]))
	}
	s.value = s.numbersOf(p.column.Index)
	rivals := p.rivals
	for e, claims := range p.claims {
		if len(claims) > 0 {
			s.extras[e], rivals = s.beside(claims[0]), slices.Concat(rivals, claims[1:])
		}
	}
	for _, c := range rivals {
		s.rivals = append(s.rivals, s.beside(c))
	}
	for _, c := range p.layout.Columns {
		if vocab.NameOf(c.Label).IsExactly("site") && c.Index != p.column.Index || slices.Contains(p.layout.Constants, c.Index) {
			s.sites, s.site = append(s.sites, c.Index), append(s.site, "")
		}
	}
	return s
}

func (s *scanner) beside(c vocab.Column) sideColumn {
	u, _ := vocab.ParseUnit(c.Unit)
	return sideColumn{index: c.Index, numbers: s.numbersOf(c.Index), tenths: u.Dimension == vocab.Temperature && u.Factor < 0.5}
}

func (s *scanner) numbersOf(column int) *numeral.NumberReader {
	if s.numbers[column] == nil {
		n := numeral.NewNumberReader(s.table.Sample, s.table.Separator, column, numeral.DecimalMark(s.opts.Decimal))
		s.numbers[column] = &n
	}
	return s.numbers[column]
}

func (s *scanner) errorAt(number int, err error) error {
	return fmt.Errorf("%s:%d: %w", s.part.name, number, err)
}

// bad returns a row's fault with its remedy, unless bad rows are to be skipped.
func (s *scanner) bad(fault error, remedy string) error {
	if !s.opts.SkipBad {
		return unreadable("skip-bad", "%w: %s", fault, remedy)
	}
	if s.skipped++; s.skipped == 1 {
		s.skipWhy = fault
	}
	return nil
}

func (s *scanner) takeRow(cells textfile.Cells, stamp stamps.Stamp, number int) error {
	if s.undated != nil {
		if err := s.bad(s.undated, undatedRemedy); err != nil {
			return err
		}
		s.undated, s.undatedValues = nil, 0
	}
	if s.table.Separator == ' ' && len(cells) < len(s.table.Labels) && s.Rows > 0 && len(s.table.Lines.Ahead) == 0 && len(s.table.Lines.Peek()) == 0 {
		s.warn(notice.Repaired, "", "%s:%d: the last row is cut short and is left out", s.part.name, number)
		return nil
	}
	t, err := s.timeOf(stamp, cells)
	if err == nil {
		err = s.checkSite(cells)
	}
	if err != nil {
		return s.errorAt(number, err)
	}
	v, err := s.valueOf(cells, number)
	if err != nil {
		return err
	}
	b := s.Add(t, int32(s.lines+number), v)
	for e, extra := range s.extras {
		if extra.numbers != nil {
			b.Extras[e] = append(b.Extras[e], float32(extra.read(cells)))
		}
	}
	for i, c := range s.rivals {
		s.rivals[i].values = append(c.values, float32(c.read(cells)))
	}
	return nil
}

func (c sideColumn) read(cells textfile.Cells) float64 {
	v, err := c.numbers.Read(cells.Cell(c.index))
	if err != nil || numeral.IsMissingCode(v) && !c.tenths {
		return math.NaN()
	}
	return v
}

func (s *scanner) timeOf(stamp stamps.Stamp, cells textfile.Cells) (int64, error) {
	f := &s.facts
	if s.Rows == 0 {
		f.hasOffsets, f.unix, f.standardOffset, f.firstOffset = stamp.HasOffset, stamp.Unix, stamp.Offset, stamp.Offset
	}
	f.standardOffset = min(f.standardOffset, stamp.Offset)
	f.sawMidnightEnd = f.sawMidnightEnd || stamp.Clock == stamps.Day
	t, err := s.dates.Time(stamp, s.Rows)
	if stamp.HasOffset != f.hasOffsets {
		err = errors.New("differs from the first row in whether it names its zone: write all times alike")
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", phrase.Excerpt(cells.Cell(s.table.Clock.Columns[stamps.DateField])), err)
	}
	if stamp.Serial {
		t += s.epoch
	}
	return t, nil
}

func (s *scanner) checkSite(cells textfile.Cells) error {
	// A logger with a satellite receiver wanders a little.
	const wander = 0.01
	for i, column := range s.sites {
		text := cells.Cell(column)
		if text == s.site[i] || numeral.IsMissing(text) {
			continue
		}
		if s.site[i] == "" {
			s.site[i] = text
			continue
		}
		a, okA := numeral.LooseNumber(text)
		b, okB := numeral.LooseNumber(s.site[i])
		if !okA || !okB || math.Abs(a-b) > wander {
			label := s.table.Labels[column]
			return unreadable("where",
				"%s changes from %s to %s, so the table holds several sites or sensors: keep the rows of one place, as with --where %s",
				phrase.Excerpt(label), phrase.Excerpt(s.site[i]), phrase.Excerpt(text), strconv.Quote(label+"="+s.site[i]))
		}
	}
	return nil
}

// valueOf is NaN for a row that is skipped.
func (s *scanner) valueOf(cells textfile.Cells, number int) (float64, error) {
	// With too many cells, or too few between blanks, the columns have slipped.
	if want := len(s.table.Labels); len(cells) != want && (cells.Width() > want || s.table.Separator == ' ') {
		fault := s.errorAt(number, fmt.Errorf("the row has %s and the header %d", phrase.Count(cells.Width(), "cell"), want))
		return math.NaN(), s.bad(fault, "correct it (a decimal comma needs quotes or semicolons), or skip such rows with --skip-bad")
	}
	c, l := s.part.column, s.part.layout
	v, err := s.value.Read(cells.Cell(c.Index))
	switch {
	case err != nil:
		fault := s.errorAt(number, fmt.Errorf("%s in %s %w", phrase.Excerpt(cells.Cell(c.Index)), phrase.Excerpt(c.Label), err))
		if errors.Is(err, numeral.ErrWhichMark) {
			return 0, fault
		}
		return math.NaN(), s.bad(fault, "correct it, or treat such rows as missing with --skip-bad")
	case numeral.IsMissingCode(v):
		return math.NaN(), nil
	case l.Derived == c.Index:
		return l.Derive(v, func(column int) float64 { return sideColumn{index: column, numbers: s.numbersOf(column)}.read(cells) }), nil
	}
	return v, nil
}
