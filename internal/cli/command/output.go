package command

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/sunfloor/sunfloor/internal/csvcell"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/notice"
)

// An Envelope holds the keys that every JSON object has. Each command's result
// embeds it.
type Envelope struct {
	Version  string   `json:"version"`
	Warnings []string `json:"warnings"`
}

func (e *Envelope) seal(warnings []string) {
	e.Version, e.Warnings = ToolVersion(), append([]string{}, warnings...)
}

// A Result is what a command prints: a pointer to a struct that embeds Envelope.
type Result interface {
	seal(warnings []string)
	Summarize(w io.Writer) // for people; w cannot fail
}

// An unmetResult stands for a result that does not exist, since no design meets what was asked.
type unmetResult struct {
	Envelope
	Unmet string `json:"unmet"`
}

func (r *unmetResult) Summarize(w io.Writer) { fmt.Fprintln(w, r.Unmet) }

// Print writes the result to standard output, as JSON if that was asked for.
func (in *Invocation) Print(r Result) error {
	var text bytes.Buffer
	in.warnOfUnusedStyle()
	r.seal(notice.Messages(in.Notices))
	in.printed = true
	if in.On("json") {
		encoder := json.NewEncoder(&text)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(r); err != nil {
			return err
		}
	} else {
		r.Summarize(&text)
	}
	_, err := in.Stdout.Write(text.Bytes())
	return err
}

// Write writes files whole or not at all. It skips those with an empty path, so
// that optional outputs can be listed without a test.
func (in *Invocation) Write(files ...safefile.File) error {
	files = safefile.Flatten(files)
	taken := map[string]bool{}
	for _, file := range files {
		path := filepath.Clean(file.Path)
		if taken[path] {
			return in.UsageError("", "two outputs are both %s; give each a name of its own", path)
		}
		taken[path] = true
		if file.Path == "-" {
			return in.UsageError("", `"-" is no place for an output file; give a file name`)
		}
		if target, err := os.Stat(file.Path); err == nil {
			for _, input := range in.Inputs {
				if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
					return fmt.Errorf("writing %s would replace an input; choose another name", file.Path)
				}
			}
		}
	}
	if err := in.Ctx.Err(); err != nil {
		return err
	}
	return safefile.WriteAll(files...)
}

// PathsOf lists the files that Invocation.Write writes.
func PathsOf(files []safefile.File) []string {
	paths := []string{}
	for _, file := range safefile.Flatten(files) {
		paths = append(paths, file.Path)
	}
	return paths
}

// CSVFlag asks for a table; what says what it holds.
func CSVFlag(what string) Option {
	return TextFlag("csv", "", "write "+what+" to a CSV `FILE`")
}

// CSVFile is a table for Invocation.Write, whose rows are added only if it is
// written. Build its cells with csvcell.Number and csvcell.Text.
func CSVFile(path string, header []string, rows func(add AddRow)) safefile.File {
	return safefile.File{Path: path, Write: func(w io.Writer) error {
		table := csv.NewWriter(w)
		add := func(cells ...string) { _ = table.Write(cells) } // the table keeps its first error
		add(header...)
		rows(add)
		table.Flush()
		return table.Error()
	}}
}

// AddRow adds a row to a CSVFile.
type AddRow func(cells ...string)

// CSVOptional is a cell with a number, or an empty one.
func CSVOptional(x *float64) string {
	if x == nil {
		return ""
	}
	return csvcell.Number(*x)
}
