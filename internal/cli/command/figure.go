package command

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plots"
)

const figureHeading = "Figures"

// PlotFlag asks for a figure; what says what it shows.
func PlotFlag(what string) Option { return FigureFlag("plot", what) }

// FigureFlag is PlotFlag for a command's further figures, whose names start with
// "plot-". The file's ending is checked before any work is done.
func FigureFlag(name, what string) Option {
	return Option{Name: name, Group: figureHeading, isFigure: true, Help: "draw " + what + " in a `FILE` ending in .svg, .png or .pdf", Parse: func(path string) (Value, error) {
		_, err := plots.FormatOf(path)
		return Value{}, err
	}}
}

// figureStyleFlags are added to every command that draws figures.
func figureStyleFlags(own []Option) []Option {
	if !slices.ContainsFunc(own, func(o Option) bool { return o.isFigure }) {
		return nil
	}
	return styleFlags()
}

func styleFlags() []Option {
	return Group(figureHeading,
		SwitchFlag("plot-data", "write the numbers behind each figure beside it, as FILE.csv"),
		Option{Name: "plot-size", Placeholder: "SIZE", Help: "width, or width and height, of each figure, like 85mm or 7x4in", Parse: parseFigureSize},
		AmountFlag("plot-font-size", "", "size of its ticks and legend (default: 10, or 7 under 12cm of width)", "POINTS", func(text string) (float64, error) {
			points, err := quantity.Number(strings.TrimSuffix(text, "pt"))
			if err != nil {
				return 0, err
			}
			return points, plots.Style{FontSize: notDefault(points)}.Validate()
		}),
		TextFlag("plot-title", "", "its title, or none"))
}

// notDefault keeps a zero that the user wrote from standing for the default.
func notDefault(size float64) float64 { return max(size, math.SmallestNonzeroFloat64) }

var (
	figureSize = regexp.MustCompile(`^(\d+\.?\d*) *(mm|cm|in|pt)?(?: *x *(\d+\.?\d*) *(mm|cm|in|pt))?$`)
	pointsIn   = map[string]float64{"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72, "pt": 1}
)

// parseFigureSize gives the width and height in points; no height is zero.
func parseFigureSize(text string) (Value, error) {
	match := figureSize.FindStringSubmatch(text)
	if match == nil || match[2]+match[4] == "" {
		return Value{}, fmt.Errorf("%q is not a size; write it like 85mm or 7x4in, in mm, cm, in or pt", text)
	}
	sides := make([]float64, 2)
	for i := range sides {
		if digits := match[1+2*i]; digits != "" {
			length, _ := strconv.ParseFloat(digits, 64) // too many give infinity, which is out of range
			sides[i] = notDefault(length * pointsIn[cmp.Or(match[2+2*i], match[4])])
		}
	}
	return Value{Numbers: sides}, plots.Style{Width: sides[0], Height: sides[1]}.Validate()
}

func (in *Invocation) figureStyle() plots.Style {
	style := plots.Style{FontSize: in.Number("plot-font-size")}
	if sides := in.Numbers("plot-size"); sides != nil {
		style.Width, style.Height = sides[0], sides[1]
	}
	if title := in.Text("plot-title"); title == "none" {
		style.Title = new("")
	} else if in.Given("plot-title") {
		style.Title = &title
	}
	return style
}

// PlotFile is the figure that a flag asks for, for Invocation.Write. It is made
// only if the flag is given.
func (in *Invocation) PlotFile(flag string, figure func() plots.Figure) safefile.File {
	return in.figureFile(in.Text(flag), figure)
}

func (in *Invocation) figureFile(path string, figure func() plots.Figure) safefile.File {
	format, err := plots.FormatOf(path)
	if err != nil { // it was checked with the flags, so there is no path
		return safefile.File{}
	}
	figure = sync.OnceValue(figure)
	file := safefile.File{Path: path, Write: func(w io.Writer) error {
		style := in.figureStyle()
		styled, err := figure().Styled(style)
		if err != nil {
			return err
		}
		if format != plots.CSV && style.Width != 0 {
			in.warnIfGrown(path, styled, style)
		}
		return styled.Render(w, format)
	}}
	if in.On("plot-data") && format != plots.CSV {
		file.Beside = []safefile.File{in.figureFile(path+".csv", figure)}
	}
	return file
}

func (in *Invocation) warnIfGrown(path string, figure plots.Figure, asked plots.Style) {
	const slack = 0.5 // points
	if width, height := figure.Size(); width > asked.Width+slack || (asked.Height != 0 && height > asked.Height+slack) {
		in.Warnf(notice.Ignored, "plot-size", "%s is %.0fx%.0fmm, since its text does not fit in %s; "+
			"give a larger --plot-size or a smaller --plot-font-size",
			path, width/pointsIn["mm"], height/pointsIn["mm"], in.Text("plot-size"))
	}
}

// warnOfUnusedStyle speaks up when a style was given, and no figure to apply it to.
func (in *Invocation) warnOfUnusedStyle() {
	styles, unused := OptionNames(styleFlags()), ""
	for _, s := range in.Settings {
		if slices.Contains(styles, s.Name) {
			unused = s.Name
		} else if strings.HasPrefix(s.Name, "plot") || (s.Name == "out" && in.On("plot-data")) {
			return
		}
	}
	if unused != "" {
		in.Warnf(notice.Ignored, unused, "--%s has no figure to work on; ask for one with --plot FILE", unused)
	}
}
