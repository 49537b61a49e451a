package mission

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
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
func (r *record) number(column string) float64 { return r.parse(column, r.text(column)) }

// share also takes a percentage.
func (r *record) share(column string) float64 {
	if percent, ok := strings.CutSuffix(r.text(column), "%"); ok {
		return r.parse(column, strings.TrimSpace(percent)) / 100
	}
	return r.number(column)
}

// grouped matches a number that could be thousands or could have three decimals.
var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

// decimalMarks says which marks a file uses in numbers that can be read only one way.
type decimalMarks struct{ point, comma bool }

func (m *decimalMarks) note(text string) {
	point, comma := !m.point && strings.Contains(text, "."), !m.comma && strings.Contains(text, ",")
	if (point || comma) && !grouped.MatchString(text) {
		m.point, m.comma = m.point || point, m.comma || comma
	}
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
	plain := strings.Replace(strings.Replace(text, ",", ".", 1), "−", "-", 1)
	x, err := strconv.ParseFloat(plain, 64)
	// ParseFloat alone would also take NaN, Inf, 0x1p4 and 1_0.
	if err != nil || strings.ContainsFunc(plain, func(c rune) bool { return !strings.ContainsRune("0123456789.+-eE", c) }) {
		r.fail(fmt.Errorf("%s is %q: write a plain number such as 1234.5, without a unit or a separator of thousands", column, text))
		return 0
	}
	return x
}
