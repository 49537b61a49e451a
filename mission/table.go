package mission

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
)

// A table is a CSV file as people and spreadsheets write it.
type table struct {
	path     string
	columns  map[string]int // only those that were asked for
	required []string
	width    int
	records  []record
	marks    decimalMarks
	warnings []string
}

func readTable(path string, most int, required, optional []string) (*table, error) {
	if err := checkLines(path, most); err != nil {
		return nil, err
	}
	t := &table{path: path, required: required, columns: map[string]int{}}
	rows, warnings, err := textfile.Table(path, func(column string) bool { return slices.Contains(required, columnName(column)) })
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; this file is needed, with the header %s", err, strings.Join(required, ","))
	} else if err != nil {
		return nil, err
	}
	t.warnings = notice.Messages(warnings)
	for _, row := range rows {
		// Full-width digits and special spaces become plain ones.
		for i, field := range row.Fields {
			row.Fields[i] = norm.NFKC.String(field)
		}
		if err := t.add(row.Line, row.Fields, optional); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, row.Line, err)
		}
	}
	if t.width == 0 {
		return nil, fmt.Errorf("%s:1: the file is empty: start it with the header %s", path, strings.Join(required, ","))
	}
	return t, nil
}

// each visits the rows until one is found at fault.
func (t *table) each(visit func(*record)) error {
	for i := range t.records {
		row := &t.records[i]
		if visit(row); row.err != nil {
			return fmt.Errorf("%s:%d: %w", t.path, row.line, row.err)
		}
	}
	return nil
}

// columnName reads "X (m)" as x_m.
func columnName(field string) string {
	words := strings.FieldsFunc(strings.ToLower(field), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(words, "_")
}

func (t *table) add(line int, fields, optional []string) error {
	switch {
	case len(fields) == 0, len(fields) == 1 && strings.HasPrefix(fields[0], "```"):
	case t.width == 0:
		return t.setHeader(fields, optional)
	case strings.HasPrefix(fields[0], "#"):
		if len(fields) >= len(t.required) {
			t.warnings = append(t.warnings, fmt.Sprintf("%s:%d is a comment and is not read: if it is data, remove its #", t.path, line))
		}
	case len(fields) > t.width:
		return fmt.Errorf("there are %d values under a header of %d: write decimals with a point, and put text that holds the separator in quotes", len(fields), t.width)
	default:
		row := record{table: t, line: line, fields: fields}
		for name := range t.columns {
			if name != "id" && name != "node" && name != "mission" {
				t.marks.note(row.text(name))
			}
		}
		t.records = append(t.records, row)
	}
	return nil
}

func (t *table) setHeader(fields, optional []string) error {
	t.width = len(fields)
	known := slices.Concat(t.required, optional)
	for i, field := range fields {
		name := columnName(field)
		if _, repeated := t.columns[name]; repeated {
			return fmt.Errorf("the header names %s twice: keep one", name)
		}
		if slices.Contains(known, name) {
			t.columns[name] = i
		} else if field != "" {
			t.warnings = append(t.warnings, fmt.Sprintf("%s: the column %q is not read; the known ones are %s", t.path, field, strings.Join(known, ", ")))
		}
	}
	for _, name := range t.required {
		if _, ok := t.columns[name]; !ok {
			return fmt.Errorf("the column %s is missing: start the file with the header %s", name, strings.Join(t.required, ","))
		}
	}
	return nil
}
