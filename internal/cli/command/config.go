package command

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
	"github.com/sunfloor/sunfloor/notice"
)

// FilesKey is the config key that stands for the arguments that are not flags.
const FilesKey = "files"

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
func (in *Invocation) addConfig(path string, line Line, given map[string][]Setting) error {
	content, warnings, err := textfile.ReadWarned(path)
	if err != nil {
		return err
	}
	in.Warn(warnings...)
	if err := checkConfigSize(path, content); err != nil {
		return err
	}
	var keys map[string]configTexts
	if _, err := toml.Decode(content, &keys); err != nil {
		if parse, ok := errors.AsType[toml.ParseError](err); ok {
			return fmt.Errorf(`%s:%d: %s; write one flag a line, with units in quotes, like panel = "0.5W"`, path, parse.Position.Line, parse.Message)
		}
		return fmt.Errorf("%s: %w", path, err)
	}
	in.Inputs = append(in.Inputs, path)
	var unused []string
	c := line.Command
	everyFlag := OptionNames(line.Root.allOptions())
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		origin := path + ":" + strconv.Itoa(lineOfKey(content, key))
		o, ours := c.option(key)
		switch _, overridden := given[key]; {
		case key == FilesKey:
			if len(in.Files) == 0 && c.Args != "" {
				for _, file := range keys[key] {
					in.Files = append(in.Files, Beside(path, file))
				}
			}
		case key == "config":
			return fmt.Errorf("%s: a config cannot name another; copy its keys here", origin)
		case !slices.Contains(everyFlag, key):
			known := append(OptionNames(c.options()), FilesKey)
			return fmt.Errorf("%s: unknown key %q%s (keys are the flags of %s --help)", origin, key, Hint(key, known, ""), strings.Join(in.Path, " "))
		case !ours || slices.ContainsFunc(keys[key], o.disowns):
			unused = append(unused, key)
		case !overridden:
			texts := keys[key]
			if !o.Repeats {
				texts = configTexts{strings.Join(texts, ",")}
			}
			for _, text := range texts {
				given[key] = append(given[key], Setting{key, o.Locate(path, text), origin})
			}
		}
	}
	if unused != nil {
		in.Warnf(notice.Ignored, "config", "%s: %s has no use for %s", path, strings.Join(in.Path, " "), strings.Join(unused, ", "))
	}
	return nil
}

// The TOML reader's time and memory grow much faster than the depth of its input.
const (
	mostConfigBytes    = 1 << 20
	mostConfigBrackets = 256
	mostDotsInKey      = 8
)

var (
	tomlTextOrComment = regexp.MustCompile(`(?s)"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*`)
	deepKey           = regexp.MustCompile(fmt.Sprintf(`(?:\.[^.,=\n]*){%d}`, mostDotsInKey+1))
)

func checkConfigSize(path, content string) error {
	const remedy = `a config has one flag a line, like panel = "0.5W"`
	if len(content) > mostConfigBytes {
		return fmt.Errorf("%s is over the limit of %d MB for a config; %s", path, mostConfigBytes>>20, remedy)
	}
	bare := tomlTextOrComment.ReplaceAllStringFunc(content, func(text string) string { return strings.Repeat("\n", strings.Count(text, "\n")) })
	brackets := 0
	for i, line := range strings.Split(bare, "\n") {
		if brackets += strings.Count(line, "[") + strings.Count(line, "{"); brackets > mostConfigBrackets {
			return fmt.Errorf("%s:%d: the config is over the limit of %d brackets; %s", path, i+1, mostConfigBrackets, remedy)
		}
		if deepKey.MatchString(line) {
			return fmt.Errorf("%s:%d: a key is over the limit of %d dots; %s", path, i+1, mostDotsInKey, remedy)
		}
	}
	return nil
}

// Locate resolves a flag's text that was written in a file, if it names another file.
func (o Option) Locate(naming, text string) string {
	if o.namesFile(text) {
		return Beside(naming, text)
	}
	return text
}

// Beside resolves a file name that was written in another file.
func Beside(naming, name string) string {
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
