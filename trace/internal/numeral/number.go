// Package numeral reads the numbers in cells, with either decimal mark, and knows the
// words and codes for a missing value. The mark is the first that a cell of the column proves.
package numeral

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
)

// A DecimalMark says how to read 1,234. The zero value leaves it open.
type DecimalMark string

const (
	pointMark DecimalMark = "point"
	commaMark DecimalMark = "comma"
)

// The errors for a cell that cannot be read.
var (
	errNotNumber       = errors.New("is not a number")
	ErrWhichMark error = notice.New(notice.Unreadable, "decimal",
		"could have a decimal comma or a thousands separator: say which with --decimal comma or --decimal point")
)

// IsMissing reports whether a cell is one of the words for "no value".
func IsMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "na", "n/a", "n.a.", "nan", "-nan", "null", "none", "nil", "missing", "unknown", "unavailable", "m", "\\n", "nd", "n/d", "nodata", "no data":
		return true
	}
	return cell[0] == '#' || strings.Trim(cell, "-–—.?*/×_") == "" // a spreadsheet's error, or a stroke
}

// IsMissingCode reports whether a number is one that providers and loggers write for "no value".
func IsMissingCode(v float64) bool {
	if -99 < v && v < 9999 {
		return false
	}
	return slices.Contains([]float64{-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -9900, -6999, -7999,
		-8888, -8999, -32768, -32767, 32767, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999}, v)
}

// IsNumber reports whether a cell is a number with either decimal mark.
func IsNumber(cell string) bool {
	if cell == "" || 'A' <= cell[0] && cell[0] <= 'z' {
		return false
	}
	_, ok := LooseNumber(cell)
	return ok
}

// LooseNumber reads a number that has no thousands separator, with either decimal mark.
func LooseNumber(cell string) (float64, bool) {
	if v, ok := PlainNumber(cell); ok {
		return v, true
	}
	numbers := NumberReader{mark: markShownBy(cell), guess: commaMark}
	v, err := numbers.Read(cell)
	return v, err == nil && !math.IsNaN(v)
}

// A NumberReader reads the cells of one column.
type NumberReader struct {
	mark  DecimalMark // once it is known
	guess DecimalMark // for 1,234 until then; none refuses it
}

// NewNumberReader takes the decimal mark from the column's first cells, or from those beside them.
func NewNumberReader(sample []textfile.Cells, separator byte, column int, given DecimalMark) NumberReader {
	n := NumberReader{mark: given}
	if separator == ';' {
		n.guess = commaMark
	}
	for _, cells := range sample {
		if n.mark == "" {
			n.mark = markShownBy(cells.Cell(column))
		}
	}
	const enough = 200 // rows
	for _, cells := range sample[:min(len(sample), enough)] {
		for i := 0; i < len(cells) && n.mark == ""; i++ {
			if cell := cells.Cell(i); markShownBy(cell) != "" && IsNumber(cell) {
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
func markShownBy(cell string) DecimalMark {
	cell = strings.Trim(cell, "()-")
	last := strings.LastIndexAny(cell, ".,")
	if last < 0 {
		return ""
	}
	mark, other, grouped := pointMark, commaMark, groupedByPoints
	if cell[last] == ',' {
		mark, other, grouped = commaMark, pointMark, groupedByCommas
	}
	switch {
	case len(cell)-last != 4 || !grouped.MatchString(cell):
		return mark
	case strings.IndexByte(cell, cell[last]) < last:
		return other
	}
	return ""
}

// Read returns NaN for a cell that says it has no value.
func (n *NumberReader) Read(cell string) (float64, error) {
	if n.mark != commaMark || !strings.Contains(cell, ".") {
		if v, ok := PlainNumber(cell); ok {
			return v, nil
		}
	}
	if IsMissing(cell) {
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
			return 0, ErrWhichMark
		}
	}
	if mark == commaMark {
		if strings.Contains(cell, ".") && groupedByPoints.MatchString(cell) {
			cell = strings.ReplaceAll(cell, ".", "")
		}
		cell = strings.Replace(cell, ",", ".", 1)
	} else if groupedByCommas.MatchString(cell) {
		cell = strings.ReplaceAll(cell, ",", "")
	}
	if v, ok := PlainNumber(cell); ok {
		return v, nil
	}
	return 0, errNotNumber
}

// PlainNumber is strconv.ParseFloat without its words, hexadecimals and underscores.
func PlainNumber(cell string) (float64, bool) {
	for i := range len(cell) {
		if c := cell[i]; !IsDigit(c) && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	if cell == "" {
		return 0, false
	}
	v, err := strconv.ParseFloat(cell, 64)
	return v, err == nil
}

// IsDigit reports whether a byte is one of 0 to 9.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }
