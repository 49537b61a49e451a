// Package notice gives errors and warnings a kind and the setting that they concern,
// so that a program can act on one without reading its text.
package notice

import (
	"errors"
	"fmt"
)

// A Kind says what sort of thing is the matter. Later releases may add kinds.
type Kind string

// The kinds of error.
const (
	Invalid    Kind = "invalid"    // a setting is missing, out of range, or at odds with another
	Unreadable Kind = "unreadable" // a file cannot be used as it is
	Unmet      Kind = "unmet"      // the design does not meet what was asked
	Failure    Kind = "failure"    // anything else
)

// The kinds of warning.
const (
	Assumed  Kind = "assumed"  // something was not stated, so it was inferred
	Repaired Kind = "repaired" // part of a file was filled in, corrected or left out
	Ignored  Kind = "ignored"  // a setting has no effect
	Doubtful Kind = "doubtful" // the answer rests on weak evidence, or leaves something out
	Stuck    Kind = "stuck"    // a file's values stay the same for long, and are used as they are
	Costly   Kind = "costly"   // the design loses power that a change would win back
	Hazard   Kind = "hazard"   // the hardware may stop or come to harm
)

// A Notice is an error or a warning. Like errors, two that were made apart are not
// equal, so compare their fields.
type Notice struct {
	Kind    Kind   `json:"kind"`
	Setting string `json:"setting,omitempty"` // the flag to look at first, without its dashes; empty for none
	Message string `json:"message"`

	cause error
}

// New formats a notice as fmt.Errorf does, so %w keeps a cause.
func New(kind Kind, setting, format string, args ...any) Notice {
	cause := fmt.Errorf(format, args...)
	return Notice{kind, setting, cause.Error(), cause}
}

func (n Notice) Error() string { return n.Message }

func (n Notice) Unwrap() error { return n.cause }

// Of returns an error's whole message, with the kind and setting of the outermost
// notice in it. An error without one is a Failure, and nil gives the zero Notice.
func Of(err error) Notice {
	if err == nil {
		return Notice{}
	}
	found, ok := errors.AsType[Notice](err)
	if !ok {
		found.Kind = Failure
	}
	return Notice{found.Kind, found.Setting, err.Error(), err}
}

// Messages returns the text of each notice.
func Messages(notices []Notice) (messages []string) {
	for _, n := range notices {
		messages = append(messages, n.Message)
	}
	return messages
}
