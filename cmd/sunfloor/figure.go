package main

import (
	"io"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/plots"
)

// plotFlag asks for a figure; what says what it shows.
func plotFlag(what string) option { return figureFlag("plot", what) }

// figureFlag is plotFlag for a command's further figures. The file's ending is
// checked before any work is done.
func figureFlag(name, what string) option {
	return option{name: name, help: "draw " + what + " in a `FILE` ending in .svg, .png or .pdf", parse: func(path string) (value, error) {
		_, err := plots.FormatOf(path)
		return value{}, err
	}}
}

// plotFile is a figure for invocation.write. It is made only if the path is not empty.
func plotFile(path string, figure func() plots.Figure) safefile.File {
	return safefile.File{Path: path, Write: func(w io.Writer) error {
		format, err := plots.FormatOf(path)
		if err != nil {
			return err
		}
		return figure().Render(w, format)
	}}
}
