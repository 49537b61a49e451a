package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// An invocation is one run of a command, with its flags already checked. A flag
// that was not given and has no default reads as zero.
type invocation struct {
	streams
	ctx      context.Context // ends on Ctrl-C
	path     []string
	files    []string
	settings []setting // what was given, in the order of the command's flags
	values   map[string]value
	inputs   []string // files that no output may replace
	warnings []string
	printed  bool // the result is on standard output
}

func newInvocation(ctx context.Context, line commandLine, std streams) (*invocation, error) {
	in := &invocation{streams: std, ctx: ctx, path: line.path, files: line.files, values: map[string]value{}}
	given := map[string]setting{}
	for _, s := range line.settings {
		if _, known := line.command.option(s.name); !known {
			return nil, badUsage(unknownFlag(line.command, s.name))
		}
		given[s.name] = s
	}
	if path, ok := given["config"]; ok {
		if err := in.addConfig(path.text, line.command, given); err != nil {
			return nil, err
		}
	}
	if line.command.args == "" && len(in.files) > 0 {
		return nil, in.usageError(fmt.Sprintf("this command takes only flags, so %q is out of place", in.files[0]))
	}
	in.inputs = append(in.inputs, in.files...)
	var missing []string
	for _, o := range line.command.options() {
		s, ok := given[o.name]
		if !ok && o.mandatory {
			missing = append(missing, "--"+o.name)
		}
		if err := in.set(o, s, ok); err != nil {
			return nil, err
		}
	}
	if missing != nil {
		return nil, in.usageError("give " + strings.Join(missing, " and "))
	}
	return in, nil
}

func (in *invocation) set(o option, s setting, given bool) error {
	if given {
		in.settings = append(in.settings, s)
	} else if s.text = o.fallback; s.text == "" {
		return nil
	}
	v, err := o.parse(s.text)
	if err != nil && s.origin != "" {
		return fmt.Errorf("%s: %s: %w", s.origin, o.name, err)
	} else if err != nil {
		return badUsage(fmt.Errorf("--%s: %w", o.name, err))
	}
	if o.isInput {
		in.inputs = append(in.inputs, s.text)
	}
	v.text = s.text
	in.values[o.name] = v
	return nil
}

// usageError is a mistake in the command line, with a pointer to the help.
func (in *invocation) usageError(message string) error {
	return badUsage(fmt.Errorf("%s (see %s --help)", message, strings.Join(in.path, " ")))
}

// given reports whether the user set a flag, on the command line or in a config.
func (in *invocation) given(name string) bool {
	return slices.ContainsFunc(in.settings, func(s setting) bool { return s.name == name })
}

func (in *invocation) text(name string) string            { return in.values[name].text }
func (in *invocation) number(name string) float64         { return in.values[name].number }
func (in *invocation) numbers(name string) []float64      { return in.values[name].numbers }
func (in *invocation) count(name string) int              { return in.values[name].integer }
func (in *invocation) duration(name string) time.Duration { return in.values[name].duration }
func (in *invocation) date(name string) time.Time         { return in.values[name].date }
func (in *invocation) on(name string) bool                { return in.values[name].on }

// optional returns a number, or nil if the user did not give it.
func (in *invocation) optional(name string) *float64 {
	if !in.given(name) {
		return nil
	}
	return new(in.number(name))
}

// realistic returns a loss or limit, whose default --ideal removes.
func (in *invocation) realistic(name string) float64 {
	if in.on("ideal") && !in.given(name) {
		return 0
	}
	return in.number(name)
}

// loss returns what an efficiency leaves over, whose default --ideal removes.
func (in *invocation) loss(efficiency string) float64 {
	if in.on("ideal") && !in.given(efficiency) {
		return 0
	}
	return math.Round((1-in.number(efficiency))*1e12) / 1e12 // so that 95% leaves 0.05
}

// charge returns a chargeFlag in watt-hours, for a store of the given capacity.
func (in *invocation) charge(name string, capacity float64) (float64, error) {
	if strings.HasSuffix(in.text(name), "%") {
		return in.number(name) * capacity, nil
	}
	const rounding = 1e-12 // the same energy in two units can differ in its last digits
	if in.number(name) > capacity*(1+rounding) {
		return 0, fmt.Errorf("--%s %s is more than the %s that the store holds; lower it or enlarge --battery", name, in.text(name), quantity.WattHours(capacity))
	}
	return min(in.number(name), capacity), nil
}

// warn tells the user on standard error, and keeps the warning for the JSON.
func (in *invocation) warn(messages ...string) {
	for _, message := range messages {
		if !slices.Contains(in.warnings, message) {
			in.warnings = append(in.warnings, message)
			fmt.Fprintln(in.stderr, "warning:", message)
		}
	}
}
