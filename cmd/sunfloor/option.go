package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/sunfloor/sunfloor/internal/quantity"
)

// An option is a flag: its help, its default and how its text is checked. The
// constructors take the name, the default as a user would write it ("" for
// none) and the help, in which a `WORD` in backquotes names the value.
type option struct {
	name, fallback, help string
	placeholder          string
	isSwitch             bool
	isInput              bool // names a file to read, which a config gives relative to itself
	choices              []string
	mandatory            bool
	parse                func(string) (value, error)
}

// A value is a flag's text and its meaning, in the field that suits the flag.
type value struct {
	text     string
	number   float64
	numbers  []float64
	integer  int
	duration time.Duration
	date     time.Time
	on       bool
}

// required returns the option as one that must be given.
func (o option) required() option {
	o.mandatory = true
	return o
}

func amountFlag(name, fallback, help, placeholder string, read func(string) (float64, error)) option {
	return option{name: name, fallback: fallback, help: help, placeholder: placeholder, parse: func(text string) (value, error) {
		number, err := read(text)
		return value{number: number}, err
	}}
}

// powerFlag is in watts.
func powerFlag(name, fallback, help string) option {
	return amountFlag(name, fallback, help, "POWER", quantity.Power)
}

// energyFlag is in watt-hours.
func energyFlag(name, fallback, help string) option {
	return amountFlag(name, fallback, help, "ENERGY", quantity.Energy)
}

// shareFlag is a percentage, read as a number from 0 to 1.
func shareFlag(name, fallback, help string) option {
	return amountFlag(name, fallback, help, "PERCENT", quantity.Share)
}

// numberFlag has no unit.
func numberFlag(name, fallback, help string) option {
	return amountFlag(name, fallback, help, "NUMBER", quantity.Number)
}

// degreesFlag is an angle within a range.
func degreesFlag(name, fallback, help string, least, most float64) option {
	return amountFlag(name, fallback, help, "DEGREES", func(text string) (float64, error) {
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

// listFlag is several amounts with commas between them.
func listFlag(name, fallback, help string, read func(string) (float64, error)) option {
	return option{name: name, fallback: fallback, help: help, placeholder: "LIST", parse: func(text string) (value, error) {
		var v value
		for item := range strings.SplitSeq(text, ",") {
			number, err := read(item)
			if err != nil {
				return v, err
			}
			v.numbers = append(v.numbers, number)
		}
		return v, nil
	}}
}

// countFlag is a whole number, zero or more.
func countFlag(name, fallback, help string) option {
	return option{name: name, fallback: fallback, help: help, placeholder: "N", parse: func(text string) (value, error) {
		integer, err := strconv.Atoi(text)
		if err != nil || integer < 0 {
			return value{}, fmt.Errorf("%q should be a whole number, zero or more", text)
		}
		return value{integer: integer}, nil
	}}
}

func durationFlag(name, fallback, help string) option {
	return option{name: name, fallback: fallback, help: help, placeholder: "DURATION", parse: func(text string) (value, error) {
		duration, err := quantity.Duration(text)
		return value{duration: duration}, err
	}}
}

func dateFlag(name, help string) option {
	return option{name: name, help: help, placeholder: "DATE", parse: func(text string) (value, error) {
		date, err := time.Parse(time.DateOnly, text)
		if err != nil {
			return value{}, fmt.Errorf("%q is not a date; write it like 2020-12-31", text)
		}
		return value{date: date}, nil
	}}
}

func textFlag(name, fallback, help string) option {
	return option{name: name, fallback: fallback, help: help, placeholder: "TEXT", parse: func(string) (value, error) {
		return value{}, nil
	}}
}

// inputFlag names a file to read.
func inputFlag(name, help string) option {
	o := textFlag(name, "", help)
	o.placeholder, o.isInput = "FILE", true
	return o
}

func choiceFlag(name, fallback, help string, choices ...string) option {
	list := strings.Join(choices, ", ")
	return option{name: name, fallback: fallback, help: help + ": " + list, placeholder: "NAME", choices: choices, parse: func(text string) (value, error) {
		if !slices.Contains(choices, text) {
			return value{}, fmt.Errorf("%q is not one of %s%s", text, list, hint(text, choices, ""))
		}
		return value{}, nil
	}}
}

func switchFlag(name, help string) option {
	return option{name: name, help: help, isSwitch: true, parse: func(text string) (value, error) {
		on, err := strconv.ParseBool(text)
		if err != nil {
			return value{}, fmt.Errorf("%q should be true or false", text)
		}
		return value{on: on}, nil
	}}
}

// chargeFlag is a level of a store, as an energy or a percentage. Read it with
// invocation.charge.
func chargeFlag(name, fallback, help string) option {
	return amountFlag(name, fallback, help, "CHARGE", func(text string) (float64, error) {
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

func optionNames(options []option) []string {
	names := make([]string, len(options))
	for i, o := range options {
		names[i] = o.name
	}
	return names
}

// describedFlag words a flag's line of help; urfave/cli would call every value "value".
type describedFlag struct {
	*cli.StringFlag
	line string
}

func (f describedFlag) String() string { return f.line }

func (o option) described() cli.Flag {
	placeholder, help := o.placeholder, o.help
	if parts := strings.SplitN(help, "`", 3); len(parts) == 3 {
		placeholder, help = parts[1], strings.Join(parts, "")
	}
	if o.mandatory {
		help += " (required)"
	}
	if o.fallback != "" {
		help += " (default: " + o.fallback + ")"
	}
	return describedFlag{&cli.StringFlag{Name: o.name}, strings.TrimSpace("--"+o.name+" "+placeholder) + "\t" + help}
}
