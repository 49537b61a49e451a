package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/internal/safefile"
)

// An envelope holds the keys that every JSON object has. Each command's result
// embeds it.
type envelope struct {
	Version  string   `json:"version"`
	Warnings []string `json:"warnings"`
}

func (e *envelope) seal(warnings []string) {
	e.Version, e.Warnings = toolVersion(), append([]string{}, warnings...)
}

// A result is what a command prints: a pointer to a struct that embeds envelope.
type result interface {
	seal(warnings []string)
	summarize(w io.Writer) // for people; w cannot fail
}

// An unmetResult stands for a result that does not exist, since no design meets what was asked.
type unmetResult struct {
	envelope
	Unmet string `json:"unmet"`
}

func (r *unmetResult) summarize(w io.Writer) { fmt.Fprintln(w, r.Unmet) }

// print writes the result to standard output, as JSON if that was asked for.
func (in *invocation) print(r result) error {
	var text bytes.Buffer
	r.seal(in.warnings)
	in.printed = true
	if in.on("json") {
		encoder := json.NewEncoder(&text)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(r); err != nil {
			return err
		}
	} else {
		r.summarize(&text)
	}
	_, err := in.stdout.Write(text.Bytes())
	return err
}

// write writes files whole or not at all. It skips those with an empty path, so
// that optional outputs can be listed without a test.
func (in *invocation) write(files ...safefile.File) error {
	var wanted []safefile.File
	for _, file := range files {
		if file.Path == "" {
			continue
		}
		if file.Path == "-" {
			return in.usageError(`"-" is no place for an output file; give a file name`)
		}
		if target, err := os.Stat(file.Path); err == nil {
			for _, input := range in.inputs {
				if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
					return fmt.Errorf("writing %s would replace an input; choose another name", file.Path)
				}
			}
		}
		wanted = append(wanted, file)
	}
	if err := in.ctx.Err(); err != nil {
		return err
	}
	return safefile.WriteAll(wanted...)
}

// pathsOf lists the files that invocation.write writes.
func pathsOf(files []safefile.File) []string {
	paths := []string{}
	for _, file := range files {
		if file.Path != "" {
			paths = append(paths, file.Path)
		}
	}
	return paths
}

// csvFlag asks for a table; what says what it holds.
func csvFlag(what string) option {
	return textFlag("csv", "", "write "+what+" to a CSV `FILE`")
}

// csvFile is a table for invocation.write. Build its cells with csvNumber and csvText.
func csvFile(path string, header []string, rows iter.Seq[[]string]) safefile.File {
	return safefile.File{Path: path, Write: func(w io.Writer) error {
		table := csv.NewWriter(w)
		if err := table.Write(header); err != nil {
			return err
		}
		for row := range rows {
			if err := table.Write(row); err != nil {
				return err
			}
		}
		table.Flush()
		return table.Error()
	}}
}

func csvNumber(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }

// csvText keeps a spreadsheet from running users' text as a formula.
func csvText(text string) string {
	if text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return "'" + text
	}
	return text
}
