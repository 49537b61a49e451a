package plots

import (
	"context"
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/sunfloor/sunfloor/internal/parallel"
	"github.com/sunfloor/sunfloor/plan"
)

// A Report is a page that needs no other file and no network. It gives the answer,
// then what was replayed, estimated and assumed, then the evidence, then what to
// do next.
type Report struct {
	title     string
	statement plan.Statement
	warnings  []string
	tables    []table
	exhibits  []exhibit
	steps     []step
	command   string // that reproduces the result
}

// A table has labels in its first column, and numbers in the others.
type table struct {
	Title, Note string
	Header      []string
	Rows        [][]string
}

// An exhibit is a figure and what to see in it.
type exhibit struct {
	figure  Figure
	caption string
}

// A step is an instruction, with code if it needs any.
type step struct{ Title, Text, Code string }

//go:embed report.html.tmpl
var reportTemplate string

// WriteHTML writes the page. Whatever users wrote appears in it as text.
func (r Report) WriteHTML(w io.Writer) error {
	type drawing struct {
		SVG     template.HTML // safe: the chart escapes its own text
		Caption string
	}
	drawings, err := parallel.Map(context.Background(), r.exhibits, func(_ context.Context, e exhibit) (drawing, error) {
		var svg strings.Builder
		err := e.figure.Render(&svg, SVG)
		return drawing{template.HTML(svg.String()), e.caption}, err
	})
	if err != nil {
		return err
	}
	page, err := template.New("report").Parse(reportTemplate)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		plan.Statement
		Title, Command string
		Warnings       []string
		Tables         []table
		Drawings       []drawing
		Steps          []step
	}{r.statement, r.title, r.command, r.warnings, r.tables, drawings, r.steps})
}
