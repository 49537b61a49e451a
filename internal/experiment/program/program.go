// Package program lets a method that is written in any language take part in a
// simulation.
//
// The method is an outside program, run with no shell. It reads one JSON object
// a line on standard input. To a line with "ask": true it answers with one number
// on a line, and it answers no other. A program that crashes, hangs or answers
// anything else is stopped, and the error quotes its last output.
//
// Start with program.go, which names a program; session.go talks to it.
package program

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// DefaultTimeout is how long a program may take over one answer, unless told otherwise.
const DefaultTimeout = 30 * time.Second

// Limits on what names a program.
const (
	longestName    = 40 // characters, so that it fits tables and legends
	longestCommand = 32 << 10
)

// A Program is a user's method, not yet running.
type Program struct {
	Name    string        // labels its results
	Command []string      // the executable and its arguments
	Timeout time.Duration // for one answer; zero means DefaultTimeout
}

// Parse reads "NAME=COMMAND ARG...". Spaces part the words, except between
// single or double quotes. Nothing is escaped or expanded.
func Parse(text string) (Program, error) {
	if len(text) > longestCommand {
		return Program{}, fmt.Errorf("the command has %d bytes, and the limit is %d; put it in a script", len(text), longestCommand)
	}
	name, command, _ := strings.Cut(text, "=")
	words, err := splitWords(command)
	p := Program{Name: strings.TrimSpace(name), Command: words}
	switch {
	case err != nil:
		return Program{}, err
	case p.Name == "" || len(words) == 0 || words[0] == "":
		return Program{}, fmt.Errorf("%q needs a name and a command; write it like 'mine=python3 method.py'", text)
	case utf8.RuneCountInString(p.Name) > longestName:
		return Program{}, fmt.Errorf("the name %q is longer than %d characters; shorten it", p.Name, longestName)
	case !utf8.ValidString(p.Name) || strings.ContainsFunc(p.Name, unicode.IsControl):
		return Program{}, fmt.Errorf("the name %q cannot be printed; choose another", p.Name)
	}
	return p, nil
}

func splitWords(text string) (words []string, err error) {
	var word strings.Builder
	var quote byte
	inWord := false
	for _, c := range []byte(text + " ") {
		switch {
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
			word.WriteByte(c)
		case c == '\'' || c == '"':
			quote, inWord = c, true
		case strings.IndexByte(" \t\r\n", c) < 0:
			word.WriteByte(c)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote in the command is not closed; close it, or put that word in quotes of the other kind")
	}
	return words, nil
}

// CheckNames refuses programs whose results could not be told from each other's,
// or from those of the built-in methods.
func CheckNames(programs []Program, builtIn ...string) error {
	taken := map[string]bool{}
	for _, name := range builtIn {
		taken[name] = true
	}
	for _, p := range programs {
		if taken[p.Name] {
			return fmt.Errorf("the name %q is taken; give each --program a name of its own", p.Name)
		}
		taken[p.Name] = true
	}
	return nil
}
