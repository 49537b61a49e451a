package providers

import (
	"slices"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/unpack"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// A format is one provider's way to write a file. Each has a file of its own, which
// registers it. No two may claim the same table, since their order is not fixed.
type format struct {
	name string

	// describe says what the provider means by a table. Unless header has found the table,
	// it must first recognise it, and otherwise leave the layout alone and return false.
	describe func(*tables.Table, *Layout) bool

	// The others are optional.
	header   func(head []textfile.Line) (tables.Header, bool) // for rows that the general search cannot find
	json     func(document []byte) ([]jsonTable, error)
	unusable func(start string) error // why a product of the provider cannot be used, from its first lines in lower case
}

var formats []format

func register(f format) struct{} {
	formats = append(formats, f)
	return struct{}{}
}

// A Request is what the user has said about which table and columns to read.
type Request struct {
	TimeColumn string
	Where      string                  // "column=value"
	Suits      func(vocab.Column) bool // of several tables in one download, the first with such a column is read
}

// HasTable reports whether a table starts within the first lines of a file.
func HasTable(head []textfile.Line, timeColumn string) bool {
	_, _, ok := locateTable(head, timeColumn)
	return ok
}

// locateTable also returns the format, if that was needed to find the table.
func locateTable(head []textfile.Line, timeColumn string) (tables.Header, *format, bool) {
	for i, f := range formats {
		if f.header == nil {
			continue
		}
		if h, ok := f.header(head); ok {
			return h, &formats[i], true
		}
	}
	h, ok := tables.FindHeader(head, timeColumn)
	return h, nil, ok
}

// Recognise finds a source's table and its layout. If the source's lines have
// failed, that is the cause of any error.
func Recognise(src *unpack.Source, w Request) (*tables.Table, *Layout, error) {
	if src.Json != nil {
		var err error
		if src.Lines, err = tabulateJSON(src.Json); err != nil {
			return nil, nil, err
		}
		src.Json = nil
	}
	head := src.Lines.Peek()
	if err := checkUsable(head); err != nil {
		return nil, nil, err
	}
	h, f, ok := locateTable(head, w.TimeColumn)
	if !ok {
		return nil, nil, tables.WhyNoTable(head, w.TimeColumn)
	}
	if len(h.Labels) > unpack.MaxColumns {
		return nil, nil, unpack.ErrTooManyColumns
	}
	keep, err := h.RowsWhere(w.Where)
	if err != nil {
		return nil, nil, err
	}
	t := tables.NewTable(src.Lines, h, keep)
	if keep != nil && len(t.Sample) == 0 {
		return nil, nil, notice.New(notice.Unreadable, "where", "no row has %s: check --where", phrase.Excerpt(w.Where))
	}
	l := describeTable(t, f, src.Geography)
	switch {
	case l.refusal != nil:
		return nil, nil, l.refusal
	case l.severalTables:
		return firstSuitableTable(t, l, w)
	}
	return t, l, nil
}

func checkUsable(head []textfile.Line) error {
	const lines, bytes = 40, 300
	start := ""
	for _, l := range head[:min(len(head), lines)] {
		start += vocab.Fold(l.Text[:min(len(l.Text), bytes)]) + "\n"
	}
	for _, f := range formats {
		if f.unusable == nil {
			continue
		}
		if err := f.unusable(start); err != nil {
			return err
		}
	}
	return nil
}

// describeTable reads a table that no format claims by its column names.
func describeTable(t *tables.Table, known *format, geography []textfile.Line) *Layout {
	l := &Layout{Format: PlainFormat, Derived: -1, geography: geography}
	for i, label := range t.Labels {
		c := vocab.NewColumn(i, label, t.Descriptions[i])
		if c.Role != vocab.NoRole && t.HoldsText(i) {
			c.Role = vocab.NoRole
		}
		l.Columns = append(l.Columns, c)
	}
	if known != nil {
		known.describe(t, l)
		l.Format = known.name
	} else if at := slices.IndexFunc(formats, func(f format) bool { return f.header == nil && f.describe(t, l) }); at >= 0 {
		l.Format = formats[at].name
	} else {
		describePlain(t, l)
	}
	return l
}
