package trace

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// textLines returns a function that yields one line of UTF-8 after another, then io.EOF.
func textLines(in io.Reader) func() (string, error) {
	scanner := bufio.NewScanner(in)
	scanner.Buffer(make([]byte, 64<<10), maxLineBytes)
	scanner.Split(splitLines)
	return func() (string, error) {
		scanned := scanner.Scan()
		switch err := scanner.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return "", fmt.Errorf("the line is longer than the limit of %d MiB: is this a table?", maxLineBytes>>20)
		case err != nil:
			return "", damaged(err)
		case !scanned:
			return "", io.EOF
		}
		text := scanner.Bytes()
		if !utf8.Valid(text) {
			// Names and units that matter here are the same in all Western code pages.
			text, _ = charmap.Windows1252.NewDecoder().Bytes(text)
		}
		return string(text), nil
	}
}

// splitLines ends a line at LF, CR LF or CR.
func splitLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := lineEnd(data)
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0, data[end] == '\r' && end+1 == len(data) && !atEOF:
		return 0, nil, nil
	case data[end] == '\r' && end+1 < len(data) && data[end+1] == '\n':
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// lineEnd is bytes.IndexAny for CR and LF, several times faster. It searches piece
// by piece, so that the one a file lacks is not sought through the whole buffer.
func lineEnd(data []byte) int {
	const pieceBytes = 256
	for start := 0; start < len(data); start += pieceBytes {
		piece := data[start:min(len(data), start+pieceBytes)]
		cr, lf := bytes.IndexByte(piece, '\r'), bytes.IndexByte(piece, '\n')
		if cr >= 0 && lf >= 0 {
			return start + min(cr, lf)
		} else if cr >= 0 || lf >= 0 {
			return start + max(cr, lf)
		}
	}
	return -1
}

// A line is a line of a file that is not blank.
type line struct {
	number int
	text   string
}

// A lineQueue streams lines, and lets the first ones be looked at beforehand.
type lineQueue struct {
	read   func() (string, error)
	ahead  []line
	number int   // of the last line read
	err    error // what ended the reading
}

func (q *lineQueue) next() (line, bool) {
	if len(q.ahead) > 0 {
		l := q.ahead[0]
		q.ahead = q.ahead[1:]
		return l, true
	}
	return q.fetch()
}

func (q *lineQueue) fetch() (line, bool) {
	for q.err == nil {
		var text string
		text, q.err = q.read()
		q.number++
		if q.number > maxLines && q.err == nil {
			q.err = errTooManyLines
		}
		// A logger that loses power leaves zero bytes; joined files leave byte-order marks.
		text = strings.TrimPrefix(strings.Trim(text, "\x00\x1a"), "\ufeff")
		if q.err == nil && strings.TrimLeft(text, " \t,;\"") != "" {
			l := line{q.number, text}
			l.text = q.closeQuote(text)
			return l, q.err == nil
		}
	}
	return line{}, false
}

// closeQuote adds the lines that a quoted cell runs on into.
func (q *lineQueue) closeQuote(text string) string {
	const mostLines = 20
	if strings.Count(text, `"`)%2 == 0 {
		return text
	}
	// One that does not start a cell is an inch mark or the like.
	if last := strings.LastIndexByte(text, '"'); last > 0 && !strings.Contains(",;\t", text[last-1:last]) {
		return text
	}
	for n := 1; n <= mostLines && q.err == nil; n++ {
		var more string
		more, q.err = q.read()
		if text += " " + more; strings.Count(more, `"`)%2 == 1 {
			q.number += n
			return text
		}
	}
	if q.err == nil || q.err == io.EOF {
		q.err = errors.New("a quotation mark is never closed: close or remove it")
	}
	return text
}

var errTooManyLines = fmt.Errorf("more than the limit of %d million lines: average to a longer step", maxLines/1_000_000)

// peek returns the lines within which a table's header must lie.
func (q *lineQueue) peek() []line {
	const headLines, headBytes = 1000, 2 << 20
	for size := 0; len(q.ahead) < headLines && size < headBytes; {
		l, ok := q.fetch()
		if !ok {
			break
		}
		q.ahead, size = append(q.ahead, l), size+len(l.text)
	}
	return q.ahead
}

// failure is why the lines ended, unless the file simply did.
func (q *lineQueue) failure(name string) error {
	if q.err == nil || q.err == io.EOF {
		return nil
	}
	return fmt.Errorf("%s:%d: %w", name, q.number, q.err)
}
