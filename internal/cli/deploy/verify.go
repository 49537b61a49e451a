package deploy

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/internal/quantity"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/plan"
)

// VerifyCommand replays a stored plan.
func VerifyCommand() *command.Command {
	return &command.Command{
		Name: "verify", Args: "plan.json WEATHER...",
		Summary: "replay a stored plan on other weather, other hardware or a wrong clock",
		About: "Runs the plan's integer table, with its hardware and under its conditions, through every hour of\n" +
			"the weather. Hardware flags on the command line change the plan's hardware, and leave the table as it is.\n" +
			"Exits 3 if the floor breaks, so that it can guard a firmware's CI.",
		Example: "sunfloor verify out/plan.json cambridge.csv --from 2000-07-01\n" +
			"sunfloor verify out/plan.json cambridge.csv --clock-error 180d",
		Flags: slices.Concat([]command.Option{clockErrorFlag()}, inputs.WeatherFlags(), overrideFlags()),
		Run:   runVerify,
	}
}

const lostClock = "unknown"

func clockErrorFlag() command.Option {
	help := "replay with a clock that is ahead by this much, such as 180d or -2w, or " + lostClock + " for no day at all"
	return command.AmountFlag("clock-error", "", help, "DURATION", func(text string) (days float64, err error) {
		if text == lostClock {
			return 0, nil
		}
		size, behind := strings.CutPrefix(text, "-")
		ahead, err := quantity.Duration(size)
		if err == nil && ahead%(24*time.Hour) != 0 {
			err = fmt.Errorf("%q is no whole number of days, and the table knows only the day", text)
		}
		if behind {
			ahead = -ahead
		}
		return ahead.Hours() / 24, err
	})
}

// overrideFlags are the hardware flags without their defaults: here the plan's own figures are.
func overrideFlags() []command.Option {
	flags := slices.DeleteFunc(append(command.Group("Battery and node", inputs.BatteryFlag()), inputs.HardwareFlags()...),
		func(o command.Option) bool { return o.Name == "ideal" })
	for i := range flags {
		flags[i].Fallback = ""
		flags[i].Help, _, _ = strings.Cut(flags[i].Help, " (default:")
	}
	return flags
}

type verifyResult struct {
	command.Envelope
	*plan.Verification
	Changes []string `json:"changes"` // the flags by which the node differs from the plan's
}

func (r *verifyResult) Summarize(w io.Writer) {
	verdict, exception := "held in every hour", ""
	if !r.Held {
		verdict = "broke in the weather"
	} else if r.TooColdHours > 0 {
		exception = fmt.Sprintf(", except for %g hours in which the battery was too cold to give power", r.TooColdHours)
	}
	subject := "The"
	if len(r.Changes) > 0 {
		subject = "With " + strings.Join(r.Changes, " ") + ", the"
	}
	fmt.Fprintf(w, "%s floor of %s %s from %s to %s%s.\n", subject, quantity.Down(r.FloorMW/1000, "W"), verdict, r.Site.From, r.Site.To, exception)
	besides := ""
	if r.TooColdHours > 0 {
		besides = fmt.Sprintf(", besides the %g that were too cold", r.TooColdHours)
	}
	fmt.Fprintf(w, "Starting full, in the worst of %d runs the table allowed as little as %s, the charge fell to %.0f%%, and the battery was empty for %g hours%s.\n",
		r.Runs, quantity.Down(r.LowestMW/1000, "W"), math.Floor(r.LowestCharge*100), r.OutageHours, besides)
	for _, b := range r.Breaks {
		fmt.Fprintf(w, "  %s to %s: days under the floor: %d\n", b.From, b.To, b.Days)
	}
}

func runVerify(in *command.Invocation) error {
	if len(in.Files) < 2 {
		return in.UsageError("", "name a plan.json and a weather file")
	}
	stored, err := readPlan(in, in.Files[0])
	if err != nil {
		return err
	}
	weather, err := inputs.SiteWeather(in, in.Files[1:])
	if err != nil {
		return err
	}
	changes, hardwareChanged := takeChanges(in)
	whatIf := plan.WhatIf{ClockError: int(in.Number("clock-error")), ClockLost: in.Text("clock-error") == lostClock}
	if hardwareChanged {
		hardware, err := inputs.ApplyHardware(in, stored.Hardware, weather.Record)
		if err != nil {
			return err
		}
		whatIf.Hardware = &hardware
	}
	verification, err := stored.VerifyWhatIf(weather, whatIf)
	if err != nil {
		return inputs.WithRemedy(err, in.Files[1:])
	}
	in.Warn(verification.Notices...)
	if err := in.Print(&verifyResult{Verification: verification, Changes: changes}); err != nil || verification.Held {
		return err
	}
	remedy := "plan again with this weather included"
	if hardwareChanged {
		remedy = "plan again for this hardware"
	} else if same := verification.Site; len(changes) == 0 && same.From == stored.Site.From && same.To == stored.Site.To && !stored.Edited() {
		remedy = "if this is the weather that it was planned on, this sunfloor models it more closely than the one that made the plan; plan again"
	} else if in.Given("clock-error") && !whatIf.ClockLost {
		remedy = "pass the unknown day when the clock is in doubt, or plan with --clock none"
	}
	return notice.New(notice.Unmet, "", "the floor breaks on %s; %s", verification.Breaks[0].From, remedy)
}

// takeChanges lists the flags that change the node. It drops the hardware that a config
// gives: that is what the plan was made from, or was meant for another command.
func takeChanges(in *command.Invocation) (changes []string, ofHardware bool) {
	hardware := command.OptionNames(overrideFlags())
	changes = []string{}
	in.Settings = slices.DeleteFunc(in.Settings, func(s command.Setting) bool {
		isHardware := slices.Contains(hardware, s.Name)
		if isHardware && s.Origin != "" {
			delete(in.Values, s.Name)
			in.Warnf(notice.Ignored, "config",
				"the config's hardware is not used, since the plan has its own; to change that, give flags on the command line")
			return true
		}
		if isHardware || s.Name == "clock-error" {
			changes, ofHardware = append(changes, "--"+s.Name+" "+s.Text), ofHardware || isHardware
		}
		return false
	})
	return changes, ofHardware
}
