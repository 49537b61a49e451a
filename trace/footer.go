package trace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/numeral"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
	"github.com/sunfloor/sunfloor/trace/internal/stamps"
	"github.com/sunfloor/sunfloor/trace/internal/tables"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// isTotal recognises a spreadsheet's last row, in which a sum of dates can pass for a Unix time.
func isTotal(cells textfile.Cells) bool {
	first := cells.Cell(0)
	return slices.ContainsFunc([]string{"total", "totals", "sum", "mean", "average"}, func(word string) bool { return strings.EqualFold(first, word) })
}

func (s *scanner) repeatsHeader(cells textfile.Cells) bool {
	labels := s.table.Labels
	return slices.Contains(s.table.HeadLines, strings.Join(cells, "")) || cells.Width() == labels.Width() &&
		slices.EqualFunc(cells[:cells.Width()], labels[:labels.Width()], func(cell, label string) bool { return vocab.KeyOf(cell) == vocab.KeyOf(label) })
}

// startsOtherTable recognises a header with the same time column and other values.
func (s *scanner) startsOtherTable(cells textfile.Cells) bool {
	at := slices.Max(s.table.Clock.Columns[:stamps.TimeField])
	if at < 0 {
		at = max(s.table.Clock.Columns[stamps.DayField], s.table.Clock.Columns[stamps.DayOfYearField])
	}
	key := vocab.KeyOf(cells.Cell(at))
	return key != "" && key == vocab.KeyOf(s.table.Labels.Cell(at)) && cells.Width() > 1 && tables.AllText(cells) && !s.repeatsHeader(cells)
}

// passOver deals with a line that has no time: a footer, the header
// of a file that was appended, or a damaged row.
func (s *scanner) passOver(cells textfile.Cells, number int) error {
	if s.repeatsHeader(cells) {
		s.undated, s.undatedValues = nil, 0
		return nil
	}
	var parts []string
	for _, column := range s.table.Clock.Columns {
		if text := cells.Cell(column); text != "" {
			parts = append(parts, text)
		}
	}
	text := strings.Join(parts, " ")
	hasValue := numeral.IsNumber(cells.Cell(s.part.column.Index)) && !isTotal(cells)
	looksLikeRow := hasValue && text != "" && numeral.IsDigit(text[0])
	if (hasValue || tables.MostlyNumbers(cells)) && !looksLikeRow {
		s.undatedValues++
	}
	if s.undated != nil && !looksLikeRow {
		return nil
	}
	err := s.errorAt(number, fmt.Errorf("%s is not a date or time", phrase.Excerpt(text)))
	if looksLikeRow {
		return s.bad(err, undatedRemedy)
	}
	s.undated = err
	return nil
}

const undatedRemedy = "correct it, or skip such rows with --skip-bad"

// checkFooter makes sure that the lines after the last row are not data with dates in another form.
func (s *scanner) checkFooter() error {
	const statistics = 8 // minimum, maximum and the like
	if s.undatedValues > statistics {
		return s.bad(s.undated, undatedRemedy)
	}
	if s.undatedValues > 0 {
		s.warn(notice.Repaired, "", "%s: %s with a number but no date at the end, taken for a footer",
			s.part.name, phrase.Count(s.undatedValues, "line"))
	}
	return nil
}
