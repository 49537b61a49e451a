// Package prose joins sentences, and breaks paragraphs into lines.
package prose

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Said returns the sentences that are not empty.
func Said(sentences ...string) []string {
	return slices.DeleteFunc(slices.Clone(sentences), func(s string) bool { return s == "" })
}

// Paragraph joins the sentences that are not empty.
func Paragraph(sentences ...string) string { return strings.Join(Said(sentences...), " ") }

// If returns the words if they apply.
func If(applies bool, words string) string {
	if applies {
		return words
	}
	return ""
}

// List joins items as in "a, b and c".
func List(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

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
