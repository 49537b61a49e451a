package command

import (
	"bytes"
	"context"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// An Invocation is one run of a command, with its flags already checked. A flag
// that was not given and has no default reads as zero.
type Invocation struct {
	Streams
	Ctx      context.Context // ends on Ctrl-C
	Path     []string
	Files    []string
	Settings []Setting // what was given, in the order of the command's flags
	Values   map[string]Value
	Inputs   []string        // files that no output may replace
	Notices  []notice.Notice // the warnings so far
	command  *Command
	uploads  map[string][]byte
	printed  bool // the result is on standard output
}

func NewInvocation(ctx context.Context, line Line, std Streams) (*Invocation, error) {
	in := &Invocation{Streams: std, Ctx: ctx, Path: line.Path, Files: line.Files,
		command: line.Command, uploads: line.Uploads, Values: map[string]Value{}}
	given := map[string][]Setting{}
	for _, s := range line.Settings {
		if _, known := line.Command.option(s.Name); !known {
			return nil, BadUsage(unknownFlag(line.Command, s.Name))
		}
		given[s.Name] = append(given[s.Name], s)
	}
	if paths := given["config"]; paths != nil {
		if err := in.addConfig(paths[len(paths)-1].Text, line, given); err != nil {
			return nil, notice.New(notice.Unreadable, "config", "%w", err)
		}
	}
	if line.Command.Args == "" && len(in.Files) > 0 {
		return nil, in.UsageError("", "this command takes only flags, so %q is out of place", in.Files[0])
	}
	in.Inputs = append(in.Inputs, in.Files...)
	var missing []string
	for _, o := range line.Command.options() {
		if given[o.Name] == nil && o.Mandatory {
			missing = append(missing, o.Name)
		}
		if err := in.set(o, given[o.Name]); err != nil {
			return nil, err
		}
	}
	if missing != nil {
		return nil, in.UsageError(missing[0], "give --%s", strings.Join(missing, " and --"))
	}
	return in, nil
}

// Amended returns a silent invocation with more flags, which win over the given ones, and without some.
func (in *Invocation) Amended(flags string, without ...string) (*Invocation, error) {
	line, err := SplitArgs(in.command, strings.Fields(flags))
	if err != nil {
		return nil, err
	}
	// A config's keys are among the settings already.
	kept := slices.DeleteFunc(slices.Clone(in.Settings), func(s Setting) bool { return s.Name == "config" || slices.Contains(without, s.Name) })
	line.Path, line.Files, line.Settings = in.Path, in.Files, append(kept, line.Settings...)
	return NewInvocation(in.Ctx, line, Streams{Stdout: io.Discard, Stderr: io.Discard})
}

func (in *Invocation) set(o Option, mentions []Setting) error {
	if last := len(mentions) - 1; last > 0 && !o.Repeats {
		if slices.ContainsFunc(mentions, func(s Setting) bool { return s.Text != mentions[last].Text }) {
			in.Warnf(notice.Ignored, o.Name, "--%s is given %d times; only the last counts, which is %s",
				o.Name, len(mentions), mentions[last].Text)
		}
		mentions = mentions[last:]
	}
	in.Settings = append(in.Settings, mentions...)
	if mentions == nil && o.Fallback != "" {
		mentions = []Setting{{Text: o.Fallback}}
	}
	for _, s := range mentions {
		v, err := o.Parse(s.Text)
		if err != nil && s.Origin != "" {
			return notice.New(notice.Invalid, o.Name, "%s: %s: %w", s.Origin, o.Name, err)
		} else if err != nil {
			return BadFlag(o.Name, err)
		}
		if o.namesFile(s.Text) {
			in.Inputs = append(in.Inputs, s.Text)
		}
		earlier := in.Values[o.Name]
		v.texts, v.Numbers = append(earlier.texts, s.Text), append(earlier.Numbers, v.Numbers...)
		v.Text = strings.Join(v.texts, ",")
		in.Values[o.Name] = v
	}
	return nil
}

// Sources returns weather files by name: from the uploads if there are any, and else from disk.
func (in *Invocation) Sources(names []string) (files []trace.File) {
	for _, name := range names {
		file := trace.File{Name: name}
		if in.uploads != nil {
			file.Content = bytes.NewReader(in.uploads[name])
		}
		files = append(files, file)
	}
	return files
}

// Given reports whether the user set a flag, on the command line or in a config.
func (in *Invocation) Given(name string) bool {
	return slices.ContainsFunc(in.Settings, func(s Setting) bool { return s.Name == name })
}

func (in *Invocation) Text(name string) string            { return in.Values[name].Text }
func (in *Invocation) Texts(name string) []string         { return in.Values[name].texts }
func (in *Invocation) Number(name string) float64         { return in.Values[name].number }
func (in *Invocation) Numbers(name string) []float64      { return in.Values[name].Numbers }
func (in *Invocation) Count(name string) int              { return in.Values[name].Integer }
func (in *Invocation) Duration(name string) time.Duration { return in.Values[name].Duration }
func (in *Invocation) Date(name string) time.Time         { return in.Values[name].Date }
func (in *Invocation) On(name string) bool                { return in.Values[name].On }

// FirstZero names the first of some amounts and durations that is zero, if any is.
func (in *Invocation) FirstZero(names ...string) string {
	for _, name := range names {
		if in.Number(name) == 0 && in.Duration(name) == 0 {
			return name
		}
	}
	return ""
}

// Optional returns a number, or nil if the user did not give it.
func (in *Invocation) Optional(name string) *float64 {
	if !in.Given(name) {
		return nil
	}
	return new(in.Number(name))
}

// Realistic returns a loss or limit, whose default --ideal removes.
func (in *Invocation) Realistic(name string) float64 {
	if in.On("ideal") && !in.Given(name) {
		return 0
	}
	return in.Number(name)
}

// Loss returns what an efficiency leaves over, whose default --ideal removes.
func (in *Invocation) Loss(efficiency string) float64 {
	if in.On("ideal") && !in.Given(efficiency) {
		return 0
	}
	return math.Round((1-in.Number(efficiency))*1e12) / 1e12 // so that 95% leaves 0.05
}

// Charge returns a chargeFlag in watt-hours, for a store of the given capacity.
func (in *Invocation) Charge(name string, capacity float64) (float64, error) {
	if strings.HasSuffix(in.Text(name), "%") {
		return in.Number(name) * capacity, nil
	}
	const rounding = 1e-12 // the same energy in two units can differ in its last digits
	if in.Number(name) > capacity*(1+rounding) {
		return 0, notice.New(notice.Invalid, name, "--%s %s is more than the %s that the store holds; lower it or enlarge --battery",
			name, in.Text(name), quantity.WattHours(capacity))
	}
	return min(in.Number(name), capacity), nil
}
