package main

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"github.com/sunfloor/sunfloor/internal/textfile"
)

// filesKey is the config key that stands for the arguments that are not flags.
const filesKey = "files"

// configTexts is a TOML value as a user would type it after a flag, with one
// text for each element of an array.
type configTexts []string

// UnmarshalTOML has the signature that the TOML reader asks for.
func (c *configTexts) UnmarshalTOML(parsed any) error {
	switch v := parsed.(type) {
	case string, bool, int64:
		*c = append(*c, fmt.Sprint(v))
	case float64:
		*c = append(*c, strconv.FormatFloat(v, 'f', -1, 64))
	case time.Time:
		*c = append(*c, v.Format(time.DateOnly))
	case []any:
		for _, element := range v {
			if err := c.UnmarshalTOML(element); err != nil {
				return err
			}
		}
	default:
		return errors.New("a config has no sections")
	}
	return nil
}

// addConfig adds to given what a config file sets and the command line does
// not. One file can serve several commands, so another command's key is only
// warned about.
func (in *invocation) addConfig(path string, c *command, given map[string]setting) error {
	content, err := textfile.Read(path)
	if err != nil {
		return err
	}
	var keys map[string]configTexts
	if _, err := toml.Decode(content, &keys); err != nil {
		if parse, ok := errors.AsType[toml.ParseError](err); ok {
			return fmt.Errorf(`%s:%d: %s; write one flag a line, with units in quotes, like panel = "0.5W"`, path, parse.Position.Line, parse.Message)
		}
		return fmt.Errorf("%s: %w", path, err)
	}
	in.inputs = append(in.inputs, path)
	var unused []string
	everyFlag := optionNames(rootCommand().allOptions())
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		origin := path + ":" + strconv.Itoa(lineOfKey(content, key))
		o, ours := c.option(key)
		switch _, overridden := given[key]; {
		case key == filesKey:
			if len(in.files) == 0 && c.args != "" {
				for _, file := range keys[key] {
					in.files = append(in.files, beside(path, file))
				}
			}
		case key == "config":
			return fmt.Errorf("%s: a config cannot name another; copy its keys here", origin)
		case !slices.Contains(everyFlag, key):
			known := append(optionNames(c.options()), filesKey)
			return fmt.Errorf("%s: unknown key %q%s (keys are the flags of %s --help)", origin, key, hint(key, known, ""), strings.Join(in.path, " "))
		case !ours:
			unused = append(unused, key)
		case !overridden:
			text := strings.Join(keys[key], ",")
			if o.isInput {
				text = beside(path, text)
			}
			given[key] = setting{key, text, origin}
		}
	}
	if unused != nil {
		in.warn(fmt.Sprintf("%s: %s has no use for %s", path, strings.Join(in.path, " "), strings.Join(unused, ", ")))
	}
	return nil
}

// beside resolves a file name that was written in another file.
func beside(naming, name string) string {
	if filepath.IsAbs(name) || name == "-" {
		return name
	}
	return filepath.Join(filepath.Dir(naming), name)
}

func lineOfKey(content, key string) int {
	at := regexp.MustCompile(`(?m)^[ \t]*["']?` + regexp.QuoteMeta(key) + `["']?[ \t]*=`).FindStringIndex(content)
	if at == nil {
		return 1
	}
	return 1 + strings.Count(content[:at[0]], "\n")
}
