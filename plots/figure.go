// Package plots draws sunfloor's results as figures and reports.
//
// Each function takes a result of another package and returns a [Figure], which
// renders as SVG, PNG or PDF, or gives its numbers as CSV. The same result gives the same bytes every time.
// Colours are safe for colour-blind readers, and long series are thinned to
// their extremes, so a single day's outage still shows in forty years.
//
// Start with figure.go; each other file draws the results of one package.
package plots

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/sunfloor/sunfloor/plots/internal/chart"
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats that a [Figure] renders in.
const (
	SVG Format = "svg" // one svg element, which can also stand inside HTML
	PNG Format = "png"
	PDF Format = "pdf"
	CSV Format = "csv" // every number behind the figure, a row for each point
)

// FormatOf returns the format that the extension of path names, in either case.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case SVG, PNG, PDF, CSV:
		return format, nil
	}
	return "", fmt.Errorf("%s: cannot tell the figure's format; end the name in .svg, .png or .pdf, or in .csv for its numbers", path)
}

// A Figure is a drawing that is ready to render. The zero Figure is blank.
type Figure struct {
	chart chart.Figure
}

// Render writes the figure to w. It writes nothing if drawing fails.
func (f Figure) Render(w io.Writer, format Format) error {
	var draw func(io.Writer) error
	switch format {
	case SVG:
		draw = f.chart.SVG
	case PNG:
		draw = f.chart.PNG
	case PDF:
		draw = f.chart.PDF
	case CSV:
		return f.chart.CSV(w) // it can be too large to hold, and fails only if w does
	default:
		return fmt.Errorf("unknown figure format %q; use svg, png, pdf or csv", string(format))
	}
	var drawn bytes.Buffer
	if err := draw(&drawn); err != nil {
		return fmt.Errorf("drawing the figure as %s: %w", format, err)
	}
	_, err := drawn.WriteTo(w)
	return err
}
