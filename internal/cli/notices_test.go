package cli

import (
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/notice"
)

const syntheticPlan = "plan --lat 52 --omega 0.6 --panel 1W --battery 10Wh "

var silent = command.Streams{Stdout: io.Discard, Stderr: io.Discard}

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestErrorsHaveAKindASettingAndAStatus(t *testing.T) {
	inFolderWith(t, map[string]string{
		"risk.toml": `risk = "much"`, "broken.toml": "risk =", "bare.csv": "date,use\n2021-01-01,1\n2021-01-02,2\n",
		"energy.csv": "date,harvest (Wh)\n2021-01-01,1\n2021-01-02,2\n", "wind.csv": "date,wind (m/s)\n2021-01-03,1\n2021-01-04,2\n",
	})
	const compare = "compare --battery 10Wh --max-load 50mW "
	for _, c := range []struct {
		line    string
		kind    notice.Kind
		setting string
		status  int
	}{
		{"plan --colour red", notice.Invalid, "", 2},
		{"plan --panel", notice.Invalid, "panel", 2},
		{"plan --panel big", notice.Invalid, "panel", 2},
		{"compare --battery 10Wh", notice.Invalid, "max-load", 2},
		{"plan --config risk.toml", notice.Invalid, "risk", 1},
		{"plan --config broken.toml", notice.Unreadable, "config", 1},
		{syntheticPlan + "--interval 0h", notice.Invalid, "interval", 2},
		{syntheticPlan + "--risk 60%", notice.Invalid, "risk", 2},
		{syntheticPlan + "--horizon none.csv", notice.Unreadable, "horizon", 1},
		{syntheticPlan + "--sleep 1W", notice.Unmet, "", 3},
		{"trace bare.csv", notice.Unreadable, "unit", 1},
		{compare + "energy.csv wind.csv", notice.Unreadable, "each", 1},
		{compare + "energy.csv --use bare.csv", notice.Unreadable, "use-unit", 1},
	} {
		err := command.Dispatch(t.Context(), rootCommand(), strings.Fields(c.line), silent)
		if err == nil {
			t.Errorf("%s: no error", c.line)
		} else if n := notice.Of(err); n.Kind != c.kind || n.Setting != c.setting || command.StatusOf(err) != c.status {
			t.Errorf("%v gave %s, %q and status %d: %v", c, n.Kind, n.Setting, command.StatusOf(err), err)
		}
	}
}

func TestAnInvocationKeepsItsWarnings(t *testing.T) {
	inFolderWith(t, map[string]string{"energy.csv": "date,harvest (Wh)\n2021-01-01,1\n2021-01-02,2\n"})
	line, err := command.SplitArgs(rootCommand(), strings.Fields("optimal energy.csv --unit J --battery 1J --battery 2J --tilt 30"))
	if err != nil {
		t.Fatal(err)
	}
	in, err := command.NewInvocation(t.Context(), line, silent)
	if err == nil {
		err = line.Command.Run(in)
	}
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, n := range in.Notices {
		got = append(got, string(n.Kind)+" "+n.Setting)
	}
	if want := []string{"ignored battery", "assumed unit", "ignored tilt"}; !slices.Equal(got, want) {
		t.Errorf("got %q from %q, want %q", got, in.Notices, want)
	}
}

func flagNames(c *command.Command) []string {
	names := command.OptionNames(c.Flags)
	for _, sub := range c.Subcommands {
		names = append(names, flagNames(sub)...)
	}
	return names
}

// A setting is written after its kind, first in a call that implies the kind, or into a variable of that name.
var settingInSource = regexp.MustCompile(
	`(?:\bnotice\.[A-Z]\w+,\s*|\b(?:UsageError|BadFlag|unreadable)\(|\b[sS]etting(?:, \w+)? :?= |Or\(setting, )"([^"% ]*[^"% -])"`)

func TestEverySettingInTheSourceIsAFlag(t *testing.T) {
	// Package command adds the last two to the commands' own.
	flags, module, found := append(flagNames(rootCommand()), "config", "plot-size"), os.DirFS("../.."), 0
	err := fs.WalkDir(module, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(module, path)
		for _, match := range settingInSource.FindAllStringSubmatch(string(source), -1) {
			if found++; !slices.Contains(flags, match[1]) {
				t.Errorf("%s: the setting %q is no flag", path, match[1])
			}
		}
		return err
	})
	if err != nil || found < 200 {
		t.Errorf("found only %d settings; %v", found, err)
	}
}
