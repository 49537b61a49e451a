package program

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode"
)

// Causes for which a session ends.
var (
	errClosed   = errors.New("closed")
	errHung     = errors.New("hung")
	errUnasked  = errors.New(`wrote a line that was not asked for; answer only lines with "ask": true, once each, and write all else to standard error`)
	errLongLine = fmt.Errorf("wrote a line of more than %d bytes; answer with one number and a newline", longestAnswer)
)

// An Error is a program's failure, with its last output.
type Error struct {
	Name    string
	message string
}

func (e *Error) Error() string { return "program " + e.Name + " " + e.message }

func (s *Session) explain(cause error) error {
	switch {
	case cause == errClosed:
		return nil
	case errors.Is(cause, context.Canceled) || errors.Is(cause, context.DeadlineExceeded):
		return cause
	case cause == errHung && s.awaited.Load():
		cause = fmt.Errorf("did not answer question %d within %v; flush standard output after each answer, or raise --program-timeout", s.questions, s.program.Timeout)
	case cause == errHung:
		cause = fmt.Errorf("did not read its input within %v; read standard input line by line, or raise --program-timeout", s.program.Timeout)
	}
	output := s.out.quote("standard output", 2) + s.log.quote("standard error", 8)
	if output == "" {
		output = "\n  It wrote nothing."
	}
	return &Error{Name: s.program.Name, message: cause.Error() + output}
}

// A tail keeps the end of a stream, however long that is.
type tail struct {
	mutex sync.Mutex
	text  []byte
}

func (t *tail) Write(text []byte) (int, error) {
	const kept = 4 << 10
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.text = append(t.text, text...)
	t.text = t.text[max(0, len(t.text)-kept):]
	return len(text), nil
}

// quote returns the last lines under a heading, or nothing if there are none.
func (t *tail) quote(stream string, most int) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	lines := strings.FieldsFunc(string(t.text), func(r rune) bool { return r == '\n' || r == '\r' })
	if len(lines) == 0 {
		return ""
	}
	quoted := "\n  The end of its " + stream + ":"
	for _, line := range lines[max(0, len(lines)-most):] {
		quoted += "\n    " + shorten(line)
	}
	return quoted
}

// shorten makes a line of a program's output safe to show on a terminal.
func shorten(line string) string {
	const longest = 200
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line))
	if len(runes) > longest {
		return string(runes[:longest]) + "..."
	}
	return string(runes)
}
