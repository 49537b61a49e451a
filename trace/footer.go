package trace

import (
	"fmt"
	"slices"
	"strings"
)

// isTotal recognises a spreadsheet's last row, in which a sum of dates can pass for a Unix time.
func isTotal(cells row) bool {
	first := cells.cell(0)
	return slices.ContainsFunc([]string{"total", "totals", "sum", "mean", "average"}, func(word string) bool { return strings.EqualFold(first, word) })
}

func (s *scanner) repeatsHeader(cells row) bool {
	labels := s.table.labels
	return cells.width() == labels.width() && slices.EqualFunc(cells[:cells.width()], labels[:labels.width()],
		func(cell, label string) bool { return keyOf(cell) == keyOf(label) })
}

// startsOtherTable recognises a header with the same time column and other values.
func (s *scanner) startsOtherTable(cells row) bool {
	at := slices.Max(s.table.clock.columns[:timeField])
	if at < 0 {
		at = max(s.table.clock.columns[dayField], s.table.clock.columns[dayOfYearField])
	}
	key := keyOf(cells.cell(at))
	return key != "" && key == keyOf(s.table.labels.cell(at)) && cells.width() > 1 && cells.allText() && !s.repeatsHeader(cells)
}

// passOver deals with a line that has no time: a comment, a footer, the header
// of a file that was appended, or a damaged row.
func (s *scanner) passOver(cells row, number int) error {
	if strings.HasPrefix(cells.cell(0), "#") && !strings.HasSuffix(cells.cell(0), "!") {
		return nil
	}
	if s.repeatsHeader(cells) {
		s.stray, s.strayValues = nil, 0
		return nil
	}
	var parts []string
	for _, column := range s.table.clock.columns {
		if text := cells.cell(column); text != "" {
			parts = append(parts, text)
		}
	}
	text := strings.Join(parts, " ")
	hasValue := isNumber(cells.cell(s.part.column.index)) && !isTotal(cells)
	looksLikeRow := hasValue && text != "" && isDigit(text[0])
	if hasValue && !looksLikeRow {
		s.strayValues++
	}
	if s.stray != nil && !looksLikeRow {
		return nil
	}
	err := s.errorAt(number, fmt.Errorf("%s is not a date or time: correct it, or skip such rows with --skip-bad", excerpt(text)))
	if looksLikeRow {
		return s.bad(err)
	}
	s.stray = err
	return nil
}

// checkFooter makes sure that the lines after the last row are not data with dates in another form.
func (s *scanner) checkFooter() error {
	const statistics = 8 // minimum, maximum and the like
	if s.strayValues > statistics {
		return s.bad(s.stray)
	}
	if s.strayValues > 0 {
		s.warn("%s: %s with a number but no date at the end, taken for a footer", s.part.name, count(s.strayValues, "line"))
	}
	return nil
}
