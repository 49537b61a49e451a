package command

import (
	"fmt"
	"strings"

	"github.com/xrash/smetrics"

	"github.com/sunfloor/sunfloor/notice"
)

// A Setting is one flag's text, and where it was written.
type Setting struct {
	Name, Text string
	Origin     string // "file:line" in a config or table; empty on the command line
}

// A Line is the arguments, sorted into command, flags and files.
type Line struct {
	Root          *Command // whose commands a config may also have keys for
	Command       *Command
	Path          []string // the words that name the command
	Settings      []Setting
	Files         []string
	Uploads       map[string][]byte // the content of the files, if they are not on disk
	help, version bool
}

// SplitArgs accepts flags anywhere, which urfave/cli does not.
func SplitArgs(root *Command, args []string) (Line, error) {
	line := Line{Root: root, Command: root, Path: []string{root.Name}}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name, text, hasText := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		isFlag := len(arg) > 1 && arg[0] == '-'
		switch {
		case arg == "--":
			line.Files = append(line.Files, args[i+1:]...)
			return line, nil
		case !isFlag && line.Command.Run != nil:
			line.Files = append(line.Files, arg)
		case (isFlag && name == "h") || name == "help":
			line.help = true
		case (isFlag && name == "v") || name == "version":
			line.version = true
		case !isFlag:
			sub, err := line.Command.subcommand(arg)
			if err != nil {
				return line, err
			}
			line.Command, line.Path = sub, append(line.Path, arg)
		default:
			o, known := line.Command.option(name)
			switch {
			case !known:
				return line, unknownFlag(line.Command, name)
			case hasText:
			case o.IsSwitch:
				text = "true"
			case i+1 == len(args) || strings.HasPrefix(args[i+1], "--"):
				return line, notice.New(notice.Invalid, name, "--%s needs a value", name)
			default:
				i++
				text = args[i]
			}
			line.Settings = append(line.Settings, Setting{Name: name, Text: text})
		}
	}
	return line, nil
}

func unknownFlag(c *Command, name string) error {
	return fmt.Errorf("unknown flag --%s%s", name, Hint(name, OptionNames(c.allOptions()), "--"))
}

// Hint suggests the known word that a mistyped one most resembles, if any does.
func Hint(word string, known []string, prefix string) string {
	const leastSimilarity = 0.8
	best, similarity := "", leastSimilarity
	for _, candidate := range known {
		if s := smetrics.JaroWinkler(strings.ToLower(word), candidate, 0.7, 4); s > similarity {
			best, similarity = candidate, s
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + prefix + best + "?"
}
