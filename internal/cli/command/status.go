package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
)

// Exit statuses, on which scripts depend.
const (
	ExitFailure = 1
	exitUsage   = 2
	exitUnmet   = 3
)

// A usageError is a mistake in the command line.
type usageError struct {
	notice.Notice
	command []string // whose help to point to; nil for none
}

func (e usageError) Error() string {
	if e.command == nil {
		return e.Message
	}
	return fmt.Sprintf("%s (see %s --help)", e.Message, strings.Join(e.command, " "))
}

func (e usageError) Unwrap() error { return e.Notice }

func invalid(err error) notice.Notice {
	return notice.New(notice.Invalid, notice.Of(err).Setting, "%w", err)
}

// BadUsage marks an error as a mistake in the command line. It keeps the error's setting.
func BadUsage(err error) error { return usageError{Notice: invalid(err)} }

// BadFlag is BadUsage for an error in one flag's value, which it names.
func BadFlag(setting string, err error) error {
	return BadUsage(notice.New(notice.Invalid, setting, "--%s: %w", setting, err))
}

// UsageError is a mistake in the command line, with a pointer to the help.
func (in *Invocation) UsageError(setting, format string, args ...any) error {
	return usageError{notice.New(notice.Invalid, setting, format, args...), in.Path}
}

// WithoutHelp is an error's notice for someone who has no command line to ask for help on.
func WithoutHelp(err error) notice.Notice {
	if usage, ok := err.(usageError); ok {
		return usage.Notice
	}
	return notice.Of(err)
}

// StatusOf is the exit status for an error.
func StatusOf(err error) int {
	if _, ok := errors.AsType[usageError](err); ok {
		return exitUsage
	}
	if notice.Of(err).Kind == notice.Unmet {
		return exitUnmet
	}
	return ExitFailure
}
