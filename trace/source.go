package trace

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A source is an opened file, decompressed and decoded.
type source struct {
	name    string
	json    io.Reader  // set for a JSON document
	lines   *lineQueue // set for everything else
	closers []io.Closer

	position *Position // from an archive's description of its station
	epoch    int64     // by which a workbook's day numbers start later than usual
}

func (s *source) close() {
	for _, c := range s.closers {
		c.Close() // nothing was written, so nothing can be lost
	}
}

var errTooLarge = errors.New("too large")

func (r *reader) open(path string) (*source, error) {
	src := &source{name: path}
	in := r.opts.Stdin
	if path == "-" {
		src.name = "standard input"
		if in == nil {
			in = os.Stdin
		}
	} else {
		file, err := openFile(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		src.closers, in = append(src.closers, file), file
	}
	if err := r.unpack(src, in); err != nil {
		src.close()
		return nil, fmt.Errorf("%s: %w", src.name, err)
	}
	return src, nil
}

func openFile(path string) (*os.File, error) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return nil, errors.New("this is a folder: name the files in it, such as folder/*.csv")
	}
	if err == nil && info.Size() > maxFileBytes {
		return nil, tooLarge(maxFileBytes)
	}
	file, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	}
	return file, err
}

func tooLarge(limit int64) error {
	return fmt.Errorf("%w: the limit is %d MiB; drop columns or average to a longer step", errTooLarge, limit>>20)
}

// unpack looks at the first bytes, since file names mislead and a pipe has none.
func (r *reader) unpack(src *source, in io.Reader) error {
	buffered := bufio.NewReader(in)
	if startsWith(buffered, "\x1f\x8b") {
		inflated, err := gzip.NewReader(buffered)
		if err != nil {
			return damaged(err)
		}
		buffered = bufio.NewReader(inflated)
	}
	switch {
	case startsWith(buffered, "PK\x03\x04"):
		return r.openArchive(src, buffered)
	case startsWith(buffered, "\xd0\xcf\x11\xe0"):
		return errors.New("this is an old or password-protected Excel file: save it as .xlsx or CSV")
	}
	return src.openText(buffered)
}

func damaged(err error) error {
	if errors.Is(err, errTooLarge) {
		return err
	}
	return fmt.Errorf("the file is damaged or cut short (%w): fetch it again", err)
}

func startsWith(in *bufio.Reader, magic string) bool {
	start, _ := in.Peek(len(magic))
	return string(start) == magic
}

func (s *source) openText(in *bufio.Reader) error {
	const sniffBytes = 512
	start, _ := in.Peek(sniffBytes)
	var text io.Reader = &cappedReader{in, maxFileBytes, maxFileBytes}
	if order, ok := utf16Order(start); ok {
		text = transform.NewReader(text, unicode.UTF16(order, unicode.UseBOM).NewDecoder())
	}
	decoded := bufio.NewReader(text)
	if startsWith(decoded, "\ufeff") {
		decoded.Discard(len("\ufeff")) // cannot fail: the bytes were just seen
	}
	start, _ = decoded.Peek(sniffBytes)
	start = bytes.TrimSpace(start)
	switch {
	case bytes.ContainsAny(start, "\x00\x01\x02\x03"):
		return errors.New("this is not a text file: use CSV, JSON, .xlsx, .zip or .gz")
	case bytes.HasPrefix(start, []byte("<")):
		return errors.New("this is a web page or XML, not a table: download the data as CSV")
	case bytes.HasPrefix(start, []byte("{")), bytes.HasPrefix(bytes.Join(bytes.Fields(start), nil), []byte("[{")):
		s.json = &cappedReader{decoded, maxDocumentBytes, maxDocumentBytes}
	default:
		s.lines = &lineQueue{read: textLines(decoded)}
	}
	return nil
}

// utf16Order recognises UTF-16 by its byte-order mark, or by the zero bytes of Latin letters.
func utf16Order(b []byte) (unicode.Endianness, bool) {
	switch {
	case len(b) < 4:
	case b[0] == 0xff && b[1] == 0xfe, b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0:
		return unicode.LittleEndian, true
	case b[0] == 0xfe && b[1] == 0xff, b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0:
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, false
}

// A cappedReader fails past its limit, where io.LimitReader would end quietly.
type cappedReader struct {
	in          io.Reader
	left, limit int64
}

func (c *cappedReader) Read(p []byte) (int, error) {
	n, err := c.in.Read(p)
	if c.left -= int64(n); c.left < 0 {
		return 0, tooLarge(c.limit)
	}
	return n, err
}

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
	end := bytes.IndexAny(data, "\r\n")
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
			return line{q.number, text}, true
		}
	}
	return line{}, false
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
