package trace

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	errNotNumber = errors.New("is not a number: correct it, or treat such rows as missing with --skip-bad")
	errWhichMark = errors.New("could have a decimal comma or a thousands separator: say which with --decimal comma or --decimal point")
)

// isMissing reports whether a cell is one of the words for "no value".
func isMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "na", "n/a", "n.a.", "nan", "-nan", "null", "none", "nil", "missing", "unknown", "unavailable", "m", "?", ".", "-", "--", "---", "–", "—":
		return true
	}
	return cell[0] == '#' // a spreadsheet's error
}

// isMissingCode reports whether a number is one that providers and loggers write for "no value".
func isMissingCode(v float64) bool {
	if -99 < v && v < 9999 {
		return false
	}
	return slices.Contains([]float64{-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -9900, -6999, -7999,
		9999, 9999.9, 9999.99, 99999, 99999.9, 999999}, v)
}

func isNumber(cell string) bool {
	if cell == "" || 'A' <= cell[0] && cell[0] <= 'z' {
		return false
	}
	_, ok := looseNumber(cell)
	return ok
}

// looseNumber reads a number that has no thousands separator, with either decimal mark.
func looseNumber(cell string) (float64, bool) {
	if v, ok := plainNumber(cell); ok {
		return v, true
	}
	numbers := numberReader{mark: markShownBy(cell), guess: DecimalComma}
	v, err := numbers.read(cell)
	return v, err == nil && !math.IsNaN(v)
}

// A numberReader reads the cells of one column.
type numberReader struct {
	mark  Decimal // once it is known
	guess Decimal // for 1,234 until then; none refuses it
}

// newNumberReader takes the decimal mark from the column's first cells, or from those beside them.
func newNumberReader(t *table, column int, given Decimal) numberReader {
	n := numberReader{mark: given}
	if t.separator == ';' {
		n.guess = DecimalComma
	}
	for _, cells := range t.sample {
		if n.mark == "" {
			n.mark = markShownBy(cells.cell(column))
		}
	}
	for _, cells := range t.sample {
		for i := 0; i < len(cells) && n.mark == ""; i++ {
			if cell := cells.cell(i); markShownBy(cell) != "" && isNumber(cell) {
				n.mark = markShownBy(cell)
			}
		}
	}
	return n
}

var (
	groupedByCommas = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	groupedByPoints = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	groupedByBlanks = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ '’]\d{3})+([.,]\d*)?$`)
)

// markShownBy returns the decimal mark that a number proves: 1,5 does, and 1,500 does not.
func markShownBy(cell string) Decimal {
	cell = strings.Trim(cell, "()-")
	last := strings.LastIndexAny(cell, ".,")
	if last < 0 {
		return ""
	}
	mark, other, grouped := DecimalPoint, DecimalComma, groupedByPoints
	if cell[last] == ',' {
		mark, other, grouped = DecimalComma, DecimalPoint, groupedByCommas
	}
	switch {
	case len(cell)-last != 4 || !grouped.MatchString(cell):
		return mark
	case strings.IndexByte(cell, cell[last]) < last:
		return other
	}
	return ""
}

// read returns NaN for a cell that says it has no value.
func (n *numberReader) read(cell string) (float64, error) {
	if n.mark != DecimalComma || !strings.Contains(cell, ".") {
		if v, ok := plainNumber(cell); ok {
			return v, nil
		}
	}
	if isMissing(cell) {
		return math.NaN(), nil
	}
	cell = strings.ReplaceAll(norm.NFKC.String(cell), "−", "-")
	// Accountants' negatives, which some spreadsheets apply to every column.
	if inner, ok := strings.CutSuffix(cell, "-"); ok {
		cell = "-" + inner
	} else if strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") {
		cell = "-" + cell[1:len(cell)-1]
	}
	if strings.ContainsAny(cell, " '’") && groupedByBlanks.MatchString(cell) {
		cell = strings.NewReplacer(" ", "", "'", "", "’", "").Replace(cell)
	}
	mark := markShownBy(cell)
	switch {
	case mark != "" && n.mark == "":
		n.mark = mark
	case mark == "" && n.mark != "":
		mark = n.mark
	case mark == "" && strings.Contains(cell, ","):
		if mark = n.guess; mark == "" {
			return 0, errWhichMark
		}
	}
	if mark == DecimalComma {
		if strings.Contains(cell, ".") && groupedByPoints.MatchString(cell) {
			cell = strings.ReplaceAll(cell, ".", "")
		}
		cell = strings.Replace(cell, ",", ".", 1)
	} else if groupedByCommas.MatchString(cell) {
		cell = strings.ReplaceAll(cell, ",", "")
	}
	if v, ok := plainNumber(cell); ok {
		return v, nil
	}
	return 0, errNotNumber
}

// plainNumber is strconv.ParseFloat without its words, hexadecimals and underscores.
func plainNumber(cell string) (float64, bool) {
	for i := range len(cell) {
		if c := cell[i]; !isDigit(c) && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	if cell == "" {
		return 0, false
	}
	v, err := strconv.ParseFloat(cell, 64)
	return v, err == nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
