package inputs

import "github.com/sunfloor/sunfloor/internal/cli/command"

// DutyFlags describe what the node does; Load reads them.
func DutyFlags(loadHelp string) []command.Option {
	return command.Group("Load",
		command.PowerFlag("load", "", loadHelp+", such as 40mW, 5mA@3.3V or 1.2Wh/d"),
		command.PowerFlag("active", "", "the draw while awake, such as 20mA@3.3V"),
		command.DurationFlag("awake", "", "how long each wake-up lasts, such as 2s"),
		command.DurationFlag("period", "", "time between wake-ups; with --active, --awake and --sleep it stands for --load"),
	)
}

// Load returns the mean power that the node needs, or zero if none was stated.
func Load(in *command.Invocation) (float64, error) {
	awake, period := in.Duration("awake"), in.Duration("period")
	switch {
	case in.Given("awake") && !in.Given("active"):
		return 0, in.UsageError("awake", "--awake needs --active, the draw while awake")
	case in.Given("active") && in.Number("active") <= in.Number("sleep"):
		return 0, in.UsageError("active", "--active must be above --sleep")
	case !in.Given("period"):
		return in.Number("load"), nil
	case in.Given("load"):
		return 0, in.UsageError("load", "give --load or --period, not both")
	case awake == 0 || awake > period:
		return 0, in.UsageError("period", "--period needs --active, and an --awake that is above zero and no longer than the period")
	}
	duty := float64(awake) / float64(period)
	return duty*in.Number("active") + (1-duty)*in.Number("sleep"), nil
}
