package command

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// An Option is a flag: its help, its default and how its text is checked. The
// constructors take the name, the default as a user would write it ("" for
// none) and the help, in which a `WORD` in backquotes names the value.
type Option struct {
	Name, Fallback, Help string
	Placeholder          string
	IsSwitch             bool
	Group                string                 // its heading in the help
	Repeats              bool                   // it is a list, so each mention adds to it
	IsInput              func(text string) bool // the text names a file to read, which a config gives relative to itself
	Disowns              func(Value) bool       // a config's value is meant for another command, which uses the name for something else
	Choices              []string
	isFigure             bool
	Mandatory            bool
	Parse                func(string) (Value, error)
}

// A Value is a flag's text and its meaning, in the field that suits the flag.
type Value struct {
	Text     string
	number   float64
	Numbers  []float64
	texts    []string // each mention of a flag that repeats
	Integer  int
	Duration time.Duration
	Date     time.Time
	On       bool
}

// Required returns the option as one that must be given.
func (o Option) Required() Option {
	o.Mandatory = true
	return o
}

// Repeated returns the option as a list, whose mentions add up. Invocation.Text
// joins them with commas, and Invocation.Texts keeps them apart.
func (o Option) Repeated() Option {
	o.Repeats = true
	return o
}

func (o Option) namesFile(text string) bool { return o.IsInput != nil && o.IsInput(text) }

func (o Option) disowns(text string) bool {
	if o.Disowns == nil {
		return false
	}
	v, err := o.Parse(text)
	return err == nil && o.Disowns(v)
}

// Group puts options under a heading of the help, unless they have one.
func Group(heading string, options ...Option) []Option {
	options = slices.Clone(options)
	for i := range options {
		options[i].Group = cmp.Or(options[i].Group, heading)
	}
	return options
}

// First moves the named options to the front, as those that everyone needs.
func First(options []Option, names ...string) []Option {
	var front []Option
	for _, name := range names {
		o := options[slices.Index(OptionNames(options), name)]
		o.Group = "Start with these"
		front = append(front, o)
	}
	return append(front, slices.DeleteFunc(slices.Clone(options), func(o Option) bool { return slices.Contains(names, o.Name) })...)
}

func AmountFlag(name, fallback, help, placeholder string, read func(string) (float64, error)) Option {
	return Option{Name: name, Fallback: fallback, Help: help, Placeholder: placeholder, Parse: func(text string) (Value, error) {
		number, err := read(text)
		return Value{number: number}, err
	}}
}

// PowerFlag is in watts.
func PowerFlag(name, fallback, help string) Option {
	return AmountFlag(name, fallback, help, "POWER", quantity.Power)
}

// EnergyFlag is in watt-hours.
func EnergyFlag(name, fallback, help string) Option {
	return AmountFlag(name, fallback, help, "ENERGY", quantity.Energy)
}

// ShareFlag is a percentage, read as a number from 0 to 1.
func ShareFlag(name, fallback, help string) Option {
	return AmountFlag(name, fallback, help, "PERCENT", quantity.Share)
}

// NumberFlag has no unit.
func NumberFlag(name, fallback, help string) Option {
	return AmountFlag(name, fallback, help, "NUMBER", quantity.Number)
}

// DegreesFlag is an angle within a range.
func DegreesFlag(name, fallback, help string, least, most float64) Option {
	return AmountFlag(name, fallback, help, "DEGREES", func(text string) (float64, error) {
		return degrees(text, least, most)
	})
}

func degrees(text string, least, most float64) (float64, error) {
	angle, err := quantity.Number(strings.TrimSuffix(strings.TrimSuffix(text, "°"), "deg"))
	if err == nil && (angle < least || angle > most) {
		err = fmt.Errorf("%s is not from %g to %g degrees", text, least, most)
	}
	return angle, err
}

// ListFlag is several amounts with commas between them.
func ListFlag(name, fallback, help string, read func(string) (float64, error)) Option {
	return Option{Name: name, Fallback: fallback, Help: help, Placeholder: "LIST", Repeats: true, Parse: func(text string) (Value, error) {
		var v Value
		for item := range strings.SplitSeq(text, ",") {
			number, err := read(item)
			if err != nil {
				return v, err
			}
			v.Numbers = append(v.Numbers, number)
		}
		return v, nil
	}}
}

// CountFlag is a whole number, zero or more.
func CountFlag(name, fallback, help string) Option {
	return Option{Name: name, Fallback: fallback, Help: help, Placeholder: "N", Parse: func(text string) (Value, error) {
		integer, err := strconv.Atoi(text)
		if err != nil || integer < 0 {
			return Value{}, fmt.Errorf("%q should be a whole number, zero or more", text)
		}
		return Value{Integer: integer}, nil
	}}
}

func DurationFlag(name, fallback, help string) Option {
	return Option{Name: name, Fallback: fallback, Help: help, Placeholder: "DURATION", Parse: func(text string) (Value, error) {
		duration, err := quantity.Duration(text)
		return Value{Duration: duration}, err
	}}
}

func DateFlag(name, help string) Option {
	return Option{Name: name, Help: help, Placeholder: "DATE", Parse: func(text string) (Value, error) {
		date, err := time.Parse(time.DateOnly, text)
		if err != nil {
			return Value{}, fmt.Errorf("%q is not a date; write it like 2020-12-31", text)
		}
		return Value{Date: date}, nil
	}}
}

func TextFlag(name, fallback, help string) Option {
	return Option{Name: name, Fallback: fallback, Help: help, Placeholder: "TEXT", Parse: func(string) (Value, error) {
		return Value{}, nil
	}}
}

// InputFlag names a file to read.
func InputFlag(name, help string) Option {
	o := TextFlag(name, "", help)
	o.Placeholder, o.IsInput = "FILE", func(string) bool { return true }
	return o
}

func ChoiceFlag(name, fallback, help string, choices ...string) Option {
	list := strings.Join(choices, ", ")
	return Option{Name: name, Fallback: fallback, Help: help + ": " + list, Placeholder: "NAME", Choices: choices, Parse: func(text string) (Value, error) {
		if !slices.Contains(choices, text) {
			return Value{}, fmt.Errorf("%q is not one of %s%s", text, list, Hint(text, choices, ""))
		}
		return Value{}, nil
	}}
}

func SwitchFlag(name, help string) Option {
	return Option{Name: name, Help: help, IsSwitch: true, Parse: func(text string) (Value, error) {
		on, err := strconv.ParseBool(text)
		if err != nil {
			return Value{}, fmt.Errorf("%q should be true or false", text)
		}
		return Value{On: on}, nil
	}}
}

// ChargeFlag is a level of a store, as an energy or a percentage. Read it with
// invocation.charge.
func ChargeFlag(name, fallback, help string) Option {
	return AmountFlag(name, fallback, help, "CHARGE", func(text string) (float64, error) {
		if strings.HasSuffix(text, "%") {
			return quantity.Share(text)
		}
		energy, err := quantity.Energy(text)
		if err != nil {
			err = fmt.Errorf("%w, or like 50%%", err)
		}
		return energy, err
	})
}

func OptionNames(options []Option) []string {
	names := make([]string, len(options))
	for i, o := range options {
		names[i] = o.Name
	}
	return names
}
