package tables

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/numeral"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// A Table is a file with its header found and its rows still to come.
type Table struct {
	Header
	Lines     *textfile.Lines
	Preamble  []textfile.Cells // the lines above the header
	Sample    []textfile.Cells // the first rows
	HeadLines []string         // the cells of the lines from the header to the first row, run together

	suffixes map[int]string // the unit after each number of a column
	buffer   textfile.Cells
}

// A TableRow is a line below the header. Its cells are valid until the next is read.
type TableRow struct {
	Cells   textfile.Cells
	Number  int
	Comment bool
}

// NewTable reads lines up to the first row under a header. With keep, other rows are passed over.
func NewTable(lines *textfile.Lines, h Header, keep func(text string) bool) *Table {
	head := lines.Peek()
	t := &Table{Header: h, Lines: lines}
	for _, l := range head[:h.At] {
		t.Preamble = append(t.Preamble, textfile.Split(nil, l.Text, h.Separator, 0))
	}
	for _, l := range head[h.At:h.First] {
		t.HeadLines = append(t.HeadLines, strings.Join(textfile.Split(nil, l.Text, h.Separator, len(h.Labels)), ""))
	}
	lines.Ahead = head[h.First:]
	if keep != nil {
		lines.Keep(keep)
	}
	for _, l := range lines.Peek() {
		if cells := h.cut(nil, l.Text); cells != nil && !isComment(l.Text) {
			t.Sample = append(t.Sample, cells)
		}
	}
	t.Clock.Refine(t.Labels, t.Sample)
	t.readLegend(head[:h.At])
	t.takeCellUnits()
	return t
}

// Next returns the next row.
func (t *Table) Next() (TableRow, bool) {
	for l, ok := t.Lines.Next(); ok; l, ok = t.Lines.Next() {
		cells := t.cut(t.buffer, l.Text)
		if cells == nil {
			continue
		}
		t.buffer = cells
		t.trimSuffixes(cells)
		return TableRow{cells, l.Number, isComment(l.Text)}, true
	}
	return TableRow{}, false
}

// FirstCell returns a column's cell in the first row.
func (t *Table) FirstCell(column int) string {
	if len(t.Sample) == 0 {
		return ""
	}
	return t.Sample[0].Cell(column)
}

// HoldsText reports whether most of a column's first cells are neither numbers nor missing.
func (t *Table) HoldsText(column int) bool {
	texts, numbers := 0, 0
	for _, cells := range t.Sample {
		if _, isRow := t.Clock.Read(cells); !isRow {
			continue
		}
		if cell := cells.Cell(column); numeral.IsNumber(cell) {
			numbers++
		} else if !numeral.IsMissing(cell) {
			texts++
		}
		if numbers > 20 {
			return false
		}
	}
	return texts > max(numbers, 2)
}

// missingFirst tells a first cell such as #VALUE! or *** from a comment.
var missingFirst = regexp.MustCompile(`^(#[A-Z/0]+!|(#N/A|\*+)"?[,;\t].*\d)`)

func isComment(text string) bool {
	text = strings.TrimLeft(text, " \t\"")
	return text != "" && (strings.IndexByte("#!*%", text[0]) >= 0 || strings.HasPrefix(text, "//") || strings.TrimSpace(text) == "<br>") && !missingFirst.MatchString(text)
}

var numberWithUnit = regexp.MustCompile(`^-?[\d.,]+[ \x{a0}]*([^\d\s.,:/-].{0,8})$`)

// takeCellUnits moves a unit that follows every number, as in "612 W/m²", into the label.
func (t *Table) takeCellUnits() {
	for column := range t.Labels {
		at := slices.IndexFunc(t.Sample, func(cells textfile.Cells) bool { return !numeral.IsMissing(cells.Cell(column)) })
		if at < 0 || t.Clock.Uses(column) {
			continue
		}
		if m := numberWithUnit.FindStringSubmatch(t.Sample[at].Cell(column)); m != nil && vocab.DimensionOf(m[1]) != vocab.NoDimension {
			if t.suffixes == nil {
				t.suffixes = map[int]string{}
			}
			t.suffixes[column] = m[1]
			t.Labels[column] += " (" + m[1] + ")"
		}
	}
	for _, cells := range t.Sample {
		t.trimSuffixes(cells)
	}
}

func (t *Table) trimSuffixes(cells textfile.Cells) {
	for column, suffix := range t.suffixes {
		if column < len(cells) {
			cells[column] = strings.TrimSuffix(cells.Cell(column), suffix)
		}
	}
}

// WhyNoTable explains why findHeader found none.
func WhyNoTable(head []textfile.Line, timeColumn string) error {
	byMonth := func(l textfile.Line) bool {
		names := vocab.Words(vocab.Fold(l.Text[:min(len(l.Text), 500)]))
		has := func(word string) bool { return slices.Contains(names, word) }
		return has("jan") && has("feb") && has("dec") || has("month") && !has("day") && len(names) > 1 && !strings.Contains(l.Text, ":")
	}
	switch {
	case len(head) == 0:
		return errors.New("the file is empty: export or download it again")
	case timeColumn != "":
		return notice.New(notice.Unreadable, "time-column",
			"no column %q with dates: give --time-column a name from the header, or a number counted from 1", timeColumn)
	case slices.ContainsFunc(head, byMonth):
		return ErrMonthly
	}
	return errors.New(`no rows with a date and a value: ` +
		`a table needs a header such as "date,ghi (kWh/m2)" above rows such as "2024-01-31,1.25"`)
}

// ErrMonthly is the reason for which a table of months is refused.
var ErrMonthly error = notice.New(notice.Unreadable, "monthly",
	"monthly values hide the dull spells that empty a battery: download daily or hourly data, or give twelve means to plan with --monthly")

// Notes returns the lines above the header in lower case, with blanks for their separators.
func (t *Table) Notes() string {
	var text strings.Builder
	for _, cells := range t.Preamble {
		text.WriteString(strings.Join(cells, " ") + "\n")
	}
	return vocab.Fold(text.String())
}

// Below returns the cell under a key, where a preamble has a row of keys and a row of values.
func (t *Table) Below(keys ...string) string {
	for i := 0; i+1 < len(t.Preamble); i++ {
		if at := slices.IndexFunc(t.Preamble[i], func(cell string) bool { return slices.Contains(keys, vocab.KeyOf(cell)) }); at >= 0 && len(t.Preamble[i+1]) >= t.Preamble[i].Width()/2 {
			return t.Preamble[i+1].Cell(at)
		}
	}
	return ""
}

// RowsWhere returns a test for the rows whose cell in a column is a value, given as "column=value".
func (h Header) RowsWhere(condition string) (func(text string) bool, error) {
	if condition == "" {
		return nil, nil
	}
	name, value, _ := strings.Cut(condition, "=")
	column := stamps.NewClockFinder(h.Labels, "").Column(name)
	if column < 0 {
		return nil, notice.New(notice.Unreadable, "where", "there is no column %q: give --where one of %s", name, phrase.Listed(h.Labels))
	}
	var buffer textfile.Cells
	return func(text string) bool {
		buffer = h.cut(buffer, text)
		return strings.EqualFold(buffer.Cell(column), strings.TrimSpace(value))
	}, nil
}
