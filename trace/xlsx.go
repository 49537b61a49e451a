package trace

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	maxWorkbookBytes = 1 << 30    // unpacked
	epoch1904        = 1462 * day // by which old Mac workbooks start counting days later
)

// openWorkbook presents a worksheet as lines of tab-separated text.
func (r *reader) openWorkbook(src *source, data []byte) (err error) {
	defer recoverDamaged(&err)
	// Raw values, because a cell's display format rounds numbers and reorders dates.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxWorkbookBytes})
	if book != nil {
		src.closers = append(src.closers, book) // it may have unpacked temporary files
	}
	if err != nil {
		return damaged(err)
	}
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		src.epoch = epoch1904
	}
	sheets := book.GetSheetList()
	if r.opts.Sheet != "" {
		at := slices.IndexFunc(sheets, func(name string) bool { return strings.EqualFold(name, r.opts.Sheet) })
		if at < 0 {
			return fmt.Errorf("there is no sheet %q: give --sheet one of %s", r.opts.Sheet, listed(sheets))
		}
		sheets = sheets[at : at+1]
	}
	var withTables []string
	for _, name := range sheets {
		rows, err := book.Rows(name)
		if err != nil {
			return damaged(err)
		}
		src.closers = slices.Insert(src.closers, 0, io.Closer(rows))
		lines := &lineQueue{read: sheetLines(rows)}
		_, found := findHeader(lines.peek(), r.opts.TimeColumn)
		if found {
			withTables = append(withTables, name)
		}
		if found || src.lines == nil {
			src.lines = lines
		}
	}
	if len(withTables) > 1 {
		return fmt.Errorf("several sheets hold a table: give --sheet one of %s", listed(withTables))
	}
	if src.lines == nil {
		return damaged(io.ErrUnexpectedEOF)
	}
	return nil
}

var cellToField = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ", `"`, "")

func sheetLines(rows *excelize.Rows) func() (string, error) {
	return func() (text string, err error) {
		defer recoverDamaged(&err)
		if !rows.Next() {
			if err := rows.Error(); err != nil {
				return "", damaged(err)
			}
			return "", io.EOF
		}
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return "", damaged(err)
		}
		for i, cell := range cells {
			cells[i] = cellToField.Replace(cell)
		}
		return strings.Join(cells, "\t"), nil
	}
}

// recoverDamaged guards against the workbook library, which trusts indices in the file.
func recoverDamaged(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("%v", cause))
	}
}
