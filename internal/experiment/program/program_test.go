package program

import (
	"slices"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string][]string{
		"a=python3  x.py --gain=2,3":    {"python3", "x.py", "--gain=2,3"},
		` a = "my tools/x" '' it"'"s`:   {"my tools/x", "", "it's"},
		`a=C:\x.exe $HOME; * | $(true)`: {`C:\x.exe`, "$HOME;", "*", "|", "$(true)"},
	} {
		if p, err := Parse(text); err != nil || p.Name != "a" || !slices.Equal(p.Command, want) {
			t.Errorf("%s: got %q, %v", text, p.Command, err)
		}
	}
	for text, want := range map[string]string{
		"python3 x.py":                     "needs a name",
		"=x":                               "needs a name",
		"a= ":                              "needs a name",
		"a=''":                             "needs a name",
		"a=x 'y":                           "not closed",
		"a\x1bb=x":                         "cannot be printed",
		strings.Repeat("a", 41) + "=x":     "longer than 40",
		"a=" + strings.Repeat("x ", 1<<20): "the limit is 32768",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50s: got %v, want %q", text, err, want)
		}
	}
}

func TestNamesMustDiffer(t *testing.T) {
	a, b := Program{Name: "a"}, Program{Name: "b"}
	if CheckNames([]Program{a, b}, "c") != nil || CheckNames([]Program{a, a}) == nil || CheckNames([]Program{a, b}, "b") == nil {
		t.Error("only a repeated or built-in name should be refused")
	}
}
