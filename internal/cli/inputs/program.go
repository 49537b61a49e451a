package inputs

import (
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/experiment/program"
)

// mostPrograms keeps the number of processes, and the figures' legends, in bounds.
const mostPrograms = 16

// ProgramFlags let a user's own method take part; what says what it is, such as "a policy".
func ProgramFlags(what string) []command.Option {
	return command.Group("Your own method",
		command.Option{Name: "program", Help: "also score " + what + " that runs as `'NAME=COMMAND ARG...'`, with no shell; may be repeated", Parse: func(text string) (command.Value, error) {
			_, err := program.Parse(text)
			return command.Value{}, err
		}}.Repeated(),
		command.DurationFlag("program-timeout", program.DefaultTimeout.String(), "how long it may take over one answer"))
}

// Programs returns those of ProgramFlags. None may be named like another, or like a built-in method.
func Programs(in *command.Invocation, builtIn ...string) ([]program.Program, error) {
	texts := in.Texts("program")
	if len(texts) > mostPrograms {
		return nil, in.UsageError("program", "--program is given %d times, and the limit is %d", len(texts), mostPrograms)
	}
	if in.Duration("program-timeout") <= 0 {
		return nil, in.UsageError("program-timeout", "--program-timeout must be above zero")
	}
	var programs []program.Program
	for _, text := range texts {
		p, err := program.Parse(text)
		if err != nil {
			return nil, err
		}
		p.Timeout = in.Duration("program-timeout")
		programs = append(programs, p)
	}
	if err := program.CheckNames(programs, builtIn...); err != nil {
		return nil, in.UsageError("program", "%w", err)
	}
	return programs, nil
}
