package unpack

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/phrase"
)

// epoch1904 is how much later old Mac workbooks start counting days.
const epoch1904 = 1462 * 24 * time.Hour

// openWorkbook presents a worksheet as lines of tab-separated text.
func (s *Source) openWorkbook(data []byte) (err error) {
	defer recoverDamaged(&err)
	// Raw values, because a cell's display format rounds numbers and reorders dates.
	// With the two limits equal, nothing is unpacked to a temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes})
	if book != nil {
		s.closers = append(s.closers, book)
	}
	if err != nil {
		return Damaged(err)
	}
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		s.Epoch = epoch1904.Milliseconds()
	}
	sheets := book.GetSheetList()
	if len(sheets) > maxWorkbookParts {
		return Damaged(errors.New("it lists more sheets than it has"))
	}
	if s.sheets.Name != "" {
		at := slices.IndexFunc(sheets, func(name string) bool { return strings.EqualFold(name, s.sheets.Name) })
		if at < 0 {
			return notice.New(notice.Unreadable, "sheet", "there is no sheet %q: give --sheet one of %s",
				s.sheets.Name, phrase.Listed(sheets))
		}
		sheets = sheets[at : at+1]
	}
	var withTables []string
	for _, name := range sheets {
		rows, err := book.Rows(name)
		if err != nil {
			return Damaged(err)
		}
		s.closers = slices.Insert(s.closers, 0, io.Closer(rows))
		lines := textfile.NewLines(sheetLines(rows))
		found := s.sheets.HasTable(lines.Peek())
		if found {
			withTables = append(withTables, name)
		}
		if found || s.Lines == nil {
			s.Lines = lines
		}
	}
	if len(withTables) > 1 {
		return notice.New(notice.Unreadable, "sheet", "several sheets hold a table: give --sheet one of %s", phrase.Listed(withTables))
	}
	if s.Lines == nil {
		return Damaged(io.ErrUnexpectedEOF)
	}
	return nil
}

var cellToField = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ", `"`, "")

func sheetLines(rows *excelize.Rows) func() (string, error) {
	total := 0 // one shared text can stand in any number of cells
	return func() (text string, err error) {
		defer recoverDamaged(&err)
		if !rows.Next() {
			if err := rows.Error(); err != nil {
				return "", Damaged(err)
			}
			return "", io.EOF
		}
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return "", Damaged(err)
		}
		if text, err = LineOf(cells); err == nil {
			if total += len(text); total > maxWorkbookBytes {
				return "", tooLarge(maxWorkbookBytes)
			}
		}
		return text, err
	}
}

// LineOf writes cells as a line of tab-separated text.
func LineOf(cells []string) (string, error) {
	if len(cells) > MaxColumns {
		return "", ErrTooManyColumns
	}
	var text strings.Builder
	for i, cell := range cells {
		if text.Len()+len(cell) > textfile.MaxLineBytes {
			return "", textfile.ErrLongLine
		}
		if i > 0 {
			text.WriteByte('\t')
		}
		text.WriteString(cellToField.Replace(cell))
	}
	return text.String(), nil
}

// recoverDamaged guards against the workbook library, which trusts indices in the file.
func recoverDamaged(err *error) {
	if cause := recover(); cause != nil {
		*err = Damaged(fmt.Errorf("%v", cause))
	}
}
