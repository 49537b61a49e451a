package main

import (
	"fmt"
	"strings"

	"github.com/xrash/smetrics"
)

// A setting is one flag's text, and where it was written.
type setting struct {
	name, text string
	origin     string // "file:line" in a config or table; empty on the command line
}

// A commandLine is the arguments, sorted into command, flags and files.
type commandLine struct {
	command       *command
	path          []string // the words that name the command
	settings      []setting
	files         []string
	help, version bool
}

// splitArgs accepts flags anywhere, which urfave/cli does not.
func splitArgs(root *command, args []string) (commandLine, error) {
	line := commandLine{command: root, path: []string{root.name}}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name, text, hasText := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		isFlag := len(arg) > 1 && arg[0] == '-'
		switch {
		case arg == "--":
			line.files = append(line.files, args[i+1:]...)
			return line, nil
		case !isFlag && line.command.run != nil:
			line.files = append(line.files, arg)
		case (isFlag && name == "h") || name == "help":
			line.help = true
		case (isFlag && name == "v") || name == "version":
			line.version = true
		case !isFlag:
			sub, err := line.command.subcommand(arg)
			if err != nil {
				return line, err
			}
			line.command, line.path = sub, append(line.path, arg)
		default:
			o, known := line.command.option(name)
			switch {
			case !known:
				return line, unknownFlag(line.command, name)
			case hasText:
			case o.isSwitch:
				text = "true"
			case i+1 == len(args) || strings.HasPrefix(args[i+1], "--"):
				return line, fmt.Errorf("--%s needs a value", name)
			default:
				i++
				text = args[i]
			}
			line.settings = append(line.settings, setting{name: name, text: text})
		}
	}
	return line, nil
}

func unknownFlag(c *command, name string) error {
	return fmt.Errorf("unknown flag --%s%s", name, hint(name, optionNames(c.allOptions()), "--"))
}

// hint suggests the known word that a mistyped one most resembles, if any does.
func hint(word string, known []string, prefix string) string {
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
