package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// A command is a job with flags, or a group of such commands.
type command struct {
	name    string
	summary string // one line, for the list of commands
	args    string // the arguments that are not flags, such as "FILE..."; empty for none
	about   string // a paragraph for --help
	example string // command lines for --help

	flags       []option // besides --json and --config
	run         func(*invocation) error
	subcommands []*command // in place of flags and run
}

func rootCommand() *command {
	return &command{name: "sunfloor", subcommands: []*command{
		planCommand(), sizeCommand(), verifyCommand(), lutCommand(), traceCommand(), batchCommand(),
		optimalCommand(), compareCommand(), trwCommand(), forecastCommand(), fairCommand(), missionsCommand(), completionCommand(),
	}}
}

// version is set by the linker in release builds.
var version = ""

func toolVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

func (c *command) options() []option {
	if c.run == nil {
		return nil
	}
	return append(slices.Clone(c.flags),
		textFlag("config", "", "read flags from a TOML `FILE`; the command line wins"),
		switchFlag("json", "print one JSON object in place of the summary"))
}

// option finds a flag of the command or of any command under it.
func (c *command) option(name string) (option, bool) {
	for _, o := range c.allOptions() {
		if o.name == name {
			return o, true
		}
	}
	return option{}, false
}

func (c *command) allOptions() []option {
	all := c.options()
	for _, sub := range c.subcommands {
		all = append(all, sub.allOptions()...)
	}
	return all
}

func (c *command) subcommand(name string) (*command, error) {
	var names []string
	for _, sub := range c.subcommands {
		if sub.name == name {
			return sub, nil
		}
		names = append(names, sub.name)
	}
	return nil, fmt.Errorf("unknown command %q%s", name, hint(name, names, ""))
}

func dispatch(ctx context.Context, args []string, std streams) error {
	if len(args) > 0 && args[0] == completeWord {
		_, err := io.WriteString(std.stdout, strings.Join(append(completions(args[1:]), ""), "\n"))
		return err
	}
	line, err := splitArgs(rootCommand(), args)
	if err != nil {
		return badUsage(fmt.Errorf("%w (see %s --help)", err, strings.Join(line.path, " ")))
	}
	switch {
	case line.version:
		_, err := fmt.Fprintln(std.stdout, "sunfloor", toolVersion())
		return err
	case line.help:
		return helpApp(std).Run(append(line.path, "--help"))
	case line.command.run == nil:
		std.stdout = std.stderr
		return badUsage(errors.Join(helpApp(std).Run(append(line.path, "--help")), errors.New("name a command")))
	}
	return execute(ctx, line, std)
}

func execute(ctx context.Context, line commandLine, std streams) error {
	in, err := newInvocation(ctx, line, std)
	if err != nil {
		return err
	}
	err = line.command.run(in)
	if statusOf(err) == exitUnmet && in.on("json") && !in.printed {
		// Status 3 is an answer and no failure, so scripts get their object.
		err = cmp.Or(in.print(&unmetResult{Unmet: err.Error()}), err)
	}
	return err
}

// helpApp describes the commands to urfave/cli, which lays out the help.
func helpApp(std streams) *cli.App {
	return &cli.App{
		Name:            "sunfloor",
		HelpName:        "sunfloor",
		Usage:           "size a solar-powered node, and find the power that it can count on",
		UsageText:       "sunfloor COMMAND [FILE...] [flags]",
		Description:     "Exit status: 0 done, 1 bad input or failure, 2 bad usage, 3 the design does not meet what was asked.",
		Version:         toolVersion(),
		HideHelpCommand: true,
		Writer:          std.stdout,
		ErrWriter:       std.stderr,
		Commands:        rootCommand().described("").Subcommands,
	}
}

func (c *command) described(parent string) *cli.Command {
	path := strings.TrimSpace(parent + " " + c.name)
	d := &cli.Command{Name: c.name, Usage: c.summary, Description: c.about, HideHelpCommand: true}
	d.UsageText = strings.TrimSpace(path+" "+c.args) + " [flags]"
	if c.run == nil {
		d.UsageText = path + " COMMAND [flags]"
	}
	if c.example != "" {
		d.Description += "\n\nExample:\n  " + strings.ReplaceAll(c.example, "\n", "\n  ")
	}
	for _, o := range c.options() {
		d.Flags = append(d.Flags, o.described())
	}
	for _, sub := range c.subcommands {
		d.Subcommands = append(d.Subcommands, sub.described(path))
	}
	return d
}
