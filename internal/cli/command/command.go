// Package command is what all of sunfloor's commands share: flags with units, config
// files, help, completion, and results as text, JSON and files. A command declares
// its Options once, and the command line, a config, a row of a table of sites and the
// page are all checked against them. Start with command.go, then option.go.
//
// urfave/cli lays out the help. Its parser is not used, since it stops at the first
// argument that is no flag ("plan site.csv --panel 1W"), cannot say in which line of
// a config a value stood, and does not complete the values of flags.
package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"
)

// Streams are a process's standard files.
type Streams struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// A Command is a job with flags, or a group of such commands.
type Command struct {
	Name    string
	Summary string // one line, for the list of commands
	Args    string // the arguments that are not flags, such as "FILE..."; empty for none
	About   string // a paragraph for --help
	Example string // command lines for --help

	Flags       []Option // besides --json and --config
	Run         func(*Invocation) error
	Subcommands []*Command // in place of flags and run
}

// version is set by the linker in release builds.
var version = ""

func ToolVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

func (c *Command) options() []Option {
	if c.Run == nil {
		return nil
	}
	return append(slices.Concat(c.Flags, figureStyleFlags(c.Flags)),
		TextFlag("config", "", "read flags from a TOML `FILE`; the command line wins"),
		SwitchFlag("json", "print one JSON object in place of the summary"))
}

// option finds a flag of the command or of any command under it.
func (c *Command) option(name string) (Option, bool) {
	for _, o := range c.allOptions() {
		if o.Name == name {
			return o, true
		}
	}
	return Option{}, false
}

func (c *Command) allOptions() []Option {
	all := c.options()
	for _, sub := range c.Subcommands {
		all = append(all, sub.allOptions()...)
	}
	return all
}

func (c *Command) subcommand(name string) (*Command, error) {
	var names []string
	for _, sub := range c.Subcommands {
		if sub.Name == name {
			return sub, nil
		}
		names = append(names, sub.Name)
	}
	return nil, fmt.Errorf("unknown command %q%s", name, Hint(name, names, ""))
}

// Dispatch carries out a command line, or prints the help or the completions that it asks for.
func Dispatch(ctx context.Context, root *Command, args []string, std Streams) error {
	if len(args) > 0 && args[0] == completeWord {
		_, err := io.WriteString(std.Stdout, strings.Join(append(completions(root, args[1:]), ""), "\n"))
		return err
	}
	line, err := SplitArgs(root, args)
	if err != nil {
		return usageError{invalid(err), line.Path}
	}
	switch {
	case line.version:
		_, err := fmt.Fprintln(std.Stdout, "sunfloor", ToolVersion())
		return err
	case line.help:
		return helpApp(root, std).Run(append(line.Path, "--help"))
	case line.Command.Run == nil:
		std.Stdout = std.Stderr
		return BadUsage(errors.Join(helpApp(root, std).Run(append(line.Path, "--help")), errors.New("name a command")))
	}
	return Execute(ctx, line, std)
}

// Execute carries out a command line that names a job.
func Execute(ctx context.Context, line Line, std Streams) error {
	in, err := NewInvocation(ctx, line, std)
	if err != nil {
		return err
	}
	err = line.Command.Run(in)
	if StatusOf(err) == exitUnmet && in.On("json") && !in.printed {
		// Status 3 is an answer and no failure, so scripts get their object.
		err = cmp.Or(in.Print(&unmetResult{Unmet: err.Error()}), err)
	}
	return err
}
