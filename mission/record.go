package mission

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A record is a row of a table. It keeps the first fault found in it, so that
// its values can be read without a test after each.
type record struct {
	table  *table
	line   int
	fields []string
	err    error
}

func (r *record) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *record) text(column string) string {
	if i, ok := r.table.columns[column]; ok && i < len(r.fields) {
		return r.fields[i]
	}
	return ""
}

// number is zero for an optional value that is left out.
func (r *record) number(column string) float64 {
	text := r.text(column)
	// A cell may repeat its column's unit, as in "1.5 m" under x_m.
	if _, unit, ok := strings.Cut(column, "_"); ok {
		bare := strings.TrimSpace(strings.TrimSuffix(text, unit))
		if bare != "" && unicode.IsDigit(rune(bare[len(bare)-1])) {
			text = bare
		}
	}
	return r.parse(column, text)
}

// share also takes a percentage.
func (r *record) share(column string) float64 {
	if percent, ok := strings.CutSuffix(r.text(column), "%"); ok {
		return r.parse(column, strings.TrimSpace(percent)) / 100
	}
	return r.number(column)
}

// grouped matches a number that could be thousands or could have three decimals.
var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

// thousands matches grouped digits, and captures the separator and the decimal mark.
var thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:([ '.,])\d{3})+?(?:([.,])\d+)?$`)

// decimalMarks says which marks a file uses in numbers that can be read only one way.
type decimalMarks struct{ point, comma bool }

func (m *decimalMarks) note(text string) {
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return
	}
	seen := &m.point
	if text[last] == ',' {
		seen = &m.comma
	}
	*seen = *seen || !grouped.MatchString(text)
}

// ungrouped removes a separator of thousands that cannot be a decimal mark.
func ungrouped(text string) string {
	if parts := thousands.FindStringSubmatch(text); parts != nil {
		if separator, mark := parts[1], parts[2]; separator == " " || separator == "'" || mark != "" && mark != separator {
			return strings.ReplaceAll(text, separator, "")
		}
	}
	return text
}

func (r *record) parse(column, text string) float64 {
	if text == "" {
		if slices.Contains(r.table.required, column) {
			r.fail(fmt.Errorf("%s is missing: give every line a value for each of %s", column, strings.Join(r.table.required, ", ")))
		}
		return 0
	}
	marks, comma := r.table.marks, strings.Contains(text, ",")
	if (comma && (marks.point || !marks.comma) || !comma && marks.comma) && grouped.MatchString(text) {
		r.fail(fmt.Errorf("%s is %q, which could be thousands or decimals: write all decimals with a point, and no separator of thousands", column, text))
		return 0
	}
	plain := strings.Replace(text, "−", "-", 1)
	if strings.ContainsAny(plain, " ',") {
		plain = ungrouped(plain)
	}
	plain = strings.Replace(plain, ",", ".", 1)
	x, err := strconv.ParseFloat(plain, 64)
	// ParseFloat alone would also take NaN, Inf, 0x1p4 and 1_0.
	if err != nil || strings.ContainsFunc(plain, func(c rune) bool { return !strings.ContainsRune("0123456789.+-eE", c) }) {
		r.fail(fmt.Errorf("%s is %q: write a plain number such as 1234.5", column, text))
		return 0
	}
	return x
}
