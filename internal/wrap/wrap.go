// Package wrap breaks paragraphs into lines.
package wrap

import (
	"strings"
	"unicode/utf8"
)

// Hanging breaks text between words into lines of at most width characters. The
// first starts with first, and the others with rest. A longer word stays whole.
func Hanging(text, first, rest string, width int) string {
	var out strings.Builder
	out.WriteString(first)
	column := utf8.RuneCountInString(first)
	for i, word := range strings.Fields(text) {
		length := utf8.RuneCountInString(word)
		if i > 0 && column+1+length > width {
			out.WriteString("\n" + rest)
			column = utf8.RuneCountInString(rest)
		} else if i > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}
