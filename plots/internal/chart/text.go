package chart

import (
	"strings"
	"sync"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"
)

// Sizes of text, in points.
const (
	titleSize vg.Length = 13
	labelSize vg.Length = 11
	tickSize  vg.Length = 10
)

// maxRunes is more than fits across any figure.
const maxRunes = 400

var sans = sync.OnceValue(func() font.Face {
	return font.NewCache(liberation.Collection()).Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, labelSize)
})

func face(size vg.Length) font.Face {
	f := sans()
	f.Font.Size = size
	return f
}

// printable makes s one line of characters that XML allows.
func printable(s string) string {
	runes := []rune(s)
	runes = runes[:min(len(runes), maxRunes)]
	for i, r := range runes {
		if !unicode.IsGraphic(r) {
			runes[i] = ' '
		}
	}
	return string(runes)
}

func textWidth(s string, size vg.Length) vg.Length {
	f := face(size)
	return f.Width(printable(s))
}

// shorten cuts s to the given width and marks the cut.
func shorten(s string, size, width vg.Length) string {
	if textWidth(s, size) <= width {
		return s
	}
	runes := []rune(printable(s))
	for len(runes) > 0 && textWidth(string(runes)+"…", size) > width {
		runes = runes[:len(runes)*15/16]
	}
	return string(runes) + "…"
}

// wrap breaks s between words into lines of at most the given width.
func wrap(s string, size, width vg.Length) []string {
	var lines []string
	for _, word := range strings.Fields(printable(s)) {
		if n := len(lines) - 1; n >= 0 && textWidth(lines[n]+" "+word, size) <= width {
			lines[n] += " " + word
		} else {
			lines = append(lines, shorten(word, size, width))
		}
	}
	return lines
}

// An anchor is the share of a text's width that lies before its position.
type anchor vg.Length

const (
	atStart  anchor = 0
	atMiddle anchor = 0.5
	atEnd    anchor = 1
)

// write draws s with its capitals centred on the height of at.
func write(c vg.Canvas, s string, size vg.Length, at vg.Point, a anchor) {
	if s == "" {
		return
	}
	const halfCapital = 0.35 // of the font's size
	c.SetColor(Black.ink(1))
	at = at.Sub(vg.Point{X: vg.Length(a) * textWidth(s, size), Y: halfCapital * size})
	c.FillString(face(size), rounded(at), printable(s))
}

// writeTurned is write with the text turned anticlockwise by angle radians.
func writeTurned(c vg.Canvas, s string, size vg.Length, at vg.Point, a anchor, angle float64) {
	c.Push()
	c.Translate(at)
	c.Rotate(angle)
	write(c, s, size, vg.Point{}, a)
	c.Pop()
}
