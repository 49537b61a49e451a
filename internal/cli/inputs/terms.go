package inputs

import (
	"fmt"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/notice"
)

// TermsFlags state the conditions under which a floor has to hold.
func TermsFlags() []command.Option {
	return command.Group("Promise",
		command.ShareFlag("risk", "5%", "accepted chance that a new year breaks the floor"),
		command.DurationFlag("interval", "24h", "longest time between two calls of the table"),
		command.DurationFlag("blackout", "", "days without any harvest at the worst time of each year, such as 14d"),
		command.ShareFlag("initial", "100%", "charge at deployment"),
		command.Option{Name: "deploy", Placeholder: "MM-DD", Help: "day of deployment, for --initial (default: any day)", Parse: func(text string) (command.Value, error) {
			for _, layout := range []string{"01-02", time.DateOnly} {
				if date, err := time.Parse(layout, text); err == nil {
					return command.Value{Integer: time.Date(2001, date.Month(), date.Day(), 0, 0, 0, 0, time.UTC).YearDay()}, nil
				}
			}
			return command.Value{}, fmt.Errorf("%q is not a day of the year; write it like 10-31, month first", text)
		}},
		command.ChoiceFlag("clock", "date", "what the node knows of the time; with none its table goes by the charge alone", "date", "none"),
	)
}

// Terms returns what TermsFlags state.
func Terms(in *command.Invocation) (horizon.Terms, error) {
	t := horizon.Terms{Risk: in.Number("risk"), Interval: in.Duration("interval"), Blackout: in.Duration("blackout"),
		Initial: in.Number("initial"), DeployDay: in.Count("deploy"), NoClock: in.Text("clock") == "none"}
	// To the library a zero means the default, which a user who wrote 0 did not ask for.
	if zero := in.FirstZero("risk", "interval", "initial"); zero != "" {
		return t, in.UsageError(zero, "--risk, --interval and --initial must be above zero")
	}
	if err := t.Validate(); err != nil {
		return t, in.UsageError(notice.Of(err).Setting, "%w", err)
	}
	return t, nil
}
