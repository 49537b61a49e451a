// Package textfile reads small text files and tables as people, Windows and
// spreadsheets save them.
package textfile

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// largest is far above any real config or table, and keeps a device from filling the memory.
const largest = 256 << 20

// Read returns a file's text with plain line ends. It knows UTF-8 and UTF-16, and
// takes anything else for Windows-1252, which can garble a name but not a number.
func Read(path string) (string, error) {
	text, _, err := read(path)
	return text, err
}

func read(path string) (text string, guessed bool, err error) {
	data, err := readBytes(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	var assumed encoding.Encoding = unicode.UTF8
	switch {
	case err != nil:
		return "", false, fmt.Errorf("%s: %w", path, err)
	case len(data) > largest:
		return "", false, fmt.Errorf("%s: the file is over %d MiB; check that it is the right one", path, largest>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return "", false, fmt.Errorf("%s: this is a workbook or an archive: save the sheet as CSV", path)
	case len(data) > 1 && data[1] == 0:
		assumed = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(data) > 1 && data[0] == 0:
		assumed = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data):
		assumed, guessed = charmap.Windows1252, !bytes.HasPrefix(data, []byte("\xff\xfe")) && !bytes.HasPrefix(data, []byte("\xfe\xff"))
	}
	data, _, err = transform.Bytes(unicode.BOMOverride(assumed.NewDecoder()), data)
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", false, fmt.Errorf("%s: this is not text: save it in UTF-8", path)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "", "\ufeff", "").Replace(string(data)), guessed, nil
}

func readBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, largest+1))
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
func Table(path string, known func(column string) bool) (rows []Row, warnings []string, err error) {
	text, guessed, err := read(path)
	if err != nil {
		return nil, nil, err
	}
	if guessed {
		warnings = []string{path + " is not UTF-8, and is read as Windows-1252; if names look wrong, save it in UTF-8"}
	}
	lines := strings.SplitAfter(text, "\n")
	at, separator := findHeader(lines, known)
	reader := csv.NewReader(strings.NewReader(strings.Join(lines[at:], "")))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	for {
		fields, err := reader.Read()
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, nil, fmt.Errorf(`%s:%d: %w: put a whole value in quotes, and write "" for a quote within it`, path, at+malformed.StartLine, malformed.Err)
		} else if err != nil {
			return rows, warnings, nil
		}
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		for len(fields) > 0 && fields[len(fields)-1] == "" {
			fields = fields[:len(fields)-1]
		}
		if line, _ := reader.FieldPos(0); len(fields) > 0 {
			rows = append(rows, Row{at + line, fields})
		}
	}
}

func findHeader(lines []string, known func(string) bool) (at int, separator rune) {
	const mostTitleLines = 50
	separator, most := ',', 0
	for i, line := range lines[:min(len(lines), mostTitleLines)] {
		for _, candidate := range ",;\t| " {
			found := 0
			for field := range strings.SplitSeq(line, string(candidate)) {
				if known(strings.Trim(field, " \t\n\"")) {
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
