package mission

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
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

func readTable(path string, required, optional []string) (*table, error) {
	t := &table{path: path, required: required, columns: map[string]int{}}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w; the scenario needs this file, with the header %s", err, strings.Join(required, ","))
	}
	text, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	lines := strings.SplitAfter(text, "\n")
	at, separator := findHeader(lines, required)
	rows := csv.NewReader(strings.NewReader(strings.Join(lines[at:], "")))
	rows.Comma, rows.FieldsPerRecord, rows.TrimLeadingSpace = separator, -1, separator != '\t'
	for {
		fields, err := rows.Read()
		if err == io.EOF {
			break
		}
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, fmt.Errorf(`%s:%d: %w: put a whole value in quotes, and write "" for a quote within it`, path, at+malformed.StartLine, malformed.Err)
		}
		line, _ := rows.FieldPos(0)
		if err := t.add(at+line, trimmed(fields), optional); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, at+line, err)
		}
	}
	if t.width == 0 {
		return nil, fmt.Errorf("%s:1: the file is empty: start it with the header %s", path, strings.Join(required, ","))
	}
	return t, nil
}

// decode returns text with plain line ends. Only IDs can be other than ASCII,
// so a wrong guess at a legacy code page changes no number.
func decode(data []byte) (string, error) {
	var assumed encoding.Encoding = utf.UTF8
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return "", errors.New("this is a workbook or an archive: save the sheet as CSV")
	case len(data) > 1 && data[1] == 0:
		assumed = utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case len(data) > 1 && data[0] == 0:
		assumed = utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	case !utf8.Valid(data):
		assumed = charmap.Windows1252
	}
	data, _, err := transform.Bytes(utf.BOMOverride(assumed.NewDecoder()), data)
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("this is not text: save it as CSV in UTF-8")
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "", "\ufeff", "").Replace(string(data)), nil
}

// findHeader returns the line and the separator that give the most of the
// required names. Whatever stands above that line is a title.
func findHeader(lines, required []string) (at int, separator rune) {
	const maxTitleLines = 50
	separator, most := ',', 0
	for i, line := range lines[:min(len(lines), maxTitleLines)] {
		for _, candidate := range ",;\t| " {
			found := 0
			for field := range strings.SplitSeq(line, string(candidate)) {
				if slices.Contains(required, columnName(field)) {
					found++
				}
			}
			if found > most {
				at, separator, most = i, candidate, found
			}
		}
	}
	return at, separator
}

// columnName reads "X (m)" as x_m.
func columnName(field string) string {
	words := strings.FieldsFunc(strings.ToLower(field), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(words, "_")
}

// trimmed drops the space around each field, and the empty fields at the end.
// Full-width digits and special spaces become plain ones.
func trimmed(fields []string) []string {
	for i := range fields {
		fields[i] = strings.TrimSpace(norm.NFKC.String(fields[i]))
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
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
