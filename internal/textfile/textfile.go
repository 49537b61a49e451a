// Package textfile reads text and tables as people, Windows, spreadsheets and
// loggers save them. It is the one place that finds a text's encoding
// (encoding.go), cuts it into lines (lines.go) and cuts those into cells (cells.go).
//
// Start with this file: [Read] and [Table] take a small file whole. Long files
// are streamed with [Open] and [Stream.Lines].
//
// Cells are not cut by encoding/csv, which takes neither blanks around quotes nor
// runs of blanks as a separator, and allocates for every row.
package textfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
)

// largest is far above any real config or table, and keeps a device from filling the memory.
const largest = 256 << 20

// Read returns a file's text in UTF-8, with plain line ends.
func Read(path string) (string, error) {
	text, _, err := ReadWarned(path)
	return text, err
}

// ReadWarned is Read for text with names in it. It warns if it had to guess the encoding.
func ReadWarned(path string) (text string, warnings []notice.Notice, err error) {
	file, err := os.Open(path)
	var stream *Stream
	var data []byte
	if err == nil {
		defer file.Close()
		stream = Open(file)
		data, err = io.ReadAll(io.LimitReader(stream, largest+1))
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	switch {
	case err != nil:
		return "", nil, unreadable("%s: %w", path, err)
	case len(data) > largest:
		return "", nil, unreadable("%s: the file is over %d MiB; check that it is the right one", path, largest>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return "", nil, unreadable("%s: this is a workbook or an archive: save the sheet as CSV", path)
	case bytes.IndexByte(data, 0) >= 0:
		return "", nil, unreadable("%s: this is not text: save it in UTF-8", path)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "", byteOrderMark, "").Replace(stream.toUTF8(data))
	if stream.guessed {
		warnings = []notice.Notice{notice.New(notice.Assumed, "",
			"%s is not UTF-8, and is read as %s; if names look wrong, save it in UTF-8", path, stream.page.name)}
	}
	return text, warnings, nil
}

func unreadable(format string, args ...any) error {
	return notice.New(notice.Unreadable, "", format, args...)
}

// A Row is a line of a table that is not blank. Its fields are trimmed, and the
// empty ones at its end are dropped.
type Row struct {
	Line   int
	Fields []string
}

// Table returns the rows of a table from its header on. The header and the
// separator are those that give the most known column names; whatever stands above
// that line is a title.
func Table(path string, known func(column string) bool) (rows []Row, warnings []notice.Notice, err error) {
	const mostCells = 40_000_000
	text, warnings, err := ReadWarned(path)
	if err != nil {
		return nil, nil, err
	}
	lines := Open(strings.NewReader(text)).Lines()
	head := lines.Peek()
	at, separator := findHeader(head, known)
	lines.Ahead = head[at:]
	total := 0
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		cells := Split(nil, line.Text, separator, 0)
		if total += len(cells); total > mostCells {
			return nil, nil, unreadable("%s:%d: the table is over the limit of %d million cells; check that it is the right one",
				path, line.Number, mostCells/1_000_000)
		}
		if cells = cells[:cells.Width()]; len(cells) == 0 {
			continue
		}
		for i := range cells {
			cells[i] = cells.Cell(i)
		}
		rows = append(rows, Row{line.Number, cells})
	}
	if err := lines.Failure(path); err != nil {
		return nil, nil, unreadable("%w", err)
	}
	return rows, warnings, nil
}

func findHeader(head []Line, known func(string) bool) (at int, separator byte) {
	const mostTitleLines = 50
	separator, most := ',', 0
	for i, line := range head[:min(len(head), mostTitleLines)] {
		for _, candidate := range []byte(",;\t| ") {
			cells, found := Split(nil, line.Text, candidate, 0), 0
			for c := range cells {
				if known(cells.Cell(c)) {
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
