package skyline

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/trace"
)

var (
	startsWithNumber = regexp.MustCompile(`^["'\s]*[-+]?[.,]?\p{Nd}`)
	bracketed        = regexp.MustCompile(`\s*(\([^)]*\)|\[[^\]]*\])`)
	azimuthName      = regexp.MustCompile(`^a$|az|bearing|direction|compass`)
	heightName       = regexp.MustCompile(`^h$|^h_hor|height|^el|elevation|^alt|horizon|skyline|angle`)
	southIsZero      = regexp.MustCompile(`(?i)\bh_hor\b|\b0\s*°?\s*(=|is)\s*s(outh)?\b|\bs(outh)?\s*(=|is)\s*0\b`)
	pvgisPlace       = regexp.MustCompile(`(?i)latitude[^:\n]*:\s*(-?[\d.]+)\s+longitude[^:\n]*:\s*(-?[\d.]+)`)
	decimalCommas    = regexp.MustCompile(`^\s*-?\d+(,\d+)? +-?\d+,\d+\s*$|^\s*-?\d+,\d+ +-?\d+\s*$`)
	marks            = strings.NewReplacer("°", "", "º", "", "−", "-")
)

// pvgisColumns is the width of PVGIS's profile, which also has the sun's paths.
const pvgisColumns = 6

// A line is the numbers on one line of a file.
type line struct {
	where   string
	numbers []float64
}

func parseTable(name, text string) (listing, error) {
	lines, header, err := numberLines(name, marks.Replace(text))
	if err != nil || len(lines) == 0 {
		return listing{}, err
	}
	l := listing{fromSouth: southIsZero.MatchString(text), place: placeIn(text)}
	azimuth, height := columns(header)
	width := len(lines[0].numbers)
	switch {
	case azimuth < 0 && (width == 1 || (len(lines) == 1 && width > 2)):
		return evenlySpaced(lines), nil
	case width == pvgisColumns && header == nil && lines[0].numbers[0] == -180:
		azimuth, height, l.fromSouth = 0, 1, true
	case width == 2 && height >= 0 && height < azimuth:
		azimuth, height = 1, 0
	case width == 2:
		azimuth, height = 0, 1
	case width == 1:
		return l, fmt.Errorf("%s: it has one number; give each line an azimuth and a height", lines[0].where)
	case azimuth < 0 || height < 0 || max(azimuth, height) >= width:
		return l, fmt.Errorf("%s: cannot tell the azimuth and the height among %d columns; keep those two, or head them azimuth and height", lines[0].where, width)
	}
	for _, line := range lines {
		l.rows = append(l.rows, row{line.where, line.numbers[azimuth], line.numbers[height]})
	}
	return l, nil
}

// evenlySpaced reads heights alone as PVGIS takes them: clockwise from north.
func evenlySpaced(lines []line) (l listing) {
	count := float64(len(lines) * len(lines[0].numbers))
	for _, line := range lines {
		for _, height := range line.numbers {
			l.rows = append(l.rows, row{line.where, 360 * float64(len(l.rows)) / count, height})
		}
	}
	return l
}

// numberLines returns the one run of lines of numbers, and the cells of the text above it.
func numberLines(name, text string) (lines []line, header []string, err error) {
	number, textBelow := 0, 0
	var above error // what the text just above the points is, if it is a mistyped one
	for content := range strings.Lines(text) {
		number++
		content, _, _ = strings.Cut(content, "#")
		cells := split(content)
		switch {
		case len(cells) == 0:
		case !startsWithNumber.MatchString(content) && lines == nil:
			header = split(bracketed.ReplaceAllString(strings.ToLower(content), ""))
			above = mistyped(fmt.Sprintf("%s:%d", name, number), cells)
		case !startsWithNumber.MatchString(content):
			if textBelow > 0 {
				continue
			}
			textBelow = number
			if err := mistyped(fmt.Sprintf("%s:%d", name, number), cells); err != nil {
				return nil, nil, err
			}
		case above != nil:
			return nil, nil, above
		case textBelow > 0:
			return nil, nil, fmt.Errorf("%s:%d: text stands between the points; remove it, or begin it with #", name, textBelow)
		default:
			// A header that names both columns lets notes stand after them.
			if azimuth, height := columns(header); min(azimuth, height) >= 0 && len(header) > 2 {
				cells = cells[:min(len(cells), max(azimuth, height)+1)]
			}
			next, err := readLine(fmt.Sprintf("%s:%d", name, number), cells)
			if err != nil {
				return nil, nil, err
			}
			if lines = append(lines, next); len(cells) != len(lines[0].numbers) {
				return nil, nil, fmt.Errorf("%s: it has not as many numbers as %s; give each line an azimuth and a height", next.where, lines[0].where)
			}
			if len(lines) > mostPoints {
				return lines, header, nil // enough for the refusal
			}
		}
	}
	return lines, header, nil
}

func readLine(where string, cells []string) (line, error) {
	l := line{where: where}
	for _, cell := range cells {
		value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
		if err != nil {
			return l, notANumber(where, cell)
		}
		l.numbers = append(l.numbers, value)
	}
	return l, nil
}

// mistyped refuses a line that is numbers but for its first cell, so that a first
// or last point does not pass for a header or a footer.
func mistyped(where string, cells []string) error {
	if rest, err := readLine(where, cells[1:]); err != nil || rest.numbers == nil || strings.HasSuffix(cells[0], ":") {
		return nil
	}
	return notANumber(where, cells[0])
}

func notANumber(where, cell string) error {
	return fmt.Errorf("%s: %.40q is not a number; write an azimuth and a height in degrees, like 180,15", where, cell)
}

// split cuts a line into its cells that are not empty. A comma is a decimal mark
// wherever something else separates them.
func split(content string) (cells []string) {
	separators := ", \t"
	switch content = strings.TrimSpace(content); {
	case strings.ContainsAny(content, ";|"):
		separators = ";|"
	case strings.Contains(content, `",`), strings.Contains(content, `,"`):
		content, separators = unquoteCommas(content), ","
	case strings.Contains(content, "\t") && !strings.Contains(content, ",\t"):
		separators = "\t"
	case decimalCommas.MatchString(content):
		separators = " "
	case strings.Contains(content, ","):
		separators = ","
	}
	for cell := range strings.FieldsFuncSeq(content, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if cell = strings.Trim(cell, " \t\u00a0\"'"); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// unquoteCommas turns the commas within quotes into points.
func unquoteCommas(content string) string {
	quoted := false
	return strings.Map(func(r rune) rune {
		if quoted = quoted != (r == '"'); quoted && r == ',' {
			return '.'
		}
		return r
	}, content)
}

// columns returns where a header names the azimuth and the height, or -1.
func columns(header []string) (azimuth, height int) {
	return slices.IndexFunc(header, azimuthName.MatchString),
		slices.IndexFunc(header, func(name string) bool { return heightName.MatchString(name) && !azimuthName.MatchString(name) })
}

func placeIn(text string) *trace.Position {
	found := pvgisPlace.FindStringSubmatch(text)
	if found == nil {
		return nil
	}
	place, err := readLine("", found[1:])
	if err != nil {
		return nil
	}
	return &trace.Position{Latitude: place.numbers[0], Longitude: place.numbers[1]}
}
