package command

import (
	"fmt"
	"slices"

	"github.com/sunfloor/sunfloor/notice"
)

// Warn tells the user on standard error, and keeps the warning for the JSON.
func (in *Invocation) Warn(warnings ...notice.Notice) {
	for _, w := range warnings {
		if !slices.ContainsFunc(in.Notices, func(kept notice.Notice) bool { return kept.Message == w.Message }) {
			in.Notices = append(in.Notices, w)
			fmt.Fprintln(in.Stderr, "warning:", w.Message)
		}
	}
}

// Warnf is Warn for a new notice.
func (in *Invocation) Warnf(kind notice.Kind, setting, format string, args ...any) {
	in.Warn(notice.New(kind, setting, format, args...))
}

// WarnAs is Warn for a library's warnings that are only text, and all of one kind.
func (in *Invocation) WarnAs(kind notice.Kind, messages []string) {
	for _, message := range messages {
		in.Warnf(kind, "", "%s", message)
	}
}

// Ignore warns that flags have no effect, of those that were given.
func (in *Invocation) Ignore(reason string, names ...string) {
	for _, name := range names {
		if in.Given(name) {
			in.Warnf(notice.Ignored, name, "--%s is ignored: %s", name, reason)
		}
	}
}
